"""Print the table of docs/performance.md. Usage: python -m benchmarks.speed [--pairs N] [app] [commands] [memory]"""

import argparse
import compileall
import os
import tempfile
from pathlib import Path

import tavt_tui
from benchmarks import app, commands
from benchmarks.common import data_folder, heading

PARTS = {"app": app.measure, "commands": commands.measure, "memory": commands.measure_memory}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pairs", type=int, default=1_000_000)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    arguments = parser.parse_args()
    data = data_folder()
    # As pip does on installing, so that no run pays for compiling.
    compileall.compile_dir(Path(tavt_tui.__file__).parent, quiet=1)
    heading("what", "target", "measured")
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= dict.fromkeys(("XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_CONFIG_HOME"), folder)
        for part in arguments.parts:
            PARTS[part](data, Path(folder), arguments.pairs)
