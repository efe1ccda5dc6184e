"""The list of transfers: a row for each edge that is or may be one."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.documents import grouping, results
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.events import events_of
from fitchlab.core.documents.work import Block
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.parsimony import Ties
from fitchlab.core.theory.verdicts import AMBIGUOUS, FORBIDDEN, VERDICTS, Verdict

SortKey = Literal["class", "group", "within", "genes", "support", "frequency"]
CAVEAT = (
    "Duplication and loss, contamination or a wrong tree can give the same pattern as a transfer."
)


class Transfer(NamedTuple):
    """`lower` and `upper` are the blocks at the ends of the edge, None where it is uncoloured."""

    edge: int
    verdict: Verdict
    genes: int
    lower: Block | None
    upper: Block | None
    support: float | None
    firm: bool | None  # None unless the blocks are a split
    has_tied_groups: bool  # other splits with as few transfers have another group at one end


@dataclass(frozen=True, eq=False)
class Transfers:
    """`ties` are those of the groups, if the blocks are their split. There must be a scenario."""

    document: Document
    analysis: Analysis
    ties: Ties | None

    @classmethod
    def of(cls, document: Document, analysis: Analysis | None = None) -> "Transfers":
        return cls(document, analysis or document.analysis, split_ties(document))

    @cached_property
    def edges(self) -> Ints:
        return np.flatnonzero(self.analysis.edge_codes != FORBIDDEN)

    @cached_property
    def _block_at(self) -> Ints:
        """Negative where a vertex has no colour, or several."""
        analysis = self.analysis
        return analysis.colouring.vertex if analysis.refinements else analysis.regions.colour

    @cached_property
    def component(self) -> Ints:
        """For each edge a number that it shares with the ambiguous edges of its component."""
        tree, ambiguous = self.analysis.tree, self.analysis.edge_codes == AMBIGUOUS
        is_open = self._block_at < 0
        if not self.analysis.refinements:  # an edge pinned as no transfer joins its two ends
            ambiguous = ambiguous | (self.analysis.regions.joined & is_open)
        joins = ambiguous & is_open[tree.parent]
        top = tree.tops(~joins)
        return np.where(ambiguous, top, -np.arange(tree.size))

    @cached_property
    def listed(self) -> Ints:
        """Without the edges that are ambiguous only because they lead to genes in no block."""
        matters = self.analysis.colouring.leads_to_assigned | (
            self.analysis.edge_codes != AMBIGUOUS
        )
        return self.edges.compress(matters[self.edges])

    @cached_property
    def polytomy_warning(self) -> str:
        """Contracting weak edges can make several transfers of one."""
        tree = self.analysis.tree
        is_polytomy = tree.child_count > 2
        is_polytomy[0] = tree.child_count[0] > 3  # three is an unrooted tree's ordinary vertex
        if not (self.ties and is_polytomy.any()):
            return ""
        if not (is_polytomy[self.listed] | is_polytomy[tree.parent[self.listed]]).any():
            return ""
        if (document := self.document).drawn is not document.tree:
            fewest = results.ties(document.tree, document.groups).score
            if fewest < self.ties.score:
                return (
                    f"Contracting edges has raised the count from {fewest:,} to "
                    f"{self.ties.score:,}: polytomies count as drawn."
                )
        return (
            "Some transfers lie at polytomies, which count as drawn. Resolving those may need "
            "fewer transfers, and move firm ones."
        )

    def row(self, edge: int) -> Transfer:
        return self.rows(np.array([edge]))[0]

    def rows(self, edges: Ints) -> list[Transfer]:
        tree, blocks = self.analysis.tree, (*self.document.used_blocks, None)
        ends = np.array([edges, tree.parent[edges]])
        lower, upper = np.maximum(self._block_at[ends], -1).tolist()
        # Firmness is about the tree as drawn.
        ties = None if self.analysis.refinements else self.ties
        columns = (
            edges.tolist(),
            [VERDICTS[code] for code in self.analysis.edge_codes[edges].tolist()],
            self._genes_below(edges).tolist(),
            [blocks[at] for at in lower],
            [blocks[at] for at in upper],
            [None if math.isnan(each) else each for each in tree.supports[edges].tolist()],
            ties.firm[edges].tolist() if ties else [None] * len(edges),
            (~ties.settled[ends].all(axis=0)).tolist() if ties else [False] * len(edges),
        )
        return list(map(Transfer, *columns))

    def _genes_below(self, edges: Ints) -> Ints:
        tree = self.analysis.tree
        return tree.leaves_before[tree.end[edges]] - tree.leaves_before[edges]

    def in_order(self, edges: Ints, key: SortKey, reverse: bool) -> Ints:
        """The surest or largest first, or by name. A component stands where its first edge
        would."""
        tree, genes = self.analysis.tree, self._genes_below(edges)
        if key in ("group", "within"):
            names = np.array([block.name.casefold() for block in self.document.used_blocks])
            position = np.append(np.argsort(np.argsort(names, kind="stable")), np.nan)
            ends = edges if key == "group" else tree.parent[edges]
            values = position[np.maximum(self._block_at[ends], -1)]
        elif key == "class":
            values = -self.analysis.edge_codes[edges] - (
                self.ties.firm[edges] if self.ties else 0.0
            )
        elif key == "frequency":
            events = events_of(self.document)
            values = -np.array([events.frequency(edge) or 0 for edge in edges.tolist()])
        else:
            values = -(genes if key == "genes" else tree.supports[edges])
        edges = edges[np.lexsort((-genes, -values if reverse else values))]  # NaN comes last
        _, first, member = np.unique(self.component[edges], return_index=True, return_inverse=True)
        return edges[np.argsort(first[member], kind="stable")]

    def records(self) -> list[dict[str, Any]]:
        """The rows of `fitchlab transfers --format json`, in the order of the tree."""
        claimed = set(self.document.claimed.get("file", np.zeros(0, np.int64)).tolist())
        numbers: dict[int, int] = {}
        events = events_of(self.document)
        rows, components = self.rows(self.edges), self.component[self.edges].tolist()
        tree = self.analysis.tree
        ranks = tree.leaves_before[self.edges].tolist()
        return [
            {
                "above": [tree.leaves[first], tree.leaves[first + row.genes - 1]][: row.genes],
                "genes": row.genes,
                "class": str(row.verdict),
                "firm": row.firm,
                "group": row.lower and (row.lower.group or row.lower.name),
                "within": row.upper and (row.upper.group or row.upper.name),
                "support": row.support
                and (int(row.support) if row.support.is_integer() else row.support),
                "groups_tied": None if row.firm is None else row.has_tied_groups,
                "component": numbers.setdefault(component, len(numbers) + 1),
                "claimed": row.edge in claimed,
                # Of several on one edge, where the first came from and the last arrived.
                "donor": said[0].donor if (said := events.transfers.get(row.edge)) else None,
                "recipient": said[-1].recipient if said else None,
                "frequency": events.frequency(row.edge),
            }
            for row, component, first in zip(rows, components, ranks, strict=True)
        ]


def split_ties(document: Document) -> Ties | None:
    """None unless the blocks split their groups at the fewest transfers."""
    if not grouping.may_be_split(document):
        return None
    ties = results.ties(document.drawn, document.groups)
    return ties if grouping.is_split(document, ties) else None
