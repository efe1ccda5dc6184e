"""The menu of examples."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import described_control, dialog
from fitchlab.components.server.routes import Route
from fitchlab.components.server.wire import document_reply
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.work import Model
from fitchlab.core.teaching.bundled import examples


def layout() -> Any:
    entries = [
        described_control(each.work.title, each.work.note.split(". ")[0] + ".", "example", number)
        for number, each in enumerate(examples())
    ]
    return dialog(
        "examples",
        "Examples",
        html.Div(entries, className="choices paired"),
        html.P("The data of all examples are invented.", className="caption"),
        size="54rem",
    )


class ExampleRequest(Model):
    number: int


def _example(request: ExampleRequest) -> dict[str, Any]:
    if not 0 <= request.number < len(examples()):
        raise FitchLabError("There is no such example.")
    return document_reply(examples()[request.number])


ROUTES = {"example": Route(ExampleRequest, _example)}
