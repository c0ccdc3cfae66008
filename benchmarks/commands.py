"""The speed and memory of the commands."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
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


def nltk_seconds(trees: object) -> float:
    return float(subprocess.check_output([sys.executable, "-c", NLTK, str(trees)]))


def seconds(*arguments: object) -> float:
    return run(*arguments)[0]


def spread(measure: Callable[[], float], form: str, rounds: int = 3) -> str:
    """The median and the range, for the machine's speed drifts."""
    values = [measure() for _ in range(rounds)]
    return f"{form} ({form} to {form})".format(statistics.median(values), min(values), max(values))


def rate(pairs: int, command: list[object]) -> str:
    return spread(lambda: pairs / seconds(*command), "{:,.0f}")


def gain(command: list[object]) -> str:
    return spread(lambda: seconds(*command) / seconds(*command, "--jobs", 2), "{:.1f}x")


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
        rates = "; ".join(rate(pairs, ["align", *corpus, *options, *out]) for corpus in (lines, [xml]))
        row(f"`align --method {name}`, pairs a second: from brackets; from XML", target, rates)
    return ["align", *bare, *dublin, *out]


def measure(data: Path, work: Path, pairs: int) -> None:
    hundredfold, tenfold = (inputs.hansards(data, work, 447 * copies) for copies in (100, 10))
    stats = ["stats", "--types", "sure"]
    against_nltk = spread(lambda: seconds(*stats, *hundredfold) / nltk_seconds(hundredfold[1]), "{:.2f}x", 9)
    row("`stats`, Hansards x100, sure links", "2x NLTK's parse alone", against_nltk)
    growth = spread(lambda: seconds(*stats, *hundredfold) / seconds(*stats, *tenfold), "{:.1f}x")
    row("`stats`, ten times the pairs", "11x the time", growth)
    commands = streaming(hundredfold) | {"align": measure_aligners(data, work, 10_000)}
    row("`--jobs 2`", "1.7x", ", ".join(f"{name} {gain(command)}" for name, command in commands.items()))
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
