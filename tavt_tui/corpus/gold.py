"""A gold standard beside a corpus: its links, carried onto the corpus's own nodes."""

from dataclasses import replace
from functools import cached_property, lru_cache

from tavt_tui.core.errors import TavtError
from tavt_tui.core.evaluation import GoldLinks, StrayLink
from tavt_tui.core.pair import SIDES, Pair, Side, distinct
from tavt_tui.core.relink import carry, map_sentences
from tavt_tui.core.reshape import split
from tavt_tui.core.tokens import map_tokens, spelling
from tavt_tui.core.tree import Tree
from tavt_tui.corpus.corpus import Corpus
from tavt_tui.corpus.links import LinkFile
from tavt_tui.corpus.opening import Positions, open_alongside
from tavt_tui.corpus.source import Source
from tavt_tui.corpus.spec import CorpusSpec
from tavt_tui.corpus.wordlinks import WordLinks


class Gold:
    """Bare word links are read against the corpus's sentences. A gold with its own is matched by their words."""

    def __init__(self, corpus: Corpus, name: str, numbering: CorpusSpec | None = None) -> None:
        spec = numbering or CorpusSpec()
        source = Source(name, spec.encoding)
        self._scored = corpus
        self.corpus = open_alongside(corpus, source, replace(spec, types=corpus.shown_types))
        self._shares_sentences = (
            isinstance(self.links, WordLinks) and self.corpus.treebanks == corpus.treebanks
        )
        self._pair = lru_cache(maxsize=8)(self.corpus.__getitem__)

    @property
    def links(self) -> LinkFile:
        return self.corpus.links

    def pairs_for(self, pair: Pair) -> list[Pair]:
        """The gold's pairs that hold the source sentences of this one."""
        if self._shares_sentences or isinstance(self._scored.treebanks[0], Positions):
            indexes = [pair.number - 1] if self.corpus.has(pair.number - 1) else []
        else:
            self.corpus.has(0)
            places = (self._find(sentence) for sentence in split(pair.source) if sentence.words)
            indexes = list(
                dict.fromkeys(self.corpus.pair_of(0, place) for place in places if place is not None)
            )
        return [gold for gold in map(self._pair, indexes) if self.links.covers(gold)]

    def for_pair(self, pair: Pair) -> GoldLinks | None:
        """None where the gold does not cover the pair."""
        golds = self.pairs_for(pair)
        if not golds:
            return None
        if isinstance(self._scored.treebanks[0], Positions):
            return _by_position(pair, golds[0])
        links, strays = [], []
        for gold in golds:
            sources, targets = (map_sentences(gold.tree(side), pair.tree(side)) for side in SIDES)
            ours = {gold.source.sentence_of(word) for word in range(len(gold.source.words)) if sources[word]}
            own = [link for link in gold.links if gold.source.sentence_of(link.source) in ours]
            carried, lost = carry(own, sources, targets)
            links += carried
            strays += [StrayLink(gold.kind(*link.ends), gold.is_lexical(*link.ends), link) for link in lost]
            strays += [StrayLink("word", True, link, positions=True) for link in gold.strays]
        return GoldLinks(distinct(links), strays)

    def _find(self, sentence: Tree) -> int | None:
        treebank, own = self.corpus.treebanks[0], sentence.sentences[0]
        if treebank is self._scored.treebanks[0]:
            return own.place
        guesses = [place for place in (treebank.place_of_prefix(own.id), own.place) if place is not None]
        similarities = [
            (map_tokens(self._words(0, place), sentence.words).similarity, place) for place in guesses
        ]
        similarity, place = max(similarities, key=lambda found: found[0])
        if similarity < 1 and (same := self._by_text.get(_fingerprint(sentence.words))) is not None:
            return same if len(sentence.words) > 3 or similarity >= 0.6 else None
        return place if similarity >= 0.8 else None

    def _words(self, side: Side, place: int) -> list[str]:
        try:
            return (
                self.corpus.treebanks[side].tree(place).words
                if self.corpus.treebanks[side].has(place)
                else []
            )
        except TavtError:
            return []

    @cached_property
    def _by_text(self) -> dict[int, int | None]:
        """Sentences by their letters. One that occurs twice says nothing about which is meant."""
        found: dict[int, int | None] = {}
        for place in range(len(self.corpus.treebanks[0])):
            key = _fingerprint(self._words(0, place))
            found[key] = None if key in found else place
        return found


def _fingerprint(words: list[str]) -> int:
    return hash("".join(sorted("".join(map(spelling, words)))))


def _by_position(pair: Pair, gold: Pair) -> GoldLinks:
    """With no text, a pair is only as long as its own links reach, and the gold's may reach further."""
    words = [link for link in gold.links if gold.kind(*link.ends) == "word"] + list(gold.strays)
    inside = [k for k in words if 0 <= k.source < len(pair.source) and 0 <= k.target < len(pair.target)]
    return GoldLinks(inside, [StrayLink("word", True, link) for link in words if link not in inside])
