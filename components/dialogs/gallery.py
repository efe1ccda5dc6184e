"""The menu of examples."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import described_control, dialog
from fitchlab.components.markup.names import Action
from fitchlab.core.teaching.bundled import examples


def _first_sentence(note: str) -> str:
    return note.split(". ")[0].replace(" → ", "\u00a0→\u00a0") + "."


def layout() -> Any:
    entries = [
        described_control(each.work.title, _first_sentence(each.work.note), Action.EXAMPLE, number)
        for number, each in enumerate(examples())
    ]
    return dialog(
        "examples",
        "Examples",
        html.Div(entries, className="choices"),
        html.P("The data of all examples are invented.", className="caption"),
        size="54rem",
    )
