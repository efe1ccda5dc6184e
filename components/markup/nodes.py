"""Plain nodes, `[tag, attributes, children]`, for what changes with every click.

The browser patches them in place: that keeps focus and sliders alive, and skips a render of the
Dash tree on each click. Strings are always set as text.
"""

from collections.abc import Iterable
from typing import Any

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.names import Action
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.work import Block
from fitchlab.core.drawing import tappable
from fitchlab.core.drawing.legend import Entry
from fitchlab.core.drawing.shapes.style import PAGE_THEME, text_on

Node = list[Any]
Child = Node | str | None


def node(tag: str, attributes: dict[str, Any], *children: Child) -> Node:
    return [tag, attributes, [child for child in children if child]]


def paragraph(text: str, kind: str = "") -> Node | None:
    unbroken = text.replace(" → ", "\u00a0→\u00a0")
    return node("p", {"class": kind}, unbroken) if text else None


def button(label: str, action: Action, *arguments: Any, **attributes: Any) -> Node:
    """`pressed` becomes aria-pressed and `kind` the class."""
    names = {"pressed": "aria-pressed", "kind": "class", "name": "aria-label"}
    renamed = {names.get(key, key): value for key, value in attributes.items()}
    return node("button", acts(action, *arguments) | renamed, label)


def edit_button(label: str, command: Command, **attributes: Any) -> Node:
    return button(label, Action.EDIT, command, **attributes)


def row(*children: Child, label: str = "") -> Node | None:
    if not any(children):
        return None
    caption = node("span", {"class": "caption"}, label) if label else None
    return node("div", {"class": "row"}, caption, *children)


def offer(control: Node, outcome: str) -> Node:
    """A button, with a few words on what it would give."""
    return node("div", {"class": "offer"}, control, node("span", {"class": "caption"}, outcome))


def field(label: str, control: Node) -> Node:
    return node("label", {"class": "field"}, node("span", {"class": "caption"}, label), control)


def swatch(colour: str, opacity: float = 1) -> Node:
    look = f"background:{PAGE_THEME.get(colour, colour)};opacity:{opacity:g}"
    return node("span", {"class": "shade", "style": look})


def chip(block: Block) -> Node:
    look = f"background:{block.colour};color:{text_on(block.colour)}"
    return node("span", {"class": "chip", "style": look}, block.letter)


def pager(page: int, pages: int) -> Node | None:
    if pages < 2:
        return None
    return row(
        button("Previous", Action.SHOW, "page", page - 1, disabled=page == 0),
        node("span", {"class": "caption"}, f"Page {page + 1:,} of {pages:,}"),
        button("Next", Action.SHOW, "page", page + 1, disabled=page + 1 == pages),
    )


def badge(text: str) -> Node:
    return node("span", {"class": f"badge {text}"}, text)


def card(key: str, title: str, *children: Child, tag: str | None = None, close: str = "") -> Node:
    """`close` is the part of the screen state that the card's × clears."""
    heading = node(
        "div",
        {"class": "card-heading"},
        node("h2", {}, title),
        badge(tag) if tag else None,
        button("×", Action.CLEAR, close, name=f"Close: {title}", kind="quiet") if close else None,
    )
    return node("section", {"class": "card", "id": f"{key}-card"}, heading, *children)


def legend_items(entries: Iterable[Entry]) -> list[Node]:
    items = []
    for entry in entries:
        scene = entry.swatch
        drawing = tappable.swatch(scene)
        kind = "swatch" if scene.lines else "swatch sign"
        picture = node("span", {"class": kind, "aria-hidden": "true", "svg": drawing})
        items.append(node("span", {"class": "legend-item"}, picture, entry.label))
    return items
