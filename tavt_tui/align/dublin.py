"""The Dublin sub-tree aligner (Hearne, Tinsley, Zhechev and Way 2007)."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from tavt_tui.align.arrays import Array, TreeArrays
from tavt_tui.align.lexicon import Lexicon
from tavt_tui.align.search import Search
from tavt_tui.core.pair import Ends, Pair, Side

# The probability of a word pair that the lexicon does not have.
FLOOR = 1e-6


class Partner(NamedTuple):
    """`factors` are the logs of a(s|t), a(t|s), a(s'|t') and a(t'|s')."""

    node: int
    score: float
    factors: tuple[float, ...]


def _factor(xs: Array, ys: Array, probabilities: Array, score: int) -> Array:
    """log a(x|y) for all strings. Rows of `xs` and `ys` pick words; the last probability in a row is NULL's."""
    words, null = probabilities[:, :-1], probabilities[:, -1]
    if score == 2:
        sums = (words @ ys.T + null[:, None]) / (ys.sum(1) + 1)
        result: Array = xs @ np.log(sums, out=sums)
        return result
    result = np.log(np.maximum(xs @ words, FLOOR)) @ ys.T + np.log(np.maximum(xs @ null, FLOOR))[:, None]
    return np.where(xs.sum(1)[:, None] + ys.sum(1) > 0, result, 0.0)


def log_factors(source: TreeArrays, target: TreeArrays, lexicon: Lexicon, score: int = 2) -> list[Array]:
    """The four factors of every node pair's score."""
    table = np.maximum(lexicon.probabilities(source.tree.words, target.tree.words), FLOOR)
    source_given, target_given = table[:-1, :, 0], table[:, :-1, 1].T
    return [
        factor
        for xs, ys in ((source.yields, target.yields), (1 - source.yields, 1 - target.yields))
        for factor in (_factor(xs, ys, source_given, score), _factor(ys, xs, target_given, score).T)
    ]


def _settled_chains(source: TreeArrays, target: TreeArrays) -> Array:
    """The nodes of a unary chain always tie, so only these hypotheses stand: word with word, top with top."""
    # A word's rank is its own kind alone; a phrase's is its level from the top.
    ours, theirs = (np.where(side.is_word, -1, side.above_in_chain) for side in (source, target))
    settled: Array = ours[:, None] == theirs
    source_words, target_words = (
        np.flatnonzero(side.is_word & (side.above_in_chain == 0)) for side in (source, target)
    )
    settled[source_words] |= (theirs == 0) & (target.sizes > 1)
    settled[:, target_words] |= ((ours == 0) & (source.sizes > 1))[:, None]
    return settled


def align_dublin(
    pair: Pair, lexicon: Lexicon, score: int = 2, span1: bool = False, barred: Iterable[Ends] = ()
) -> list[tuple[Ends, float]]:
    """New links that are well-formed beside the pair's own, each with its share of the best rivals' scores."""
    if not pair.source.words or not pair.target.words:
        return []
    source, target = TreeArrays(pair.source), TreeArrays(pair.target)
    first, second, third, fourth = log_factors(source, target, lexicon, score)
    scores = first + second + third + fourth
    wanted = _settled_chains(source, target)
    for ends in barred:
        wanted[ends] = False
    search = Search(source, target, (link.ends for link in pair.links))
    found = []
    if span1:
        found = search.run(scores, wanted & (source.sizes > 1)[:, None] & (target.sizes > 1), skip_ties=True)
    found += search.run(scores, wanted, skip_ties=True)
    if not found:
        return []
    rows, columns = np.array(found).T
    best = np.maximum(scores[rows].max(1), scores[:, columns].max(0))
    return list(zip(found, np.exp((scores[rows, columns] - best) / 4).tolist(), strict=True))


def best_partners(pair: Pair, lexicon: Lexicon, side: Side, node: int, score: int = 2, most: int = 12) -> list[Partner]:
    factors = np.array(log_factors(TreeArrays(pair.source), TreeArrays(pair.target), lexicon, score))
    own = factors[:, :, node] if side else factors[:, node, :]
    ranked = np.argsort(-own.sum(0), kind="stable")[:most].tolist()
    return [Partner(other, float(own[:, other].sum()), tuple(own[:, other].tolist())) for other in ranked]
