"""Scenes as SVG for a web page, in its colours, with a wide target on each edge and arc."""

import math

from fitchlab.core.drawing.graph_scene import arc_point
from fitchlab.core.drawing.shapes.scene import Line, Point, Role, Scene
from fitchlab.core.drawing.shapes.style import PAGE_THEME
from fitchlab.core.drawing.svg import scene_group, svg_document
from fitchlab.core.trees.tree import Span

_SHORTEST_TARGET = 14


def edge_key(span: Span) -> str:
    return f"e{span[0]}-{span[1]}"


def arc_key(blocks: tuple[int, int]) -> str:
    return f"a{blocks[0]}-{blocks[1]}"


def _path(points: list[Point] | tuple[Point, ...]) -> str:
    return "M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in points)


def _target(key: str, name: str, whole: str, own: str) -> str:
    """`whole` lights up, and `own` takes the tap."""
    return (
        f'<g data-key="{key}" role="button" tabindex="0" aria-label="{name}">'
        f'<path class="halo" d="{whole}"/><path class="target" d="{own}"/></g>'
    )


def _edge_target(line: Line) -> str:
    """The edges of a polytomy share their first piece."""
    assert line.span
    last = line.path[-2:]
    own = last if math.dist(*last) >= _SHORTEST_TARGET else line.path
    return _target(edge_key(line.span), "Edge", _path(line.path), _path(own))


def svg(scene: Scene, has_targets: bool = True) -> str:
    dots, targets = {dot.id: dot for dot in scene.dots}, []
    for line in scene.lines if has_targets else ():
        if line.role is Role.EDGE:
            targets.append(_edge_target(line))
        elif line.ends:
            ends = dots[line.source], dots[line.target]
            curve = [arc_point(*ends, line, tenths / 10) for tenths in range(1, 10)]
            # Of two arcs between the same blocks, each takes the half with its arrowhead.
            own = curve[4:] if line.bend else curve
            targets.append(_target(arc_key(line.ends), "Arc", _path(curve), _path(own)))
    body = scene_group(scene, PAGE_THEME) + "".join(targets)
    return svg_document(body, scene.width, scene.height)


def swatch(scene: Scene) -> str:
    return svg(scene, has_targets=False)
