"""The division of a tree's leaves into blocks."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.trees.tree import Tree

UNASSIGNED = -1


@lru_cache(maxsize=4096)
def letter(number: int) -> str:
    """A to Z, then AA, AB and so on, like the columns of a spreadsheet."""
    text = ""
    while number >= 0:
        number, last = divmod(number, 26)
        text, number = chr(ord("A") + last) + text, number - 1
    return text


def letter_number(text: str) -> int | None:
    """The inverse of `letter`; None if the text is not one to four capitals."""
    if not (len(text) <= 4 and text.isascii() and text.isalpha() and text.isupper()):
        return None
    number = 0
    for character in text:
        number = number * 26 + ord(character) - ord("A") + 1
    return number - 1


@dataclass(frozen=True, eq=False)
class Partition:
    """Non-empty blocks. `of_leaf[rank]` is an index into `names`, or UNASSIGNED."""

    names: tuple[str, ...]
    of_leaf: Ints

    @classmethod
    def from_mapping(cls, tree: Tree, blocks: Mapping[str, str | None]) -> "Partition":
        """Blocks are ordered as the mapping first mentions them."""
        if not isinstance(blocks, Mapping):
            raise FitchLabError("Give the blocks as a mapping from gene name to block name.")
        index: dict[str | None, int] = {}
        for name in dict.fromkeys(blocks.values()):
            if name is not None:
                index[name] = len(index)
        names = tuple(str(name) for name in index)
        index[None] = UNASSIGNED
        of_leaf = np.fromiter(
            map(index.__getitem__, map(blocks.get, tree.leaves)), np.int64, len(tree.leaves)
        )
        if np.count_nonzero(of_leaf != UNASSIGNED) != len(blocks):
            for gene in blocks:
                tree.rank_of(gene)
        return cls(names, of_leaf)

    @classmethod
    def from_labels(cls, labels: Ints) -> "Partition":
        """One block for each non-negative label, lettered from the largest to the smallest."""
        assigned = labels >= 0
        _, first, block, sizes = np.unique(
            labels[assigned], return_index=True, return_inverse=True, return_counts=True
        )
        # Sorting gives the block at each place; sorting that gives the place of each block.
        place = np.lexsort((first, -sizes)).argsort()
        of_leaf = np.full(len(labels), UNASSIGNED)
        of_leaf[assigned] = place[block]
        return cls(tuple(map(letter, range(len(sizes)))), of_leaf)

    @classmethod
    def from_cuts(cls, tree: Tree, cut: Mask) -> "Partition":
        """The leaves that stay connected when the masked edges are removed."""
        return cls.from_labels(tree.tops(cut)[tree.leaf_vertex])

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.of_leaf + 1, minlength=len(self) + 1)[1:]

    @cached_property
    def _index(self) -> dict[str, int]:
        return {name: block for block, name in enumerate(self.names)}

    def index(self, name: str) -> int:
        if str(name) not in self._index:
            raise FitchLabError(f"No leaf is in a block named “{name}”.")
        return self._index[str(name)]

    def members(self, block: int) -> Ints:
        return np.flatnonzero(self.of_leaf == block)

    def as_mapping(self, tree: Tree) -> dict[str, str]:
        """Gene to block, block by block, so that `from_mapping` keeps the order."""
        order = np.argsort(self.of_leaf, kind="stable").tolist()
        of_leaf = self.of_leaf.tolist()
        return {tree.leaves[r]: self.names[of_leaf[r]] for r in order if of_leaf[r] != UNASSIGNED}
