"""The column of cards below the graph."""

from typing import Any

from dash import html

from fitchlab.components.cards import (
    blocks,
    building,
    conflicts,
    groups,
    homework,
    origin,
    quiz,
    scenarios,
    tools,
    view,
    why,
)
from fitchlab.components.markup.controls import slot
from fitchlab.core.screen.screen import Screen

_CARDS = (
    quiz.total_card,
    view.view_card,
    homework.homework_card,
    scenarios.scenario_card,
    building.clade_card,
    why.why_card,
    blocks.block_card,
    tools.tools_card,
    groups.groups_card,
    quiz.quiz_card,
    conflicts.conflict_card,
)


def layout() -> html.Div:
    """The browser itself fills in the messages, and the report on what a file held."""
    labelled: dict[str, Any] = {"aria-label": "Reasons and details"}
    slots = [
        slot("messages", role="alert"),
        slot("cards"),
        slot("newick"),
        slot("report", role="status"),
        slot("about"),
    ]
    return slot("card-column", children=slots, tabIndex=0, role="region", **labelled)


def parts(screen: Screen) -> dict[str, Any]:
    if screen.is_question:
        return {"#cards": [quiz.quiz_card(screen)], "#newick": [], "#about": []}
    about, newick = origin.origin_card(screen), building.newick_card(screen)
    return {
        "#cards": [card for make in _CARDS if (card := make(screen))],
        # Apart, so that what is typed there outlives a change of the other cards.
        "#newick": [newick] if newick else [],
        "#about": [about] if about else [],
    }
