"""The top bar."""

from dash import html

from fitchlab.components.markup.controls import control, slot


def layout() -> html.Header:
    return html.Header(
        [
            html.H1("FitchLab"),
            control("Examples", "dialog", "examples"),
            control("Open", "dialog", "open"),
            control("Simulate", "dialog", "simulate"),
            control("Learn", "dialog", "learn"),
            slot("title"),
            control("Undo", "undo"),
            control("Redo", "redo"),
            control("Save", "save", title="Save the document as a file"),
            control("Share", "share"),
            control("Export", "dialog", "export"),
            control("?", "dialog", "help", **{"aria-label": "Help and display"}),
        ]
    )
