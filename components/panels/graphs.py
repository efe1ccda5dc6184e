"""The quotient graph, the matrix of pairs and the gene-level graphs. Only the open tab is made."""

from typing import Any

import numpy as np
from dash import html

from fitchlab.components.markup.controls import control, slot, switch
from fitchlab.components.markup.names import Action, Part
from fitchlab.components.markup.nodes import Node, button, legend_items, node
from fitchlab.components.panels import matrix
from fitchlab.components.panels.canvas import canvas, scene_parts
from fitchlab.core.basics.phrases import counted
from fitchlab.core.drawing import graph_scene
from fitchlab.core.drawing.legend import graph_legend
from fitchlab.core.drawing.shapes.scene import Scene
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Verdict

_TABS = {"graph": "Quotient graph", "matrix": "Matrix", "genes": "Genes"}


def layout() -> html.Div:
    tabs = switch(
        "Graph", *(control(label, Action.SHOW, "tab", tab) for tab, label in _TABS.items())
    )
    described: dict[str, Any] = {"aria-label": "Fitch graph. A block’s details list its arcs."}
    return html.Div(
        [
            tabs,
            html.Div(
                [
                    slot("graph-area", children=canvas("quotient"), role="img", **described),
                    slot("matrix-area"),
                    slot("graph-message"),
                ],
                className="graph-frame",
            ),
            slot("graph-legend", className="legend"),
            slot("graph-caption", className="row"),
        ],
        className="graphs",
    )


def _caption(text: str) -> Node:
    return node("span", {"class": "caption"}, text)


def _why_empty(screen: Screen) -> str:
    picture = screen.picture
    if picture.hidden:
        return "The graph is hidden until you check your answers."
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
    tab = None if message else state.tab
    if tab == "graph":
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
    return scene_parts(Part.GRAPH_SHAPES, scene) | {
        Part.MATRIX: heatmap,
        "#graph-message": [node("p", {"class": "caption"}, message)] if message else [],
        "#graph-legend": legend,
        "#graph-caption": caption,
    }
