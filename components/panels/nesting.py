"""The nesting of the blocks as an outline: a row for each block and each open node."""

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, chip, node, pager
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.nesting import Nesting, nesting

_PAGE = 200
RULE = (
    "X → Y is forbidden if X lies within Y. It is ambiguous if Y hangs by a dashed line from an "
    "open node ○ that X lies within too. Otherwise it is essential."
)


def _link(found: Nesting, at: int, start: int) -> Node | None:
    """From the parent's row, or the top of the page, down to this one."""
    parent = int(found.parent[at])
    if parent < 0:
        return None
    is_certain = found.block[at] >= 0 and not found.is_open_link[at]
    attributes = {
        "class": "link certain" if is_certain else "link",
        "style": f"--rows:{at - max(parent, start - 1)}",
    }
    return node("span", attributes | {"aria-hidden": "true"})


def _row(screen: Screen, found: Nesting, at: int, start: int, chosen: tuple[int, ...]) -> Node:
    document, index = screen.picture.document, int(found.block[at])
    parent = int(found.block[found.parent[at]]) if found.parent[at] >= 0 else -1
    place = {"style": f"--depth:{found.depth[at]}", "class": "nest"}
    if index < 0:
        label = node("span", {"class": "caption"}, "order not decided")
        ring = node("span", {"class": "chip open", "title": "An open node: uncoloured vertices"})
        return node(
            "div", place, _link(found, at, start), node("span", {"class": "node"}, ring, label)
        )
    block, size = document.used_blocks[index], int(document.partition.sizes[index])
    within = f", within {document.used_blocks[parent].name}" if parent >= 0 else ""
    choose = node(
        "button",
        acts(Action.CHOOSE_BLOCK, block.id)
        | {
            "class": "node",
            "aria-pressed": block.id in chosen,
            "title": f"{block.name}{within}",
            "aria-label": f"Choose {block.name}{within}",
        },
        chip(block),
        node("span", {"class": "name"}, "" if block.name == block.letter else block.name),
        node("span", {"class": "caption"}, f"{size:,}"),
    )
    return node("div", place | {"data-block": block.id}, _link(found, at, start), choose)


def outline(screen: Screen) -> list[Node]:
    picture = screen.picture
    analysis = picture.analysis
    if picture.scenario is not None:  # with all its edges pinned, a scenario is the only one
        open_edges = analysis.colouring.edge < 0
        pins = {edge: bool(picture.scenario[edge]) for edge in open_edges.nonzero()[0].tolist()[1:]}
        analysis = Analysis(analysis.colouring, pins=pins)
    found = nesting(analysis)
    pages = -(-len(found.parent) // _PAGE)
    page = min(screen.state.page, pages - 1)
    shown = range(page * _PAGE, min((page + 1) * _PAGE, len(found.parent)))
    chosen = screen.selected.at("block", "pair", "arc") or ()
    depths = found.depth[shown.start : shown.stop]
    rows = [_row(screen, found, at, shown.start, chosen) for at in shown]
    look = f"--lowest:{max(depths.min() - 1, 0)};--levels:{depths.max() - depths.min() + 1}"
    content = [pager(page, pages), node("div", {"class": "outline", "style": look}, *rows)]
    return [*filter(None, content), node("p", {"class": "caption"}, RULE)]
