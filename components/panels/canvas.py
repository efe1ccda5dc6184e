"""What the tree and the quotient graph share: a Cytoscape canvas, and scenes cut up for sending."""

from typing import Any

import dash_cytoscape as cyto

from fitchlab.core.drawing.scene import Scene

_SHAPES_PER_PART = 24


def canvas(name: str) -> Any:
    """`assets/js/panels/canvas.js` changes its elements in place, which `elements` cannot."""
    return cyto.Cytoscape(
        id=name,
        elements=[],
        layout={"name": "preset", "fit": False},
        autoRefreshLayout=False,
        autoungrabify=True,
        autounselectify=True,
        boxSelectionEnabled=name == "tree",
        userPanningEnabled=name == "tree",
        userZoomingEnabled=name == "tree",
        minZoom=0.3,
        maxZoom=4,
        style={"position": "absolute", "inset": 0, "width": "100%", "height": "100%"},
    )


def scene_parts(name: str, scene: Scene) -> dict[str, Any]:
    """Marks come and go, so they travel apart; the rest keeps its place from click to click."""
    steady = [vars(dot) for dot in scene.dots if not dot.classes.startswith("mark-")]
    marks = [vars(dot) for dot in scene.dots if dot.classes.startswith("mark-")]
    groups = {"dots": steady, "marks": marks, "lines": [vars(line) for line in scene.lines]}
    return {
        f"{name}/{group}/{start}": shapes[start : start + _SHAPES_PER_PART]
        for group, shapes in groups.items()
        for start in range(0, len(shapes), _SHAPES_PER_PART)
    }
