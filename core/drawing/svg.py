"""Scenes as SVG, with real text."""

import math
from collections.abc import Iterable, Mapping
from xml.sax.saxutils import escape

from fitchlab.core.drawing.graph_scene import arc_point
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Line, Point, Role, Scene

Theme = Mapping[str, str]


def svg_document(body: str, width: float, height: float, scale: float = 1) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width * scale:.0f}" '
        f'height="{height * scale:.0f}" viewBox="0 0 {width:.0f} {height:.0f}" '
        f'font-family="{style.FONT}" xml:space="preserve">{body}</svg>'
    )


def scene_group(scene: Scene, theme: Theme, x: float = 0, y: float = 0) -> str:
    dots = {dot.id: dot for dot in scene.dots}
    parts = [
        _line(line, dots[line.source], dots[line.target], theme)
        for line in sorted(scene.lines, key=lambda line: line.layer)
    ]
    parts += [_dot(dot, theme) for dot in sorted(scene.dots, key=lambda dot: dot.layer)]
    return f'<g transform="translate({x:.1f} {y:.1f})">\n' + "\n".join(parts) + "\n</g>"


def text(
    content: str,
    x: float,
    y: float,
    size: float,
    fill: str,
    anchor: str = "start",
    bold: bool = False,
) -> str:
    """`y` is the middle of the line: editors disagree about `dominant-baseline`."""
    weight = ' font-weight="bold"' if bold else ""
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * size:.1f}" font-size="{size:g}" fill="{fill}" '
        f'text-anchor="{anchor}"{weight}>{escape(content)}</text>'
    )


def _points(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _dot(dot: Dot, theme: Theme) -> str:
    half_width, half_height = dot.width / 2, dot.height / 2
    paint = f'fill="{theme.get(dot.fill, dot.fill)}"'
    if dot.border_width:
        paint += (
            f' stroke="{theme.get(dot.border, dot.border)}" stroke-width="{dot.border_width:g}"'
        )
    if dot.fill == dot.border == "none":
        shape = ""
    elif dot.shape in style.POLYGONS:
        corners = style.POLYGONS[dot.shape]
        points = [
            (dot.x + x * half_width, dot.y + y * half_height)
            for x, y in zip(corners[::2], corners[1::2], strict=True)
        ]
        shape = f'<polygon points="{_points(points)}" {paint}/>'
    else:
        shape = (
            f'<rect x="{dot.x - half_width:.1f}" y="{dot.y - half_height:.1f}" '
            f'width="{dot.width:g}" height="{dot.height:g}" rx="{half_height:g}" {paint}/>'
        )
    if dot.angle and shape:
        shape = _turned(shape, dot.angle, dot)
    if not dot.label:
        return shape
    clear = half_height + style.LABEL_GAP / 2 + dot.font / 2
    angle = dot.angle % 360 if dot.side == "right" else 0
    is_flipped = 90 < angle < 270  # or it would be upside down
    reach = (half_width + style.LABEL_GAP + dot.gap) * (dot.side == "right")
    x = dot.x + (-reach if is_flipped else reach)
    anchor = "middle" if dot.side != "right" else "end" if is_flipped else "start"
    label = ""
    y = dot.y + {"top": -clear, "bottom": clear}.get(dot.side, 0)
    if dot.role in (Role.VERTEX, Role.BLOCK, Role.GENE):
        width = style.text_width(dot.label, dot.font)
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        label = (
            f'<rect x="{left:.1f}" y="{y - dot.font / 2:.1f}" '
            f'width="{width:.1f}" height="{dot.font:g}" fill="{theme["paper"]}"/>'
        )
    label += text(dot.label, x, y, dot.font, theme.get(dot.text, dot.text), anchor, dot.bold)
    return shape + (_turned(label, angle - 180 * is_flipped, dot) if angle else label)


def _turned(content: str, angle: float, dot: Dot) -> str:
    return f'<g transform="rotate({angle:.1f} {dot.x:.1f} {dot.y:.1f})">{content}</g>'


def _classes(line: Line) -> str:
    """For whoever restyles the figure."""
    is_arc = line.role in (Role.BLOCK_ARC, Role.GENE_ARC)
    return " ".join(dict.fromkeys(filter(None, ("arc" * is_arc, line.look, line.verdict))))


def _line(line: Line, source: Dot, target: Dot, theme: Theme) -> str:
    colour, extra = theme.get(line.colour, line.colour), ""
    if line.bend is None:
        path = f"M{_points(line.path)}"
    else:
        path, head = _arc(line, source, target)
        extra = f'<polygon points="{_points(head)}" fill="{colour}"/>' if line.arrow else ""
    mask = ""
    if line.masks:
        mask = f'<path d="{path}" fill="none" stroke="{theme["paper"]}" stroke-width="5"/>'
    dash = f' stroke-dasharray="{line.dash[0]:g} {line.dash[1]:g}"' if line.dash else ""
    return (
        f'{mask}<path class="{_classes(line)}" d="{path}" fill="none" stroke="{colour}" '
        f'stroke-width="{line.width:g}" stroke-linejoin="round"{dash}/>{extra}'
    )


def _arc(line: Line, source: Dot, target: Dot) -> tuple[str, list[tuple[float, float]]]:
    """The curve from rim to rim, and the corners of its arrowhead."""
    length = math.hypot(target.x - source.x, target.y - source.y)
    tip = 1 - (target.width / 2 + 1 * bool(target.width)) / length
    start, stop = source.width / 2 / length, tip - line.arrow * style.ARROW_SIZE * 0.9 / length
    (x0, y0), (xm, ym), (x1, y1), (xt, yt) = (
        arc_point(source, target, line, along) for along in (start, (start + stop) / 2, stop, tip)
    )
    control_x, control_y = 2 * xm - (x0 + x1) / 2, 2 * ym - (y0 + y1) / 2
    aside_x, aside_y = (y1 - yt) / 2, (xt - x1) / 2
    head = [(xt, yt), (x1 + aside_x, y1 + aside_y), (x1 - aside_x, y1 - aside_y)]
    return f"M{x0:.1f} {y0:.1f}Q{control_x:.1f} {control_y:.1f} {x1:.1f} {y1:.1f}", head
