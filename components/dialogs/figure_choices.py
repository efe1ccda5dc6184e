"""The controls for a figure's size, layout and parts. Each issues a command."""

from typing import Any, get_args

import dash_mantine_components as dmc
from dash import html

from fitchlab.components.markup.controls import acts, control, slot, switch
from fitchlab.components.markup.names import Action
from fitchlab.core.documents.commands import figure as commands
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.commands.settings import SetView
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import FigureChoices, FigurePart, LayoutName
from fitchlab.core.drawing.figures.page import ANSWER_PARTS, default_parts, possible_parts
from fitchlab.core.screen.screen import Screen

SLOTS = ("figure-sizes", "figure-tree", "figure-parts")
_LABELS: dict[FigurePart, str] = {"species": "Species tree"}


def layout() -> list[Any]:
    """The browser fills the fields: a callback's reply would overwrite what is being typed."""
    fields = [
        dmc.TextInput(
            id=f"figure-{side}",
            label=f"{side.capitalize()} in mm",
            placeholder="As needed" if side == "height" else "",
            value="",
            size="xs",
            **acts(Action.EDIT_FIGURE, commands.SetFigureSide(side=side)),
        )
        for side in get_args(commands.Side)
    ]
    sizes, tree, parts = SLOTS
    return [
        html.H3("Size"),
        slot(sizes, className="pairs"),
        html.Div(fields, className="pairs"),
        html.H3("Layout"),
        slot(tree, className="pairs"),
        html.H3("Parts"),
        slot(parts, className="pairs"),
    ]


def _toggle(label: str, command: Command, on: bool, **properties: Any) -> html.Button:
    properties["aria-pressed"] = "true" if on else "false"
    return control(label, Action.EDIT_FIGURE, command, **properties)


def _sizes(choices: FigureChoices) -> list[html.Button]:
    return [
        _toggle(
            size.label,
            commands.SetFigureSize(size=name),
            (size.width, size.height) == (choices.width, choices.height),
        )
        for name, size in commands.SIZES.items()
    ]


def _tree(document: Document) -> list[Any]:
    view, tree = document.work.view, document.tree
    chosen = document.work.figure.layout or view.layout
    layouts = [
        _toggle(name.capitalize(), commands.SetFigureLayout(value=name), name == chosen)
        for name in get_args(LayoutName)
    ]
    lengths = SetView(name="lengths", value=not view.lengths)
    supports = SetView(name="supports", value=not view.supports)
    shared = html.P("These two also change the screen.", className="caption")
    return [
        switch("Layout of the figure", *layouts),
        _toggle(
            "Branch lengths",
            lengths,
            view.lengths,
            className="check",
            disabled=not tree.has_lengths,
        ),
        _toggle(
            "Supports", supports, view.supports, className="check", disabled=not tree.support_scale
        ),
        *([shared] if tree.has_lengths or tree.support_scale else []),
    ]


def _parts(screen: Screen) -> list[html.Button]:
    choices, shown = screen.document.work.figure, screen.picture.document
    defaults = default_parts(shown)
    chosen = defaults if choices.parts is None else choices.parts
    checks = [
        _toggle(
            _LABELS.get(part, part.capitalize()),
            commands.ShowFigurePart(part=part, value=part not in chosen, defaults=defaults),
            part in chosen,
            className="check",
        )
        for part in possible_parts(shown)
        if not (screen.picture.hidden and part in ANSWER_PARTS)
    ]
    reset = control(
        "Reset the figure",
        Action.EDIT_FIGURE,
        commands.ResetFigure(),
        disabled=choices == FigureChoices(),
    )
    return [*checks, reset]


def controls(screen: Screen) -> tuple[list[Any], ...]:
    """The content of each of the `SLOTS`."""
    return _sizes(screen.document.work.figure), _tree(screen.document), _parts(screen)
