"""The list of pairs, to find the worst."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from itertools import count

from tavt_tui.core.coherence import Coherence
from tavt_tui.core.pair import Pair, Side
from tavt_tui.draw import ink
from tavt_tui.draw.grid import fenced
from tavt_tui.draw.ink import Run
from tavt_tui.tui import paging
from tavt_tui.tui.jobs import Job
from tavt_tui.tui.listscreen import ListScreen
from tavt_tui.tui.workbench import Workbench

COLUMNS = ("violated", "crossings", "suspect", "words")
_SORTING = "sorting"


def _figures(pair: Pair, side: Side) -> tuple[int, ...]:
    """`suspect` is the most violations that removing one link would clear."""
    coherence = Coherence(pair, side)
    suspect = max((clears for _, clears in coherence.suspects()), default=0)
    return len(coherence.violated), coherence.crossings, suspect, len(pair.tree(side).words)


class PairList(ListScreen):
    def __init__(self, bench: Workbench) -> None:
        super().__init__("Pairs", choose=lambda place: paging.open_pair(self.tavt, self._index(place)))
        self._bench = bench
        self._column: int | None = None
        self._counted: list[array[int]] = []
        self._order: Sequence[int] | None = None
        self._line = lru_cache(maxsize=256)(self._make_line)
        self.place = bench.index
        self._name_columns()

    def _name_columns(self) -> None:
        names = (f"{'↓' * (column == self._column)}{name}" for column, name in enumerate(COLUMNS))
        self.heading = f"{'pair':>8}   " + "".join(
            name.rjust(len(plain) + 2) for name, plain in zip(names, COLUMNS, strict=True)
        )

    @property
    def count(self) -> int:
        return self._bench.corpus.known if self._order is None else len(self._order)

    def _index(self, place: int) -> int:
        return place if self._order is None else self._order[place]

    def line(self, place: int) -> list[Run]:
        return self._line(self._index(place))

    def _make_line(self, index: int) -> list[Run]:
        pair, side = self._bench.session.overlay[index], self._bench.view.side
        figures = _figures(pair, side)
        runs: list[Run] = [(f"{index + 1:8} ", ink.BOLD), ("✓" if pair.done else " ", ink.Ink(ink.GREEN))]
        runs.append(("!", ink.ERROR) if pair.findings else ("*" if pair.note else " ", ink.WARNING))
        for name, figure in zip(COLUMNS, figures, strict=True):
            look = ink.DIM if not figure else ink.VIOLATED if name == "violated" else ink.PLAIN
            runs.append((str(figure).rjust(len(name) + 2), look))
        return [*runs, ("  " + " ".join(map(fenced, pair.tree(side).words[:60])), ink.PLAIN)]

    def offered_keys(self) -> list[tuple[str, str]]:
        following = 0 if self._column is None else self._column + 1
        return [("s", f"sort by {(*COLUMNS, 'number')[following]}"), *super().offered_keys()]

    def press(self, key: str) -> None:
        if key != "s":
            return super().press(key)
        following = 0 if self._column is None else self._column + 1
        self._column = following if following < len(COLUMNS) else None
        self._name_columns()
        if self._counted or self._column is None:
            self._sort(self._counted)
        elif not any(job.label == _SORTING for job in self.tavt.jobs.running):
            self.tavt.jobs.start(
                _SORTING, self._count_all, self._sort, blocks=self._bench.corpus.known < 2000
            )

    def _count_all(self, job: Job) -> list["array[int]"]:
        bench = self._bench
        columns = [array("i") for _ in COLUMNS]
        for index in count():
            if not bench.corpus.has(index):
                break
            job.progress(index / max(1, bench.corpus.known))
            for column, figure in zip(
                columns, _figures(bench.session.overlay[index], bench.view.side), strict=True
            ):
                column.append(figure)
        return columns

    def _sort(self, counted: list["array[int]"]) -> None:
        self._counted, self._order, self.place = counted, None, self._bench.index
        if self._column is not None:
            figures = counted[self._column]
            self._order, self.place = (
                array("i", sorted(range(len(figures)), key=figures.__getitem__, reverse=True)),
                0,
            )

    def close(self) -> None:
        self.tavt.jobs.cancel(_SORTING)
        super().close()
