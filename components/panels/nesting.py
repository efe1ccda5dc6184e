"""The nesting of the blocks as an outline: a row for each block and each open node."""

from collections.abc import Iterator
from functools import lru_cache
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
_BELOW_CHIP = 0.4  # of a row, from its middle
_WIDEST_STEP = 32  # pixels from one level to the next
RULE = (
    "X → Y is forbidden if X lies within Y. It is ambiguous if Y hangs by a dashed line from an "
    "open node ○ that X lies within too. Otherwise it is essential."
)


class _Row(NamedTuple):
    block: Block | None  # None for an open node
    size: int
    within: str  # the name of the block above
    depth: int
    reach: float  # the rows that its link runs up; 0 for the root
    is_certain: bool
    is_chosen: bool


@lru_cache(2000)
def _piece(row: _Row) -> Digested:
    """A click leaves most rows as they are, so each is a part of its own."""
    return digested([_row(row)])


def _row(row: _Row) -> Node:
    block, place = row.block, {"style": f"--depth:{row.depth}", "class": "nest"}
    look = {"class": "link certain" if row.is_certain else "link", "style": f"--rows:{row.reach}"}
    link = node("span", look | {"aria-hidden": "true"}) if row.reach else None
    if block is None:
        label = node("span", {"class": "caption"}, "order not decided")
        ring = node("span", {"class": "chip open", "title": "An open node: uncoloured vertices"})
        return node("div", place, link, node("span", {"class": "node"}, ring, label))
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
    blocks, sizes = (*document.used_blocks, None), [*document.partition.sizes.tolist(), 0]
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


def parts(screen: Screen) -> dict[str, Any]:
    found = nesting(screen.picture.pinned_analysis)
    pages = -(-len(found.parent) // _PAGE)
    page = min(screen.state.page, pages - 1)
    shown = range(page * _PAGE, min((page + 1) * _PAGE, len(found.parent)))
    depths = found.depth[shown.start : shown.stop]
    rows = {
        f"#outline/{row.block.id if row.block else f'open{at}'}": _piece(row)
        for at, row in enumerate(_rows(screen, found, shown))
    }
    step = min(_WIDEST_STEP, 0.55 * screen.state.graph_frame.width / (np.ptp(depths) + 1))
    look = f"--lowest:{max(depths.min() - 1, 0)};--step:{step / 16:.2f}rem"
    frame = node("div", {"id": "outline", "class": "outline", "style": look, "pieces": ""})
    content = [*filter(None, [pager(page, pages), frame]), node("p", {"class": "caption"}, RULE)]
    return {"#graph-list": content} | rows
