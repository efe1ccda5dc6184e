"""The verdict above the tree, and one line of guidance. Its height never changes."""

from typing import Any

from dash import html

from fitchlab.components.markup import Node, button, node, slot
from fitchlab.components.server.stage import Stage
from fitchlab.core.basics.phrases import shortened
from fitchlab.core.documents.summary import verdict_parts


def layout() -> html.Div:
    return html.Div(
        [
            slot("status", role="status"),
            slot("status-tools", className="row"),
            slot("hint", className="row"),
        ],
        className="status-bar",
    )


def _hint(stage: Stage) -> list[Node]:
    screen, document = stage.screen, stage.document
    if document.drawn.looks_unrooted:
        return [
            node(
                "span",
                {"class": "warning"},
                "This tree looks unrooted, and every direction depends on the root.",
            ),
            button("Root it…", "show", "tools", True),
            button("Keep this root", "edit", "keep-root"),
        ]
    active = next((block for block in document.work.blocks if block.id == screen.active), None)
    if stage.is_question:
        text = "Only the genes are coloured. Give your answers under “Must, may or cannot?”"
    elif stage.overlay:
        text = "Your document is unchanged. Press Esc to go back to it."
    elif screen.mode == "cut":
        text = "Click an edge to make it a transfer, or to take that back. The blocks follow."
    elif screen.mode == "ask":
        text = "Click an edge, a vertex, an arc or two genes for the reason. Nothing gets painted."
    else:
        goal = (
            f"put it in block {shortened(active.name, 28)}"
            if active
            else "take it out of its block"
        )
        text = f"Click a gene or a clade’s vertex to {goal}. Click an edge to ask why."
    return [node("span", {"class": "caption"}, text)]


def parts(stage: Stage) -> dict[str, Any]:
    picture = stage.picture
    if picture.hidden:
        headline, *details = "Your turn", "the verdicts are hidden"
    else:
        headline, *details = verdict_parts(picture.document, picture.scenario)
    if stage.overlay and stage.overlay.kind == "repair":
        headline = f"Preview: {headline.lower()}"
    tools = []
    if not picture.hidden:
        analysis = stage.document.analysis
        stepping = bool(stage.overlay and stage.overlay.kind in ("scenario", "largest"))
        if analysis.as_drawn.has_scenario:
            overlay = None if stepping else {"kind": "scenario"}
            tools.append(button("Scenarios", "show", "overlay", overlay, pressed=stepping))
        if any(found.size for found in picture.findings):
            tools.append(
                button("Next transfer" if analysis.has_scenario else "Next conflict", "next")
            )
    return {
        "#status": [node("strong", {}, headline), node("span", {}, " · ".join(details))],
        "#status-tools": tools,
        "#hint": _hint(stage),
    }
