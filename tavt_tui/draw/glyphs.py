"""The characters of a drawing, in Unicode and in ASCII."""

import unicodedata
from functools import cache
from typing import NamedTuple

UP, DOWN, LEFT, RIGHT = 1, 2, 4, 8
VERTICAL, HORIZONTAL = UP | DOWN, LEFT | RIGHT


class Line(NamedTuple):
    """A cell with lines to some of its sides. `stroke` shows on a straight piece. `over` crosses another line."""

    sides: int
    heavy: int = 0
    stroke: str = "solid"
    over: bool = False


_STROKES = {"dashed": "┄┆", "double": "═║", "broken": "╌╎", "leader": "··", "faint": "┊┊"}
_ASCII_STROKES = {"dashed": "::", "double": "=|", "broken": "_|", "leader": "..", "faint": "::"}
_ASCII_SIGNS = str.maketrans(
    {"⇄": "!", "◆": "*", "…": "...", "‹": "<", "›": ">", "○": "o", "●": "#", "✗": "X", "·": ".", "░": ":", "▒": "%"}
    | {"↔": "<->", "→": "->", "←": "<-", "↑": "^", "↓": "v", "✓": "+", "∅": "0", "␣": "_", "–": "-", "█": "#"}
    | dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "01234567890123456789", strict=True))
    | {"─": "-", "│": "|", "┄": ":", "═": "=", "╌": "_", "┼": "+", "━": "=", "┃": "H", "┣": "#"}
)
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_SIDES = {"UP": UP, "DOWN": DOWN, "LEFT": LEFT, "RIGHT": RIGHT, "VERTICAL": VERTICAL, "HORIZONTAL": HORIZONTAL}


def sign(text: str, ascii: bool) -> str:
    """Our own symbols, for a terminal that may have none of them."""
    return text.translate(_ASCII_SIGNS) if ascii else text


def superscript(text: str, ascii: bool) -> str:
    return text if ascii else text.translate(_SUPERSCRIPTS)


@cache
def _box_drawings() -> dict[tuple[int, int], str]:
    """By sides and heavy sides, read from names such as DOWN HEAVY AND LEFT UP LIGHT."""
    found = {}
    for char in map(chr, [*range(0x2500, 0x2504), *range(0x250C, 0x254C), *range(0x2574, 0x2580)]):
        sides = heavy = 0
        weight = ""
        for part in unicodedata.name(char).split(" AND "):
            weight = next((word for word in part.split() if word in ("LIGHT", "HEAVY")), weight)
            named = sum(_SIDES.get(word, 0) for word in part.split())
            sides |= named
            heavy |= named * (weight == "HEAVY")
        found[sides, heavy] = char
    return found


@cache
def line_char(line: Line, ascii: bool) -> str:
    upright = not line.sides & HORIZONTAL
    straight = upright or not line.sides & VERTICAL
    if straight and line.stroke != "solid" and not line.heavy:
        return (_ASCII_STROKES if ascii else _STROKES)[line.stroke][upright]
    if not ascii:
        return _box_drawings()[line.sides, line.heavy & line.sides]
    if straight:
        return ("=H" if line.heavy else "-|")[upright]
    return "#" if line.heavy else "+"
