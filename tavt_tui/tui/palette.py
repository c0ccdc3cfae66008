"""Every action by name, for the command palette."""

from functools import partial
from typing import TYPE_CHECKING, cast

from textual.command import DiscoveryHit, Hit, Hits, Provider
from textual.content import Content
from textual.fuzzy import FuzzySearch

from tavt_tui.tui.keys import ACTIONS, Action

if TYPE_CHECKING:
    from tavt_tui.tui.app import TavtApp


class Actions(Provider):
    def _entry(self, action: Action) -> tuple[Content, "partial[None]"]:
        app = cast("TavtApp", self.app)
        return Content(f"{app.key_of(action.name):6} {action.title}"), partial(app.perform, partial(action.run, app))

    async def discover(self) -> Hits:
        for action in ACTIONS.values():
            yield DiscoveryHit(*self._entry(action))

    async def search(self, query: str) -> Hits:
        fuzzy = FuzzySearch()
        for action in ACTIONS.values():
            text = f"{action.title} {action.name}".lower()
            whole = all(word in text for word in query.lower().split())
            if score := fuzzy.match(query, action.title)[0] + 1000 * whole + 1000 * (query.lower() == action.name):
                yield Hit(score, *self._entry(action))
