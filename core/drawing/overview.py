"""A large tree as one picture, and the narrow map beside a tall one."""

from collections.abc import Callable, Iterator

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of, run_starts
from fitchlab.core.drawing import strips
from fitchlab.core.drawing.layouts.outline import Outline, Projection, outline
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Frame, Mark, Role, Scene
from fitchlab.core.drawing.shapes.style import PAGE_THEME
from fitchlab.core.drawing.svg import scene_group

_BAND, _GAP = 9, 3
_MARK_SPACING, _MOST_MARKS = 9, 60
MAP_WIDTH, _MAP_STEPS = 18, 240

Fill = Callable[[int], str | None]


def _paint(colour: str) -> str:
    return PAGE_THEME.get(colour, colour)


def projection_of(picture: Picture, frame: Frame) -> Projection:
    bands = 1 + len(strips.shown_strips(picture.document))
    return Projection(picture.document.work.view.layout, frame, bands * (_BAND + _GAP))


def _block_fill(picture: Picture) -> Fill:
    return lambda index: picture.document.used_blocks[index].colour if index >= 0 else None


def _runs_by_colour(of_leaf: Ints, steps: int, fill: Fill) -> dict[str, list[tuple[float, float]]]:
    """From where to where each colour runs, by the leaf in the middle of each step."""
    sampled = of_leaf[((np.arange(steps) + 0.5) * len(of_leaf) / steps).astype(int)]
    starts = run_starts(sampled).tolist()
    values = sampled[starts].tolist()
    fills = {value: fill(value) for value in set(values)}
    runs: dict[str, list[tuple[float, float]]] = {}
    for start, stop, value in zip(starts, [*starts[1:], steps], values, strict=True):
        if colour := fills[value]:
            runs.setdefault(colour, []).append((start / steps, stop / steps))
    return runs


def _stroked(paths: list[str], colour: str, width: float, more: str = "") -> str:
    look = f'style="stroke:{_paint(colour)}" stroke-width="{width:g}"{more}'
    return f'<path d="{"".join(paths)}" fill="none" {look}/>' if paths else ""


def _bands(picture: Picture, projection: Projection) -> Iterator[str]:
    document = picture.document
    bands = [(document.partition.of_leaf, _block_fill(picture))]
    bands += [(strip.column.groups.of_leaf, strip.fill) for strip in strips.shown_strips(document)]
    steps = min(int(projection.extent), len(document.tree.leaves))
    for number, (of_leaf, fill) in enumerate(bands):
        depth = projection.tips + _GAP + _BAND / 2 + number * (_BAND + _GAP)
        for colour, runs in _runs_by_colour(of_leaf, steps, fill).items():
            starts, stops = np.array(runs).T
            yield _stroked(
                projection.across(starts, stops, np.full(len(runs), depth)), colour, _BAND
            )


def _lines(picture: Picture, drawn: Outline) -> Iterator[str]:
    size, edges = picture.tree.size, drawn.edges

    def paths(chosen: Mask) -> list[str]:
        return [drawn.paths[at] for at in np.flatnonzero(chosen).tolist()]

    for level, opacity in enumerate(style.SHADE_OPACITIES):
        if picture.shades is not None and opacity:
            yield _stroked(
                paths(picture.shades[edges] == level), style.SHADE, 7, f' opacity="{opacity}"'
            )
    yield _stroked(paths(mask_of(list(picture.lit_edges), size)[edges]), "ink", 7, ' opacity="0.2"')
    colours = np.full(len(edges), -1) if picture.hidden else picture.analysis.colouring.edge[edges]
    heavy, dashed = (mask_of(found, size)[edges] for found in picture.findings[1:])
    yield _stroked(paths((colours == -1) & ~heavy & ~dashed), "faint", 1)
    hues = np.array([block.colour for block in picture.document.used_blocks] + ["ink", ""])[colours]
    for hue in np.unique(hues[colours != -1]).tolist():
        yield _stroked(paths(hues == hue), hue, 0.9)
    yield _stroked(paths(dashed), "muted", 1.25, ' stroke-dasharray="4 3"')
    yield _stroked(paths(heavy), "ink", 2.25)


def _marked(picture: Picture) -> list[tuple[Mark, Ints]]:
    conflicts, transfers, _ = picture.findings
    shows_conflicts = picture.marks_every_conflict
    return [
        (Mark.CONFLICT, conflicts[(conflicts > 0) & shows_conflicts]),
        (Mark.TRANSFER, transfers),
    ]


def _marks(picture: Picture, drawn: Outline) -> Iterator[Dot]:
    """Where marks would cover each other, that above the largest clade stands for them all."""
    tree = picture.tree
    for kind, edges in _marked(picture):
        edges = edges[np.argsort(edges - tree.end[edges], kind="stable")]
        cells = drawn.x[edges] // _MARK_SPACING * 10_000 + drawn.y[edges] // _MARK_SPACING
        for edge in edges[np.sort(np.unique(cells, return_index=True)[1])].tolist():
            x, y = round(float(drawn.x[edge]), 1), round(float(drawn.y[edge]), 1)
            dot = style.mark(kind, str(edge), x, y, scale=0.8)
            dot.role, dot.span, dot.lit = Role.SPOT, tree.span(edge), edge == picture.selected_edge
            yield dot


def overview_scene(picture: Picture, projection: Projection) -> Scene:
    """The marks above the largest clades take clicks. Any others are part of the backdrop."""
    drawn, frame = (
        outline(picture.tree, projection, picture.document.work.view.lengths),
        projection.frame,
    )
    marks = list(_marks(picture, drawn))
    others = scene_group(Scene(0, 0, marks[_MOST_MARKS:]), PAGE_THEME)
    backdrop = "".join([*_lines(picture, drawn), *_bands(picture, projection), others])
    return Scene(frame.width, frame.height, marks[:_MOST_MARKS], backdrop=backdrop)


def map_svg(picture: Picture, height: float) -> str:
    """The blocks along all leaves, with a sign wherever there is a transfer or a conflict."""
    tree, steps = picture.tree, min(_MAP_STEPS, len(picture.tree.leaves))
    runs = _runs_by_colour(picture.document.partition.of_leaf, steps, _block_fill(picture))
    parts = [
        _stroked([f"M14.5 {a * height:.0f}V{b * height:.0f}" for a, b in own], colour, 7)
        for colour, own in runs.items()
    ]
    possible = [(None, picture.findings.possible)]
    for kind, edges in (*possible, *_marked(picture)):
        middles = (tree.leaves_before[edges] + tree.leaves_before[tree.end[edges]]) / 2
        rows = (np.unique(np.rint(middles * height / len(tree.leaves) / 3)) * 3).tolist()
        sign = {
            None: "M4 {:g}h5",
            Mark.CONFLICT: "M2 {:g}m0 -3l6 6m0 -6l-6 6",
            Mark.TRANSFER: "M1 {:g}m0 3h8l-4 -7z",
        }[kind]
        fill = "var(--ink)" if kind is Mark.TRANSFER else "none"
        look = f"fill:{fill};stroke:var(--{'ink' if kind else 'muted'})"
        parts.append(f'<path d="{"".join(map(sign.format, rows))}" style="{look}"/>')
    return (
        f'<svg width="{MAP_WIDTH}" height="{height:.0f}" viewBox="0 0 {MAP_WIDTH} '
        f'{height:.0f}">{"".join(parts)}</svg>'
    )
