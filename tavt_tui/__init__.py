"""tavt's Python API: the names in `__all__`, as docs/python.md describes them. All else may change.

They load when they are first used, so that the command line starts at once.
"""

import importlib
from typing import TYPE_CHECKING

from tavt_tui.version import __version__

if TYPE_CHECKING:
    from tavt_tui.api import draw_pair, evaluate, open_corpus
    from tavt_tui.core.coherence import Coherence
    from tavt_tui.core.errors import Finding, TavtError
    from tavt_tui.core.pair import SOURCE, TARGET, Link, Pair
    from tavt_tui.core.reorder import reorder
    from tavt_tui.core.tree import Tree
    from tavt_tui.corpus.corpus import Corpus

__all__ = [
    "SOURCE",
    "TARGET",
    "Coherence",
    "Corpus",
    "Finding",
    "Link",
    "Pair",
    "TavtError",
    "Tree",
    "__version__",
    "draw_pair",
    "evaluate",
    "open_corpus",
    "reorder",
]
_HOMES = ("core.errors", "core.tree", "core.pair", "core.coherence", "core.reorder", "api")


def __getattr__(name: str) -> object:
    for home in _HOMES if name in __all__ else ():
        if hasattr(module := importlib.import_module(f"{__name__}.{home}"), name):
            return getattr(module, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
