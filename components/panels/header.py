"""The top bar."""

from dash import html

from fitchlab.components.markup.controls import control, slot
from fitchlab.components.markup.names import Action


def layout() -> html.Header:
    return html.Header(
        [
            html.H1("FitchLab"),
            control("New", Action.DIALOG, "new"),
            control("Examples", Action.DIALOG, "examples"),
            control("Open", Action.DIALOG, "open"),
            control("Simulate", Action.DIALOG, "simulate"),
            control("Learn", Action.DIALOG, "learn"),
            slot("title"),
            control("Undo", Action.UNDO),
            control("Redo", Action.REDO),
            control("Save", Action.SAVE, title="Save the document as a file"),
            control("Share", Action.SHARE),
            control("Export", Action.EXPORT),
            control("?", Action.DIALOG, "help", **{"aria-label": "Help and display"}),
        ]
    )
