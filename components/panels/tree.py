"""The tree, with its legend, search and zoom."""

from typing import Any

from dash import html

from fitchlab.components.markup import button, control, legend_items, node, slot
from fitchlab.components.panels.canvas import canvas, scene_parts
from fitchlab.components.server.stage import Stage
from fitchlab.core.drawing import folding
from fitchlab.core.drawing.folding import Bounds
from fitchlab.core.drawing.legend import tree_legend
from fitchlab.core.drawing.tree_scene import tree_scene
from fitchlab.core.theory.verdicts import Status

_KEYS = "Gene tree. Arrow keys move, Enter paints or cuts, W asks why. Press ? for all shortcuts."
_CLASS_ENTRIES = 3


def layout() -> list[html.Div]:
    def named(label: str) -> dict[str, Any]:
        return {"aria-label": label, "title": label}

    labelled: dict[str, Any] = {"aria-label": _KEYS}
    area = slot("tree-area", children=canvas("tree"), tabIndex=0, role="application", **labelled)
    zoom = [
        control("−", "zoom", 0.8, **named("Zoom out")),
        control("+", "zoom", 1.25, **named("Zoom in")),
        control("Fit", "fit"),
    ]
    return [
        html.Div([area, slot("focus"), slot("scroller", tabIndex=-1)], className="tree-frame"),
        html.Div(
            [
                slot("legend", className="legend"),
                slot("signs", className="legend"),
                html.Div([slot("search"), *zoom], className="row tree-tools"),
            ],
            className="tree-footer",
        ),
    ]


def rows(stage: Stage, on_own_tree: bool) -> Bounds:
    """The rows that the page has, unless it asks for others or an edit has outdated them."""
    document = stage.picture.document
    tree, blocks = document.drawn, document.partition.of_leaf
    had = stage.screen.rows if on_own_tree else None
    move = stage.screen.move if on_own_tree else None
    if move and not move.span[0] <= move.span[1] < len(tree.leaves):
        move = None
    focus = (had[0], had[-1] - 1) if had else folding.whole(tree)
    target = None
    if move and move.to == "up":
        focus = folding.around(tree, focus) if folding.can_focus(tree, focus) else focus
    elif move and move.to in ("focus", "whole"):
        focus = move.span if move.to == "focus" else folding.whole(tree)
    elif move and move.to == "reveal" and not (had and folding.shows(had, move.span)):
        small = len(tree.leaves) <= folding.ALL_ROWS_UP_TO
        focus, target = folding.whole(tree) if small else folding.around(tree, move.span), move.span
    if not folding.can_focus(tree, focus):
        focus = folding.whole(tree)

    stays = had and (had[0], had[-1] - 1) == focus and not target and folding.are_rows(tree, had)
    if had and stays and focus[1] - focus[0] >= folding.ALL_ROWS_UP_TO:
        bounds = had
        if move and move.to == "open" and folding.can_focus(tree, move.span):
            bounds = folding.opened(tree, blocks, had, move.span)
    elif not had and not on_own_tree and stage.picture.lit_edges:
        target = tree.span(stage.picture.lit_edges[0])
        bounds = folding.plan(tree, blocks, folding.around(tree, target), target)
    else:
        bounds = folding.plan(tree, blocks, focus, target)
    return folding.with_folds(tree, bounds, document.work.folded)


def parts(stage: Stage) -> dict[str, Any]:
    picture, frame = stage.picture, stage.screen.tree_frame
    on_own_tree = picture.document.tree is stage.document.tree
    bounds = rows(stage, on_own_tree)
    scene = tree_scene(picture, bounds, frame, names=min(frame.width * 0.45, 420))
    legend = legend_items(tree_legend(picture, scene))
    shown, total = bounds[-1] - bounds[0], len(picture.tree.leaves)
    focus = []
    if shown < total:
        focus = [
            node("span", {"class": "caption"}, f"{shown:,} of {total:,} genes"),
            button("Up", "move", "up"),
            button("Whole tree", "move", "whole"),
        ]
    return scene_parts("tree", scene) | {
        "tree": {
            "width": scene.width,
            "height": scene.height,
            "rows": bounds if on_own_tree else None,
            "hasLengths": picture.tree.has_lengths,
            "hasSupports": picture.tree.support_scale is not None,
            "needsRefinement": stage.document.analysis.status is Status.R_COMPATIBLE,
            "isQuestion": stage.is_question,
        },
        "#legend": legend[:_CLASS_ENTRIES],
        "#signs": legend[_CLASS_ENTRIES:],
        "#focus": focus,
    }
