"""Data together with the work done on them."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.data import Data
from fitchlab.core.documents.work import Block, Claimed, ClaimSource, Work
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.colouring import colour
from fitchlab.core.theory.partition import UNASSIGNED, Partition, letter, letter_number
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees.editing import contracted, weak_edges
from fitchlab.core.trees.tree import Span, Tree

# The last contraction of each live tree, so that a click does not repeat it.
_CONTRACTED: WeakKeyDictionary[Tree, tuple[Mask, Tree]] = WeakKeyDictionary()
_FIRST_BLOCKS = (Block.numbered(0), Block.numbered(1))


@dataclass(frozen=True, eq=False)
class Document:
    """`tree` is the tree in full. `drawn` is what the options leave of it, and what is analysed."""

    data: Data
    work: Work

    @classmethod
    def new(cls, tree: Tree, title: str = "") -> "Document":
        """With the blocks of the tree's file; else all leaves in A, and an empty B to paint."""
        work = Work(title=title, blocks=_FIRST_BLOCKS, runs=((0, len(tree.leaves)),))
        document = cls(Data(tree), work)
        if tree.blocks is not None:
            document = document.with_blocks(tree.blocks)
        if tree.claimed:
            document = document.with_claims("file", Claimed(edges=tree.spans(tree.claimed)))
        return document

    @property
    def tree(self) -> Tree:
        return self.data.tree

    def changed(self, **fields: Any) -> "Document":
        return Document(self.data, self.work.model_copy(update=fields))

    def with_data(self, **parts: Any) -> "Document":
        return Document(replace(self.data, **parts), self.work)

    def with_columns(self, columns: Iterable[Column]) -> "Document":
        return self.with_data(columns=tuple(columns))

    def with_options(self, **options: Any) -> "Document":
        return self.changed(options=self.work.options.model_copy(update=options))

    def with_view(self, **choices: Any) -> "Document":
        return self.changed(view=self.work.view.model_copy(update=choices))

    def with_claims(self, source: ClaimSource, claimed: Claimed) -> "Document":
        claims = {**self.work.claims, source: claimed}
        return self.changed(claims={each: claims[each] for each in claims if claims[each].total})

    def checked(self) -> "Document":
        """Raise unless the work, which came from outside, fits the tree."""
        work, leaves = self.work, len(self.tree.leaves)
        ids, names = {block.id for block in work.blocks}, set[str]()
        for block in work.blocks:
            if block.name in names:
                raise FitchLabError(f"Two blocks are called {quoted(block.name)}.")
            names.add(block.name)
        if len(ids) < len(work.blocks):
            raise FitchLabError("Two blocks have the same letter.")
        if self._runs[1].sum() != leaves or not self._used_ids <= ids | {UNASSIGNED}:
            raise FitchLabError("The blocks do not belong to this tree.")
        if not all(first <= last < leaves for first, last in self._spans()):
            raise FitchLabError("An edge does not belong to this tree.")
        return self

    def _spans(self) -> Iterator[Span]:
        work = self.work
        yield from (pin[:2] for pin in work.pins)
        yield from work.added + work.folded + work.scenario
        for claimed in work.claims.values():
            yield from claimed.edges
        for spans in work.simulation.contracted.values() if work.simulation else ():
            yield from spans

    @cached_property
    def weak_edges(self) -> Mask:
        """The edges of `tree` that the threshold contracts."""
        return weak_edges(self.tree, self.work.options.threshold)

    @cached_property
    def drawn(self) -> Tree:
        tree, options, simulation = self.tree, self.work.options, self.work.simulation
        lacking = simulation.contracted.get(options.resolution, ()) if simulation else ()
        if not lacking and not options.threshold:
            return tree
        edges = mask_of(tree.edges_at(lacking), tree.size) | self.weak_edges
        known = _CONTRACTED.get(tree)
        if known is None or not np.array_equal(known[0], edges):
            known = _CONTRACTED[tree] = edges, contracted(tree, edges).tree
        return known[1]

    @cached_property
    def _runs(self) -> tuple[Ints, Ints]:
        """Their blocks' ids, and their lengths."""
        runs = np.fromiter(chain.from_iterable(self.work.runs), np.int64)
        return runs[::2], runs[1::2]

    @cached_property
    def _used_ids(self) -> set[int]:
        return set(self._runs[0].tolist())

    @cached_property
    def block_ids(self) -> Ints:
        """The id of each leaf's block."""
        return np.repeat(*self._runs)

    @cached_property
    def used_blocks(self) -> tuple[Block, ...]:
        """The blocks that have leaves, in the order of `partition`."""
        return tuple(block for block in self.work.blocks if block.id in self._used_ids)

    def block_index(self, block_id: int | None) -> int | None:
        return next((at for at, each in enumerate(self.used_blocks) if each.id == block_id), None)

    @cached_property
    def partition(self) -> Partition:
        ids = [block.id for block in self.used_blocks]
        index = np.full(max(ids, default=0) + 2, UNASSIGNED)
        index[ids] = np.arange(len(ids))
        of_leaf = index[self._runs[0]].repeat(self._runs[1])
        return Partition(tuple(block.name for block in self.used_blocks), of_leaf)

    @cached_property
    def groups(self) -> Partition:
        """The partition with the pieces of each group together again."""
        names = [block.group or block.name for block in self.used_blocks]
        index = {name: at for at, name in enumerate(dict.fromkeys(names))}
        of_block = np.array([*map(index.__getitem__, names), UNASSIGNED])
        return Partition(tuple(index), of_block[self.partition.of_leaf])

    @cached_property
    def pins(self) -> dict[int, bool]:
        """A pin on a contracted edge sleeps until the edge is back."""
        return self.pins_on(self.drawn)

    def pins_on(self, tree: Tree) -> dict[int, bool]:
        """By the edges of `tree` or of `drawn`."""
        pins = self.work.pins
        edges = tree.clades(pin[:2] for pin in pins).tolist() if pins else []
        return {edge: pin[2] for edge, pin in zip(edges, pins, strict=True) if edge > 0}

    @cached_property
    def claimed(self) -> dict[ClaimSource, Ints]:
        """The claimed edges of the drawn tree, for each source that has claims."""
        return {
            source: self.drawn.edges_at(each.edges) for source, each in self.work.claims.items()
        }

    @cached_property
    def claimants(self) -> dict[int, list[ClaimSource]]:
        """Who claims each claimed edge of the drawn tree, in preorder."""
        found: dict[int, list[ClaimSource]] = {}
        for source in sorted(self.claimed):
            for edge in self.claimed[source].tolist():
                found.setdefault(edge, []).append(source)
        return dict(sorted(found.items()))

    @cached_property
    def analysis(self) -> Analysis:
        """What the app shows: over all refinements if asked for, or if only a refinement fits."""
        colouring = colour(self.drawn, self.partition)
        refinements = self.work.options.refinements or colouring.status is Status.R_COMPATIBLE
        return Analysis(colouring, refinements, self.pins)

    def with_ids(self, blocks: Iterable[Block], ids: Ints) -> "Document":
        starts = np.concatenate(([True], ids[1:] != ids[:-1], [True])).nonzero()[0]
        runs = zip(ids[starts[:-1]].tolist(), (starts[1:] - starts[:-1]).tolist(), strict=True)
        return self.changed(blocks=tuple(blocks), runs=tuple(runs))

    def with_blocks(self, mapping: Mapping[str, str]) -> "Document":
        """Replace the blocks. One whose name is a letter gets that letter, and so its colour."""
        partition = Partition.from_mapping(self.tree, mapping)
        most = max(26, 2 * len(partition))
        wished = [letter_number(name) for name in partition.names]
        wished = [number if number is not None and number < most else None for number in wished]
        free = free_ids({number for number in wished if number is not None}, set())
        blocks = [
            Block.numbered(next(free) if number is None else number, name)
            for number, name in zip(wished, partition.names, strict=True)
        ]
        ids = np.array([*(block.id for block in blocks), UNASSIGNED])[partition.of_leaf]
        while len(blocks) < 2:
            taken = {block.id for block in blocks}
            blocks.append(Block.numbered(next(free_ids(taken, set(partition.names)))))
        return self.with_ids(sorted(blocks, key=lambda block: block.id), ids).changed(
            blocks_from=""
        )

    def with_partition(self, new: Partition) -> "Document":
        """Regroup the leaves. Each old block lives on in the new one that has most of it."""
        old = self.partition
        both = (old.of_leaf != UNASSIGNED) & (new.of_leaf != UNASSIGNED)
        pairs, overlap = np.unique(
            old.of_leaf[both] * len(new) + new.of_leaf[both], return_counts=True
        )
        heirs: dict[int, Block] = {}
        inherited = set()
        for pair in pairs[np.argsort(-overlap, kind="stable")].tolist():
            was, now = divmod(pair, len(new))
            if was not in inherited and now not in heirs:
                inherited.add(was)
                heirs[now] = self.used_blocks[was]
        used = {block.id for block in self.used_blocks}
        spare = [block for block in reversed(self.work.blocks) if block.id not in used]
        kept = [*heirs.values(), *spare]
        free = free_ids({block.id for block in kept}, {block.name for block in kept})
        blocks = [
            heirs.get(now) or (spare.pop() if spare else Block.numbered(next(free)))
            for now in range(len(new))
        ]
        ids = np.array([*(block.id for block in blocks), UNASSIGNED])[new.of_leaf]
        return self.with_ids(sorted(blocks + spare, key=lambda block: block.id), ids)


def free_ids(taken: set[int], names: set[str]) -> Iterator[int]:
    return (number for number in count() if number not in taken and letter(number) not in names)
