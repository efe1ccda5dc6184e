"""The tree, with its legend, search and zoom."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, slot
from fitchlab.components.markup.names import Action, Part
from fitchlab.components.markup.nodes import button, legend_items, node
from fitchlab.components.panels.canvas import scene_parts, tree_frame
from fitchlab.core.drawing.legend import tree_legend
from fitchlab.core.drawing.tree_scene import tree_scene
from fitchlab.core.screen.rows import shown_rows
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Status

_KEYS = "Gene tree. Arrow keys move, Enter paints or cuts, W asks why. Press ? for all shortcuts."
_CLASS_ENTRIES = 3


def layout() -> list[html.Div]:
    def named(label: str) -> dict[str, Any]:
        return {"aria-label": label, "title": label}

    zoom = [
        control("−", Action.ZOOM, 0.8, **named("Zoom out")),
        control("+", Action.ZOOM, 1.25, **named("Zoom in")),
        control("Fit", Action.FIT),
    ]
    return [
        tree_frame("tree", _KEYS, slot("focus")),
        html.Div(
            [
                slot("legend", className="legend"),
                slot("signs", className="legend"),
                html.Div([slot("search"), *zoom], className="row tree-tools"),
            ],
            className="tree-footer",
        ),
    ]


def parts(screen: Screen) -> dict[str, Any]:
    picture, frame = screen.picture, screen.state.tree_frame
    on_own_tree = picture.document.tree is screen.document.tree
    bounds = shown_rows(screen, on_own_tree)
    scene = tree_scene(picture, bounds, frame, names=min(frame.width * 0.45, 420))
    legend = legend_items(tree_legend(picture, scene))
    shown, total = bounds[-1] - bounds[0], len(picture.tree.leaves)
    focus = []
    if shown < total:
        focus = [
            node("span", {"class": "caption"}, f"{shown:,} of {total:,} genes"),
            button("Up", Action.MOVE, "up"),
            button("Whole tree", Action.MOVE, "whole"),
        ]
    return scene_parts(Part.TREE_SHAPES, scene) | {
        Part.ABOUT_TREE: {
            "width": scene.width,
            "height": scene.height,
            "rows": bounds if on_own_tree else None,
            "hasLengths": picture.tree.has_lengths,
            "hasSupports": picture.tree.support_scale is not None,
            "needsRefinement": screen.document.analysis.status is Status.R_COMPATIBLE,
            "isQuestion": screen.is_question,
        },
        "#legend": legend[:_CLASS_ENTRIES],
        "#signs": legend[_CLASS_ENTRIES:],
        "#focus": focus,
    }
