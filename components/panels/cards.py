"""The column of cards below the graph."""

from typing import Any

from dash import html

from fitchlab.components.cards import blocks, conflicts, origin, quiz, scenarios, tools, why
from fitchlab.components.markup import slot
from fitchlab.components.server.stage import Stage

_CARDS = (
    scenarios.scenario_card,
    why.why_card,
    blocks.block_card,
    tools.tools_card,
    conflicts.conflict_card,
    quiz.quiz_card,
)


def layout() -> html.Div:
    """The browser itself fills in the messages, and the report on what a file held."""
    labelled: dict[str, Any] = {"aria-label": "Reasons and details"}
    slots = [
        slot("messages", role="alert"),
        slot("cards"),
        slot("report", role="status"),
        slot("about"),
    ]
    return slot("card-column", children=slots, tabIndex=0, role="region", **labelled)


def parts(stage: Stage) -> dict[str, Any]:
    if stage.is_question:
        return {"#cards": [quiz.quiz_card(stage)], "#about": []}
    about = origin.origin_card(stage)
    return {
        "#cards": [card for make in _CARDS if (card := make(stage))],
        "#about": [about] if about else [],
    }
