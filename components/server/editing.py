"""The commands that the browser does not carry out itself. It waits for each before the next."""

from typing import Any

from fitchlab.components.server.routes import Route
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.commands import AnyCommand
from fitchlab.core.documents.commands.building import MoveClade
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import verdict_parts
from fitchlab.core.documents.transfers import Transfers
from fitchlab.core.documents.transport import WithDocument, document_reply
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.theory.naming import vertex_name
from fitchlab.core.trees.grafting import require_movable

_MOST_PREVIEWED_GENES = 1000


class EditRequest(WithDocument):
    command: AnyCommand


def edit(request: EditRequest) -> dict[str, Any]:
    before = request.document()
    outcome = request.command.apply(before)
    return document_reply(outcome.document, before) | {"notices": outcome.notices}


class LandingRequest(WithDocument):
    command: MoveClade


def landing(request: LandingRequest) -> dict[str, Any]:
    """What a drop would do. An impossible one is refused with its reason."""
    document, move = request.document(), request.command
    tree = document.drawn
    clade, target = move.ends(tree)
    require_movable(tree, clade, target, move.joins)
    where = f"{'Joins' if move.joins else 'Onto the edge leading to'} {vertex_name(tree, target)}"
    verdict = []
    if len(tree.leaves) <= _MOST_PREVIEWED_GENES:
        after = Screen(move.apply(document).document, ScreenState(patient=True))
        verdict = verdict_parts(after.document, ties=after.shown_ties)[:3]
    return {"where": where if target or move.joins else "Above the root", "verdict": verdict}


class NextRequest(WithDocument):
    screen: ScreenState


def _why_no_transfer(document: Document) -> str:
    if len(document.partition) < 2:
        return "No edge of this tree can be a transfer. Paint a second block first."
    return (
        "The transfers lie on edges that a polytomy hides, so none is drawn yet. Choose “Resolve "
        "the polytomies” to see them."
    )


def next_transfer(request: NextRequest) -> dict[str, Any]:
    """The next edge after the selected one that is or may be a transfer, or has a conflict."""
    screen = Screen(request.document(), request.screen.model_copy(update={"overlay": None}))
    edges = screen.picture.noteworthy_edges
    if not edges.size:
        raise FitchLabError(_why_no_transfer(screen.document))
    edge = edges[edges.searchsorted(screen.selected.edge or 0, "right") % len(edges)]
    return {"span": screen.picture.tree.span(edge)}


def first_transfer(request: WithDocument) -> dict[str, Any]:
    """The surest and largest, if there is one."""
    document = request.document()
    if not document.analysis.has_scenario:
        return {"span": None}
    transfers = Transfers.of(document)
    edges = transfers.in_order(transfers.listed, "class", reverse=False)
    return {"span": document.drawn.span(edges[0]) if edges.size else None}


ROUTES = {
    "first": Route(WithDocument, first_transfer),
    "edit": Route(EditRequest, edit),
    "landing": Route(LandingRequest, landing),
    "next": Route(NextRequest, next_transfer),
}
