"""The one widget: rows of cells, of which only those that changed are sent to the terminal."""

from collections.abc import Iterable, Iterator

from rich.segment import Segment
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from tavt_tui.draw import ink
from tavt_tui.draw.grid import merged, width_of
from tavt_tui.draw.ink import Run
from tavt_tui.draw.terminal import style_of

# As in a grid, text sits whole in its first cell and the rest of its cells hold "".
Cells = list[Run]
BLANK: Run = (" ", ink.PLAIN)
# Moving the terminal's cursor costs about as many bytes as this many cells.
_WORTH_A_JUMP = 8


def cells_of(runs: Iterable[Run]) -> Cells:
    cells: Cells = []
    for text, look in runs:
        if text.isascii():
            cells += [(char, look) for char in text]
            continue
        for place, word in enumerate(text.split(" ")):
            cells += [(" ", look)] * bool(place)
            if width := width_of(word):
                cells += [(word, look), *[("", look)] * (width - 1)]
    return cells


def cropped(cells: Cells, start: int, width: int) -> Cells:
    """Exactly `width` cells from column `start`, which may be negative."""
    for cut in (start, start + width):
        if 0 < cut < len(cells) and cells[cut][0] == "":
            cells = _broken_at(cells, cut)
    shown = [BLANK] * min(width, -start) + cells[max(0, start) : max(0, start + width)]
    return shown + [BLANK] * (width - len(shown))


def _broken_at(cells: Cells, cut: int) -> Cells:
    """The text that lies over a cut, as its characters. A wide one that the cut halves gives way to spaces."""
    first = cut
    while cells[first][0] == "":
        first -= 1
    text, look = cells[first]
    pieces: Cells = []
    for char in text:
        halved = first + len(pieces) == cut - 1
        if width_of(char) == 2:
            pieces += [BLANK, BLANK] if halved else [(char, look), ("", look)]
        elif width_of(char):
            pieces.append((char, look))
    width = width_of(text)
    return cells[:first] + (pieces + [BLANK] * width)[:width] + cells[first + width :]


def _changes(old: Cells, new: Cells) -> Iterator[tuple[int, int]]:
    start = stop = -_WORTH_A_JUMP - 1
    for x, (before, after) in enumerate(zip(old, new, strict=True)):
        if before != after or (x == stop and after[0] == ""):
            if x - stop > _WORTH_A_JUMP:
                if start >= 0:
                    yield start, stop
                start = x
            stop = x + 1
    if start >= 0:
        yield start, stop


class Sheet(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[Cells] = []

    def show(self, rows: list[Cells]) -> None:
        old, self._rows = self._rows, rows
        if list(map(len, old)) != list(map(len, rows)):
            self.refresh()
        elif regions := [
            Region(start, y, stop - start, 1)
            for y, (before, after) in enumerate(zip(old, rows, strict=True))
            if before != after
            for start, stop in _changes(before, after)
        ]:
            self.refresh(*regions)

    def render_line(self, y: int) -> Strip:
        if y >= len(self._rows):
            return Strip.blank(self.size.width)
        row = self._rows[y]
        return Strip([Segment(text, style_of(look)) for text, look in merged(row)], len(row))
