"""Dash components for the fixed layout and the dialogs.

A control names an *action* in `data-action`, which the browser runs in its turn.
"""

import json
from collections.abc import Mapping
from typing import Any

import dash_mantine_components as dmc
from dash import html

from fitchlab.components.markup.names import Action
from fitchlab.core.documents.commands.command import Command


def acts(action: Action, *arguments: Any) -> dict[str, Any]:
    """An input adds its value to the arguments."""
    return {"data-action": action, "data-arguments": json.dumps(arguments, default=_as_json)}


def edits(command: Command, field: str = "") -> dict[str, Any]:
    """For a control that issues a command. The value of an input goes into its `field`."""
    return acts(Action.EDIT, command, *filter(None, [field]))


def _as_json(command: Command) -> Any:
    return command.model_dump(mode="json", exclude={"on"})


def control(label: str, action: Action, *arguments: Any, **properties: Any) -> html.Button:
    """A button of the fixed layout."""
    return html.Button(label, disable_n_clicks=True, **acts(action, *arguments), **properties)


def described_control(title: str, description: str, action: Action, *arguments: Any) -> html.Button:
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


def tabs(name: str, panels: Mapping[str, tuple[str, Any]]) -> Any:
    """`panels` has a label and the content for each value. The first is open."""
    heads = dmc.TabsList([dmc.TabsTab(label, value=key) for key, (label, _) in panels.items()])
    bodies = [dmc.TabsPanel(content, value=key, pt="sm") for key, (_, content) in panels.items()]
    return dmc.Tabs([heads, *bodies], id=name, value=next(iter(panels)))


def problem(text: str) -> html.Div:
    return html.Div(html.P(text), className="card alarm")


def dialog(name: str, title: str, *children: Any, size: str = "lg") -> Any:
    return dmc.Modal(
        html.Div(
            [*children, slot(f"{name}-message", role="alert", className="dialog-message")],
            className="stack",
        ),
        id=f"{name}-dialog",
        title=title,
        size=size,
        centered=True,
        keepMounted=True,
        lockScroll=False,
        transitionProps={"duration": 0},
        closeButtonProps={"aria-label": "Close"},
    )
