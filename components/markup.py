"""Building blocks for the page.

A control names an *action* in `data-action`; `assets/js/actions.js` runs the actions in order.
The fixed layout is made of Dash components. What changes with every click is sent as plain nodes,
`[tag, attributes, children]`, which `assets/js/dom.js` patches in place: that keeps focus and
sliders alive, and skips a render of the Dash tree on each click. Strings are always set as text.
"""

import json
from collections.abc import Iterable, Mapping
from typing import Any

import dash_mantine_components as dmc
from dash import html

from fitchlab.core.drawing.legend import Entry
from fitchlab.core.drawing.style import THEMES
from fitchlab.core.drawing.svg import scene_group, svg_document

Node = list[Any]
Child = Node | str | None

_PAGE_THEME = {name: f"var(--{name})" for name in THEMES["light"]}


def acts(action: str, *arguments: Any) -> dict[str, Any]:
    return {"data-action": action, "data-arguments": json.dumps(arguments)}


def control(label: str, action: str, *arguments: Any, **properties: Any) -> html.Button:
    """A button of the fixed layout."""
    return html.Button(label, disable_n_clicks=True, **acts(action, *arguments), **properties)


def described_control(title: str, description: str, action: str, *arguments: Any) -> html.Button:
    content = [html.Strong(title), html.Span(description, className="caption")]
    return html.Button(content, className="choice", **acts(action, *arguments))


def slot(name: str, **properties: Any) -> html.Div:
    """A place in the fixed layout that the browser fills."""
    return html.Div(id=name, disable_n_clicks=True, **properties)


def switch(name: str, *buttons: html.Button) -> html.Div:
    labelled: dict[str, Any] = {"aria-label": name}
    return html.Div(list(buttons), className="switch", role="group", **labelled)


def choice(name: str, label: str, options: Mapping[Any, str]) -> Any:
    """Radio buttons, with the first chosen."""
    radios = [dmc.Radio(label=text, value=value) for value, text in options.items()]
    group = dmc.RadioGroup(
        html.Div(radios, className="row radios"), id=name, label=label, value=next(iter(options))
    )
    return slot(f"{name}-choice", children=group)


def dialog(name: str, title: str, *children: Any, size: str = "lg") -> Any:
    return dmc.Modal(
        html.Div([*children, slot(f"{name}-message", role="alert")], className="stack"),
        id=f"{name}-dialog",
        title=title,
        size=size,
        centered=True,
        keepMounted=True,
        lockScroll=False,
        transitionProps={"duration": 0},
        closeButtonProps={"aria-label": "Close"},
    )


def node(tag: str, attributes: dict[str, Any], *children: Child) -> Node:
    return [tag, attributes, [child for child in children if child]]


def paragraph(text: str, kind: str = "") -> Node | None:
    unbroken = text.replace(" → ", "\u00a0→\u00a0")
    return node("p", {"class": kind}, unbroken) if text else None


def button(label: str, action: str, *arguments: Any, **attributes: Any) -> Node:
    """`pressed` becomes aria-pressed and `kind` the class."""
    names = {"pressed": "aria-pressed", "kind": "class", "name": "aria-label"}
    renamed = {names.get(key, key): value for key, value in attributes.items()}
    return node("button", acts(action, *arguments) | renamed, label)


def row(*children: Child, label: str = "") -> Node | None:
    if not any(children):
        return None
    caption = node("span", {"class": "caption"}, label) if label else None
    return node("div", {"class": "row"}, caption, *children)


def field(label: str, control: Node) -> Node:
    return node("label", {"class": "field"}, node("span", {"class": "caption"}, label), control)


def badge(text: str) -> Node:
    return node("span", {"class": f"badge {text}"}, text)


def card(key: str, title: str, *children: Child, tag: str | None = None, close: str = "") -> Node:
    """`close` is the part of the screen state that the card's × clears."""
    heading = node(
        "div",
        {"class": "card-heading"},
        node("h2", {}, title),
        badge(tag) if tag else None,
        button("×", "clear", close, name=f"Close: {title}", kind="quiet") if close else None,
    )
    return node("section", {"class": "card", "id": f"{key}-card"}, heading, *children)


def legend_items(entries: Iterable[Entry]) -> list[Node]:
    items = []
    for entry in entries:
        swatch = entry.swatch
        drawing = svg_document(scene_group(swatch, _PAGE_THEME), swatch.width, swatch.height)
        kind = "swatch" if swatch.lines else "swatch sign"
        picture = node("span", {"class": kind, "aria-hidden": "true", "svg": drawing})
        items.append(node("span", {"class": "legend-item"}, picture, entry.label))
    return items
