"""Keeping the work when another tree for the same genes is opened."""

from dataclasses import replace

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import columns
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.theory.partition import UNASSIGNED

_LEAST_SHARED = 0.6  # of the genes of the smaller tree
_GONE = -1


def handed_over(old: Document, new: Document) -> Outcome | None:
    """The new document with the old one's blocks, columns and pins; None if there are none, or
    the genes are others. A tree that brings its own blocks keeps them."""
    old_rank = np.array([old.tree.rank.get(name, _GONE) for name in new.tree.leaves])
    shared = int((old_rank != _GONE).sum())
    has_blocks = len(old.work.runs) > 1 and "file" not in old.work.claims
    takes_blocks = new.tree.blocks is None and len(old.work.runs) > 1
    if shared < _LEAST_SHARED * min(len(old.tree.leaves), len(new.tree.leaves)):
        return None
    if not (takes_blocks or old.data.columns or old.work.pins):
        return None
    work, view = old.work, old.work.view
    outcome, _ = columns.added(new, (_for_leaves(each, old_rank) for each in old.data.columns))
    document = outcome.document.with_view(**dict(view) | {"claims": True})
    if takes_blocks:
        ids = np.append(old.block_ids, UNASSIGNED)[old_rank]
        document = document.with_ids(work.blocks, ids).changed(blocks_from=work.blocks_from)
    pins = _remaining_pins(old, new, old_rank)
    own = {pin[:2]: pin[2] for pin in new.work.pins}
    document = document.changed(pins=tuple((*span, on) for span, on in (pins | own).items()))

    kept = {
        "the blocks": takes_blocks,
        counted(len(old.data.columns), "column"): old.data.columns,
        counted(len(pins), "pin"): pins,
    }
    gone = [name for name in old.tree.leaves if name not in new.tree.rank]
    fresh = [name for name in new.tree.leaves if name not in old.tree.rank]
    lost = {
        "the blocks (this file has its own)": has_blocks and not takes_blocks,
        f"{counted(len(work.pins) - len(pins), 'pin')} whose clade this tree lacks": len(pins)
        < len(work.pins),
        f"{counted(len(gone), 'gene')} that it lacks ({listing(gone, 4)})": gone,
        "the marks of claimed transfers and cuts": takes_blocks and work.claims,
        "the support threshold": work.options.threshold,
        "the note": work.note,
    }
    notices = [
        f"{words} {listing([what for what, applies in items.items() if applies], 8, 400)}."
        for words, items in (("Kept from the tree before:", kept), ("Not kept:", lost))
        if any(items.values())
    ]
    if fresh and takes_blocks:
        notices.append(f"New, and in no block: {listing(fresh, 4)}.")
    return outcome.then(Outcome(document, tuple(notices)))


def _for_leaves(column: Column, old_rank: Ints) -> Column:
    of_leaf = np.append(column.of_leaf, UNASSIGNED)[old_rank]
    return Column.of(column.name, replace(column, of_leaf=of_leaf).cells(), column.unknown)


def _remaining_pins(old: Document, new: Document, old_rank: Ints) -> dict[tuple[int, int], bool]:
    """The pins whose genes are a clade of the new tree too, with none missing and none added."""
    pins = {}
    for first, last, transfer in old.work.pins:
        ranks = np.flatnonzero((first <= old_rank) & (old_rank <= last))
        if len(ranks) == last - first + 1 and np.ptp(ranks) == last - first:
            span = int(ranks[0]), int(ranks[-1])
            if new.tree.edges_at([span]).size:
                pins[span] = transfer
    return pins
