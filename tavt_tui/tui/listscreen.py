"""A screen of rows to scroll and choose from. Only the rows in view are ever made, so there may be millions."""

from collections.abc import Callable, Sequence
from functools import partial

from textual import events

from tavt_tui.draw import ink
from tavt_tui.draw.ink import Run
from tavt_tui.tui import status
from tavt_tui.tui.screens import SheetScreen
from tavt_tui.tui.sheet import Cells

_CHROME = 3


class ListScreen(SheetScreen):
    """With no `choose` it is a text, and scrolls with no cursor."""

    def __init__(
        self,
        title: str,
        heading: str = "",
        lines: Sequence[list[Run]] = (),
        choose: Callable[[int], object] | None = None,
    ) -> None:
        super().__init__()
        self.caption, self.heading = title, heading
        self._lines, self._choose = lines, choose
        self.place = self._first = 0

    @property
    def count(self) -> int:
        return len(self._lines)

    def line(self, place: int) -> list[Run]:
        return self._lines[place]

    def offered_keys(self) -> list[tuple[str, str]]:
        return [("Enter", "go there")] * bool(self._choose) + [("j k", "move"), ("PgDn PgUp", "page"), ("Esc", "back")]

    @property
    def _height(self) -> int:
        return max(1, self.app.size.height - _CHROME)

    def rows(self, width: int, height: int) -> list[Cells]:
        spread = partial(status.spread, width=width, ascii=self.tavt.bench.view.ascii)
        self.place = max(0, min(self.place, self.count - (1 if self._choose else self._height)))
        if not self._choose:
            self._first = self.place
        elif not self._first <= self.place < self._first + self._height:
            self._first = max(0, min(self.place - self._height // 2, self.count - self._height))
        rows = [
            spread([(f" {self.caption} ", ink.Ink(bold=True, reverse=True))], []),
            spread([(self.heading, ink.DIM)], []),
        ]
        for place in range(self._first, self._first + self._height):
            row = spread(self.line(place) if place < self.count else [], [])
            chosen = self._choose and place == self.place and self.count
            rows.append([(text, ink.Ink(reverse=True)) for text, _ in row] if chosen else row)
        jobs = [job for job in self.tavt.jobs.running if job.label]
        left = self.count - self._first - self._height
        right = status.job_runs(jobs[-1])[:1] if jobs else [(f"↓{left:,}", ink.BOLD)] * (left > 0)
        return [
            *rows,
            spread(status.key_runs(self.offered_keys(), width - 2 - sum(len(text) for text, _ in right)), right),
        ]

    def press(self, key: str) -> None:
        action = self.tavt.keymap.get(key)
        steps = {"down": 1, "up": -1, "page-down": self._height, "page-up": -self._height, "mark": self._height}
        if action in steps:
            self.place += steps[action]
        elif action in ("first-pair", "last-pair"):
            self.place = 0 if action == "first-pair" else self.count
        elif action in ("cancel", "quit", "help"):
            self.close()
        elif key == "enter" and self._choose and self.count:
            self.close()
            self._choose(max(0, min(self.place, self.count - 1)))
        self.place = max(0, min(self.place, self.count - 1))

    def close(self) -> None:
        self.app.pop_screen()

    def on_click(self, event: events.Click) -> None:
        if self._choose and 0 <= event.screen_y - 2 < min(self._height, self.count - self._first):
            self.place = self._first + event.screen_y - 2
            self.tavt.perform(lambda: self.press("enter") if event.chain == 2 else None)

    def on_mouse_scroll_down(self) -> None:
        self.place += 3
        self.paint()

    def on_mouse_scroll_up(self) -> None:
        self.place -= 3
        self.paint()
