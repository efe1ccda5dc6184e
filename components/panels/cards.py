"""The column of cards below the graph."""

from typing import Any

from dash import html

from fitchlab.components.cards import blocks, conflicts, lesson, origin, scenarios, tools, why
from fitchlab.components.markup import slot
from fitchlab.components.server.stage import Stage


def layout() -> html.Div:
    labelled: dict[str, Any] = {"aria-label": "Reasons and details"}
    return slot(
        "card-column",
        children=[
            slot("messages", role="alert"),
            slot("cards"),
            slot("report", role="status"),
            slot("about"),
        ],
        tabIndex=0,
        role="region",
        **labelled,
    )


def parts(stage: Stage) -> dict[str, Any]:
    makers = [lesson.lesson_card]
    if not stage.is_question:
        makers += [
            scenarios.scenario_card,
            why.why_card,
            blocks.block_card,
            tools.tools_card,
            conflicts.conflict_card,
        ]
    about = None if stage.is_question else origin.origin_card(stage)
    return {
        "#cards": [card for make in makers if (card := make(stage))],
        "#about": [about] if about else [],
    }
