"""What trees and the quotient graph share: a Cytoscape canvas, and scenes cut up for sending."""

from typing import Any
from weakref import WeakKeyDictionary

import dash_cytoscape as cyto
from dash import html

from fitchlab.components.markup.controls import slot
from fitchlab.components.markup.digests import Digested, digested
from fitchlab.components.markup.names import Part
from fitchlab.core.drawing.shapes.scene import Scene

_DIGESTED: WeakKeyDictionary[Scene, Digested] = WeakKeyDictionary()


def canvas(name: str, is_tree: bool = False) -> Any:
    """`assets/js/canvas/canvas.js` changes its elements in place, which `elements` cannot."""
    return cyto.Cytoscape(
        id=name,
        elements=[],
        layout={"name": "preset", "fit": False},
        autoRefreshLayout=False,
        autoungrabify=True,
        autounselectify=True,
        boxSelectionEnabled=is_tree,
        userPanningEnabled=is_tree,
        userZoomingEnabled=is_tree,
        minZoom=0.3,
        maxZoom=4,
        style={"position": "absolute", "inset": 0, "width": "100%", "height": "100%"},
    )


def tree_frame(name: str, label: str, *overlaid: Any) -> html.Div:
    """What `assets/js/canvas/tree-panel.js` needs for the tree panel of this name."""
    labelled: dict[str, Any] = {"aria-label": label}
    area = slot(
        f"{name}-area",
        children=canvas(name, is_tree=True),
        className="tree-area",
        tabIndex=0,
        role="application",
        **labelled,
    )
    scroller = slot(f"{name}-scroller", className="scroller", tabIndex=-1)
    return html.Div([area, *overlaid, scroller], className="tree-frame")


def _shapes(piece: Scene) -> Digested:
    if (known := _DIGESTED.get(piece)) is None:
        known = _DIGESTED[piece] = digested([*map(vars, piece.dots), *map(vars, piece.lines)])
    return known


def scene_parts(name: Part, scene: Scene) -> dict[str, Any]:
    return {f"{name}/{at}": _shapes(piece) for at, piece in enumerate(scene.pieces or [scene])}
