"""In how many of a sample of trees each arc is essential, ambiguous or forbidden.

Beyond the paper. Whole partitions seldom fit a bootstrap tree, so each pair of blocks is judged
alone, with all other genes unassigned. Say that A *covers* B if a gene of B lies below lca(A).
For two blocks, Lemma 1 and Theorem 2 then come to this:

    A covers B    B covers A    A → B
    yes           yes           no scenario
    yes           no            essential
    no            yes           forbidden
    no            no            ambiguous

Over refinements (Proposition 2 and Theorem 3) the same holds if only the genes below those child
edges of lca(A) count that have colour A.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import compress, permutations
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_PAIR_LIST_BLOCKS
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees.sample_rooting import Root, RootedForest, Rows, rooted_chunks
from fitchlab.core.trees.samples import TreeSamples, unpacked
from fitchlab.core.trees.tree import Tree


@dataclass(frozen=True)
class PairCounts:
    """Numbers of trees."""

    essential: int
    ambiguous: int
    forbidden: int
    no_scenario: int


@dataclass(frozen=True)
class SampledPairs:
    trees: int
    inexact_roots: int
    tied_roots: int
    status: dict[Status, int]  # of the whole partition; empty if only some pairs were asked for
    counts: dict[tuple[int, int], PairCounts]
    notices: tuple[str, ...] = ()
    # The trees whose root was moved, and those of them that were marked as rooted. Like `status`,
    # they are counted only if all pairs were asked for.
    moved_roots: int | None = None
    moved_marked_roots: int | None = None


class Batch(NamedTuple):
    samples: TreeSamples
    marked_rooted: Sequence[bool] = ()  # by their file; they are rerooted all the same


def sampled_pairs(
    samples: TreeSamples,
    tree: Tree,
    partition: Partition,
    pairs: Sequence[tuple[int, int]] | None = None,
    refinements: bool = False,
) -> SampledPairs:
    """Root each sample like `tree`, and count the classes of these ordered pairs, or of all.

    O(kn) for each tree, where k blocks occur in the pairs.
    """
    return pairs_in_batches([Batch(samples)], tree, partition, pairs, refinements)


def pairs_in_batches(
    batches: Iterable[Batch],
    tree: Tree,
    partition: Partition,
    pairs: Sequence[tuple[int, int]] | None = None,
    refinements: bool = False,
) -> SampledPairs:
    """`sampled_pairs` for samples that come a few at a time, and are not kept."""
    blocks = _blocks_in(pairs, partition)
    local = np.full(len(partition) + 1, len(blocks))  # the last entry serves UNASSIGNED
    local[blocks] = np.arange(len(blocks))
    root = _root_of(tree)
    one_way, both_ways = np.zeros((2, len(blocks), len(blocks)), np.int64)
    status: Counter[Status] = Counter()
    done = inexact = tied = moved = marked = moved_marked = 0
    for samples, marked_rooted in batches:
        block_of_gene = local[partition.of_leaf[_ranks(samples, tree)]]
        has_moved: list[bool] = []
        for chunk in rooted_chunks(samples, root):
            block_at = block_of_gene[chunk.order]
            clashes = {}
            for refined in (False, True) if pairs is None else (refinements,):
                covers = _covers(block_at, chunk.fork_depth, len(blocks), refined)
                mutual = covers & covers.transpose(0, 2, 1)
                clashes[refined] = int(mutual.any(axis=(1, 2)).sum())
                if refined == refinements:
                    one_way += (covers & ~mutual).sum(axis=0)
                    both_ways += mutual.sum(axis=0)
            if pairs is None:
                has_moved += _have_moved(samples, len(has_moved), chunk)
                status[Status.COMPATIBLE] += len(block_at) - clashes[False]
                status[Status.R_COMPATIBLE] += clashes[False] - clashes[True]
                status[Status.INCOMPATIBLE] += clashes[True]
            done, inexact, tied = done + len(block_at), inexact + chunk.inexact, tied + chunk.tied
        moved, marked = moved + sum(has_moved), marked + sum(marked_rooted)
        moved_marked += sum(compress(has_moved, marked_rooted))

    table = np.stack((one_way, done - one_way - one_way.T - both_ways, one_way.T, both_ways), -1)
    counts = {
        (source, target): PairCounts(*table[local[source], local[target]].tolist())
        for source, target in (permutations(blocks, 2) if pairs is None else pairs)
    }
    notices = _root_notices(tree, root, done, inexact, tied)
    if pairs is not None:
        return SampledPairs(done, inexact, tied, {}, counts, notices)
    notices = (*_moved_notices(done, moved, marked, moved_marked), *notices)
    return SampledPairs(done, inexact, tied, dict(status), counts, notices, moved, moved_marked)


def _have_moved(samples: TreeSamples, start: int, chunk: RootedForest) -> list[bool]:
    """Whether each tree of the chunk, which begins at `start`, was written with another root."""
    written = unpacked(samples, start, start + len(chunk.order))
    before = _root_clades(written.order, written.fork_depth)
    return list((before != _root_clades(chunk.order, chunk.fork_depth)).any(axis=1).tolist())


def _root_clades(order: Ints | Rows, fork_depth: Ints | Rows) -> Ints:
    """For each tree and gene, the least gene below the same child of the root."""
    starts = fork_depth.ravel() == 0
    least = np.minimum.reduceat(order.ravel(), np.flatnonzero(starts))[np.cumsum(starts) - 1]
    clades = np.empty(order.shape, np.int64)
    np.put_along_axis(clades, order, least.reshape(order.shape), axis=1)
    return clades


def _moved_notices(trees: int, moved: int, marked: int, moved_marked: int) -> tuple[str, ...]:
    if not moved:
        return ()
    notice = (
        "The samples were rerooted to match the shown tree, which moved the root in "
        f"{moved:,} of {counted(trees, 'tree')}."
    )
    if marked:
        notice += (
            f" The file marks {marked:,} of the samples as rooted, and the root moved in "
            f"{moved_marked:,} of them."
        )
    if moved_marked:
        notice += " With their own roots they may give other directions."
    return (notice,)


def _covers(block_at: Ints, fork_depth: Rows, blocks: int, refined: bool) -> Mask:
    """`covers[tree, A, B]`, from the block of each leaf; `blocks` stands for none.

    Cutting a row of leaves at every fork above lca(A) leaves the clade of lca(A) as one piece.
    Cutting at its own forks too leaves those of its children. A covers the pieces that it is in.
    """
    count, genes = block_at.shape
    covers = np.zeros((count, blocks, blocks + 1), bool)
    leaf_block, depths = block_at.ravel(), np.append(fork_depth, np.int32(0))
    for block in range(blocks):
        own = np.flatnonzero(leaf_block == block).reshape(count, -1)
        if own.shape[1] == 1:
            continue
        lca_depth = np.minimum.reduceat(depths, own[:, [0, -1]].ravel() + 1)[::2]
        cut = fork_depth < (lca_depth + refined)[:, None]
        cut[:, 0] = True
        piece = np.cumsum(cut, dtype=np.int32)
        is_covered = np.zeros(piece[-1] + 1, bool)
        is_covered[piece[own]] = True
        covered = np.flatnonzero(is_covered[piece])
        covers[covered // genes, block, leaf_block[covered]] = True
        covers[:, block, block] = False
    return covers[:, :, :blocks]


def _blocks_in(pairs: Sequence[tuple[int, int]] | None, partition: Partition) -> list[int]:
    everything = range(len(partition))
    for source, target in pairs or ():
        if source == target or source not in everything or target not in everything:
            raise FitchLabError("A pair needs two different blocks of the tree.")
    blocks = everything if pairs is None else {block for pair in pairs for block in pair}
    if len(blocks) > MAX_PAIR_LIST_BLOCKS:
        raise FitchLabError(
            f"Pairs are counted over samples for up to {MAX_PAIR_LIST_BLOCKS:,} blocks, and there "
            f"are {len(blocks):,}. Merge some, or leave their genes unassigned."
        )
    return sorted(blocks)


def _ranks(samples: TreeSamples, tree: Tree) -> list[int]:
    if differing := sorted(tree.rank.keys() ^ set(samples.genes)):
        names = listing([quoted(name) for name in differing])
        raise FitchLabError(
            f"The samples are on other genes than the tree: only one of the two has {names}."
        )
    return [tree.rank[gene] for gene in samples.genes]


def _root_of(tree: Tree) -> Root:
    """A root with more than two children is the vertex where its largest clade joins the rest.

    So the tree itself, as a sample, gets the root that it has.
    """
    spans = tree.spans(tree.children(0).tolist()) or ((0, 0),)
    first, last = max(spans, key=lambda span: span[1] - span[0])
    return Root(frozenset(tree.leaves[first : last + 1]), at_vertex=len(spans) > 2)


def _root_notices(tree: Tree, root: Root, trees: int, inexact: int, tied: int) -> tuple[str, ...]:
    notices = []
    total = counted(trees, "tree")
    sides = "the two sides of the shown tree’s root"
    if root.at_vertex:
        sides = "that clade and the other genes"
        clade = listing([leaf for leaf in tree.leaves if leaf in root.genes], 2)
        notices.append(
            f"The shown tree’s root has {tree.child_count[0]:,} children, so each sample is rooted "
            f"at the vertex where the first of its largest clades ({clade}) joins the rest. "
            "Root the tree on an edge before you rely on the directions."
        )
    if inexact:
        notices.append(
            f"In {inexact:,} of {total} no edge lies exactly between {sides}; the edge with the "
            "fewest genes on the wrong side was taken."
        )
    if tied:
        notices.append(
            f"In {tied:,} of {total} several places for the root were equally good. A fixed rule "
            "chose one, and another may give other directions."
        )
    return tuple(notices)
