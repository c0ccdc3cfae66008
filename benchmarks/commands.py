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

ROUNDS = 3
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


def nltk_seconds(trees: object) -> float:
    return float(subprocess.check_output([sys.executable, "-c", NLTK, str(trees)]))


def best(*commands: list[object]) -> list[float]:
    """Each command's least time. They run by turns, for the machine's speed drifts."""
    rounds = [[run(*command)[0] for command in commands] for _ in range(ROUNDS)]
    return list(map(min, zip(*rounds, strict=True)))


def streaming(corpus: list[object]) -> dict[str, list[object]]:
    return {
        "stats": ["stats", *corpus],
        "check": ["check", *corpus],
        "reorder": ["reorder", *corpus],
        "search": ["search", "violations>0", *corpus],
        "align": ["align", *corpus, "--method", "words", "--keep", "none", "--to", "pharaoh", "-o", "-"],
    }


def measure_aligners(data: Path, work: Path, pairs: int) -> list[object]:
    """Returns the command that runs dublin."""
    europarl = data / "europarl-en-nl"
    gold, xml, out = europarl / "gold.xml", inputs.europarl(data, work, pairs), ["-o", work / "out.xml"]

    def repeated(name: str, content: bytes) -> Path:
        (work / name).write_bytes(content * (pairs // 100))
        return work / name

    def converted(format: str, side: str = "source") -> Path:
        return repeated(f"{side}.{format}", tavt("convert", gold, "--to", format, "--side", side).encode())

    en, nl = (repeated(name, (europarl / name).read_bytes()) for name in ("en.penn", "nl.penn"))
    bare = ["-s", en, "-t", nl]
    linked = ["-s", converted("brackets"), "-t", converted("discbracket", "target"), "-l", converted("pharaoh")]
    tavt("train", gold, "-o", work / "model.json")
    dublin = ["--method", "dublin", "--keep", "none", "--lexicon", europarl / "lex.f2e", europarl / "lex.e2f"]
    for name, target, lines, options in (
        ("dublin", "1,000", bare, dublin),
        ("project", "as dublin", linked, ["--keep", "words"]),
        ("learned", "200", linked, ["--keep", "words", "--model", work / "model.json"]),
    ):
        times = best(*(["align", *corpus, *options, *out] for corpus in (lines, [xml])))
        rates = "; ".join(f"{pairs / took:,.0f}" for took in times)
        row(f"`align --method {name}`, pairs a second: from brackets; from indexed XML", target, rates)
    return ["align", *bare, *dublin, *out]


def measure(data: Path, work: Path, pairs: int) -> None:
    hundredfold, tenfold = (inputs.hansards(data, work, 447 * copies) for copies in (100, 10))
    stats = ["stats", "--types", "sure"]
    rounds = [
        (nltk_seconds(hundredfold[1]), run(*stats, *hundredfold)[0], run(*stats, *tenfold)[0]) for _ in range(ROUNDS)
    ]
    nltk, took, tenth = map(min, zip(*rounds, strict=True))
    row("`stats`, Hansards x100, sure links", "2x NLTK's parse alone", f"{took / nltk:.2f}x ({took:.1f} s)")
    row("`stats`, ten times the pairs", "11x the time", f"{took / tenth:.1f}x")
    commands = streaming(hundredfold) | {"align": measure_aligners(data, work, 10_000)}
    times = {name: best(command, [*command, "--jobs", 2]) for name, command in commands.items()}
    row("`--jobs 2`", "1.7x", ", ".join(f"{name} {one / two:.2f}x" for name, (one, two) in times.items()))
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
