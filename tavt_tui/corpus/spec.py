"""How a corpus is named."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class CorpusSpec:
    """The fields are the command line's options of the same names."""

    file: str | None = None
    source: str | None = None
    target: str | None = None
    links: str | None = None
    reverse: str | None = None
    symmetrize: str | None = None
    ids: str | None = None
    source_text: str | None = None
    target_text: str | None = None
    languages: tuple[str, ...] = ()
    types: frozenset[str] | None = None
    index_base: int | None = None
    swap_links: bool | None = None
    encoding: str | None = None

    @property
    def inputs(self) -> list[str]:
        names = (self.file, self.source, self.target, self.links, self.reverse, self.ids)
        return [name for name in (*names, self.source_text, self.target_text) if name]
