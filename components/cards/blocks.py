"""The selected block: its name, colour and arcs, and merging or deleting it."""

from fitchlab.components.markup.controls import edits
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Child,
    Node,
    button,
    card,
    edit_button,
    field,
    node,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import counted, shortened
from fitchlab.core.documents.commands.blocks import RecolourBlock, RemoveBlock, RenameBlock
from fitchlab.core.documents.work import Block
from fitchlab.core.drawing.graph_scene import MOST_NODES, window
from fitchlab.core.screen.screen import Screen

_MOST_CHOICES = 100


def block_card(screen: Screen) -> Node | None:
    document = screen.document
    block = next(
        (each for each in document.work.blocks if each.id == screen.selected.block_id), None
    )
    if block is None:
        return None
    index = document.block_index(block.id)
    size = 0 if index is None else int(document.partition.sizes[index])
    others = [each for each in document.work.blocks if each is not block]
    listed = sorted(others, key=lambda each: each.id != screen.state.active)[:_MOST_CHOICES]
    options = [node("option", {"value": each.id}, shortened(each.name, 30)) for each in listed]
    if more := len(others) - len(listed):
        advice = f"{more:,} more: pick one under Blocks first"
        options.append(node("option", {"disabled": True}, advice))
    merge = node(
        "select",
        edits(RemoveBlock(block=block.id), "into") | {"aria-label": "Merge into", "value": ""},
        node("option", {"value": ""}, "Merge into…"),
        *options,
    )
    colour = edits(RecolourBlock(block=block.id, colour="#000000"), "colour") | {
        "type": "color",
        "value": block.colour,
    }
    first = None if index is None else int(document.partition.members(index)[0])
    return card(
        "block",
        f"Block {block.letter} · {counted(size, 'gene')}",
        row(
            field(
                "Name",
                node("input", edits(RenameBlock(block=block.id), "name") | {"value": block.name}),
            ),
            field("Colour", node("input", colour)),
        ),
        row(
            merge if others else None,
            edit_button(
                "Delete", RemoveBlock(block=block.id), title="Its genes will be in no block"
            ),
            None
            if first is None
            else button("Find in the tree", Action.MOVE, "reveal", [first, first]),
        ),
        *([] if index is None else _arcs(screen, block, index)),
        close="selection",
    )


def _arcs(screen: Screen, block: Block, index: int) -> list[Child]:
    """The arcs in words, which also makes them reachable by keyboard."""
    document = screen.document
    analysis = document.analysis
    if not analysis.has_scenario:
        return []
    near = window(analysis.blocks_in_tree_order, index, MOST_NODES + 1).tolist()
    buttons = []
    for other in near:
        for source, target in ((index, other), (other, index)) if other != index else ():
            one, two = document.used_blocks[source], document.used_blocks[target]
            label = f"{one.letter} → {two.letter} {analysis.pairs.verdict(source, target)}"
            buttons.append(button(label, Action.SELECT, "arc", [one.id, two.id], kind="quiet"))
    part = f"These are the blocks nearest to {block.letter} in the tree."
    return [
        node("div", {"class": "columns"}, *buttons),
        paragraph(part, "caption") if len(near) < len(document.used_blocks) else None,
    ]
