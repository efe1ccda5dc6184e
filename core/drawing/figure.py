"""Figures for papers and slides: the screen's scenes, whole, with a legend. No browser needed."""

from collections.abc import Iterator
from typing import Literal

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.summary import verdict_parts
from fitchlab.core.documents.transfers import split_ties
from fitchlab.core.drawing import strips, svg
from fitchlab.core.drawing.graph_scene import MOST_UNCROWDED_NODES, quotient_scene
from fitchlab.core.drawing.layouts import folding
from fitchlab.core.drawing.layouts.places import MARGIN
from fitchlab.core.drawing.legend import (
    SWATCH_HEIGHT,
    SWATCH_WIDTH,
    Entry,
    graph_legend,
    tree_legend,
)
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Frame, Role, Scene
from fitchlab.core.drawing.species_scene import species_scene
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene

Content = Literal["both", "tree", "graph"]
FileType = Literal["svg", "pdf", "png"]

# Past this, a page or bitmap with every name would be unreadable, so clades are folded.
MOST_PRINTED_LEAVES = 1000
_THEME = style.THEMES["light"]
_GRAPH, _LARGE_GRAPH = Frame(400, 340), Frame(640, 600)
_NAME_WIDTH = 480
_LONGEST_PDF_SIDE = 14_400  # points: PDF viewers refuse more
_PNG_SCALE, _LONGEST_PNG_SIDE = 4, 32_000
_MOST_KEYED_BLOCKS = 60


def figure(
    picture: Picture, content: Content, file_type: FileType, focus: int | None = None
) -> bytes:
    body, width, height = _composed(picture, content, file_type == "svg", focus)
    if file_type == "svg":
        document = svg.svg_document(body, width, height)
        return f'<?xml version="1.0" encoding="UTF-8"?>\n{document}\n'.encode()
    import vl_convert  # large, and needed only here

    longest = max(width, height)
    if file_type == "pdf":
        scale = min(0.75, _LONGEST_PDF_SIDE / longest)
        return vl_convert.svg_to_pdf(svg.svg_document(body, width, height, scale))
    scale = min(_PNG_SCALE, _LONGEST_PNG_SIDE / longest)
    return vl_convert.svg_to_png(svg.svg_document(body, width, height), scale=scale)


def _whole_tree(picture: Picture, every_leaf: bool) -> Scene:
    tree = picture.tree
    if every_leaf or len(tree.leaves) <= MOST_PRINTED_LEAVES:
        bounds = list(range(len(tree.leaves) + 1))
    else:
        bounds = folding.plan(tree, picture.analysis.partition.of_leaf, folding.whole(tree))
    bounds = folding.with_folds(tree, bounds, picture.document.work.folded)
    names = min(style.text_width(max(tree.leaves, key=len)), _NAME_WIDTH)
    if column := picture.document.data.column(picture.document.work.view.labels):
        names = max(
            names, min(style.text_width(max(column.values, key=len, default="")), _NAME_WIDTH)
        )
    frame = Frame(
        names + strips.columns_width(picture.document) + (480 if len(bounds) < 60 else 680),
        min(40 * len(bounds), _GRAPH.height),
    )
    return tree_scene(picture, tree_layout(picture, bounds, frame, _NAME_WIDTH))


def _composed(
    picture: Picture, content: Content, every_leaf: bool, focus: int | None
) -> tuple[str, float, float]:
    if content == "graph" and picture.pairs is None:
        raise FitchLabError("There is no quotient graph to draw, since no scenario exists.")
    tree = _whole_tree(picture, every_leaf) if content != "graph" else Scene(0, 0)
    has_graph = content != "tree" and picture.pairs is not None
    crowded = len(picture.document.used_blocks) > MOST_UNCROWDED_NODES
    graph = (
        quotient_scene(picture, _LARGE_GRAPH if crowded else _GRAPH, focus)
        if has_graph
        else Scene(0, 0)
    )
    width = tree.width + graph.width

    parts: list[str] = []
    heading = (
        verdict_parts(picture.document, picture.scenario, split_ties(picture.document))
        if content != "graph"
        else []
    )
    top = _add_heading(parts, heading, width)
    bottom = top
    if content != "graph":
        parts.append(svg.scene_group(tree, _THEME, 0, top))
        entries = tree_legend(picture, tree) + _block_key(picture)
        bottom = _add_legend(parts, entries, 0, top + tree.height, tree.width)
        for entries in _strip_keys(picture, tree):
            bottom = _add_legend(parts, entries, 0, bottom, tree.width)
    if has_graph:
        parts.append(svg.scene_group(graph, _THEME, tree.width, top))
        y = _add_legend(parts, graph_legend(graph), tree.width, top + graph.height, graph.width)
        notes = (graph.caption, "A → B: B’s side received a transfer after it split from A.")
        for note in filter(None, notes):
            parts.append(
                svg.text(note, tree.width + MARGIN, y + 10, style.SMALL_FONT, _THEME["muted"])
            )
            y += 18
        bottom = max(bottom, y)
    record = picture.document.tree.reconciliation
    if content == "both" and record and record.species:
        species = species_scene(picture, Frame(max(graph.width, _GRAPH.width), 200))
        y = y + MARGIN if has_graph else top
        parts.append(svg.scene_group(species, _THEME, tree.width, y))
        y += species.height + 10
        caption = f"Species tree: {species.caption}"
        parts.append(svg.text(caption, tree.width + MARGIN, y, style.SMALL_FONT, _THEME["muted"]))
        width, bottom = tree.width + species.width, max(bottom, y + 10)
    height = bottom + MARGIN / 2
    paper = f'<rect width="{width:.0f}" height="{height:.0f}" fill="{_THEME["paper"]}"/>'
    return "\n".join([paper, *parts]), width, height


def _add_heading(parts: list[str], phrases: list[str], width: float) -> float:
    lines: list[str] = []
    for phrase in phrases:
        if lines and style.text_width(f"{lines[-1]} · {phrase}") < width - 2 * MARGIN:
            lines[-1] += f" · {phrase}"
        else:
            lines.append(style.fitted(phrase, width - 2 * MARGIN))
    for row, line in enumerate(lines):
        parts.append(svg.text(line, MARGIN, MARGIN + 18 * row, style.NAME_FONT, _THEME["ink"]))
    return MARGIN / 2 + 18 * len(lines)


def _block_key(picture: Picture) -> list[Entry]:
    """The names behind the letters."""
    named = [block for block in picture.document.used_blocks if block.name != block.letter]
    entries = []
    for block in named[:_MOST_KEYED_BLOCKS]:
        x, y = SWATCH_WIDTH / 2, SWATCH_HEIGHT / 2
        chip = Dot("", x, y, style.chip_width(block.letter), style.LEAF_SIZE, fill=block.colour)
        swatch = Scene(
            SWATCH_WIDTH, SWATCH_HEIGHT, [chip, style.tag("", x, y, block, style.SMALL_FONT)]
        )
        entries.append(Entry(swatch, style.fitted(block.name, 380)))
    if more := named[_MOST_KEYED_BLOCKS:]:
        entries.append(Entry(Scene(0, 0), f"and {len(more):,} more"))
    return entries


def _strip_keys(picture: Picture, scene: Scene) -> Iterator[list[Entry]]:
    def swatch(fill: str) -> Scene:
        square = Dot("", SWATCH_WIDTH - 7, SWATCH_HEIGHT / 2, 13, 13, "square", fill)
        return Scene(SWATCH_WIDTH, SWATCH_HEIGHT, [square])

    shown = strips.shown_strips(picture.document)
    has_wedges = any(dot.role is Role.WEDGE for dot in scene.dots)
    for number, strip in enumerate(shown, 1):
        title = f"{number}. " * (len(shown) > 1) + f"{strip.column.name}:"
        entries = [("none", title), *strip.legend(has_wedges)]
        yield [Entry(swatch(fill), style.fitted(name, 380)) for fill, name in entries]


def _add_legend(
    parts: list[str], entries: list[Entry], left: float, y: float, width: float
) -> float:
    x = start = left + MARGIN
    for entry in entries:
        needed = SWATCH_WIDTH + style.LABEL_GAP + style.text_width(entry.label, style.SMALL_FONT)
        if x > start and x + needed > left + width:
            x, y = start, y + SWATCH_HEIGHT
        parts.append(svg.scene_group(entry.swatch, _THEME, x, y))
        label_x = x + SWATCH_WIDTH + style.LABEL_GAP
        parts.append(
            svg.text(entry.label, label_x, y + SWATCH_HEIGHT / 2, style.SMALL_FONT, _THEME["ink"])
        )
        x += needed + 14
    return y + SWATCH_HEIGHT
