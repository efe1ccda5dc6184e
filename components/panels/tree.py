"""The tree, with its legend, search and zoom."""

from typing import Any

import numpy as np
from dash import html

from fitchlab.components.markup.controls import control, slot
from fitchlab.components.markup.names import Action, Part
from fitchlab.components.markup.nodes import Node, button, legend_items, node
from fitchlab.components.panels.canvas import scene_parts, tree_frame
from fitchlab.core.basics.phrases import counted
from fitchlab.core.drawing import overview
from fitchlab.core.drawing.layouts import circular, folding, rectangular
from fitchlab.core.drawing.layouts.folding import Bounds
from fitchlab.core.drawing.layouts.places import Layout
from fitchlab.core.drawing.legend import tree_legend
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.drawing.svg import svg_document
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene
from fitchlab.core.screen.rows import shown_rows
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Status

_KEYS = "Gene tree. Arrow keys move, Enter paints or cuts, W asks why. Press ? for all shortcuts."
_CLASS_ENTRIES = 3
_READABLE = {"rectangular": rectangular.READABLE_PITCH, "circular": circular.READABLE_PITCH}


def layout() -> list[html.Div]:
    def named(label: str) -> dict[str, Any]:
        return {"aria-label": label, "title": label}

    zoom = [
        control("−", Action.ZOOM, 0.8, **named("Zoom out")),
        control("+", Action.ZOOM, 1.25, **named("Zoom in")),
        control("Fit", Action.FIT, title="Show the whole tree (F)"),
    ]
    overview_map = slot(
        "map",
        children=[slot("map-picture"), slot("map-window")],
        title="The whole tree. Click to go there.",
    )
    editing = [slot("landing"), slot("landing-note", role="status"), slot("renaming")]
    return [
        tree_frame("tree", _KEYS, slot("backdrop"), slot("focus"), overview_map, *editing),
        html.Div(
            [
                slot("legend", className="legend"),
                slot("signs", className="legend"),
                html.Div([slot("search"), *zoom], className="row tree-tools"),
            ],
            className="tree-footer",
        ),
    ]


def _where(picture: Picture, bounds: Bounds, is_picture: bool) -> list[Node]:
    shown, total = bounds[-1] - bounds[0], len(picture.tree.leaves)
    if is_picture:
        return [node("span", {"class": "caption"}, f"All {total:,} genes.")]
    if shown == total:
        return []
    return [
        node("span", {"class": "caption"}, f"{shown:,} of {total:,} genes"),
        button("Up", Action.MOVE, "up"),
        button("Whole tree", Action.MOVE, "whole"),
    ]


def _unshown_supports(picture: Picture, layout: Layout) -> list[Node]:
    if not picture.document.work.view.supports:
        return []
    bare = [
        each.vertex for each in layout.places if each.vertex and (each.is_row or not each.label)
    ]
    count = int(np.isfinite(picture.tree.supports[bare]).sum())
    look = {"class": "legend-item", "title": "Click an edge to see its support"}
    return [node("span", look, f"no room for {counted(count, 'support')}")] * (count > 0)


def parts(screen: Screen) -> dict[str, Any]:
    picture, state = screen.picture, screen.state
    tree, work, frame = picture.tree, picture.document.work, state.tree_frame
    on_own_tree = picture.document.tree is screen.document.tree
    bounds = rows = shown_rows(screen, on_own_tree)
    count, is_whole = len(tree.leaves), state.pitch == 0
    is_picture = screen.is_overview
    is_tall = (
        count > frame.height / rectangular.READABLE_PITCH and work.view.layout == "rectangular"
    )
    has_map = is_tall and not is_whole and not picture.hidden
    about: dict[str, Any] = {"projection": None, "pitch": 0, "fittingPitch": 0, "showsAll": True}
    notes: list[Node] = []
    if is_picture:
        projection = overview.projection_of(picture, frame)
        scene, about["projection"] = (
            overview.overview_scene(picture, projection),
            projection.for_browser(),
        )
    else:
        if is_whole:
            bounds = folding.with_folds(tree, list(range(count + 1)), work.folded)
        room = Frame(frame.width - has_map * overview.MAP_WIDTH, frame.height)
        layout = tree_layout(picture, bounds, room, min(frame.width * 0.45, 420), state.pitch)
        scene, notes = tree_scene(picture, layout), _unshown_supports(picture, layout)
        scene.width += has_map * overview.MAP_WIDTH
        about |= {
            "pitch": layout.rows.pitch,
            "fittingPitch": layout.fitting_pitch,
            "showsAll": bounds[-1] - bounds[0] == count <= folding.ALL_ROWS_UP_TO,
        }
    legend = legend_items(tree_legend(picture, scene, screen.source_name))
    backdrop = scene.backdrop and svg_document(scene.backdrop, scene.width, scene.height)
    return scene_parts(Part.TREE_SHAPES, scene) | {
        Part.ABOUT_TREE: about
        | {
            "width": scene.width,
            "height": scene.height,
            "readablePitch": _READABLE[work.view.layout],
            "rows": rows if on_own_tree else None,
            "needsRefinement": screen.document.analysis.status is Status.R_COMPATIBLE,
            "isQuestion": screen.is_question,
        },
        "#backdrop": [node("div", {"svg": backdrop})] if backdrop else [],
        "#map-picture": [node("div", {"svg": overview.map_svg(picture, frame.height)})]
        if has_map
        else [],
        "#legend": legend[:_CLASS_ENTRIES],
        "#signs": notes + legend[_CLASS_ENTRIES:],
        "#focus": _where(picture, bounds, is_picture),
    }
