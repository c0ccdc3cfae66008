"""The records of a file by number. Their offsets are found only as far as someone asks."""

import threading
from array import array
from collections.abc import Callable
from typing import TypeVar

from tavt_tui.core.errors import Finding, TavtError
from tavt_tui.core.limits import MAX_RECORD_BYTES, check_limit
from tavt_tui.corpus import cache
from tavt_tui.corpus.source import Source
from tavt_tui.formats.markup import Validator
from tavt_tui.formats.records import Splitter

T = TypeVar("T")


class Records:
    """`kind` names the way of splitting, for the cache. With `xml`, the file is checked as it is scanned."""

    def __init__(self, source: Source, split: Splitter, kind: str, xml: bool = False) -> None:
        self.source = source
        self.faults: list[Finding] = []
        self._kind = kind
        self._lock = threading.Lock()
        cached = cache.load(kind, [source])
        self.starts = cached[0] if cached else array("q")
        self.complete = cached is not None
        self._validator = Validator(source.encoding == "utf-8") if xml else None
        self._batches = split(self._validator.watch(source.blocks()) if self._validator else source.blocks())

    def advance(self) -> None:
        """Scan one more block."""
        with self._lock:
            if self.complete:
                return
            try:
                if (batch := next(self._batches, None)) is not None:
                    self.starts.extend(batch)
                    return
                if self._validator and self._validator.error:
                    raise self._validator.error
                cache.store(self._kind, [self.source], [self.starts])
            except TavtError as error:
                line = 1 if error.line else self.source.line_at(self.starts[-1] if self.starts else 0)
                self.faults.append(error.within(self.source.name, line).finding())
            self.complete = True

    @property
    def known(self) -> int:
        return len(self.starts) if self.complete else max(0, len(self.starts) - 1)

    @property
    def progress(self) -> float:
        return 1.0 if self.complete else self.source.share_before(self.starts[-1] if self.starts else 0)

    def has(self, place: int) -> bool:
        while len(self.starts) <= place + 1 and not self.complete:
            self.advance()
        return place < len(self.starts)

    def __len__(self) -> int:
        while not self.complete:
            self.advance()
        return len(self.starts)

    def filled(self, place: int) -> bool:
        """Whether this record or a later one is more than blank: blank lines at a file's end are no records."""
        while self.has(place):
            start, stop = self.extent(place)
            if place + 1000 < len(self.starts) or self.source.read(start, min(stop - start, 4096)).strip():
                return True
            place += 1
        return False

    def extent(self, place: int) -> tuple[int, int]:
        followed = place + 1 < len(self.starts) or self.has(place + 1)
        return self.starts[place], self.starts[place + 1] if followed else self.source.size

    def raw(self, place: int) -> bytes:
        start, stop = self.extent(place)
        if stop - start > MAX_RECORD_BYTES:
            check_limit(stop - start, MAX_RECORD_BYTES, "bytes in one record")
        return self.source.read(start, stop - start)

    def line(self, place: int) -> int:
        return self.source.line_at(self.starts[place] if place < len(self.starts) else self.source.size)

    def parse(self, place: int, parse: Callable[[str], T]) -> T:
        try:
            return parse(self.source.decode(self.raw(place), self.starts[place]).removeprefix("\ufeff"))
        except TavtError as error:
            raise error.within(self.source.name, self.line(place)) from None

    def finding(self, place: int, code: str, message: str) -> Finding:
        return Finding(code, message, self.source.name, self.line(place))
