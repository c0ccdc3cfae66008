"""The app's speed, measured from outside, through a pseudo-terminal."""

import os
import re
import statistics
import sys
import time
from pathlib import Path

from benchmarks import inputs
from benchmarks.common import row
from tests.terminal import TAVT, Terminal

SIZE = (120, 40)
EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self):
        yield Static("crossing")
Empty().run()
"""


def until(terminal: Terminal, pattern: bytes) -> float:
    """The time at which the pattern is written."""
    seen = b""
    while not re.search(pattern, seen):
        assert terminal.process.poll() is None, seen
        seen = seen[-200:] + terminal.read(1)
    return time.perf_counter()


def first_frame(command: list) -> str:
    """Against the empty app, run by turns, for the machine's speed drifts."""
    times: tuple[list[float], list[float]] = ([], [])
    for _ in range(7):
        for taken, started in zip(times, (command, [sys.executable, "-c", EMPTY_APP]), strict=True):
            start = time.perf_counter()
            with Terminal(started, SIZE) as terminal:
                taken.append(until(terminal, b"crossing") - start)
    ours, empty = map(statistics.median, times)
    return f"{ours / empty:.2f}x ({ours:.2f} s)"


def answer(terminal: Terminal, keys: str) -> tuple[float, int]:
    """The milliseconds from the keys to the last byte of what they draw, and the bytes."""
    start = last = time.perf_counter()
    terminal.type(keys)
    size = 0
    while data := terminal.read(0.12 if size else 2):
        last, size = time.perf_counter(), size + len(data)
    return 1000 * (last - start), size


def _process(terminal: Terminal, name: str) -> str:
    return Path(f"/proc/{terminal.process.pid}/{name}").read_text()


def cpu_seconds(terminal: Terminal) -> float:
    return sum(map(int, _process(terminal, "stat").split()[13:15])) / os.sysconf("SC_CLK_TCK")


def peak_megabytes(terminal: Terminal) -> int:
    return int(re.findall(r"VmHWM:\s*(\d+)", _process(terminal, "status"))[0]) // 1024


def settle(terminal: Terminal) -> None:
    """Until background work is over."""
    used = -1.0
    while cpu_seconds(terminal) - used > 0.02:
        used, stop = cpu_seconds(terminal), time.monotonic() + 1
        while time.monotonic() < stop:
            terminal.read(0.1)


def idle(terminal: Terminal) -> str:
    used, written = cpu_seconds(terminal), len(terminal.read(30))
    return f"{written} bytes, {1000 * (cpu_seconds(terminal) - used):.0f} ms of CPU"


def go_to(terminal: Terminal, number: int) -> float:
    answer(terminal, f"g{number}")
    return answer(terminal, "\r")[0]


def moves(terminal: Terminal, keys: str = "jjjjjhhlljjjj\tjjkkl\t" * 2) -> tuple[float, float]:
    times, sizes = zip(*(answer(terminal, key) for key in keys), strict=True)
    return statistics.median(times), statistics.median(sizes)


def edits(terminal: Terminal) -> float:
    go_to(terminal, 8)
    answer(terminal, "\r\r")
    return statistics.median(answer(terminal, key)[0] for key in "uU" * 10)


def measure_lines(data: Path, work: Path, pairs: int) -> None:
    big = [*TAVT, *inputs.hansards(data, work, pairs)]
    for name, command in (
        ("brackets and Pharaoh", big),
        ("the same, gzipped", [*TAVT, *inputs.hansards(data, work, pairs, True)]),
    ):
        row(f"first frame, {pairs:,} pairs of {name}, first time", "2x the empty app", first_frame(command))
    with Terminal([*TAVT, *inputs.hansards(data, work, 447)], SIZE) as terminal:
        until(terminal, b"crossing")
        settle(terminal)
        small = edits(terminal)
    with Terminal(big, SIZE) as terminal:
        until(terminal, b"crossing")
        settle(terminal)
        took = statistics.median(go_to(terminal, 1 + step * 7919 * 13 % pairs) for step in range(1, 16))
        row("go to any pair, median", "50 ms", f"{took:.0f} ms")
        large = edits(terminal)
        row(f"an edit, among {pairs:,} pairs and among 447", "the same", f"{large:.0f} ms and {small:.0f} ms")
        settle(terminal)
        terminal.type("w")
        waits = []
        for key in "jk" * 3:
            terminal.read(0.05)
            terminal.type(key)
            start = time.perf_counter()
            terminal.read(2)
            waits.append(time.perf_counter() - start)
            terminal.read(0.02)
        row("the slowest key while that file is saved", "no freeze", f"{1000 * max(waits):.0f} ms")
        settle(terminal)
        row(f"memory of the app, {pairs:,} pairs", "250 MB", f"{peak_megabytes(terminal)} MB")


def measure_cursor(data: Path) -> None:
    with Terminal([*TAVT, data / "europarl-en-nl" / "gold.xml", "--read-only"], SIZE) as terminal:
        until(terminal, b"crossing")
        settle(terminal)
        go_to(terminal, 4)
        took, size = moves(terminal)
        go_to(terminal, 34)
        row(
            "cursor move to paint, median; in a 90-word pair",
            "16 ms; 48 ms",
            f"{took:.0f} ms; {moves(terminal)[0]:.0f} ms",
        )
        row("bytes for a cursor move at 120x40, median", "3 KB", f"{size / 1000:.1f} KB")
        ours = idle(terminal)
    with Terminal([sys.executable, "-c", EMPTY_APP], SIZE) as terminal:
        until(terminal, b"crossing")
        settle(terminal)
        row("idle for 30 s", "no bytes, no CPU", f"{ours} (the empty app: {idle(terminal)})")


def measure_xml(data: Path, work: Path, pairs: int) -> None:
    from lxml import etree

    alignment = inputs.europarl(data, work, pairs)
    start = time.perf_counter()
    for path in alignment.parent.glob("*.xml"):
        for _, element in etree.iterparse(path, tag=("s", "align")):
            element.clear()
            while element.getprevious() is not None:
                del element.getparent()[0]
    bare, start = time.perf_counter() - start, time.perf_counter()
    with Terminal([*TAVT, alignment], SIZE) as terminal:
        bar, took = until(terminal, b"indexing|crossing") - start, until(terminal, b"crossing") - start
        settle(terminal)
        memory = peak_megabytes(terminal)
    figure = f"{took / bare:.2f}x ({took:.0f} s, {memory} MB); progress bar after {bar:.2f} s"
    row(f"first frame, {pairs:,} pairs of TIGER and alignment XML, first time", "2x a bare lxml pass", figure)
    row("the same, from the cached index", "2x the empty app", first_frame([*TAVT, alignment]))


def measure(data: Path, work: Path, pairs: int) -> None:
    measure_cursor(data)
    measure_lines(data, work, pairs)
    measure_xml(data, work, pairs // 10)
