"""What is to be drawn: a document's verdicts or one of its scenarios, and what is lit up."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Codes, Ints, Mask, mask_of
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.events import Events, events_of
from fitchlab.core.documents.transfers import split_ties
from fitchlab.core.documents.work import Block, ClaimSource
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.colouring import CONFLICT
from fitchlab.core.theory.pairs import Pairs, scenario_pairs
from fitchlab.core.theory.parsimony import Ties
from fitchlab.core.theory.regions import Pins
from fitchlab.core.theory.scenarios import is_scenario
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL
from fitchlab.core.trees.tree import Tree

_MOST_CROSSES = 3


class Findings(NamedTuple):
    """What a wedge must not hide in silence, each in preorder."""

    conflicts: Ints
    transfers: Ints
    possible: Ints


@dataclass(frozen=True, eq=False)
class Picture:
    document: Document
    scenario: Mask | None = None  # show these transfers instead of the classes
    hidden: bool = False  # an exercise: only the leaves are coloured
    numbers: Mapping[int, int] = field(default_factory=dict)  # edges to put a number on
    lit_edges: tuple[int, ...] = ()
    lit_vertices: tuple[int, ...] = ()
    lit_blocks: tuple[int, ...] = ()
    selected_edge: int | None = None
    lit_arc: tuple[int, int] | None = None
    shades: Codes | None = None  # for each edge, an index into `style.SHADE_OPACITIES`

    @property
    def analysis(self) -> Analysis:
        return self.document.analysis

    @property
    def tree(self) -> Tree:
        return self.document.drawn

    def block(self, index: int) -> Block | None:
        return self.document.used_blocks[index] if index >= 0 else None

    @property
    def has_verdicts(self) -> bool:
        return not self.hidden and self.analysis.has_scenario

    @cached_property
    def pairs(self) -> Pairs | None:
        if self.scenario is not None:
            return scenario_pairs(self.analysis.colouring, self.scenario)
        return self.analysis.pairs if self.has_verdicts else None

    @property
    def pinned_analysis(self) -> Analysis:
        """If a scenario is shown, with all its edges pinned, so that it is the only one."""
        if self.scenario is None:
            return self.analysis
        colouring = self.analysis.colouring
        edges = np.flatnonzero(colouring.edge < 0)[1:].tolist()
        return Analysis(colouring, pins={edge: bool(self.scenario[edge]) for edge in edges})

    @cached_property
    def ties(self) -> Ties | None:
        """If the classes as drawn are shown, for a split of groups at the fewest transfers."""
        is_classed = self.has_verdicts and self.scenario is None and not self.analysis.refinements
        return split_ties(self.document) if is_classed else None

    @cached_property
    def findings(self) -> Findings:
        analysis, nothing = self.analysis, np.zeros(0, np.int64)
        if self.hidden:
            return Findings(nothing, nothing, nothing)
        if self.scenario is not None:
            return Findings(nothing, np.flatnonzero(self.scenario), nothing)
        conflicts = np.flatnonzero(analysis.colouring.vertex == CONFLICT)
        if not self.has_verdicts:
            if not conflicts.size:
                conflicts = np.unique([pin for each in analysis.collisions() for pin in each.pins])
            return Findings(conflicts, nothing, nothing)
        codes = analysis.edge_codes
        possible = np.flatnonzero((codes == AMBIGUOUS) & analysis.colouring.leads_to_assigned)
        return Findings(conflicts, np.flatnonzero(codes == ESSENTIAL), possible)

    @property
    def noteworthy_edges(self) -> Ints:
        conflicts, transfers, possible = self.findings
        return np.union1d(transfers, possible) if self.has_verdicts else conflicts[conflicts > 0]

    @cached_property
    def claimed(self) -> dict[ClaimSource, Mask]:
        """The claims to mark."""
        if self.hidden or self.scenario is not None:
            return {}
        return {
            source: mask_of(edges, self.tree.size)
            for source, edges in self.document.claimed.items()
            if source == "cuts" or self.document.work.view.claims
        }

    @cached_property
    def events(self) -> Events:
        """The file's events to mark."""
        return Events() if self.hidden or self.scenario is not None else events_of(self.document)

    @cached_property
    def marks_every_conflict(self) -> bool:
        """The groups of a real column collide all along the backbone, where crosses say nothing."""
        return not self.document.work.blocks_from or len(self.findings.conflicts) <= _MOST_CROSSES

    @cached_property
    def pins(self) -> Pins:
        """The pins to mark."""
        return {} if self.hidden or self.analysis.refinements else self.document.pins

    def is_broken(self, pin: int) -> bool:
        """Whether what is shown goes against the pin on this edge."""
        if self.scenario is not None:
            return bool(self.scenario[pin]) != self.pins[pin]
        return not self.has_verdicts and pin in self.findings.conflicts

    @cached_property
    def true_pairs(self) -> Pairs | None:
        """The arcs of a simulated history, once revealed, as long as the blocks are its own."""
        if not self.document.work.simulation or "simulation" not in self.claimed:
            return None
        true = self.document.with_options(resolution="true", threshold=0)
        cut = mask_of(true.claimed["simulation"], true.tree.size)
        colouring = true.analysis.colouring
        return scenario_pairs(colouring, cut) if is_scenario(colouring, cut) else None
