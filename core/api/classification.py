"""The public face of the theory: questions and answers in terms of gene and block names."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_MATRIX_BLOCKS
from fitchlab.core.theory import repairs, scenarios
from fitchlab.core.theory.analysis import Analysis, analyse
from fitchlab.core.theory.naming import edge_name
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.verdicts import VERDICTS, Status, Verdict
from fitchlab.core.trees.tree import Tree

EdgeName = tuple[str, ...]
_VERDICT_OBJECTS = np.array(VERDICTS, dtype=object)


@dataclass(frozen=True)
class Conflict:
    """One reason why no scenario fits the tree as drawn.

    Attributes:
        kind: "edge" or "vertex" if it has several colours, "pin" if pins cannot hold.
        above: one leaf, or two whose lca is the vertex, or the lower end of the edge.
        blocks: the names of the blocks involved.
        message: the reason in words.
    """

    kind: str
    above: EdgeName
    blocks: tuple[str, ...]
    message: str


class Classification:
    """The result of `classify`.

    An edge is named by one leaf, or by two whose lca is its lower end. Without a scenario, the
    counts are 0 and the methods that need one raise a `FitchLabError` that names the conflict.
    """

    def __init__(self, analysis: Analysis) -> None:
        self._analysis = analysis

    def __repr__(self) -> str:
        return f"<Classification: {self.status}, {len(self.block_names)} blocks>"

    @property
    def status(self) -> Status:
        """How the blocks fit the tree, whatever the pins."""
        return self._analysis.status

    @property
    def has_scenario(self) -> bool:
        """Whether a scenario fits the blocks and pins; on a refinement, if that was asked for."""
        return self._analysis.has_scenario

    @property
    def block_names(self) -> tuple[str, ...]:
        """In the order in which the mapping first mentions them."""
        return self._analysis.partition.names

    @property
    def conflicts(self) -> tuple[Conflict, ...]:
        """The first 100 conflicts on the tree as drawn: edges, then vertices, or else pins."""
        tree, names = self._analysis.tree, self.block_names
        return tuple(
            Conflict(
                found.kind,
                tree.above(found.vertex),
                tuple(names[block] for block in found.blocks),
                found.message,
            )
            for found in self._analysis.collisions()
        )

    def edge(self, *leaves: str) -> Verdict:
        """The class of the edge above the lca of these leaves."""
        return self._analysis.edge_verdict(self._analysis.tree.edge_above(*leaves))

    def edges(self) -> dict[EdgeName, Verdict]:
        """The class of every edge, in preorder."""
        above, codes = self._analysis.tree.above, self._analysis.edge_codes.tolist()
        return {above(edge): VERDICTS[codes[edge]] for edge in range(1, len(codes))}

    def pair(self, source: str, target: str) -> Verdict:
        """The class of the arc between two blocks, in constant time."""
        index = self._analysis.partition.index
        return self._analysis.pairs.verdict(index(source), index(target))

    def pair_matrix(self) -> NDArray[np.object_]:
        """The `Verdict` of every arc, sources in rows, over `block_names`; for up to 10,000 blocks.

        The diagonal is forbidden. Compare with a string for a mask: `matrix == "essential"`.
        """
        count = len(self.block_names)
        if count > MAX_MATRIX_BLOCKS:
            raise FitchLabError(
                f"The matrix is limited to {MAX_MATRIX_BLOCKS:,} blocks, and there are {count:,}. "
                "Use pair() or pair_totals()."
            )
        return _VERDICT_OBJECTS[self._analysis.pairs.codes(np.arange(count))]

    def pair_totals(self) -> dict[Verdict, int]:
        """How many arcs each class has, with no matrix built."""
        return self._analysis.pairs.totals()

    def count_scenarios(self, *, smallest: bool = False) -> int:
        """The exact number of scenarios on the tree as drawn, or of those with fewest transfers."""
        if not self._analysis.as_drawn.has_scenario:
            return 0
        return self._analysis.scenarios(smallest).exact_count()

    def count_with_transfer(self, *leaves: str) -> int:
        """In how many scenarios on the tree as drawn this edge is a transfer."""
        narrowed = self._analysis.with_transfer(self._analysis.tree.edge_above(*leaves))
        return narrowed.scenarios().exact_count() if narrowed else 0

    def fewest_transfers(self) -> int:
        """The size of a smallest scenario on the tree as drawn."""
        return scenarios.fewest_transfers(self._analysis.regions)

    def scenario(self, index: int, *, smallest: bool = False) -> tuple[EdgeName, ...]:
        """The transfer edges of one scenario, for `0 <= index < count_scenarios(smallest=...)`."""
        return self._named(self._analysis.scenarios(smallest).nth(int(index)))

    def sample_scenario(
        self, seed: int | None = None, *, smallest: bool = False
    ) -> tuple[EdgeName, ...]:
        """The transfer edges of a scenario drawn uniformly."""
        return self._named(self._analysis.scenarios(smallest).sample(seed))

    def largest_scenario(self) -> tuple[EdgeName, ...]:
        """H*: every edge that is not forbidden on the tree as drawn."""
        return self._named(self._analysis.regions.largest_scenario)

    def merge_blocks(self) -> dict[str, str]:
        """The finest compatible coarsening, as gene to block. A and B merge into "A+B"."""
        return self._renamed(repairs.finest_coarsening(self._analysis.colouring))

    def split_blocks(self) -> dict[str, str]:
        """A compatible refinement with the fewest blocks. A splits into "A.1", "A.2" and so on."""
        return self._renamed(repairs.fewest_splits(self._analysis.tree, self._analysis.partition))

    def resolve_polytomies(self, *, urs: bool = False) -> Tree:
        """The compatible refinement T*, or a URS tree. Raises if the status is incompatible."""
        return repairs.resolved(self._analysis.colouring, urs).tree

    def _named(self, edges: Ints) -> tuple[EdgeName, ...]:
        return tuple(self._analysis.tree.above(edge) for edge in edges.tolist())

    def _renamed(self, repaired: Partition) -> dict[str, str]:
        old = self._analysis.partition
        sources: list[list[str]] = [[] for _ in repaired.names]
        pieces = np.zeros(len(old), int)
        for new, was in sorted(set(zip(repaired.of_leaf, old.of_leaf, strict=True)) - {(-1, -1)}):
            sources[new].append(old.names[was])
            pieces[was] += 1
        whole = {name for name, count in zip(old.names, pieces, strict=True) if count == 1}
        taken, names = set(old.names), []
        last_copy: dict[str, int] = {}
        for source in sources:
            name = stem = "+".join(source)
            while name in taken and not (len(source) == 1 and name == stem and stem in whole):
                last_copy[stem] = last_copy.get(stem, 0) + 1
                name = f"{stem}.{last_copy[stem]}"
            taken.add(name)
            names.append(name)
        return Partition(tuple(names), repaired.of_leaf).as_mapping(self._analysis.tree)


def classify(
    tree: Tree,
    blocks: Mapping[str, str | None] | None = None,
    refinements: bool = False,
    pins: Mapping[str | EdgeName, bool] | None = None,
) -> Classification:
    """Say which edges and arcs must, may or cannot be transfers.

    >>> from fitchlab.core import parse_tree
    >>> result = classify(parse_tree("(a,a2,(b,b2));"), {"a": "A", "a2": "A", "b": "B", "b2": "B"})
    >>> print(result.edge("b", "b2"), result.pair("B", "A"))
    essential forbidden

    Args:
        tree: the rooted gene tree.
        blocks: gene to block; leaves left out are unassigned. By default the blocks of the
            tree's file, else a single block.
        refinements: classify over all compatible refinements, not just the tree as drawn.
        pins: edges declared to be transfers (True) or not (False), on the tree as drawn.

    Raises:
        FitchLabError: for a name that is no leaf, two pins that disagree on one edge, or pins
            together with `refinements`.
    """
    if not isinstance(tree, Tree):
        raise FitchLabError("Give a tree from parse_tree, read_tree or from_biopython.")
    if pins and refinements:
        raise FitchLabError("Pins apply to the tree as drawn; leave out pins or refinements.")
    if blocks is None:
        blocks = dict.fromkeys(tree.leaves, "A") if tree.blocks is None else tree.blocks
    partition = Partition.from_mapping(tree, blocks)
    return Classification(analyse(tree, partition, refinements, _pins(tree, (pins or {}).items())))


def _pins(tree: Tree, named: Iterable[tuple[str | EdgeName, bool]]) -> dict[int, bool]:
    pins: dict[int, bool] = {}
    for name, transfer in named:
        edge = tree.edge_above(name) if isinstance(name, str) else tree.edge_above(*name)
        if pins.setdefault(edge, bool(transfer)) != bool(transfer):
            raise FitchLabError(
                f"Two pins contradict each other: {edge_name(tree, edge)} is pinned both as a "
                "transfer and as no transfer."
            )
    return pins
