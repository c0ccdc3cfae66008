"""Every action: its name in the config file, its default keys, and its line in the help and the palette."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from tavt_tui.tui import comparing, editing, moving, paging, problems, saving, suggesting

if TYPE_CHECKING:
    from tavt_tui.tui.app import TavtApp

Handler = Callable[["TavtApp"], object]
_SHOWN = {"down": "↓", "up": "↑", "left": "←", "right": "→", "escape": "Esc", "pagedown": "PgDn", "pageup": "PgUp"}


class Action(NamedTuple):
    name: str
    keys: list[str]
    title: str
    run: Handler
    group: str


_GROUPS: dict[str, list[tuple[str, str, str, Handler]]] = {
    "Moving": [
        ("down", "j down", "Move down", partial(moving.move, "down")),
        ("up", "k up", "Move up", partial(moving.move, "up")),
        ("left", "h left", "Move left: along the tree, or across", partial(moving.move, "left")),
        ("right", "l right", "Move right: along the tree, or across", partial(moving.move, "right")),
        ("other-side", "tab", "Other side: the partner, else the nearest word", moving.other_side),
        ("jump", "f", "Jump to a node by its hint", moving.jump),
        ("inspect", "i", "All about the node, where the detail line is cut", moving.inspect),
        ("page-down", "pagedown", "Move on by a screenful", partial(moving.page, 1)),
        ("page-up", "pageup", "Move back by a screenful", partial(moving.page, -1)),
        ("next-problem", "c", "Next violation, problem or difference from the gold", problems.next_problem),
        ("next-suspect", "C", "Next suspect link", moving.next_suspect),
    ],
    "Pairs": [
        ("next-pair", "n", "Next pair, or next match", partial(paging.step, 1)),
        ("previous-pair", "p", "Previous pair, or previous match", partial(paging.step, -1)),
        ("go-to", "g", "Go to a pair by number or id", paging.go_to),
        ("first-pair", "home", "First pair", paging.first),
        ("last-pair", "end", "Last pair", paging.last),
        ("filter", "/", "Filter the pairs by a query", paging.ask_filter),
        ("list-pairs", "L", "List the pairs, and sort to find the worst", paging.list_pairs),
        ("next-not-done", "D", "Next pair that is not done", paging.next_not_done),
        ("notices", "N", "Notices about the files", problems.list_notices),
    ],
    "Editing": [
        ("mark", "space", "Mark or unmark the node", editing.mark),
        ("link", "enter", "Link or unlink with the marked nodes; else mark and cross", editing.link),
        ("retype", "t", "Cycle the link's type", editing.retype),
        ("delete", "x", "Delete the node's links, or reject its suggestion", editing.delete),
        ("clear-pair", "X", "Clear all links of the pair", editing.clear_pair),
        ("undo", "u", "Undo", editing.undo),
        ("redo", "U", "Redo", editing.redo),
        ("done", "d", "Mark the pair done and go on", editing.done),
        ("note", "m", "Write a note on the pair", editing.note),
        ("join", "J", "Join this side's next sentence to the pair", partial(editing.regroup, True)),
        ("split", "K", "Split this side's last sentence off the pair", partial(editing.regroup, False)),
        ("add-type", "", "Add a link type", editing.add_type),
    ],
    "Suggestions and gold": [
        ("suggest", "a", "Suggest links; again: word links too", suggesting.suggest),
        ("accept", "y", "Accept the suggestion and go to the next", suggesting.accept),
        ("accept-all", "A", "Accept all suggestions", suggesting.accept_all),
        ("partners", "P", "List the node's best partners by Dublin score", suggesting.partners),
        ("train", "", "Train on the done pairs, and suggest from that model", suggesting.train),
        ("take-gold", "o", "Take over the gold's links for the node", comparing.take_over),
        ("errors", "E", "Error table against the gold", comparing.error_table),
    ],
    "View": [
        ("layout", "v", "Layout: facing, mirror, matrix", moving.layout),
        ("reorder", "r", "Reordered view", moving.reordered),
        ("reorder-method", "R", "Reordering method: optimal, paper, flattened", moving.reorder_method),
        ("side", "s", "Judge the other side", moving.side),
        ("fold", "z", "Fold or unfold the phrase", moving.fold),
        ("tags", "T", "Show or hide tags", moving.tags),
        ("edges", "e", "Show or hide edge labels", moving.edges),
        ("trees", "H", "Hide or show the trees", moving.trees),
        ("sentences", "S", "Hide or show the running text", moving.sentences),
        ("colours", "", "Colour links by type or by group", moving.colours),
    ],
    "Saving and leaving": [
        ("save", "w", "Save", saving.save),
        ("save-as", "W", "Save under another name", saving.save_as),
        ("quit", "q ctrl+c ctrl+q", "Save and quit", saving.quit),
        ("leave", "Q", "Quit without saving; the journal keeps the edits", saving.leave),
        ("discard", "", "Throw away unsaved edits and quit", saving.discard),
        ("cancel", "escape", "Cancel: a search, the marks, suggestions, the filter", moving.cancel),
        ("palette", ": ctrl+p", "Command palette", lambda app: app.show_palette()),
        ("help", "?", "Help", lambda app: app.show_help()),
    ],
}
ACTIONS = {
    name: Action(name, keys.split(), title, run, group)
    for group, rows in _GROUPS.items()
    for name, keys, title, run in rows
}


def shown(key: str) -> str:
    return key if len(key) == 1 else _SHOWN.get(key, key.title())
