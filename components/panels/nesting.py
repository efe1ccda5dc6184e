"""The nesting of the blocks as an outline: a row for each block and each open node."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.digests import Digested, digested
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, chip, node, pager
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.work import Block
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.nesting import OPEN, Nesting, nesting

_PAGE = 200
_SECTION = 5  # blocks, on average
_BELOW_CHIP = 0.4  # of a row, from its middle
_WIDEST_STEP = 32  # pixels from one level to the next
RULE = (
    "X → Y is forbidden if X lies within Y. It is ambiguous if Y hangs by a dashed line from an "
    "open node ○ that X lies within too. Otherwise it is essential."
)


class _Named(NamedTuple):
    """What a row shows of a block. It is compared far more quickly than the block itself."""

    id: int
    name: str
    colour: str


class _Row(NamedTuple):
    block: _Named | None  # None for an open node
    size: int
    within: str  # the name of the block above
    depth: int
    reach: float  # the rows that its link runs up; 0 for the root
    is_certain: bool
    is_chosen: bool


class _Passing(NamedTuple):
    """The part of a later row's link that lies in a section."""

    depth: int
    reach: float  # the rows that it runs up from the section's foot


@lru_cache(1000)
def _section(rows: tuple[_Row, ...], passing: tuple[_Passing, ...]) -> Digested:
    """A click leaves most sections as they are, so they are neither sent nor painted again."""
    lines = [
        node("div", {"class": "nest passing", "style": f"--depth:{depth}"}, _link(reach, False))
        for depth, reach in passing
    ]
    look = {"class": "section", "style": f"height:calc({len(rows)} * var(--row))"}
    name = f"nests-{rows[0].block.id}" if rows[0].block else None
    return digested([node("div", look | {"id": name}, *map(_row, rows), *lines)])


def _link(reach: float, is_certain: bool) -> Node:
    look = {"class": "link certain" if is_certain else "link", "style": f"--rows:{reach}"}
    return node("span", look | {"aria-hidden": "true"})


def _row(row: _Row) -> Node:
    place = {"style": f"--depth:{row.depth}", "class": "nest"}
    link = _link(row.reach, row.is_certain) if row.reach else None
    if row.block is None:
        label = node("span", {"class": "caption"}, "order not decided")
        ring = node("span", {"class": "chip open", "title": "An open node: uncoloured vertices"})
        return node("div", place, link, node("span", {"class": "node"}, ring, label))
    block = Block(**row.block._asdict())
    title = f"{block.name}, within {row.within}" if row.within else block.name
    name = "" if block.name == block.letter else block.name
    choose = node(
        "button",
        acts(Action.CHOOSE_BLOCK, block.id)
        | {
            "class": "node",
            "aria-pressed": row.is_chosen,
            "title": title,
            "aria-label": f"Choose {title}",
        },
        chip(block),
        node("span", {"class": "name"}, name),
        node("span", {"class": "caption"}, "· " * bool(name) + counted(row.size, "gene")),
    )
    return node("div", place | {"id": f"nest-{block.id}", "data-block": block.id}, link, choose)


def _rows(screen: Screen, found: Nesting, shown: range) -> Iterator[_Row]:
    document, chosen = screen.picture.document, screen.selected.at("block", "pair", "arc") or ()
    blocks = [*(_Named(each.id, each.name, each.colour) for each in document.used_blocks), None]
    sizes = [*document.partition.sizes.tolist(), 0]
    index, parent = [*found.block.tolist(), OPEN], found.parent.tolist()
    depth, is_open_link = found.depth.tolist(), found.is_open_link.tolist()
    # A link runs up only to the sibling before, so that a new row changes few others.
    last_child: dict[int, int] = {}
    for at in shown:
        joins = last_child.get(parent[at], max(parent[at] + _BELOW_CHIP, shown.start - 1))
        last_child[parent[at]] = at
        block, above = blocks[index[at]], blocks[index[parent[at]]]
        yield _Row(
            block,
            sizes[index[at]],
            above.name if above else "",
            depth[at],
            round(at - joins, 1) if parent[at] >= 0 else 0,
            bool(block) and not is_open_link[at],
            bool(block and block.id in chosen),
        )


def _sections(rows: list[_Row]) -> dict[str, Digested]:
    """They start at certain blocks, not at certain places, so a new row changes only one."""
    starts = [
        at for at, row in enumerate(rows) if not at or (row.block and not row.block.id % _SECTION)
    ]
    bounds = list(pairwise([*starts, len(rows)]))
    passing: list[list[_Passing]] = [[] for _ in bounds]
    sections = {}
    for number, (start, stop) in reversed(list(enumerate(bounds))):
        own = rows[start:stop]
        for at, row in enumerate(own, start):
            top = at + 0.5 - row.reach
            if top >= start:
                continue
            own[at - start] = row._replace(reach=at + 0.5 - start)
            for above in range(max(bisect_right(starts, top) - 1, 0), number):
                head, foot = bounds[above]
                passing[above].append(_Passing(row.depth, round(foot - max(top, head), 1)))
        name = own[0].block.id if own[0].block else "top"
        sections[f"#outline/{name}"] = _section(tuple(own), tuple(passing[number]))
    return dict(reversed(sections.items()))


def parts(screen: Screen) -> dict[str, Any]:
    found = nesting(screen.picture.pinned_analysis)
    pages = -(-len(found.parent) // _PAGE)
    page = min(screen.state.page, pages - 1)
    shown = range(page * _PAGE, min((page + 1) * _PAGE, len(found.parent)))
    depths = found.depth[shown.start : shown.stop]
    step = min(_WIDEST_STEP, 0.55 * screen.state.graph_frame.width / (np.ptp(depths) + 1))
    look = f"--lowest:{max(depths.min() - 1, 0)};--step:{step / 16:.2f}rem"
    frame = node("div", {"id": "outline", "class": "outline", "style": look, "pieces": ""})
    content = [*filter(None, [pager(page, pages), frame]), node("p", {"class": "caption"}, RULE)]
    return {"#graph-list": content} | _sections(list(_rows(screen, found, shown)))
