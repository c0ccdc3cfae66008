"""How a cell looks. Every colour is a mid-tone of the 256-colour cube, legible on dark and light alike."""

from typing import NamedTuple


class Ink(NamedTuple):
    colour: str = ""
    bold: bool = False
    italic: bool = False
    underline: bool = False
    reverse: bool = False


Run = tuple[str, Ink]

PURPLE, GREEN, RED, ORANGE, TEAL, GREY = "#af5fff", "#00af5f", "#d70000", "#d78700", "#00afaf", "#808080"
# Purple is kept for violations.
PALETTE = ("#0087ff", "#d75f00", "#00af00", "#ff5f87", TEAL, "#af8700")

PLAIN = Ink()
BOLD = Ink(bold=True)
DIM = Ink(GREY)
VIOLATED = Ink(PURPLE, bold=True)
VIOLATING = Ink(PURPLE, italic=True)
MOVED = Ink(ORANGE, bold=True)
WARNING = Ink(ORANGE)
ERROR = Ink(RED, bold=True)
