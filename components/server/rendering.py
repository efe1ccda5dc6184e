"""The answer to every click: the parts of the page that differ from what it has."""

from typing import Any

from pydantic import Field

from fitchlab.components.markup.digests import digested
from fitchlab.components.panels import cards, graphs, lesson, palette, status, tree
from fitchlab.components.server.routes import Route
from fitchlab.core.documents.transport import WithDocument
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState


class RenderRequest(WithDocument):
    screen: ScreenState
    have: dict[str, str] = Field(default_factory=dict)


def render(request: RenderRequest) -> dict[str, Any]:
    """`digests` names every part; `parts` holds those whose digest the page did not send.

    If the reply `isIncomplete`, the page shows it and asks again with patience.
    """
    screen = Screen(request.document(), request.screen)
    parts: dict[str, Any] = {}
    for panel in (tree, palette, graphs, status, lesson, cards):
        parts |= panel.parts(screen)
    found = {name: digested(part) for name, part in parts.items()}
    digests = {name: part.digest for name, part in found.items()}
    changed = {
        name: part.content for name, part in found.items() if request.have.get(name) != part.digest
    }
    return {"digests": digests, "parts": changed, "isIncomplete": bool(screen.postponed)}


ROUTES = {"render": Route(RenderRequest, render)}
