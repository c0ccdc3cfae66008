"""What the app's screens share."""

from typing import TYPE_CHECKING, cast

from textual.app import ComposeResult
from textual.screen import Screen

from tavt_tui.tui.sheet import Cells, Sheet

if TYPE_CHECKING:
    from tavt_tui.tui.app import TavtApp


class SheetScreen(Screen[None], inherit_bindings=False):
    """A screen that is one sheet of rows, and that is handed its keys one by one, in order."""

    def __init__(self) -> None:
        super().__init__()
        self._sheet = Sheet()

    @property
    def tavt(self) -> "TavtApp":
        return cast("TavtApp", self.app)

    def compose(self) -> ComposeResult:
        yield self._sheet

    def on_mount(self) -> None:
        self.paint()

    def on_resize(self) -> None:
        self.paint()

    def on_screen_resume(self) -> None:
        self.paint()

    def paint(self) -> None:
        self._sheet.show(self.rows(*self.app.size))

    def rows(self, width: int, height: int) -> list[Cells]:
        raise NotImplementedError

    def press(self, key: str) -> None:
        raise NotImplementedError
