"""The help screen: a legend, and every action with its keys."""

from collections.abc import Callable
from itertools import groupby

from tavt_tui.draw import ink
from tavt_tui.draw.glyphs import sign
from tavt_tui.draw.ink import Ink, Run
from tavt_tui.tui.keys import ACTIONS
from tavt_tui.tui.listscreen import ListScreen

_WIRE = Ink(ink.PALETTE[0])
_LEGEND: list[tuple[str, str, Ink, str]] = [
    ("─────", "-----", _WIRE, "a word link; links that share a word share a colour and a track"),
    ("~───~", "~---~", _WIRE, "a fuzzy or possible link"),
    ("─┼─ ─│─", "-+- -|-", _WIRE, "a junction; a crossing"),
    ("━━━━━", "=====", _WIRE, "the cursor's own links"),
    ("NP³ np³", "NP^3", _WIRE, "a phrase or mixed link: one number on both nodes"),
    ("VP⇄", "VP!", ink.VIOLATED, "violated: a word from outside links into the phrase's span"),
    ("will ┄┄┄", "will :::", ink.VIOLATING, "such a word, and its wire"),
    ("┣◆NP", "#*NP", ink.MOVED, "in the reordered view: a reordered phrase, a child that moved"),
    ("?═══?", "?===?", Ink(ink.TEAL), "a suggestion"),
    ("+── ○╌╌", "*-- o__", ink.WARNING, "against a gold standard: an extra link; a missing one"),
    ("NP› SB… ‹", "NP> SB. <", ink.PLAIN, "folded; cut short; outer levels that had no room"),
    ("● ~ ✗ ▒", "# ~ X %", ink.PLAIN, "in the matrix: sure, fuzzy and violating links; a span"),
]
_MOUSE = "Click a node to go there, double-click to mark it, then click its partner."


def help_screen(keys_of: Callable[[str], list[str]], ascii: bool) -> ListScreen:
    lines: list[list[Run]] = [[(" Legend", ink.BOLD)]]
    lines += [[(f"  {plain if ascii else drawn:12}", look), (text, ink.PLAIN)] for drawn, plain, look, text in _LEGEND]
    for group, actions in groupby(ACTIONS.values(), lambda action: action.group):
        lines += [[], [(f" {group}", ink.BOLD)]]
        for action in actions:
            keys = sign(" ".join(keys_of(action.name)[:2]), ascii)
            lines.append([(f"  {keys or 'palette':12}", ink.BOLD if keys else ink.DIM), (action.title, ink.PLAIN)])
    lines += [[], [(" Mouse", ink.BOLD)], [(f"  {_MOUSE}", ink.PLAIN)]]
    return ListScreen("Help", " To link two words: Enter on the first, move to the second, Enter.", lines)
