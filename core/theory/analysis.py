"""Everything the theory says about one tree, partition and set of pins, computed on demand."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property
from itertools import islice

import numpy as np

from fitchlab.core.basics.arrays import Codes, Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_LISTED_CONFLICTS, MAX_PAIR_LIST_BLOCKS
from fitchlab.core.theory.colouring import Colouring, colour
from fitchlab.core.theory.conflicts import Collision, block_collisions, pin_collisions
from fitchlab.core.theory.edges import classify_edges, classify_edges_over_refinements
from fitchlab.core.theory.pairs import Pairs, classify_pairs, classify_pairs_over_refinements
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.regions import Pins, Regions, regions
from fitchlab.core.theory.scenarios import Scenarios
from fitchlab.core.theory.verdicts import VERDICTS, Status, Verdict
from fitchlab.core.trees.tree import Tree


@dataclass(frozen=True, eq=False)
class Analysis:
    """The classes are over all refinements if `refinements` is set; pins then play no part."""

    colouring: Colouring
    refinements: bool = False
    pins: Pins = field(default_factory=dict)

    @property
    def tree(self) -> Tree:
        return self.colouring.tree

    @property
    def partition(self) -> Partition:
        return self.colouring.partition

    @property
    def status(self) -> Status:
        return self.colouring.status

    @property
    def as_drawn(self) -> "Analysis":
        """`self` is not cached, since that cycle would keep the arrays of every click alive."""
        return self._without_refinements if self.refinements else self

    @cached_property
    def _without_refinements(self) -> "Analysis":
        return replace(self, refinements=False)

    def pinned(self, more: Pins) -> "Analysis":
        return Analysis(self.colouring, False, {**self.pins, **more})

    @cached_property
    def _regions(self) -> Regions:
        return regions(self.colouring, self.pins)

    @property
    def regions(self) -> Regions:
        self.as_drawn.require_scenario()
        return self.as_drawn._regions

    def collisions(self, most: int = MAX_LISTED_CONFLICTS) -> list[Collision]:
        if self.status is not Status.COMPATIBLE:
            return list(islice(block_collisions(self.colouring), most))
        if self.pins and not self.refinements:
            return list(islice(pin_collisions(self._regions), most))
        return []

    @cached_property
    def has_scenario(self) -> bool:
        if self.refinements:
            return self.status is not Status.INCOMPATIBLE
        return self.status is Status.COMPATIBLE and not self.collisions(1)

    def require_scenario(self) -> None:
        if not self.has_scenario:
            hint = " A refinement of the tree fits." if self.status is Status.R_COMPATIBLE else ""
            raise FitchLabError(f"No scenario exists. {self.collisions(1)[0].message}{hint}")

    @cached_property
    def edge_codes(self) -> Codes:
        self.require_scenario()
        if self.refinements:
            return classify_edges_over_refinements(self.colouring)
        return classify_edges(self.regions)

    def edge_verdict(self, edge: int) -> Verdict:
        return VERDICTS[int(self.edge_codes[edge])]

    @cached_property
    def edge_totals(self) -> dict[Verdict, int]:
        codes = self.edge_codes[1:]
        return {each: int(np.count_nonzero(codes == code)) for code, each in enumerate(VERDICTS)}

    @cached_property
    def pairs(self) -> Pairs:
        self.require_scenario()
        if self.refinements:
            return classify_pairs_over_refinements(self.colouring)
        return classify_pairs(self.regions)

    def pair_list(self) -> list[tuple[str, str, Verdict]]:
        names = self.partition.names
        if len(names) > MAX_PAIR_LIST_BLOCKS:
            raise FitchLabError(
                f"Pairs are listed for up to {MAX_PAIR_LIST_BLOCKS:,} blocks, "
                f"and there are {len(names):,}."
            )
        rows = self.pairs.codes(np.arange(len(names))).tolist()
        return [
            (names[source], names[target], VERDICTS[code])
            for source, row in enumerate(rows)
            for target, code in enumerate(row)
            if source != target
        ]

    @cached_property
    def blocks_in_tree_order(self) -> Ints:
        return np.argsort(self.colouring.lca, kind="stable")

    def scenarios(self, smallest: bool = False) -> Scenarios:
        """Scenarios are always those of the tree as drawn."""
        return Scenarios(self.regions, smallest)

    @cached_property
    def count(self) -> Decimal:
        return self.scenarios().count() if self.as_drawn.has_scenario else Decimal(0)

    def with_transfer(self, edge: int) -> "Analysis | None":
        """The scenarios in which this edge is a transfer; None if there are none."""
        narrowed = self.pinned({edge: True})
        return narrowed if self.pins.get(edge, True) and narrowed.has_scenario else None


def analyse(
    tree: Tree, partition: Partition, refinements: bool = False, pins: Pins | None = None
) -> Analysis:
    return Analysis(colour(tree, partition), refinements, pins or {})
