"""Choosing well-formed links from scored hypotheses, the best first."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from tavt_tui.align.arrays import Array, TreeArrays
from tavt_tui.core.pair import Ends

TIE = 1e-9
_FIRST_FEW = 60


def clashes(source: TreeArrays, target: TreeArrays, links: Iterable[Ends]) -> Array:
    """For each node pair, how many of the links it is ill-formed beside. A link counts against itself."""
    sources, targets = np.array(list(links), dtype=np.intp).reshape(-1, 2).T
    ours, theirs = source.relations[sources].T, target.relations[targets]
    agreeing = sum((ours == way).astype(np.float32) @ (theirs == way).astype(np.float32) for way in range(3))
    return np.asarray(len(sources) - agreeing)


class Search:
    """Keeps track of which node pairs are well-formed beside the links so far."""

    def __init__(self, source: TreeArrays, target: TreeArrays, links: Iterable[Ends] = ()) -> None:
        # Two links are well-formed when their nodes stand alike on both sides; "the same" must match nothing.
        self._sources, self._targets = source.relations[:, :, None], target.relations.copy()
        self._targets.flat[:: target.nodes + 1] = 4
        self._width = target.nodes
        # One buffer: NumPy updates it a link at a time, and Python reads it a hypothesis at a time.
        self._flags = bytearray(b"\1" * (source.nodes * target.nodes))
        self.allowed = np.frombuffer(self._flags, dtype=bool).reshape(source.nodes, target.nodes)
        for source_node, target_node in links:
            self._link(source_node * self._width + target_node)

    def _link(self, cell: int) -> Ends:
        source, target = divmod(cell, self._width)
        self.allowed &= self._sources[source] == self._targets[target]
        return source, target

    def run(self, scores: Array, wanted: Array, skip_ties: bool = False) -> list[Ends]:
        """Link the best hypothesis among `wanted`, drop those that would be ill-formed beside it, repeat."""
        alive = self._flags.__getitem__
        hypotheses = filter(alive, chain.from_iterable(self._ranked(scores, wanted)))
        if not skip_ties:
            return list(map(self._link, hypotheses))
        found: list[Ends] = []
        waiting: list[list[int]] = []
        skipped: tuple[set[int], set[int]] = (set(), set())
        for equals in _equal_runs(hypotheses, scores):
            ties = sorted(filter(alive, equals))
            if len(ties) == 1 and not waiting:
                found.append(self._link(ties[0]))
                continue
            waiting.append(ties)
            settled = self._settled(ties, skipped)
            while settled is not None:
                found.append(self._link(settled))
                waiting = [left for ties in waiting if (left := list(filter(alive, ties)))]
                skipped, settled = (set(), set()), None
                for ties in waiting:
                    if (settled := self._settled(ties, skipped)) is not None:
                        break
        return found

    def _ranked(self, scores: Array, wanted: Array) -> Iterator[list[int]]:
        """The best few, and then the rest: by then the first links have ruled out nearly all of them."""
        cells = np.flatnonzero(wanted & self.allowed)
        if len(cells) > 2 * _FIRST_FEW:
            costs = -scores.take(cells)
            best = costs <= np.partition(costs, _FIRST_FEW)[_FIRST_FEW]
            yield cells[best][costs[best].argsort(kind="stable")].tolist()
            cells = cells[self.allowed.take(cells) > best]
        yield cells[(-scores.take(cells)).argsort(kind="stable")].tolist()

    def _settled(self, ties: list[int], skipped: tuple[set[int], set[int]]) -> int | None:
        """Tied hypotheses that conflict are skipped, and so are those that share a node with them."""
        width = self._width
        free = [
            divmod(cell, width) for cell in ties if cell // width not in skipped[0] and cell % width not in skipped[1]
        ]
        for s, t in free:
            for a, b in free:
                if (a != s or b != t) and self._sources.item(s, a, 0) != self._targets.item(t, b):
                    break
            else:
                return s * width + t
        for s, t in free:
            skipped[0].add(s)
            skipped[1].add(t)
        return None


def _equal_runs(cells: Iterable[int], scores: Array) -> Iterator[list[int]]:
    run: list[int] = []
    least = 0.0
    for cell in cells:
        score = scores.item(cell)
        if run and score < least:
            yield run
            run = []
        least = score - TIE
        run.append(cell)
    yield run
