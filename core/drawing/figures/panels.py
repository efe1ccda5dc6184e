"""The parts beside the tree. Each takes at most the room given, and says what it leaves out."""

import math
from dataclasses import dataclass
from itertools import chain

import numpy as np

from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.documents.events import events_of
from fitchlab.core.drawing.figures import signs
from fitchlab.core.drawing.figures.drawing import (
    FAINT,
    INK,
    MUTED,
    PAPER,
    Drawing,
    Pen,
    chip_width,
    through,
)
from fitchlab.core.drawing.figures.lettering import LEADING, SMALLEST, fitted, text_width
from fitchlab.core.drawing.figures.space import Space, around
from fitchlab.core.drawing.graph_scene import MOST_NODES, arc_codes, window
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame, Look, Mark, Point, Role
from fitchlab.core.drawing.species_scene import species_scene
from fitchlab.core.theory.nesting import nesting
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN, VERDICTS

CELLS = {Look.ESSENTIAL: INK, Look.PRESENT: INK, Look.AMBIGUOUS: "#a4a9b1", Look.FORBIDDEN: PAPER}
GRID = Pen(FAINT, 0.25)
PARTIAL = "partial"  # the sign of a panel that lacks blocks
_CLOSEST_CHIPS = 1.35 * SMALLEST


@dataclass(frozen=True)
class PanelRoom:
    width: float
    height: float
    font: float
    focus: int  # the block to keep in view when not all fit


def _look(picture: Picture, code: int) -> Look:
    return (
        Look.PRESENT if picture.scenario is not None and code == ESSENTIAL else Look(VERDICTS[code])
    )


def _shortened(drawing: Drawing, count: int, part: str) -> None:
    if count:
        names = counted(count, "name is", "names are")
        drawing.notices.append(f"In the {part}, {names} shortened or left out.")


def draw_arcs(picture: Picture, room: PanelRoom) -> Drawing:
    """Past a dozen blocks, the arcs between the block in focus and its nearest in the tree."""
    blocks, side = picture.document.used_blocks, min(room.width, room.height + 2 * room.font)
    most = max(min(MOST_NODES, int(side / 9)), 3)
    shown = np.arange(len(blocks))
    if len(blocks) > most:
        shown = window(picture.analysis.blocks_in_tree_order, room.focus, most)
    count = len(shown)
    font = max(SMALLEST, min(room.font, side / (1.6 * count + 4)))
    size = max(1.9 * font, *(chip_width(blocks[at].letter, font) for at in shown))
    rim = size / 2 + 1.6 * font
    radius = min(room.width / 2 - rim - font, room.height / 2 - rim, font * (5 + 1.2 * count))
    radius = max(radius, size / 2 / math.sin(math.pi / max(count, 2)))
    turns = [2 * math.pi * (at + 0.5 * (count % 2 == 0)) / count for at in range(count)]
    spots = [(room.width / 2 - radius * math.sin(t), -radius * math.cos(t)) for t in turns]
    top = min(y for _, y in spots) - rim
    spots = [(x, y - top) for x, y in spots]
    drawing = Drawing(room.width, max(y for _, y in spots) + rim)
    space, codes = Space(drawing.width, drawing.height), arc_codes(picture, shown)
    has_forbidden = picture.document.work.view.forbidden_arcs and picture.scenario is None
    drawn = ((codes != FORBIDDEN) | has_forbidden) & ~np.eye(count, dtype=bool)
    if count < len(blocks):
        drawing.signs.add(PARTIAL)
        drawn &= (shown == room.focus) | (shown == room.focus)[:, None]
        drawing.notices.append(
            f"Only the arcs between {quoted(blocks[room.focus].name)} and the {count - 1} nearest "
            f"of {len(blocks):,} blocks are drawn."
        )
    truth = picture.true_pairs.codes(shown) if picture.true_pairs else None
    scale = font / 6.5 * (1 if count < 6 else 0.75 if drawn.sum() < 30 else 0.55)
    for row, column in sorted(np.argwhere(drawn).tolist(), key=lambda at: codes[at[0], at[1]]):
        look, is_mutual = _look(picture, codes[row, column]), bool(drawn[column, row])
        start = _on_rim(spots[row], spots[column], size / 2 + 0.5, 0.3 * is_mutual)
        tip = _on_rim(spots[column], spots[row], size / 2 + 1, -0.3 * is_mutual)
        pen = signs.ARCS[look].scaled(scale)
        curve = drawing.arrow(start, tip, 2 * scale * is_mutual, pen, 5 * scale, f"arc {look}")
        space.trace(curve)
        drawing.signs.add(f"arc {look}")
        if truth is not None and look is Look.AMBIGUOUS and truth[row, column] == ESSENTIAL:
            signs.draw_mark(drawing, Mark.TRUE, curve[5], scale)
            drawing.signs.add(Mark.TRUE)
    for index, spot in zip(shown, spots, strict=True):
        drawing.chip(blocks[index], spot, font, 1.9 * font)
        space.take(spot, size, 1.9 * font)
    centre = room.width / 2, -top
    cut = sum(
        not _name_node(drawing, space, blocks[index].name, spot, centre, size, font)
        for index, spot in zip(shown, spots, strict=True)
        if blocks[index].name != blocks[index].letter
    )
    _shortened(drawing, cut, "graph")
    return drawing


def _on_rim(centre: Point, towards: Point, radius: float, aside: float) -> Point:
    turn = math.atan2(towards[1] - centre[1], towards[0] - centre[0]) + aside
    return centre[0] + radius * math.cos(turn), centre[1] + radius * math.sin(turn)


def _name_node(
    drawing: Drawing, space: Space, name: str, at: Point, centre: Point, size: float, font: float
) -> bool:
    """As far out as it can be. Returns whether it is whole."""
    outwards = _on_rim(at, centre, -3 * size, 0)
    for share in (0.6, 0.4, 0.25):
        for type_size in (font, SMALLEST):
            words = fitted(name, share * drawing.width, type_size)
            box = text_width(words, type_size) + 2, type_size + 0.5
            spots = around(at, *box, (size / 2 + 1, size / 2 + 3))
            if spot := space.find(sorted(spots, key=lambda s: math.dist(s, outwards)), *box):
                space.take(spot, *box)
                drawing.text(words, spot, type_size, anchor="middle")
                return words == name
    return False


def draw_nesting(picture: Picture, room: PanelRoom) -> Drawing:
    """An outline down the page, or across it where the room is wide and low."""
    found, blocks = nesting(picture.pinned_analysis), picture.document.used_blocks
    total = len(found.parent)
    chip = max(chip_width(block.letter, 1) for block in blocks)
    is_across = total * _CLOSEST_CHIPS > room.height and room.width / chip > room.height / 1.3
    length, breadth = (room.width, room.height) if is_across else (room.height, room.width)
    slot = chip + 0.05 if is_across else 1.35
    count = min(total, int(length / (slot * SMALLEST)))
    font = min(room.font, length / count / slot)
    pitch = min(length / count, (slot + (1.5 if is_across else 0.6)) * font)
    shown = [picture.block(index) for index in found.block[:count].tolist()]
    names = ["" if not each or each.name == each.letter else each.name for each in shown]
    widest = min(max(text_width(name, font) for name in names), 0.55 * breadth)
    levels = max(int(found.depth[:count].max()), 1)
    indent = min((breadth - widest - chip * font - 3) / levels, 2.6 * font)

    def point(row: int, depth: float, beyond: float = 0) -> Point:
        along, deep = (row + 0.5) * pitch, chip * font / 2 + depth * indent + beyond
        return (along, deep) if is_across else (deep, along)

    used = min(levels * indent + chip * font + 3 + widest, breadth)
    drawing, scale = Drawing(room.width, used if is_across else count * pitch), font / 6.5
    depths, parents = found.depth.tolist(), found.parent.tolist()
    for row in range(1, count):
        corner = point(row, depths[parents[row]])
        stem = through([point(parents[row], depths[parents[row]]), corner])
        drawing.line(stem, Pen(MUTED, 0.5 * scale))
    for row in range(1, count):
        is_certain = shown[row] is not None and not found.is_open_link[row]
        look = Look.ESSENTIAL if is_certain else Look.AMBIGUOUS
        link = through([point(row, depths[parents[row]]), point(row, depths[row])])
        drawing.line(link, signs.LINKS[look].scaled(scale), f"link link-{look}")
        drawing.signs.add(f"link {look}")
    cut = 0
    for row, (block, name) in enumerate(zip(shown, names, strict=True)):
        at = point(row, depths[row])
        if block is None:
            drawing.box(at, 0.8 * font, 0.8 * font, PAPER, Pen(MUTED, 0.6), is_round=True)
            drawing.signs.add("link open")
            continue
        drawing.chip(block, at, font)
        words = fitted(name, breadth - depths[row] * indent - chip * font - 2, font)
        cut += words != name
        start = point(row, depths[row], chip * font / 2 + 2)
        if is_across:
            drawing.text(words, start, font, anchor="end", angle=-90)
        else:
            drawing.text(words, start, font)
    _shortened(drawing, cut, "nesting")
    if count < total:
        drawing.signs.add(PARTIAL)
        kept = sum(block is not None for block in shown)
        drawing.notices.append(f"The nesting has room for {kept:,} of the {len(blocks):,} blocks.")
    return drawing


def draw_matrix(picture: Picture, room: PanelRoom) -> Drawing:
    """Rows are the starts of arcs, in the order of the tree."""
    blocks = picture.document.used_blocks
    chip = max(chip_width(block.letter, 1) for block in blocks)
    side = min(room.width, room.height) - chip * SMALLEST - 2
    shown = window(picture.analysis.blocks_in_tree_order, room.focus, min(int(side / 1.5), 150))
    count, drawing = len(shown), Drawing(room.width)
    if count < len(blocks):
        drawing.signs.add(PARTIAL)
        drawing.notices.append(
            f"The matrix has room for {count:,} of the {len(blocks):,} blocks: those nearest to "
            f"{quoted(blocks[room.focus].name)}."
        )
    has_letters = side / count >= LEADING * SMALLEST
    font = max(SMALLEST, min(room.font, min(room.width, room.height) / (1.3 * count + chip + 1)))
    head = chip * font + 2 if has_letters else 4
    cell = min((min(room.width, room.height) - head - 0.5) / count, 3 * font)
    names = [blocks[at].name if blocks[at].name != blocks[at].letter else "" for at in shown]
    spare = max(room.width - head - count * cell - 4, 0) * has_letters
    cut = 0
    for row, index in enumerate(shown.tolist()):
        block, middle = blocks[index], head + (row + 0.5) * cell
        drawing.box((head - 1.6, middle), 2, cell, block.colour)
        drawing.box((middle, head - 1.6), cell, 2, block.colour)
        if has_letters:
            drawing.text(block.letter, (head - 3.5, middle), font, anchor="end", bold=True)
            if chip > 1.5:
                drawing.text(block.letter, (middle, head - 3.5), font, bold=True, angle=-90)
            else:
                drawing.text(block.letter, (middle, head - 3 - font / 2), font, INK, "middle", True)
        words = fitted(names[row], spare, font)
        drawing.text(words, (head + count * cell + 3, middle), font)
        cut += words != names[row]
    codes = arc_codes(picture, shown)
    for code in (FORBIDDEN, AMBIGUOUS, ESSENTIAL):
        cells = np.argwhere((codes == code) & ~np.eye(count, dtype=bool)) * cell + head
        square = f"h{cell:.2f}v{cell:.2f}h{-cell:.2f}Z"
        if path := "".join(f"M{x:.2f} {y:.2f}{square}" for y, x in cells.tolist()):
            drawing.area(path[:-1], CELLS[_look(picture, code)], GRID)
            drawing.signs.add(f"cell {_look(picture, code)}")
    drawing.height = head + count * cell
    drawing.line(through([(head, head), (drawing.height, drawing.height)]), GRID)
    if has_letters:
        _shortened(drawing, cut, "matrix")
    else:
        drawing.notices.append("The matrix has no room for the letters and names of its blocks.")
    return drawing


def draw_species(picture: Picture, room: PanelRoom) -> Drawing:
    """The screen's scene, shrunk to the room."""
    scene = species_scene(picture, Frame(room.width * 2, 0))
    species = [dot for dot in scene.dots if dot.role is Role.SPECIES]
    forks = {line.source for line in scene.lines}
    rows = [dot for dot in species if dot.label and dot.id not in forks]
    tips = max(dot.x for dot in species)
    # Its rows are 15 apart, and its margins leave room for arrows from outside.
    down = min(room.height / scene.height, 2 * room.font / 15)
    font = min(room.font, 15 * down / LEADING)
    widest = max((text_width(dot.name or "", font) for dot in rows), default=0)
    if widest > 0.5 * room.width and font > SMALLEST:
        smaller = max(SMALLEST, font * 0.5 * room.width / widest)
        widest, font = widest * smaller / font, smaller
    names = min(widest, 0.55 * room.width) * (font >= SMALLEST)
    across = (room.width - names - 3) / tips
    drawing = Drawing(room.width, scene.height * down, signs={"species"})
    spots = {dot.id: (dot.x * across, dot.y * down) for dot in scene.dots}
    space = Space(drawing.width, drawing.height, lambda at: at[0] < tips * across)
    for line in sorted(scene.lines, key=lambda line: line.layer):
        if line.bend is None:
            course = [(x * across, y * down) for x, y in line.path]
            drawing.line(through(course), Pen(FAINT, min(1.4, 5 * down)))
        else:
            pen = Pen(INK if line.colour == "ink" else line.colour, 0.7)
            start, tip = spots[line.source], spots[line.target]
            bend = line.bend * min(down, 0.4)
            course = drawing.arrow(start, tip, bend, pen, 3.6, "species-transfer")
            drawing.box(start, 1.8, 1.8, pen.colour, is_round=True)
        space.trace(course)
    kept = [fitted(dot.name or "", names, font) if names else "" for dot in rows]
    for dot, words in zip(rows, kept, strict=True):
        drawing.text(words, (dot.x * across + 2.5, dot.y * down), font)
    cut = sum(words != dot.name for dot, words in zip(rows, kept, strict=True))
    _shortened(drawing, cut, "species tree")
    transfers = chain.from_iterable(events_of(picture.document).transfers.values())
    touched = {name for each in transfers for name in (each.donor, each.recipient)}
    ancestors = [
        (d.name or "", spots[d.id]) for d in species if d.id in forks and d.name in touched
    ]
    _name_ancestors(drawing, space, ancestors, font)
    if ";" in scene.caption:
        drawing.notices.append(f"The species tree shows {scene.caption}.")
    return drawing


def _name_ancestors(
    drawing: Drawing, space: Space, ancestors: list[tuple[str, Point]], font: float
) -> None:
    """Each in its fork, unless a branch, an arrow or another name is there."""
    unnamed = 0
    for name, (x, y) in ancestors:
        box = text_width(name, font) + 1, font + 1
        if font >= SMALLEST and (spot := space.find([(x + 2 + box[0] / 2, y)], *box)):
            space.take(spot, *box)
            drawing.text(name, spot, font, anchor="middle")
        else:
            unnamed += 1
    if unnamed:
        drawing.notices.append(
            f"The species tree has no room for the name{'s' * (unnamed > 1)} of "
            f"{counted(unnamed, 'ancestor')} with a transfer."
        )
