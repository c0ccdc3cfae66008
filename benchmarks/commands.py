"""The speed and memory of the commands."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks import inputs
from benchmarks.common import row, tavt
from tests.terminal import TAVT

NLTK = """
import sys, time, nltk
start = time.perf_counter()
for line in open(sys.argv[1]):
    nltk.Tree.fromstring(line)
print(time.perf_counter() - start)
"""


def run(*arguments: object) -> tuple[float, int]:
    """Seconds, and peak megabytes."""
    start = time.perf_counter()
    process = subprocess.Popen([*TAVT, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode in (0, 1), arguments
    return time.perf_counter() - start, usage.ru_maxrss // 1024


def best(*arguments: object) -> float:
    return min(run(*arguments)[0] for _ in range(2))


def streaming(corpus: list[object]) -> dict[str, list[object]]:
    return {
        "stats": ["stats", *corpus],
        "check": ["check", *corpus],
        "reorder": ["reorder", *corpus],
        "search": ["search", "violations>0", *corpus],
        "align": ["align", *corpus, "--method", "words", "--keep", "none", "--to", "pharaoh", "-o", "-"],
    }


def measure_aligners(data: Path, work: Path, pairs: int) -> list[object]:
    europarl = data / "europarl-en-nl"
    xml, out = inputs.europarl(data, work, pairs), work / "out.xml"
    trees: list[object] = ["-s", work / "en.dbr", "-t", work / "nl.dbr"]
    for side, name in (("source", "en.dbr"), ("target", "nl.dbr")):
        (work / name).write_text(
            tavt(
                "convert",
                europarl / "gold.xml",
                "--to",
                "discbracket" if side == "target" else "brackets",
                "--side",
                side,
            )
            * (pairs // 100)
        )
    (work / "links").write_text(tavt("convert", europarl / "gold.xml", "--to", "pharaoh") * (pairs // 100))
    for name in ("en.penn", "nl.penn"):
        (work / name).write_bytes((europarl / name).read_bytes() * (pairs // 100))
    tavt("train", europarl / "gold.xml", "-o", work / "model.json")
    dublin = ["--method", "dublin", "--keep", "none", "--lexicon", europarl / "lex.f2e", europarl / "lex.e2f"]
    brackets = ["-s", work / "en.penn", "-t", work / "nl.penn"]
    for name, target, lines, options in (
        ("dublin", "1,000", brackets, dublin),
        ("project", "as dublin", [*trees, "-l", work / "links"], ["--keep", "words"]),
        ("learned", "200", [*trees, "-l", work / "links"], ["--keep", "words", "--model", work / "model.json"]),
    ):
        some = ["--pairs", f"1-{pairs // 4}"] if name == "learned" else []
        rates = [
            (pairs // 4 if some else pairs) / run("align", *corpus, *options, *some, "-o", out)[0]
            for corpus in (lines, [xml])
        ]
        row(
            f"`align --method {name}`, pairs a second: from brackets; from XML",
            target,
            f"{rates[0]:.0f}; {rates[1]:.0f}",
        )
    return ["align", *brackets, *dublin, "-o", out]


def measure(data: Path, work: Path, pairs: int) -> None:
    hundredfold = inputs.hansards(data, work, 44_700)
    nltk = min(float(subprocess.check_output([sys.executable, "-c", NLTK, str(hundredfold[1])])) for _ in range(2))
    took = best("stats", *hundredfold, "--types", "sure")
    row("`stats`, Hansards x100, sure links", "2x NLTK's parse alone", f"{took / nltk:.2f}x ({took:.1f} s)")
    tenth = best("stats", *inputs.hansards(data, work, 4_470), "--types", "sure")
    row("`stats`, ten times the pairs", "11x the time", f"{took / tenth:.1f}x")
    commands = streaming(inputs.hansards(data, work, 89_400)) | {"align": measure_aligners(data, work, 10_000)}
    gains = [f"{name} {run(*command)[0] / run(*command, '--jobs', 2)[0]:.2f}x" for name, command in commands.items()]
    row("`--jobs 2`", "1.7x", ", ".join(gains))
    imported = subprocess.run(
        [sys.executable, "-X", "importtime", *TAVT[1:], "--help"], capture_output=True, text=True, check=True
    )
    heavy = [name for name in ("textual", "numpy", "lxml") if f" {name}\n" in imported.stderr]
    row("`--help` imports of Textual, NumPy and lxml", "none", ", ".join(heavy) or "none")


def measure_memory(data: Path, work: Path, pairs: int) -> None:
    corpus = [*inputs.hansards(data, work, pairs), "--types", "sure"]
    commands = streaming(corpus) | {
        "convert": ["convert", *corpus, "--to", "pharaoh"],
        "eval": ["eval", *corpus, "--gold", corpus[5]],
        "extract": ["extract", *corpus, "--words"],
    }
    with ThreadPoolExecutor(2) as pool:
        peaks = pool.map(lambda command: run(*command)[1], commands.values())
    row(
        f"memory of the commands, {pairs:,} pairs",
        "250 MB",
        ", ".join(f"{name} {peak}" for name, peak in zip(commands, peaks, strict=True)) + " MB",
    )
