"""The menu of examples."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import described_control, dialog
from fitchlab.components.markup.names import Action
from fitchlab.core.teaching.bundled import examples


def layout() -> Any:
    entries = [
        described_control(
            each.work.title, each.work.note.split(". ")[0] + ".", Action.EXAMPLE, number
        )
        for number, each in enumerate(examples())
    ]
    return dialog(
        "examples",
        "Examples",
        html.Div(entries, className="choices"),
        html.P("The data of all examples are invented.", className="caption"),
        size="54rem",
    )
