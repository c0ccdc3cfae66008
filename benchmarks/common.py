"""What the benchmarks share: the public corpora, running tavt, and printing a table."""

import json
import os
import subprocess
import sys
from pathlib import Path

from tests.terminal import TAVT


def data_folder() -> Path:
    if not os.environ.get("TAVT_TEST_DATA"):
        sys.exit("set TAVT_TEST_DATA to the folder of public corpora that docs/accuracy.md describes")
    return Path(os.environ["TAVT_TEST_DATA"]).resolve()


def tavt(*arguments: object) -> str:
    done = subprocess.run([*TAVT, *map(str, arguments)], capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def tavt_json(*arguments: object) -> dict:
    return json.loads(tavt(*arguments, "--json"))


def heading(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
