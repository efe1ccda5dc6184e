"""The top bar. On a phone and in a presentation, its `rare` buttons wait behind Menu."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, slot
from fitchlab.components.markup.names import Action


def layout() -> html.Header:
    folded: dict[str, Any] = {"aria-expanded": "false"}
    helping: dict[str, Any] = {"aria-label": "Help and display"}
    return html.Header(
        [
            html.H1("FitchLab"),
            control("New", Action.DIALOG, "new", className="rare"),
            control("Examples", Action.DIALOG, "examples"),
            control("Open", Action.DIALOG, "open", className="rare"),
            control("Simulate", Action.DIALOG, "simulate", className="rare"),
            control("Learn", Action.DIALOG, "learn"),
            slot("title"),
            control("Undo", Action.UNDO),
            control("Redo", Action.REDO, className="rare"),
            control("Save", Action.SAVE, className="rare", title="Save the document as a file"),
            control("Share", Action.SHARE, className="rare"),
            control("Export", Action.EXPORT, className="rare"),
            control("Stop presenting", Action.PREFER, "presenting", id="present", title="Shift+P"),
            control("?", Action.DIALOG, "help", className="rare", **helping),
            control("Menu", Action.MENU, id="menu", **folded),
        ]
    )
