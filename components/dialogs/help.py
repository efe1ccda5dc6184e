"""The shortcuts and gestures, the display settings and the citation."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, dialog
from fitchlab.components.markup.names import Action

_SHORTCUTS = {
    "1 to 9": "Paint with that block",
    "0": "Erase",
    "N": "New block",
    "P, C, E, A": "Paint, Cut, Edit or Ask",
    "Ctrl+Z, Ctrl+Y": "Undo, redo",
    "Ctrl+S": "Save as a file",
    "/": "Search",
    "T": "Next transfer",
    "F, +, −": "Whole tree, zoom in, zoom out",
    "Esc": "Close a reason or preview",
    "Shift+P": "Start or stop presenting",
    "?": "This help",
    "Shift+drag": "Paint the genes in a box",
    "Right-click, long press": "Ask why",
    "Ctrl+wheel, pinch": "Zoom",
    "↑ ↓ ← →": "In the tree: move",
    "Enter": "In the tree: paint, cut, choose or ask",
    "W": "In the tree: why this edge?",
    "M, then Enter or J": "Edit: move to an edge, or join a vertex",
    "F2, G, Delete": "Edit: rename, add a gene, delete",
    "S, Shift+↑ ↓": "Edit: swap children, shift among siblings",
}
_GESTURES = {
    "Tap a gene or vertex": "Paint it with the chosen block",
    "Tap an edge or arc": "Ask why",
    "Press long": "Ask why, without painting",
    "Drag": "Scroll; in Edit, move a clade",
    "Pinch": "Zoom",
}


def _listed(title: str, effects: dict[str, str], kind: str) -> list[Any]:
    entries = [html.Div([html.Dt(cause), html.Dd(effect)]) for cause, effect in effects.items()]
    return [html.H3(title, className=kind), html.Dl(entries, className=f"shortcuts {kind}")]


def layout() -> Any:
    return dialog(
        "help",
        "Help and display",
        html.Div(
            [
                control("Presentation mode", Action.PREFER, "presenting", className="check roomy"),
                control("Dark", Action.PREFER, "dark", className="check"),
                control("Start the first lesson", Action.LESSON, 0),
            ],
            className="row",
        ),
        *_listed("Shortcuts", _SHORTCUTS, "for-mouse"),
        *_listed("Gestures", _GESTURES, "for-touch"),
        html.P(
            "The theory is by David Schaller, Marc Hellmuth and Peter F. Stadler, SIAM Journal on "
            "Discrete Mathematics 37(3), 2023, doi:10.1137/22M150736X.",
            className="caption",
        ),
        size="52rem",
    )
