"""What trees and the quotient graph share: a Cytoscape canvas, and scenes cut up for sending."""

from typing import Any

import dash_cytoscape as cyto
from dash import html

from fitchlab.components.markup.controls import slot
from fitchlab.components.markup.names import Part
from fitchlab.core.drawing.shapes.scene import Scene

_SHAPES_PER_PART = 24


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


def scene_parts(name: Part, scene: Scene) -> dict[str, Any]:
    """Marks come and go, so they travel apart; the rest keeps its place from click to click."""
    steady = [vars(dot) for dot in scene.dots if not dot.mark]
    marks = [vars(dot) for dot in scene.dots if dot.mark]
    groups = {"dots": steady, "marks": marks, "lines": [vars(line) for line in scene.lines]}
    return {
        f"{name}/{group}/{start}": shapes[start : start + _SHAPES_PER_PART]
        for group, shapes in groups.items()
        for start in range(0, len(shapes), _SHAPES_PER_PART)
    }
