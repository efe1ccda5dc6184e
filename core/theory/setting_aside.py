"""The fewest genes to unassign so that the rest are compatible; beyond the paper.

This is convex recolouring of the leaves, which is NP-hard. Blocks that are not joined by a chain of
conflicts are independent *parts*. Each part gets a quick answer and a quick bound; while the two
differ it gets the linear relaxation, and then the integer program.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from time import monotonic

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, prefix_sums, sums_by
from fitchlab.core.theory.collapsing import collapsed
from fitchlab.core.theory.colouring import UNCOLOURED, Colouring, colour
from fitchlab.core.theory.keeping_program import (
    Program,
    in_heaviest_piece,
    keeping_program,
    whole_genes,
)
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.theory.repairs import fewest_splits
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees.tree import Tree

# Sizes of programs, in entries of their matrix. The largest bounds the solver's memory.
_LARGEST_PROGRAM = 500_000
_BATCH = 10_000
_ENTRIES_OF_A_NODE = 5


@dataclass(frozen=True, eq=False)
class SetAside:
    ranks: Ints  # sorted; without these leaves the blocks are compatible as drawn
    at_least: int  # no answer has fewer; this one is exact if it has that many


def fewest_set_aside(tree: Tree, partition: Partition, seconds: float) -> SetAside:
    """The fewest genes, or the best answer found in about this time. O(n log n) and the solver.

    The quick answer is always worked out, however short the time. An answer for which time did not
    run out is the same on every call. It may set a whole block aside.

    >>> from fitchlab.core import parse_tree
    >>> tree = parse_tree("((a,(a2,b3)),((b,b2),a3));")
    >>> blocks = Partition.from_mapping(tree, {gene: gene[0] for gene in tree.leaves})
    >>> found = fewest_set_aside(tree, blocks, seconds=10)
    >>> [tree.leaves[rank] for rank in found.ranks], found.at_least
    (['b3'], 1)
    """
    deadline = monotonic() + seconds
    if colour(tree, partition).status is Status.COMPATIBLE:
        return SetAside(np.zeros(0, np.int64), 0)
    small = collapsed(tree, partition)
    colouring, weights = colour(small.tree, small.partition), small.weights
    pieces = fewest_splits(small.tree, small.partition).of_leaf
    kept = _regrown(colouring, in_heaviest_piece(small.partition.of_leaf, pieces, weights))

    part_of_block = _parts(colouring)
    part, count = part_of_block[small.partition.of_leaf], part_of_block.max() + 1
    genes = sums_by(part, weights, count)
    search = _Search(
        keeping_program(colouring, weights),
        part_of_block,
        kept=sums_by(part, weights * kept, count),
        kept_at_most=genes - _surplus_pieces(part, pieces, part_of_block),
        deadline=deadline,
    )
    search.run()
    kept = _regrown(colouring, np.where(search.improved[part], search.kept_leaves, kept))
    set_aside = (small.leaf_of_gene != UNASSIGNED) & ~kept[small.leaf_of_gene]
    return SetAside(np.flatnonzero(set_aside), int((genes - search.kept_at_most).sum()))


def _parts(colouring: Colouring) -> Ints:
    """For each block, the number of its component of coloured edges."""
    component = colouring.tree.tops(colouring.edge == UNCOLOURED)[colouring.lca]
    return np.unique(component, return_inverse=True)[1]


def _surplus_pieces(part: Ints, pieces: Ints, part_of_block: Ints) -> Ints:
    """For each part, a lower bound: how many more blocks the fewest splits make of it.

    Giving each gene that is set aside a block of its own is a split too, so it makes no fewer.
    """
    first_leaves = np.unique(pieces, return_index=True)[1]
    return np.bincount(part[first_leaves]) - np.bincount(part_of_block)


def _regrown(colouring: Colouring, kept: Mask) -> Mask:
    """Also keep each leaf whose way up first meets the kept leaves' paths in its own block.

    Two such ways that meet go on to the same vertex, so they are of one block and cannot collide.
    """
    tree, of_leaf = colouring.tree, colouring.partition.of_leaf
    present, block = np.unique(of_leaf[kept], return_inverse=True)
    renumbered = np.full(len(kept), UNASSIGNED)
    renumbered[kept] = block
    names = tuple(colouring.partition.names[each] for each in present.tolist())
    vertex_colour = colour(tree, Partition(names, renumbered)).vertex
    met = vertex_colour[tree.tops(vertex_colour != UNCOLOURED)[tree.leaf_vertex]]
    regrown: Mask = (met != UNCOLOURED) & (present[met] == of_leaf)
    return regrown


class _Search:
    """For each part, how many genes the best answer so far keeps, and how many any can."""

    def __init__(
        self, program: Program, part_of_block: Ints, kept: Ints, kept_at_most: Ints, deadline: float
    ) -> None:
        self.kept, self.kept_at_most = kept, kept_at_most
        self.improved = np.zeros(len(kept), bool)
        self._program, self._deadline = program, deadline
        self._kept_nodes = np.zeros(len(program.block), bool)
        self._part = part_of_block[program.block]
        self._nodes_by_part = np.argsort(self._part, kind="stable")
        self._nodes_before = prefix_sums(np.bincount(self._part))
        self._sizes = sums_by(self._part, program.link_lengths + _ENTRIES_OF_A_NODE, len(kept))

    @property
    def kept_leaves(self) -> Mask:
        """Holds for the improved parts only."""
        return self._kept_nodes[self._program.node_of_leaf]

    def run(self) -> None:
        for parts in self._batches(self._undecided()):
            self._solve(parts, integral=False)
        # Branching on several parts at once would multiply their searches.
        for part in self._undecided():
            self._solve([part], integral=True)

    def _undecided(self) -> list[int]:
        """The smallest first, so that a hard part does not take the time of easy ones."""
        parts = np.flatnonzero((self.kept < self.kept_at_most) & (self._sizes <= _LARGEST_PROGRAM))
        return list(parts[np.argsort(self._sizes[parts], kind="stable")].tolist())

    def _batches(self, parts: list[int]) -> Iterator[list[int]]:
        """Small parts go together, since a call of the solver costs more than they do."""
        batch: list[int] = []
        size = 0
        for part in parts:
            if batch and size + self._sizes[part] > _BATCH:
                yield batch
                batch, size = [], 0
            batch.append(part)
            size += self._sizes[part]
        if batch:
            yield batch

    def _solve(self, batch: list[int], integral: bool) -> None:
        seconds = self._deadline - monotonic()
        if not seconds > 0:
            return
        before = self._nodes_before
        runs = [self._nodes_by_part[before[part] : before[part + 1]] for part in batch]
        nodes = np.sort(np.concatenate(runs))
        solution = self._program.solved(nodes, integral, seconds)

        parts, place = np.unique(self._part[nodes], return_inverse=True)
        kept = sums_by(place, self._program.weight[nodes] * solution.kept, len(parts))
        is_better = kept > self.kept[parts]
        self._kept_nodes[nodes[is_better[place]]] = solution.kept[is_better[place]]
        self.kept[parts[is_better]] = kept[is_better]
        self.improved[parts[is_better]] = True
        if solution.kept_at_most is not None:
            bound = whole_genes(np.bincount(place, solution.kept_at_most).astype(float))
            self.kept_at_most[parts] = np.minimum(self.kept_at_most[parts], bound)
