"""The shortcuts, the display settings and the citation."""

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


def layout() -> Any:
    entries = [html.Div([html.Dt(keys), html.Dd(effect)]) for keys, effect in _SHORTCUTS.items()]
    return dialog(
        "help",
        "Help and display",
        html.Div(
            [
                control("Presentation mode", Action.PREFER, "presenting", className="check"),
                control("Dark", Action.PREFER, "dark", className="check"),
                control("Start the first lesson", Action.LESSON, 0),
            ],
            className="row",
        ),
        html.H3("Shortcuts"),
        html.Dl(entries, className="shortcuts"),
        html.P(
            "The theory is by David Schaller, Marc Hellmuth and Peter F. Stadler, SIAM Journal on "
            "Discrete Mathematics 37(3), 2023, doi:10.1137/22M150736X.",
            className="caption",
        ),
        size="52rem",
    )
