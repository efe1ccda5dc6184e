"""The Plotly matrix of arcs, in tree order: from the row to the column."""

import base64
import html
from typing import Any

import numpy as np
from dash import ClientsideFunction, Dash, Input, dcc

from fitchlab.components.markup.nodes import Node, node, swatch
from fitchlab.core.basics.arrays import Codes, Ints
from fitchlab.core.basics.limits import MAX_PAIR_LIST_BLOCKS
from fitchlab.core.documents.work import Block
from fitchlab.core.drawing import graph_scene
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.theory.verdicts import VERDICTS

_MOST_TICKS = 13
_DIAGONAL = -1
_SHADES = {"light": ("#eceef1", "#989ea8", "#16181d"), "dark": ("#2a2d33", "#7b828d", "#f1f2f4")}

Heatmap = dict[str, Any]


def graph() -> dcc.Graph:
    """Mounted when first needed, since that loads Plotly."""
    return dcc.Graph(
        id="matrix",
        responsive=True,
        clear_on_unhover=True,
        config={"displayModeBar": False, "showTips": False},
        style={"height": "100%"},
    )


def register(app: Dash) -> None:
    for event, handler in (("clickData", "pickCell"), ("hoverData", "pointAtCell")):
        app.clientside_callback(
            ClientsideFunction("fitchlab", handler),
            Input("matrix", event),
            prevent_initial_call=True,
        )


def of_blocks(picture: Picture, focus: int | None, theme: str) -> tuple[Heatmap, str]:
    order = picture.analysis.blocks_in_tree_order
    shown = graph_scene.window(order, focus or 0, MAX_PAIR_LIST_BLOCKS)
    blocks = [picture.document.used_blocks[index] for index in shown.tolist()]
    ticks = [_tick(block) for block in blocks]
    heatmap = _heatmap(graph_scene.arc_codes(picture, shown), ticks, theme) | {
        "kind": "arc",
        "keys": [block.id for block in blocks],
        "blocks": [block.id for block in blocks],
        "names": [block.name for block in blocks],
        "classes": _class_names(picture, False),
    }
    return heatmap, _part(shown, order, "blocks")


def of_genes(picture: Picture, focus: int, symmetric: bool, theme: str) -> tuple[Heatmap, str]:
    genes = graph_scene.assigned_genes(picture)
    shown = graph_scene.window(genes, focus, MAX_PAIR_LIST_BLOCKS)
    names = [picture.tree.leaves[rank] for rank in shown.tolist()]
    indices = picture.analysis.partition.of_leaf[shown]
    codes = graph_scene.arc_codes(picture, indices, symmetric)
    blocks = [picture.document.used_blocks[index] for index in indices.tolist()]
    letters = [_tick(block) for block in blocks]
    rows = None
    if len(names) <= _MOST_TICKS:
        rows = [
            f"{html.escape(style.fitted(name, 90, style.SMALL_FONT), quote=False)} {letter}"
            for name, letter in zip(names, letters, strict=True)
        ]
    heatmap = _heatmap(codes, letters, theme, rows) | {
        "kind": "genes",
        "keys": shown.tolist(),
        "blocks": picture.document.block_ids[shown].tolist(),
        "names": names,
        "classes": _class_names(picture, symmetric),
    }
    return heatmap, _part(shown, genes, "genes")


def _tick(block: Block) -> str:
    """Plotly reads tick text as HTML, so a name beside this has to be escaped."""
    return f'<span style="color:{block.colour}">●</span>{block.letter}'


def _part(shown: Ints, everything: Ints, noun: str) -> str:
    return f"{len(shown):,} of {len(everything):,} {noun}" if len(shown) < len(everything) else ""


def _class_names(picture: Picture, symmetric: bool) -> list[str]:
    if symmetric:
        return ["same block", "", "xenologs"]
    return ["absent", "", "present"] if picture.scenario is not None else list(VERDICTS)


def _heatmap(codes: Codes, ticks: list[str], theme: str, rows: list[str] | None = None) -> Heatmap:
    """A plain dict: `plotly.graph_objects` would take longer to validate it than all else."""
    size, colours = len(codes), style.THEMES[theme]
    np.fill_diagonal(codes, _DIAGONAL)
    shades = (colours["paper"], *_SHADES[theme])
    gap = 2 if size <= 20 else 1 if size <= 50 else 0

    def axis(title: str, labels: list[str], most: int, **more: Any) -> dict[str, Any]:
        every = -(-size // most)
        return more | {
            "title": {"text": title, "standoff": 4},
            "tickvals": list(range(0, size, every)),
            "ticktext": labels[::every],
            "tickangle": 0,
            "automargin": True,
            "showgrid": False,
            "zeroline": False,
            "constrain": "domain",
        }

    trace = {
        "type": "heatmap",
        "z": {
            "dtype": "i1",
            "bdata": base64.b64encode(codes.tobytes()).decode(),
            "shape": f"{size},{size}",
        },
        "zmin": _DIAGONAL,
        "zmax": len(VERDICTS) - 1,
        "colorscale": [[at / len(VERDICTS), shade] for at, shade in enumerate(shades)],
        "showscale": False,
        "xgap": gap,
        "ygap": gap,
        "hoverinfo": "none",
    }
    layout = {
        "xaxis": axis("to", ticks, _MOST_TICKS if size <= 10 else 7, side="top"),
        "yaxis": axis("from", rows or ticks, _MOST_TICKS, autorange="reversed"),
        "margin": {"l": 24, "r": 10, "t": 42, "b": 4},
        "paper_bgcolor": colours["paper"],
        "plot_bgcolor": colours["paper"],
        "font": {"family": style.FONT, "size": style.SMALL_FONT, "color": colours["ink"]},
        "uirevision": size,
    }
    return {"figure": {"data": [trace], "layout": layout}, "shades": _SHADES[theme]}


def legend(heatmap: Heatmap) -> list[Node]:
    return [
        node(
            "span",
            {"class": "legend-item"},
            swatch(shade),
            name,
        )
        for shade, name in reversed(list(zip(heatmap["shades"], heatmap["classes"], strict=True)))
        if name
    ]
