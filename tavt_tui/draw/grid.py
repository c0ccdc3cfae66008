"""A drawing as a grid of styled cells. Widths are terminal cells."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple

from rich.cells import cell_len

from tavt_tui.draw.glyphs import DOWN, HORIZONTAL, LEFT, RIGHT, UP, VERTICAL, Line, line_char
from tavt_tui.draw.ink import PLAIN, Ink, Run

Point = tuple[int, int]
# Text sits whole in its first cell, and the rest of its cells hold "".
Cell = tuple[str | Line, Ink]
BLANK: Cell = (" ", PLAIN)
_RIGHT_TO_LEFT = re.compile("[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]")
LEFT_TO_RIGHT_MARK = "\u200e"


def width_of(text: str) -> int:
    return len(text) if text.isascii() else cell_len(text)


def fenced(text: str) -> str:
    """Marks around right-to-left text keep a terminal from turning its neighbours round with it."""
    if text.isascii() or not _RIGHT_TO_LEFT.search(text):
        return text
    return LEFT_TO_RIGHT_MARK + text + LEFT_TO_RIGHT_MARK


class Spot(NamedTuple):
    x: int
    y: int
    width: int


class Grid:
    """`owners` say which cells show what, so that a cursor can light them without drawing again."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.rows = [[BLANK] * width for _ in range(height)]
        self.owners: dict[Hashable, list[Point]] = defaultdict(list)

    def text(self, x: int, y: int, text: str, ink: Ink, owner: Hashable = None) -> int:
        """Returns the column after it."""
        width = width_of(text)
        if width:
            self.rows[y][x : x + width] = [(fenced(text), ink), *[("", ink)] * (width - 1)]
            if owner is not None:
                self.owners[owner] += [(column, y) for column in range(x, x + width)]
        return x + width

    def runs(self, x: int, y: int, runs: Iterable[Run], owner: Hashable = None) -> int:
        for text, ink in runs:
            x = self.text(x, y, text, ink, owner)
        return x

    def join(self, x: int, y: int, line: Line, ink: Ink, owner: Hashable = None) -> None:
        """Add lines to a cell as a junction with those that are there."""
        old = self.rows[y][x][0]
        if isinstance(old, Line):
            line = Line(old.sides | line.sides, old.heavy | line.heavy, old.stroke)
        elif old != " ":
            return
        self.rows[y][x] = (line, ink)
        if owner is not None:
            self.owners[owner].append((x, y))

    def under(self, points: Iterable[Point], line: Line, ink: Ink, owner: Hashable = None) -> None:
        """A line that gives way to whatever it meets: a crossing never looks like a junction."""
        drawn = []
        cell = (line, ink)
        for x, y in points:
            old, old_ink = self.rows[y][x]
            if old == " ":
                self.rows[y][x] = cell
                drawn.append((x, y))
            elif isinstance(old, Line):
                self.rows[y][x] = (old._replace(over=True), old_ink)
        if owner is not None:
            self.owners[owner] += drawn

    def row(self, y: int, ascii: bool, lit: Mapping[int, Cell] | None = None) -> list[tuple[str, Ink]]:
        """A string and an ink for each cell."""
        cells = self.rows[y]
        if lit:
            cells = [lit.get(x, cell) for x, cell in enumerate(cells)]
        return [(what if isinstance(what, str) else line_char(what, ascii), ink) for what, ink in cells]


def mirrored(sides: int) -> int:
    return sides & VERTICAL | bool(sides & LEFT) * RIGHT | bool(sides & RIGHT) * LEFT


def upended(sides: int) -> int:
    return sides & HORIZONTAL | bool(sides & UP) * DOWN | bool(sides & DOWN) * UP


def transposed(sides: int) -> int:
    return sides >> 2 | (sides & VERTICAL) << 2


def merged(cells: Iterable[tuple[str, Ink]]) -> list[Run]:
    """Neighbours with one ink as one run."""
    runs: list[Run] = []
    for text, ink in cells:
        if runs and runs[-1][1] == ink:
            runs[-1] = (runs[-1][0] + text, ink)
        else:
            runs.append((text, ink))
    return runs
