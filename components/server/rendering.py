"""The answer to every click: the parts of the page that differ from what it has."""

import hashlib
from typing import Any

from pydantic import Field
from pydantic_core import to_json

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
    digests = {
        name: hashlib.blake2b(to_json(part), digest_size=8).hexdigest()
        for name, part in parts.items()
    }
    changed = {
        name: part for name, part in parts.items() if request.have.get(name) != digests[name]
    }
    return {"digests": digests, "parts": changed, "isIncomplete": bool(screen.postponed)}


ROUTES = {"render": Route(RenderRequest, render)}
