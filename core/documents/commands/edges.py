"""Commands on single edges and clades that leave the tree as it is."""

from typing import Literal

import numpy as np

from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents import cutting
from fitchlab.core.documents.commands.command import Command, edge_at
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import LeafSpan
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.theory.verdicts import FORBIDDEN
from fitchlab.core.trees.tree import Span, is_within


class Pin(Command):
    kind: Literal["pin"] = "pin"
    edge: LeafSpan
    transfer: bool

    def edit(self, document: Document) -> Document:
        span = document.tree.span(edge_at(document.tree, self.edge))
        pins = {pin[:2]: pin[2] for pin in document.work.pins} | {span: self.transfer}
        return document.changed(pins=tuple((*at, transfer) for at, transfer in pins.items()))


class Unpin(Command):
    """Without `edges`, all pins go."""

    kind: Literal["unpin"] = "unpin"
    edges: tuple[LeafSpan, ...] | None = None

    def edit(self, document: Document) -> Document:
        if self.edges is None:
            return document.changed(pins=())
        gone = document.tree.spans(edge_at(document.tree, span) for span in self.edges)
        return document.changed(pins=tuple(p for p in document.work.pins if p[:2] not in gone))


class Cut(Command):
    """Make an edge a transfer, or take that back."""

    kind: Literal["cut"] = "cut"
    edge: LeafSpan

    def edit(self, document: Document) -> Document:
        return cutting.toggled(document, edge_at(document.drawn, self.edge))


class Fold(Command):
    kind: Literal["fold"] = "fold"
    clade: LeafSpan

    def edit(self, document: Document) -> Document:
        tree = document.tree
        if tree.span(edge_at(tree, self.clade)) != self.clade:
            raise FitchLabError("Those genes are no longer a clade, so nothing was folded.")
        return document.changed(folded=tuple(sorted({*document.work.folded, self.clade})))


class FoldAll(Command):
    """Fold the largest clades with at most one block and no possible transfer; or unfold all."""

    kind: Literal["foldAll"] = "foldAll"
    value: bool = True

    def edit(self, document: Document) -> Document:
        tree = document.drawn
        if not self.value:
            return document.changed(folded=())
        of_leaf = document.partition.of_leaf
        assigned = np.flatnonzero(of_leaf != UNASSIGNED)
        changes = np.flatnonzero(np.diff(of_leaf[assigned]))
        # A clade has two blocks iff two neighbours among its assigned leaves differ.
        mixed = mask_of(tree.leaf_lcas(assigned[changes], assigned[changes + 1]), tree.size)
        pinned = [int(tree.parent[edge]) for edge, transfer in document.pins.items() if transfer]
        mixed[[0, *pinned]] = True
        for edges in document.claimed.values():
            mixed[tree.parent[edges]] = True
        if (analysis := document.analysis).has_scenario:
            possible = (analysis.edge_codes != FORBIDDEN) & analysis.colouring.leads_to_assigned
            mixed[tree.parent[1:][possible[1:]]] = True
        is_plain = tree.subtree_sums(mixed) == 0
        tops = np.flatnonzero(is_plain & ~is_plain[tree.parent] & (tree.child_count > 0))
        return document.changed(folded=tuple(sorted(tree.spans(tops.tolist()))))


class Unfold(Command):
    """Open the folds around a clade and, with `itself`, its own."""

    kind: Literal["unfold"] = "unfold"
    clade: LeafSpan
    itself: bool = True

    def edit(self, document: Document) -> Document:
        def stays(fold: Span) -> bool:
            return not self.itself if fold == self.clade else not is_within(self.clade, fold)

        return document.changed(folded=tuple(filter(stays, document.work.folded)))
