"""The edits that the browser cannot make alone. It waits for each before it makes the next."""

from collections.abc import Callable
from typing import Any, Literal

from fitchlab.components.server.routes import Route
from fitchlab.components.server.wire import WithDocument, document_reply
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents import edits
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import LeafSpan
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState


class EditRequest(WithDocument):
    edit: Literal[
        "cut", "root", "outgroup", "midpoint", "keep-root", "ladderize", "contract",
        "merge", "split", "resolve", "urs",
    ]  # fmt: skip
    span: LeafSpan = (0, 0)
    text: str = ""


def _outgroup(document: Document, text: str) -> list[str]:
    """One name, or several with commas between them."""
    matcher = Matcher(document.tree)
    names = [text] if matcher.candidates(text) else list(filter(str.strip, text.split(",")))
    leaves = []
    for name in names:
        if not (leaf := matcher.leaf(name, "Outgroup")):
            raise FitchLabError(
                f"The tree has no leaf {matcher.described(name, document.tree.leaves)}."
            )
        leaves.append(leaf)
    return leaves


def edit(request: EditRequest) -> dict[str, Any]:
    before, span, kind = request.document(), request.span, request.edit
    if kind in ("merge", "split", "resolve", "urs"):
        after = edits.repair(before, kind)
    else:
        ways: dict[str, Callable[[], Document]] = {
            "cut": lambda: edits.toggle_cut(before, span),
            "root": lambda: edits.root_on_edge(before, span),
            "outgroup": lambda: edits.root_on_outgroup(before, _outgroup(before, request.text)),
            "midpoint": lambda: edits.root_at_midpoint(before),
            "keep-root": lambda: edits.keep_root(before),
            "ladderize": lambda: edits.ladderize(before),
            "contract": lambda: edits.contract_edge(before, span),
        }
        after = ways[kind]()
    return document_reply(after, before) | {"notices": edits.lost_pins(before, after)}


class NextRequest(WithDocument):
    screen: ScreenState


def next_transfer(request: NextRequest) -> dict[str, Any]:
    """The next edge after the selected one that is or may be a transfer, or has a conflict."""
    screen = Screen(request.document(), request.screen.model_copy(update={"overlay": None}))
    edges = screen.picture.noteworthy_edges
    if not edges.size:
        raise FitchLabError("No edge of this tree can be a transfer. Paint a second block first.")
    edge = edges[edges.searchsorted(screen.selected.edge or 0, "right") % len(edges)]
    return {"span": screen.picture.tree.span(edge)}


ROUTES = {"edit": Route(EditRequest, edit), "next": Route(NextRequest, next_transfer)}
