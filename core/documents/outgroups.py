"""Rooting on a block or a group by its name."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Mask
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.grouping import is_grouping
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.trees.tree import Tree

_MOST_OFFERED = 30


@dataclass(frozen=True, eq=False)
class Outgroup:
    """Group number `index` of a column, or with `column` "" that block."""

    column: str
    partition: Partition
    index: int

    @property
    def name(self) -> str:
        return self.partition.names[self.index]

    @property
    def label(self) -> str:
        return f"{self.column or 'Block'}: {self.name}"

    @property
    def genes(self) -> Mask:
        members: Mask = self.partition.of_leaf == self.index
        return members


def _partitions(document: Document) -> Iterator[tuple[str, Partition]]:
    yield from ((column.name, column.groups) for column in document.data.columns)
    yield "", document.partition
    if len(document.groups) < len(document.partition) and not document.work.blocks_from:
        yield "", document.groups


def named_outgroup(document: Document, text: str) -> Outgroup | None:
    """By its label, or by its name if all that have it hold the same genes."""
    for fold in (str, str.casefold):
        wanted = fold(text.strip())
        found = [
            Outgroup(column, partition, index)
            for column, partition in _partitions(document)
            for index, name in enumerate(partition.names)
            if wanted in (fold(name), fold(f"{column or 'Block'}: {name}"))
        ]
        if any((each.genes != found[0].genes).any() for each in found):
            labels = listing([quoted(each.label) for each in found])
            raise FitchLabError(f"{quoted(text)} may mean {labels}. Give one of those in full.")
        if found:
            return found[0]
    return None


def offered_outgroups(document: Document) -> list[Outgroup]:
    """The largest groups and blocks that an edge parts from all other genes."""
    tree, found = document.tree, dict[int, Outgroup]()
    groupings = {column.name for column in document.data.columns if is_grouping(column)}
    for column, partition in _partitions(document):
        if column and column not in groupings:
            continue
        # With the root forgotten the leaves form a ring, on which such a group is one run.
        starts = np.flatnonzero(partition.of_leaf != np.roll(partition.of_leaf, 1))
        runs = np.bincount(partition.of_leaf[starts] + 1, minlength=len(partition) + 1)[1:]
        whole = np.flatnonzero(runs == 1)
        for index in whole[np.argsort(-partition.sizes[whole], kind="stable")][
            :_MOST_OFFERED
        ].tolist():
            at = int(np.flatnonzero(partition.of_leaf[starts] == index)[0])
            start, stop = int(starts[at]), int(starts[(at + 1) % len(starts)]) or len(tree.leaves)
            side = (start, stop - 1) if start < stop else (stop, start - 1)
            for edge in tree.edges_at([side, *tree.other_side(side)])[:1].tolist():
                found.setdefault(edge, Outgroup(column, partition, index))
    return list(found.values())


def parting_edge(tree: Tree, outgroup: Outgroup) -> tuple[int, str]:
    """The edge that leaves the fewest genes on the wrong side, and a notice unless that is none.

    Genes in no group may lie on either side, but stay out of the outgroup where they can.
    """
    inside = outgroup.genes
    unknown = outgroup.partition.of_leaf == UNASSIGNED
    outside = ~inside & ~unknown
    if inside.all():
        raise FitchLabError(
            f"{quoted(outgroup.name)} holds all genes, so it cannot be the outgroup."
        )

    def on_each_side(genes: Mask) -> np.ndarray:
        marked = np.zeros(tree.size, bool)
        marked[tree.leaf_vertex] = genes
        below = tree.subtree_sums(marked)[1:]
        return np.array([below, genes.sum() - below])

    own, others, unknowns = map(on_each_side, (inside, outside, unknown))
    wrong = inside.sum() - own + others
    cost = np.where(own > 0, wrong * len(tree.leaves) + unknowns, np.iinfo(np.int64).max)
    best = np.argwhere(cost == cost.min())
    side, at = best[0].tolist()
    if not cost[side, at]:
        return at + 1, ""
    notice = (
        f"No edge parts {quoted(outgroup.name)} from all other genes. The root is now on the one "
        f"that comes closest: its side has {own[side, at]:,} of the "
        f"{counted(int(inside.sum()), 'gene')} "
        f"and {counted(int(others[side, at] + unknowns[side, at]), 'other')}."
    )
    edges = set((best[:, 1] + 1).tolist())
    if tree.child_count[0] == 2 and edges >= {1, int(tree.end[1])}:
        edges.remove(1)  # the two halves of one edge
    if len(edges) > 1:
        notice += f" {counted(len(edges) - 1, 'other edge comes', 'other edges come')} as close."
    return at + 1, notice
