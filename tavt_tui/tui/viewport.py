"""The part of a drawing that is on screen."""

from dataclasses import dataclass

from tavt_tui.draw.grid import Grid, Spot


@dataclass
class Viewport:
    """`x` and `y` are the drawing's cell at the top left. They may lie outside it."""

    x: int = 0
    y: int = 0
    width: int = 80
    height: int = 16
    _followed: Spot | None = None

    def home(self) -> None:
        self.x, self.y, self._followed = 0, 0, None

    def hold(self, old: Spot, new: Spot) -> None:
        self.y += new.y - old.y

    def scroll(self, grid: Grid, down: int, across: int = 0) -> None:
        self.y = max(0, min(self.y + down, grid.height - self.height))
        self.x += across

    def shows(self, spot: Spot) -> bool:
        return self.y <= spot.y < self.y + self.height and self.x <= spot.x < self.x + self.width

    def follow(self, grid: Grid, spot: Spot | None) -> None:
        """Bring a cursor that has moved into view. Scrolling repaints everything, so it goes in jumps."""
        if spot and spot != self._followed:
            if not self.y <= spot.y < self.y + self.height:
                lead = self.height // 4 if spot.y >= self.y else self.height - 1 - self.height // 4
                self.y = max(0, min(spot.y - lead, grid.height - self.height))
            if spot.x < self.x or spot.x + spot.width > self.x + self.width:
                self.x = spot.x + spot.width // 2 - self.width // 2
        self._followed = spot
        spare = self.width - grid.width
        self.x = -(spare // 2) if spare >= 0 else max(0, min(self.x, -spare))
