"""The quotient graph on blocks, and the Fitch graph on genes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Codes, Ints
from fitchlab.core.basics.phrases import shortened
from fitchlab.core.documents.work import Block
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Dot, Frame, Line, Look, Mark, Role, Scene
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.theory.verdicts import ESSENTIAL, FORBIDDEN, VERDICTS

MOST_NODES = 12
MOST_GENE_NODES = 8
MOST_UNCROWDED_NODES = 7
# Each letter has its seat, so no block moves when another comes or goes. In degrees from the top,
# in an order that spreads the first few evenly.
_SEATS = (270, 90, 180, 0, 135, 315, 225, 45, 157.5, 337.5, 202.5, 22.5)
_NODE_SIZE = 30
_BEND = 11
_CLEARANCE = 4  # between an arc and a node that it passes
_DETOURS = sorted(range(-32, 33, 4), key=abs)
_ALONG = np.linspace(0, 1, 33)


@dataclass(frozen=True)
class _Node:
    key: int  # a block's id, or a gene's rank
    index: int  # of its block in the partition
    block: Block
    name: str
    angle: float | None  # None for the centre


def quotient_scene(picture: Picture, frame: Frame, focus: int | None = None) -> Scene:
    """All arcs, or past a dozen blocks those of the block in focus with its nearest in the tree."""
    blocks = picture.document.used_blocks
    if picture.pairs is None:
        return Scene(frame.width, frame.height)
    angles: dict[int, float | None]
    caption = ""
    if len(blocks) == 1:
        angles = {0: None}
    elif len(blocks) <= MOST_NODES:
        free = iter(sorted(set(range(MOST_NODES)) - {block.id for block in blocks}))
        seats = [block.id if block.id < MOST_NODES else next(free) for block in blocks]
        angles = {at: _SEATS[seat] for at, seat in enumerate(seats)}
    else:
        focus = focus or 0
        order = picture.analysis.blocks_in_tree_order
        near = [at for at in window(order, focus, MOST_NODES + 1).tolist() if at != focus]
        angles = {focus: None} | {at: 360 * seat / len(near) for seat, at in enumerate(near)}
        caption = (
            f"Arcs between {shortened(blocks[focus].name, 16)} and the {len(near)} nearest of "
            f"{len(blocks):,} blocks"
        )
    nodes = [
        _Node(blocks[at].id, at, blocks[at], blocks[at].name, angle) for at, angle in angles.items()
    ]
    scene = _graph(picture, frame, nodes, Role.BLOCK)
    scene.caption = caption
    return scene


def emphasize(scene: Scene, block: Block) -> None:
    """Let the arcs of one block stand out from a crowd. All stay, with their dashes."""
    for line in scene.lines:
        if line.ends and block.id not in line.ends and not line.lit:
            line.colour, line.width, line.layer = "faint", 1, 0
    scene.caption = f"The arcs of {shortened(block.name, 16)} stand out. Click a block to switch."


def window(order: Ints, focus: int, size: int) -> Ints:
    """At most `size` neighbouring entries, with the focus as near their middle as can be."""
    start = min(int((order == focus).argmax()) - size // 2, len(order) - size)
    return order[max(start, 0) :][:size]


def assigned_genes(picture: Picture) -> Ints:
    return np.flatnonzero(picture.analysis.partition.of_leaf != UNASSIGNED)


def gene_scene(picture: Picture, frame: Frame, symmetric: bool) -> Scene:
    ranks = assigned_genes(picture).tolist()
    of_leaf, blocks = picture.analysis.partition.of_leaf.tolist(), picture.document.used_blocks
    nodes = [
        _Node(
            rank,
            of_leaf[rank],
            blocks[of_leaf[rank]],
            picture.tree.leaves[rank],
            360 * seat / len(ranks),
        )
        for seat, rank in enumerate(ranks)
    ]
    return _graph(picture, frame, nodes, Role.GENE, symmetric)


def arc_codes(picture: Picture, blocks: Ints, symmetric: bool = False) -> Codes:
    """The symmetrized graph joins exactly the genes of different blocks, in every scenario."""
    if symmetric or picture.pairs is None:
        return np.where(blocks[:, None] != blocks, ESSENTIAL, FORBIDDEN).astype(np.int8)
    return picture.pairs.codes(blocks)


def _graph(
    picture: Picture, frame: Frame, nodes: Sequence[_Node], role: Role, symmetric: bool = False
) -> Scene:
    scene = Scene(frame.width, frame.height)
    size = _NODE_SIZE if len(nodes) <= (8 if role is Role.BLOCK else 6) else _NODE_SIZE - 6
    spots = [_add_node(scene, picture, node, role, size, len(nodes)) for node in nodes]
    indices = np.array([node.index for node in nodes], np.int64)
    codes = arc_codes(picture, indices, symmetric)
    show_forbidden = picture.document.work.view.forbidden_arcs and picture.scenario is None
    drawn = (codes != FORBIDDEN) | (show_forbidden & (indices[:, None] != indices))
    if nodes and nodes[0].angle is None:
        drawn[1:, 1:] = False
    if symmetric:
        drawn = np.triu(drawn)
    truth = picture.true_pairs.codes(indices) if picture.true_pairs and role is Role.BLOCK else None
    for row, column in np.argwhere(drawn).tolist():
        source, target = nodes[row], nodes[column]
        verdict = (
            None if symmetric or picture.scenario is not None else VERDICTS[codes[row, column]]
        )
        look = Look(verdict) if verdict else Look.PRESENT
        stroke = style.ARCS[look]
        line = Line(
            f"{role}:{source.key}>{target.key}",
            spots[row].id,
            spots[column].id,
            stroke.colour,
            stroke.width * (1 if len(nodes) <= 6 else 0.7),
            stroke.dash,
            bend=_bend(spots[row], spots[column], spots, bool(drawn[column, row])),
            arrow=not symmetric,
            layer=stroke.layer,
            role=Role.BLOCK_ARC if role is Role.BLOCK else Role.GENE_ARC,
            look=look,
            verdict=verdict,
            ends=(source.key, target.key),
            lit=picture.lit_arc == (source.index, target.index),
        )
        scene.lines.append(line)
        if truth is not None and look is Look.AMBIGUOUS and truth[row, column] == ESSENTIAL:
            ring = style.mark(Mark.TRUE, line.id, *arc_point(spots[row], spots[column], line, 0.6))
            scene.dots.append(ring)
    return scene


def _bend(source: Dot, target: Dot, nodes: Sequence[Dot], has_reverse: bool) -> float:
    """Enough to part an arc from its reverse, plus the least detour that takes both past the other
    nodes. Points are complex numbers here, and the curve is that of `arc_point`."""
    if source.id > target.id:
        way, start, end = -1, complex(target.x, target.y), complex(source.x, source.y)
    else:
        way, start, end = 1, complex(source.x, source.y), complex(target.x, target.y)
    apart = min(abs(end - start) / 16 + 2, _BEND) if has_reverse else 0
    others = [complex(dot.x, dot.y) for dot in nodes if dot is not source and dot is not target]
    bulge = 4 * _ALONG * (1 - _ALONG) * 1j * (end - start) / abs(end - start)

    def room(detour: float) -> float:
        curves = start + _ALONG * (end - start) + np.outer([detour - apart, detour + apart], bulge)
        return float(np.abs(curves[..., None] - others).min(initial=math.inf))

    needed = source.height / 2 + _CLEARANCE
    detour = next((each for each in _DETOURS if room(each) >= needed), None)
    return round(apart + way * (max(_DETOURS, key=room) if detour is None else detour), 1)


def arc_point(source: Dot, target: Dot, line: Line, along: float) -> tuple[float, float]:
    """A point of the quadratic curve between the centres whose middle lies `bend` to its right."""
    across, down = target.x - source.x, target.y - source.y
    aside = 4 * along * (1 - along) * (line.bend or 0) / math.hypot(across, down)
    return source.x + along * across - aside * down, source.y + along * down + aside * across


def _add_node(
    scene: Scene, picture: Picture, node: _Node, role: Role, size: int, count: int
) -> Dot:
    named = node.name != node.block.letter or role is Role.GENE
    radius_x = max(min(scene.width / 2 - 48, scene.height * 0.62), 30)
    radius_y = max(min(scene.height / 2 - 38, radius_x), 30)
    x, y = scene.width / 2, scene.height / 2
    if node.angle is not None:
        angle = math.radians(node.angle)
        # Towards the corners there is room to keep a node clear of its neighbours' arcs.
        # Genes take every seat, and would line up along the sides.
        outwards = 1 + 0.22 * math.sin(2 * angle) ** 2 * (role is Role.BLOCK)
        x += radius_x * outwards * math.sin(angle)
        y -= radius_y * outwards * math.cos(angle)
    colouring = picture.analysis.colouring
    room = min(2 * min(x, scene.width - x) - 6, 150 if count <= 4 else 92 if count <= 8 else 50)
    if count > 3 and abs(y - scene.height / 2) < 1:
        room = min(room, 56)  # arcs leave this node on both sides
    dot = Dot(
        f"{role}:{node.key}",
        round(x, 2),
        round(y, 2),
        size + 7 * max(len(node.block.letter) - 2, 0),
        size,
        fill=node.block.colour,
        label=style.fitted(node.name, room, style.SMALL_FONT)
        if named and (node.angle is not None or count == 1)
        else "",
        side="top" if y < scene.height / 2 + 1 else "bottom",
        font=style.SMALL_FONT,
        role=role,
        name=node.name,
        span=(node.key, node.key)
        if role is Role.GENE
        else picture.tree.span(colouring.lca[node.index]),
        block=node.block.id,
        lit=node.index in picture.lit_blocks,
    )
    scene.dots += [dot, style.tag(dot.id, dot.x, dot.y, node.block, style.NAME_FONT)]
    return dot
