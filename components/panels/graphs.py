"""The side panel: the quotient graph in four forms, the transfers and the species.

Only the open one is made.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from dash import html

from fitchlab.components.markup.controls import control, slot
from fitchlab.components.markup.names import Action, Part
from fitchlab.components.markup.nodes import Node, button, legend_items, node
from fitchlab.components.panels import matrix, nesting, transfers
from fitchlab.components.panels.canvas import canvas, scene_parts, tree_frame
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.transfers import CAVEAT
from fitchlab.core.drawing import graph_scene
from fitchlab.core.drawing.legend import graph_legend, nesting_legend
from fitchlab.core.drawing.shapes.scene import Scene
from fitchlab.core.drawing.species_scene import species_scene
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import GraphKind
from fitchlab.core.theory.verdicts import Status, Verdict
from fitchlab.core.writers.exports import EXPORTS

_GRAPHS: dict[GraphKind, str] = {
    "arcs": "Arcs",
    "nesting": "Nesting",
    "matrix": "Matrix",
    "genes": "Genes",
}
_FEW_LEAVES = 20
_SPECIES = "Species tree. Arrow keys scroll. The Transfers tab lists its arrows."


def layout() -> html.Div:
    described: dict[str, Any] = {"aria-label": "Fitch graph. A block’s details list its arcs."}
    listed: dict[str, Any] = {"aria-label": "Nesting or transfers"}
    enlarging: dict[str, Any] = {"aria-label": "Enlarge the panel", "title": "Enlarge the panel"}
    return html.Div(
        [
            html.Div(
                [slot("graph-tabs"), control("⤢", Action.ENLARGE, **enlarging)], className="tabs"
            ),
            html.Div(
                [
                    slot("graph-area", children=canvas("quotient"), role="img", **described),
                    slot("matrix-area"),
                    slot("species-panel", children=tree_frame("species-tree", _SPECIES)),
                    slot("graph-list", role="region", tabIndex=0, **listed),
                    slot("graph-message"),
                ],
                className="graph-frame",
            ),
            slot("graph-legend", className="legend"),
            slot("graph-caption", className="row"),
        ],
        className="graphs",
    )


def _tab_names(screen: Screen) -> dict[str, str]:
    """A small tree shows its transfers at a glance, and needs no list."""
    document, record = screen.document, screen.document.tree.reconciliation
    has_list = document.data.columns or document.work.claims.keys() - {"cuts"}
    offered = {
        "Graph": True,
        "Transfers": (has_list or len(document.tree.leaves) > _FEW_LEAVES)
        and not screen.is_question,
        "Species": record and record.species,
    }
    return {label.lower(): label for label, is_offered in offered.items() if is_offered}


def _open_view(screen: Screen) -> str:
    if screen.state.tab != "graph" and screen.state.tab in _tab_names(screen):
        return screen.state.tab
    is_crowded = len(screen.picture.document.used_blocks) > graph_scene.MOST_UNCROWDED_NODES
    return screen.state.graph or ("nesting" if is_crowded else "arcs")


def _tabs(screen: Screen, view: str) -> list[Node]:
    def switch(name: str, part: str, labels: Mapping[Any, str], chosen: str) -> Node:
        buttons = [
            button(text, Action.SHOW_PANEL, part, key, pressed=key == chosen)
            for key, text in labels.items()
        ]
        return node("div", {"class": "switch", "role": "group", "aria-label": name}, *buttons)

    names, is_graph = _tab_names(screen), view in _GRAPHS
    tabs = [switch("Panel", "tab", names, "graph" if is_graph else view)] * (len(names) > 1)
    has_forms = is_graph and not screen.is_question
    return tabs + [switch("Form of the graph", "graph", _GRAPHS, view)] * has_forms


def _caption(text: str) -> Node:
    return node("span", {"class": "caption"}, text)


def _why_empty(screen: Screen) -> str:
    picture = screen.picture
    if picture.hidden:
        return "The graph is hidden until you check your answers."
    if (
        picture.pairs is None
        and picture.document.work.blocks_from
        and picture.analysis.status is Status.INCOMPATIBLE
    ):
        return "The groups do not fit the tree as they are. Find the transfers that explain them."
    if picture.pairs is None:
        return "There is no graph, because no scenario exists."
    return "" if len(picture.analysis.partition) else "Put some genes in a block to see the graph."


def _totals(screen: Screen) -> str:
    pairs = screen.picture.pairs
    if len(screen.picture.analysis.partition) == 1:
        return "One block, so there are no arcs"
    totals = pairs.totals() if pairs else {}
    if screen.picture.scenario is not None:
        return f"{counted(totals[Verdict.ESSENTIAL], 'arc')} in this scenario"
    return "Arcs: " + ", ".join(f"{total:,} {verdict}" for verdict, total in totals.items())


def parts(screen: Screen) -> dict[str, Any]:
    picture, state = screen.picture, screen.state
    frame, scene = state.graph_frame, Scene(0, 0)
    heatmap, caption, message = None, [], _why_empty(screen)
    view, listed = _open_view(screen), []
    species, hint, outline = None, [], {}
    if view == "species":
        species, message = species_scene(picture, frame, screen.source_name), ""
        hidden = "Reveal the true transfers to see them here"
        caption = [_caption(species.caption if picture.document.work.view.claims else hidden)]
        if species.height > frame.height:
            hint = [
                node("span", {"class": "caption for-mouse"}, "Ctrl + wheel zooms"),
                node("span", {"class": "caption for-touch"}, "Pinch to zoom"),
            ]
    tab = None if message else view
    if tab == "transfers" and not screen.transfers:
        message = "There is no list, because no scenario agrees with the pins."
    elif tab == "transfers":
        listed = transfers.table(screen)
        export = button(
            "Save the list",
            Action.EXPORT_DATA,
            "transfers",
            EXPORTS["transfers"].ending,
        )
        caption = [node("span", {"class": "caption caveat"}, CAVEAT), export]
    elif tab == "nesting":
        outline = nesting.parts(screen)
        is_one = screen.selected.block_id is not None
        caption = [_caption("Choose a second block for both arcs" if is_one else _totals(screen))]
    elif tab == "arcs":
        scene = graph_scene.quotient_scene(picture, frame, screen.focus)
        blocks = picture.document.used_blocks
        if graph_scene.MOST_UNCROWDED_NODES < len(blocks) <= graph_scene.MOST_NODES:
            graph_scene.emphasize(scene, blocks[screen.focus or 0])
        caption = [_caption(scene.caption or _totals(screen))]
    elif tab == "matrix":
        heatmap, part = matrix.of_blocks(picture, screen.focus, state.theme)
        caption = [_caption(part or _totals(screen))]
    elif tab == "genes":
        genes, part = graph_scene.assigned_genes(picture), ""
        if len(genes) <= graph_scene.MOST_GENE_NODES:
            scene = graph_scene.gene_scene(picture, frame, state.symmetric)
        else:
            in_focus = picture.analysis.partition.of_leaf == (screen.focus or 0)
            heatmap, part = matrix.of_genes(
                picture, int(np.argmax(in_focus)), state.symmetric, state.theme
            )
        caption = [
            button("Directed", Action.SHOW, "symmetric", False, pressed=not state.symmetric),
            button("Symmetrized", Action.SHOW, "symmetric", True, pressed=state.symmetric),
            _caption(part),
        ]
    legend = matrix.legend(heatmap) if heatmap else legend_items(graph_legend(scene))
    if tab == "nesting":
        legend = legend_items(nesting_legend())
    shapes = scene_parts(Part.GRAPH_SHAPES, scene) | (
        scene_parts(Part.SPECIES_SHAPES, species) if species else {}
    )
    return shapes | {
        Part.SPECIES_SIZE: species and {"width": species.width, "height": species.height},
        Part.MATRIX: heatmap,
        "#graph-tabs": _tabs(screen, view),
        "#graph-list": listed,
        "#graph-message": [node("p", {"class": "caption"}, message)] if message else [],
        "#graph-legend": hint or legend,
        "#graph-caption": caption,
        **outline,
    }
