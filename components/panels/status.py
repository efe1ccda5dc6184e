"""The verdict above the tree, and one line of guidance. Its height never changes."""

from typing import Any

from dash import html

from fitchlab.components.cards.groups import awaits_groups, is_blank
from fitchlab.components.cards.tools import outgroup_choice
from fitchlab.components.markup.controls import slot
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, button, edit_button, node
from fitchlab.core.basics.phrases import counted, shortened
from fitchlab.core.documents import grouping
from fitchlab.core.documents.commands.blocks import Repair
from fitchlab.core.documents.commands.tree import KeepRoot
from fitchlab.core.documents.summary import LOOKS_UNROOTED, ONE_BLOCK, root_warning, verdict_parts
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Status, Verdict


def layout() -> html.Div:
    return html.Div(
        [
            slot("status", role="status"),
            slot("status-tools", className="row"),
            slot("hint", className="row"),
        ],
        className="status-bar",
    )


def _split_warning(screen: Screen) -> str:
    """When the number of transfers in the verdict is not what the groups need."""
    document = screen.document
    if not document.work.blocks_from or screen.overlay or not screen.transfers:
        return ""
    if screen.transfers.ties:
        return screen.transfers.polytomy_warning if document.work.options.threshold else ""
    if grouping.may_be_split(document) and (ties := screen.shown_ties):
        return (
            f"These pieces are out of date: the groups now need {counted(ties.score, 'transfer')}."
        )
    return ""


def _hint(screen: Screen) -> list[Node]:
    state, document = screen.state, screen.document
    if document.drawn.looks_unrooted and not screen.is_editing:
        outgroups = outgroup_choice(document)
        controls = [
            outgroups,
            button("Other ways…" if outgroups else "Root it…", Action.SHOW, "tools", "prepare"),
            edit_button("Keep this root", KeepRoot()),
        ]
        return [node("span", {"class": "warning"}, LOOKS_UNROOTED), *filter(None, controls)]
    if warning := root_warning(document):
        return [node("span", {"class": "warning"}, warning)]
    picture = screen.picture
    if picture.scenario is not None and any(map(picture.is_broken, picture.pins)):
        return [node("span", {"class": "warning"}, "These transfers go against a pin, at ✕.")]
    if warning := _split_warning(screen):
        return [node("span", {"class": "warning"}, warning)]
    active = next((block for block in document.work.blocks if block.id == state.active), None)
    if screen.is_question:
        text = "Only the genes are coloured. Give your answers under “Must, may or cannot?”"
    elif screen.overlay:
        back = button("Go back to it", Action.ESCAPE, title="Esc")
        return [node("span", {"class": "caption"}, "Your document is unchanged."), back]
    elif screen.is_overview and not picture.findings.transfers.size:
        text = "Click anywhere to zoom in there."
    elif screen.is_overview:
        text = "Click a ▲ for its reason, or anywhere else to zoom in there."
    elif state.mode == "cut":
        text = "Click an edge to make it a transfer, or to take that back. The blocks follow."
    elif state.mode == "edit":
        text = (
            "Drag a gene or a clade onto an edge or a vertex. Click one to rename, add or delete."
        )
    elif state.mode == "ask":
        text = "Click an edge, a vertex, an arc or two genes for the reason. Nothing gets painted."
    else:
        goal = (
            f"put it in block {shortened(active.name, 28)}"
            if active
            else "take it out of its block"
        )
        text = f"Click a gene or a clade’s vertex to {goal}. Click an edge to ask why."
    return [
        node("span", {"class": "caption for-mouse"}, text),
        node("span", {"class": "caption for-touch"}, text.replace("Click", "Tap")),
    ]


def _meaning(headline: str, screen: Screen) -> str:
    """What is compatible with what. The other headlines name their subject."""
    if headline == "Incompatible":
        return " the blocks do not fit this tree"
    if headline == "Compatible" and len(screen.picture.analysis.partition) > 1:
        return " the blocks fit this tree, with horizontal gene transfer"
    return ""


def can_find_transfers(screen: Screen) -> bool:
    """Whether the blocks come from a column, and are not yet, or no longer, its split."""
    document = screen.document
    if not document.work.blocks_from or screen.overlay:
        return False
    if document.analysis.status is not Status.COMPATIBLE:
        return True
    ties = screen.shown_ties
    return bool(ties and not grouping.is_split(document, ties))


def _has_next(screen: Screen) -> bool:
    """The button steps through the document's own edges, and not through those of a preview."""
    if screen.overlay and screen.overlay.kind == "repair":
        return False
    conflicts, transfers, possible = screen.picture.findings
    return bool(transfers.size or possible.size if screen.picture.has_verdicts else conflicts.any())


def _tools(screen: Screen) -> list[Node]:
    analysis, tools = screen.document.analysis, []
    stepping = screen.stepping is not None
    if stepping or (analysis.as_drawn.has_scenario and analysis.edge_totals[Verdict.AMBIGUOUS]):
        overlay = None if stepping else {"kind": "scenario"}
        tools.append(button("Scenarios", Action.SHOW, "overlay", overlay, pressed=stepping))
    if can_find_transfers(screen):
        tools.append(edit_button("Find the transfers", Repair(how="split"), kind="primary"))
    elif _has_next(screen):
        label = "Next transfer" if analysis.has_scenario else "Next conflict"
        tools.append(button(label, Action.NEXT))
    return tools


def parts(screen: Screen) -> dict[str, Any]:
    picture = screen.picture
    if screen.is_first_lesson:
        genes = node("span", {}, counted(len(picture.tree.leaves), "gene"))
        heading = node("div", {}, node("strong", {}, "The gene tree"))
        return {"#status": [heading, genes], "#status-tools": [], "#hint": []}
    if picture.hidden:
        headline, *details = "Your turn", "the verdicts are hidden"
    elif awaits_groups(screen.document):
        headline, *details = "No groups chosen yet", "Choose the column that holds them."
    elif is_blank(screen):
        headline, *details = (
            "Compatible",
            ONE_BLOCK,
        )
    else:
        headline, *details = verdict_parts(picture.document, picture.scenario, screen.shown_ties)
    if screen.overlay and screen.overlay.kind == "repair":
        headline = f"Preview: {headline[0].lower()}{headline[1:]}"
    meaning = node("small", {}, _meaning(headline, screen))
    verdict = node("div", {}, node("strong", {}, headline), meaning)
    return {
        "#status": [verdict, node("span", {}, " · ".join(details))],
        "#status-tools": [] if picture.hidden else _tools(screen),
        "#hint": _hint(screen),
    }
