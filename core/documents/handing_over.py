"""Keeping the work when another tree for the same genes is opened."""

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents import columns
from fitchlab.core.documents.columns import file_columns
from fitchlab.core.documents.document import Document, free_ids
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.work import Block
from fitchlab.core.readers.blocks import BlockFile
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.trees.correspondence import GONE, ranks_in

_LEAST_SHARED = 0.6  # of the genes of the smaller tree


def handed_over(old: Document, new: Document, table: BlockFile | None = None) -> Outcome | None:
    """The new document with the old one's blocks, columns and pins; None if there are none, or
    the genes are others. A tree that brings its own blocks keeps them."""
    old_rank = ranks_in(old.tree, new.tree.leaves)
    shared = int((old_rank != GONE).sum())
    has_blocks = _has_own_blocks(old)
    takes_blocks = new.tree.blocks is None and len(old.work.runs) > 1
    if shared < _LEAST_SHARED * min(len(old.tree.leaves), len(new.tree.leaves)):
        return None
    # What came with the old tree's file, the new file has too, or knows better.
    from_file = {each.name for each in file_columns(old.tree)} & {c.name for c in new.data.columns}
    own_columns = [each for each in old.data.columns if each.name not in from_file]
    if not (takes_blocks or has_blocks or own_columns or old.work.pins or old.data.samples):
        return None
    work, view = old.work, old.work.view
    outcome, _ = columns.added(new, (each.reordered(old_rank) for each in own_columns))
    document = outcome.document.with_view(**dict(view) | {"claims": True})
    if takes_blocks:
        ids = np.append(old.block_ids, UNASSIGNED)[old_rank]
        document = document.with_ids(work.blocks, ids).changed(blocks_from=work.blocks_from)
    if shared == len(old.tree.leaves) == len(new.tree.leaves):
        document = document.with_data(samples=old.data.samples)
    pins = _remaining_pins(old, new, old_rank)
    own = {pin[:2]: pin[2] for pin in new.work.pins}
    document = document.changed(pins=tuple((*span, on) for span, on in (pins | own).items()))

    kept = {
        "the blocks": takes_blocks,
        counted(len(own_columns), "column"): own_columns,
        "the samples of trees": document.data.samples,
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
        "the root": old.tree.rooted and new.tree.looks_unrooted,
        "the samples of trees": old.data.samples and not document.data.samples,
        "the support threshold": work.options.threshold,
        "the note": work.note,
    }
    notices = [
        f"{words} {listing([what for what, applies in items.items() if applies], 8, 400)}."
        for words, items in (("Kept from the tree before:", kept), ("Not kept:", lost))
        if any(items.values())
    ]
    if table:
        document = _with_new_genes_filled(old, document, table)
    fresh = [name for name in fresh if document.block_ids[new.tree.rank[name]] == UNASSIGNED]
    if fresh and takes_blocks:
        notices.append(f"New, and in no block: {listing(fresh, 4)}.")
    if any(lost.values()):
        notices.append("Undo brings back the tree before, as you left it.")
    return outcome.then(Outcome(document, tuple(notices)))


def _has_own_blocks(document: Document) -> bool:
    """Blocks that only follow from the transfers of a file are nobody's work, until changed."""
    tree = document.tree
    if "file" not in document.work.claims or tree.blocks is None:
        return len(document.work.runs) > 1
    now = document.partition.as_mapping(tree)
    return any(now.get(gene) != tree.blocks.get(gene) for gene in tree.leaves)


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


def _with_new_genes_filled(old: Document, new: Document, table: BlockFile) -> Document:
    """Genes that the tree before lacked get their values, and their block, from the table."""
    fresh = [rank for rank, name in enumerate(new.tree.leaves) if name not in old.tree.rank]
    if not fresh:
        return new
    given, filled = {column.name: column.cells() for column in table.columns}, []
    for column in new.data.columns:
        cells = column.cells()
        for rank in fresh if column.name in given else ():
            cells[rank] = given[column.name][rank]
        filled.append(column.with_cells(cells))
    new = new.with_columns(filled)
    source = new.data.column(new.work.blocks_from)
    wanted = source.groups.as_mapping(new.tree) if source else table.blocks or {}
    blocks, ids = list(new.work.blocks), new.block_ids.copy()
    by_name = {name: b.id for b in reversed(blocks) for name in (b.name, b.group) if name}
    free = free_ids({block.id for block in blocks}, set())
    for rank in fresh if new.tree.blocks is None else ():
        if (name := wanted.get(new.tree.leaves[rank])) and name not in by_name:
            block = Block.numbered(next(free), name)
            blocks.append(block.model_copy(update={"group": name if source else ""}))
            by_name[name] = block.id
        ids[rank] = by_name.get(name or "", UNASSIGNED)
    return new.with_ids(sorted(blocks, key=lambda block: block.id), ids)
