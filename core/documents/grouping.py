"""From the groups of a column to blocks: whole, split at the fewest transfers, or thinned out."""

import re
from collections import Counter
from itertools import count

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_SINGLETON_GROUPS
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import results
from fitchlab.core.documents.document import Document, free_ids
from fitchlab.core.documents.hues import with_distinct_hues
from fitchlab.core.documents.work import Block, block_colour
from fitchlab.core.theory.parsimony import Ties
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.theory.setting_aside import SetAside
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees.tree import Tree

_DECIMAL = re.compile(r"-?\d*[.,]\d+(?:[eE][-+]?\d+)?")


def is_grouping(column: Column) -> bool:
    """False for a column of names, scores or descriptions, which differ for most genes."""
    groups = column.groups
    is_measured = any(map(_DECIMAL.fullmatch, groups.names[:5]))
    return 0 < 2 * len(groups) <= max(int(groups.sizes.sum()), 8) and not is_measured


def require_groups(name: str, groups: Partition) -> None:
    genes = int(groups.sizes.sum())
    if not genes:
        raise FitchLabError(f"No gene has a known value in {quoted(name)}, so it has no groups.")
    if len(groups) > MAX_SINGLETON_GROUPS and 2 * len(groups) > genes:
        raise FitchLabError(
            f"{quoted(name)} has {len(groups):,} different values for {genes:,} genes, so it "
            "describes genes rather than groups of them. It can serve as text or as labels."
        )


def from_column(document: Document, column: Column) -> Document:
    """One block for each group. Groups that were blocks before keep their hue."""
    groups = column.groups
    require_groups(column.name, groups)
    same = document.work.blocks_from == column.name
    had = dict(column.colours)
    had |= {block.group: block.colour for block in reversed(document.work.blocks) if same}
    blocks = [
        Block(id=number, name=name, colour=had.get(name) or block_colour(number), group=name)
        for number, name in enumerate(groups.names)
    ]
    fresh = document.with_ids(blocks, groups.of_leaf).changed(blocks_from=column.name)
    return fresh if column.colours else with_distinct_hues(fresh)


def as_groups_of(document: Document, column: Column) -> Document:
    """Note that the blocks, which keep their order and letters, are the groups of this column."""
    blocks = tuple(
        block.model_copy(update={"group": block.name}) if block.name in column.values else block
        for block in document.work.blocks
    )
    return document.changed(blocks=blocks, blocks_from=column.name)


def in_colours_of(document: Document, column: Column) -> Document:
    """Blocks take the colours that a file gives their names."""
    blocks = tuple(
        block.model_copy(update={"colour": column.colours.get(block.name, block.colour)})
        for block in document.work.blocks
    )
    return document.changed(blocks=blocks)


def genes_set_aside(document: Document) -> int | None:
    """How many genes of their column's groups the blocks leave out; None if they differ from
    those groups in any other way."""
    column = document.data.column(document.work.blocks_from)
    if column is None:
        return None
    index = {name: at for at, name in enumerate(document.groups.names)}
    own = np.array([*(index.get(name, len(index)) for name in column.groups.names), UNASSIGNED])
    differing = document.groups.of_leaf[own[column.groups.of_leaf] != document.groups.of_leaf]
    return len(differing) if (differing == UNASSIGNED).all() else None


def source_column(document: Document) -> Column | None:
    """The column that the blocks come from, as long as they still make up exactly its groups."""
    return (
        document.data.column(document.work.blocks_from) if genes_set_aside(document) == 0 else None
    )


def to_split(document: Document) -> Partition:
    """A column's groups are split afresh. Blocks made by hand are never put together again."""
    return document.groups if document.work.blocks_from else document.partition


def split(document: Document, joint: str = " ") -> Document:
    """Split at the fewest transfers. The pieces of X are "X 1", "X 2" and so on, from the largest,
    and have X's hue."""
    piece_of_gene = results.ties(document.drawn, to_split(document)).pieces
    pieces, first_gene = _by_group_and_size(piece_of_gene, document.groups.of_leaf)
    was = [document.used_blocks[at] for at in document.partition.of_leaf[first_gene].tolist()]
    before = Counter(block.group or block.name for block in document.used_blocks)
    after = Counter(block.group or block.name for block in was)
    used = {block.id for block in document.used_blocks}
    spare = (
        [] if document.work.blocks_from else [b for b in document.work.blocks if b.id not in used]
    )
    taken = {
        *after,
        *(block.name for block in (*spare, *was) if after[block.group or block.name] <= 1),
    }
    numbers = {group: count(1) for group in after}
    free = free_ids({block.id for block in document.work.blocks}, set())
    ids, blocks = np.full(document.drawn.size + 1, UNASSIGNED), list(spare)
    for position, (piece, old) in enumerate(zip(pieces, was, strict=True)):
        group = old.group or old.name
        name = old.name if before[group] == 1 else group
        if after[group] > 1:
            name = next(text for n in numbers[group] if (text := f"{group}{joint}{n}") not in taken)
            taken.add(name)
        # Letters that the user painted with stay; those of a column follow the groups' order.
        number = position if document.work.blocks_from else old.id if old.id in used else next(free)
        used.discard(old.id)
        blocks.append(Block(id=number, name=name, colour=old.colour, group=group))
        ids[piece] = number
    return with_distinct_hues(
        document.with_ids(sorted(blocks, key=lambda block: block.id), ids[piece_of_gene])
    )


def _by_group_and_size(piece_of_gene: Ints, group_of_gene: Ints) -> tuple[list[int], Ints]:
    """The pieces group by group, the largest first, and the first gene of each."""
    pieces, first, sizes = np.unique(piece_of_gene, return_index=True, return_counts=True)
    order = np.lexsort((first, -sizes, group_of_gene[first]))
    order = order[pieces[order] != UNASSIGNED]
    return pieces[order].tolist(), first[order]


def repartitioned(document: Document, new: Partition) -> Document:
    """A block whose genes come from one group of a column is a piece of it. One that holds several
    groups must not go on under the name of one."""
    after = document.with_partition(new)
    assigned = (document.block_ids != UNASSIGNED) & (after.block_ids != UNASSIGNED)
    pairs = np.unique([after.block_ids[assigned], document.groups.of_leaf[assigned]], axis=1)
    held: dict[int, list[str]] = {}
    for block_id, group in pairs.T.tolist():
        held.setdefault(block_id, []).append(document.groups.names[group])
    taken, blocks = {block.name for block in after.work.blocks}, []
    unnamed = {b.name for b in document.used_blocks if b.name == b.letter and not b.group}
    for block in after.work.blocks:
        groups = [name for name in held.get(block.id, []) if name not in unnamed]
        if len(groups) > 1:
            name = "+".join(groups) if len(groups) <= 3 else f"{groups[0]}+{len(groups) - 1:,} more"
            block = block.model_copy(
                update={"name": block.name if name in taken else name, "group": ""}
            )
            taken.add(name)
        elif len(groups) == 1 and document.work.blocks_from:
            block = block.model_copy(update={"group": groups[0]})
        blocks.append(block)
    return after.changed(blocks=tuple(blocks))


def merged(document: Document, coarser: Partition) -> Document:
    """Merged blocks are no split of any groups."""
    after = repartitioned(document, coarser)
    blocks = tuple(block.model_copy(update={"group": ""}) for block in after.work.blocks)
    return after.changed(blocks=blocks, blocks_from="")


def may_be_split(document: Document) -> bool:
    """Whether it is worth asking `is_split`."""
    has_groups = any(block.group for block in document.used_blocks)
    return has_groups and document.analysis.status is Status.COMPATIBLE


def is_split(document: Document, ties: Ties) -> bool:
    """Whether the blocks split their groups, whose ties are given, at the fewest transfers."""
    return may_be_split(document) and len(document.partition) == ties.score + 1


def without_genes(document: Document, ranks: Ints) -> Document:
    ids = document.block_ids.copy()
    ids[ranks] = UNASSIGNED
    return document.with_ids(document.work.blocks, ids)


def how_good(found: SetAside) -> str:
    if found.at_least == len(found.ranks):
        return "No fewer will do, though others may do as well."
    return (
        f"The search was stopped early: it takes at least {found.at_least:,}, so this may be up to "
        f"{len(found.ranks) - found.at_least:,} more than the fewest."
    )


def set_aside_notices(tree: Tree, found: SetAside, most_named: int) -> tuple[str, ...]:
    names = [tree.leaves[rank] for rank in found.ranks.tolist()]
    notice = (
        f"Set aside {counted(len(names), 'gene')}: {listing(names, most_named)}. {how_good(found)}"
    )
    return (notice,) if names else ()
