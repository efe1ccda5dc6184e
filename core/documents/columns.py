"""Adding and replacing the columns of a document."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import count

import numpy as np

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.readers.leaf_tags import tag_columns
from fitchlab.core.trees.tree import Tree


def named_column(document: Document, name: str) -> Column:
    column = document.data.column(name)
    if column is None:
        raise FitchLabError(f"The document has no column {quoted(name)}.")
    return column


def file_columns(tree: Tree) -> list[Column]:
    """What a tree's own file says of its genes: their species, colours and tags."""
    found, record = list(tag_columns(tree)), tree.reconciliation
    if record and record.gene_species:
        species = dict(zip(record.genes, record.gene_species, strict=True))
        own = Column.of("Species", (species.get(gene, "") for gene in tree.leaves))
        found = [own, *(column for column in found if column.name != own.name)]
    return found


def added(document: Document, new: Iterable[Column]) -> tuple[Outcome, dict[str, Column]]:
    """No column is overwritten. Also returns the document's column for each new one's name."""
    columns = {column.name: column for column in document.data.columns}
    notices, kept = [], {}
    for column in new:
        for copy in count(1):
            name = column.name if copy == 1 else f"{column.name} ({copy})"
            if name not in columns or columns[name].cells() == column.cells():
                break
        if name not in columns and copy > 1:
            notices.append(
                f"{quoted(column.name)} has other values, so the new column is {quoted(name)}."
            )
        kept[column.name] = columns.setdefault(name, replace(column, name=name))
    if len(columns) > len(document.data.columns):
        document = document.with_columns(columns.values())
    return Outcome(document, tuple(notices)), kept


def replaced(document: Document, column: Column) -> Outcome:
    """Blocks that are still this column's groups, or their split, follow the change."""
    edited = document.with_columns(
        column if each.name == column.name else each for each in document.data.columns
    )
    if document.work.blocks_from != column.name:
        return Outcome(edited)
    if not grouping.source_column(document) or not len(column.groups):
        notice = (
            f"The blocks stay as they are. To take them from {quoted(column.name)} again, choose "
            "it under Columns."
        )
        return Outcome(edited, (notice,))
    regrouped = grouping.from_column(edited, column)
    was_split = len(document.partition) > len(document.groups)
    return Outcome(_with_own_looks(document, grouping.split(regrouped) if was_split else regrouped))


def _with_own_looks(old: Document, new: Document) -> Document:
    """A block with the same genes as before keeps its hue, and a name that the user gave it."""
    pairs, sizes = np.unique(
        [old.partition.of_leaf, new.partition.of_leaf], axis=1, return_counts=True
    )
    blocks = {block.id: block for block in new.work.blocks}
    taken = {text for block in blocks.values() for text in (block.name, block.group)}
    for (was, now), size in zip(pairs.T.tolist(), sizes.tolist(), strict=True):
        if min(was, now) >= 0 and old.partition.sizes[was] == new.partition.sizes[now] == size:
            before, block = old.used_blocks[was], new.used_blocks[now]
            is_own = not re.fullmatch(rf"{re.escape(before.group)}([ .]\d+)?", before.name)
            name = before.name if is_own and before.name not in taken else block.name
            whole = size == new.groups.sizes[new.groups.index(block.group)]
            colour = before.colour if block.group == before.group or whole else block.colour
            blocks[block.id] = block.model_copy(update={"name": name, "colour": colour})
    return new.changed(blocks=tuple(blocks.values()))
