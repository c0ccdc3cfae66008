"""Choosing well-formed links from scored hypotheses, the best first."""

from collections.abc import Iterable

import numpy as np

from tavt_tui.align.arrays import Array, TreeArrays
from tavt_tui.core.pair import Ends

TIE = 1e-9


class Search:
    """Keeps track of which node pairs are well-formed beside the links so far."""

    def __init__(self, source: TreeArrays, target: TreeArrays, links: Iterable[Ends] = ()) -> None:
        self._source, self._target = source.relations(3), target.relations(4)
        self.links = list(links)

    def clashes(self) -> Array:
        """For each node pair, the links that it is ill-formed beside. A link counts against itself."""
        sources, targets = np.array(self.links, dtype=np.intp).reshape(-1, 2).T
        ours, theirs = self._source[sources].T, self._target[targets]
        agreeing = sum(
            (ours == value).astype(np.float32) @ (theirs == value).astype(np.float32) for value in range(3)
        )
        return np.asarray(len(self.links) - agreeing)

    def allowed(self) -> Array:
        allowed: Array = self.clashes() == 0
        return allowed

    def run(self, scores: Array, wanted: Array, skip_ties: bool = False) -> list[Ends]:
        """Link the best hypothesis among `wanted`, drop those that would be ill-formed beside it, repeat."""
        sources, targets = np.nonzero(wanted & self.allowed() if self.links else wanted)
        values = scores[sources, targets]
        order = np.argsort(-values, kind="stable")
        sources, targets, values = sources[order], targets[order], values[order]
        found: list[Ends] = []
        while len(values):
            tied = skip_ties and len(values) > 1 and values[0] - values[1] <= TIE
            best = self._first_settled(sources, targets, values) if tied else 0
            if best is None:
                break
            source, target = sources.item(best), targets.item(best)
            found.append((source, target))
            kept = self._source[source][sources] == self._target[target][targets]
            sources, targets, values = sources[kept], targets[kept], values[kept]
        self.links += found
        return found

    def _first_settled(self, sources: Array, targets: Array, values: Array) -> int | None:
        """Tied hypotheses that conflict are skipped, and so are those that share a node with them."""
        skipped_sources: set[int] = set()
        skipped_targets: set[int] = set()
        start = 0
        while start < len(values):
            stop, least = start + 1, values.item(start) - TIE
            while stop < len(values) and values.item(stop) >= least:
                stop += 1
            ties = [
                (place, s, t)
                for place in range(start, stop)
                if (s := sources.item(place)) not in skipped_sources
                and (t := targets.item(place)) not in skipped_targets
            ]
            for place, s, t in ties:
                if all(
                    at == place or self._source.item(s, a) == self._target.item(t, b) for at, a, b in ties
                ):
                    return place
            skipped_sources.update(s for _, s, _ in ties)
            skipped_targets.update(t for _, _, t in ties)
            start = stop
        return None
