"""What a folded clade is called."""

import numpy as np

from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.layouts.places import Wording
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Mark
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.trees.tree import Span

_ALSO_UNASSIGNED = " and no block"


def blocks_in(document: Document, span: Span) -> set[int]:
    return set(np.unique(document.partition.of_leaf[span[0] : span[1] + 1]).tolist())


def wedge_name(document: Document, held: set[int]) -> str:
    """The one block, or else their group, or else how many they are."""
    found = [document.used_blocks[index] for index in held if index != UNASSIGNED]
    if not found:
        return "No block"
    first = found[0]
    if len(found) == 1:
        name = f"Block {first.name}" if first.name == first.letter else first.name
    else:
        is_group = first.group and all(block.group == first.group for block in found)
        name = first.group if is_group else counted(len(found), "block")
    return name + _ALSO_UNASSIGNED * (UNASSIGNED in held)


def hiding(
    conflicts: int, transfers: int, possible: int, held: set[int]
) -> tuple[str, str, Mark | None]:
    """What a wedge says of its findings and blocks: at length, in short, and as a mark."""
    blocks = len(held) - (UNASSIGNED in held)
    if conflicts:
        return " · hides a conflict", ", conflict", Mark.CONFLICT
    if possible and blocks - 1 > transfers:  # they are certain, though their edges are not
        words = f" · hides at least {counted(blocks - 1, 'transfer')}"
        return words, f", hides {blocks - 1:,}+", Mark.TRANSFER if transfers else None
    if transfers:
        words = f" · hides {counted(transfers, 'transfer')}"
        return words, f", hides {transfers:,}", Mark.TRANSFER
    return (" · may hide transfers", ", may hide", None) if possible else ("", "", None)


def wedge_label(name: str, span: Span, wording: Wording, hides: tuple[str, str] = ("", "")) -> str:
    """`hides` has the words of `hiding`."""
    size = span[1] - span[0] + 1
    ending = {
        Wording.FULL: f" · {counted(size, 'gene')}{hides[0]}",
        Wording.TERSE: f" ({size:,}{hides[1]})",
        Wording.SIZE: f" · {counted(size, 'gene')}",
    }[wording]
    room = max(wording.width - style.text_width(ending), 60)
    if name.endswith(_ALSO_UNASSIGNED) and style.text_width(name) > room:
        # Cutting out the middle would keep these words and lose the block's name.
        name = name.removesuffix(_ALSO_UNASSIGNED) + "…"
    return style.fitted(name, room) + ending
