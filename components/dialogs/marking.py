"""The dialog for students' results. The browser fills `marks` as files are added."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, dialog, slot
from fitchlab.components.markup.names import Action
from fitchlab.core.teaching.homework import FOR_PRACTICE


def layout() -> Any:
    return dialog(
        "marks",
        "Mark results",
        html.Div(
            [
                control("Choose result files…", Action.CHOOSE_RESULTS),
                html.Span("or drop them on the page", className="caption"),
                control("Start again", Action.CLEAR_MARKS, className="quiet", id="clear-marks"),
            ],
            className="row",
        ),
        slot("marks", className="stack"),
        html.P(FOR_PRACTICE, className="caption"),
        size="60rem",
    )
