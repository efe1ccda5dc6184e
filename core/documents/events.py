"""The file's word on the tree as drawn: donors, recipients, duplications and frequencies."""

from collections.abc import Callable
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

import numpy as np

from fitchlab.core.basics.phrases import shortened
from fitchlab.core.documents.document import Document
from fitchlab.core.trees.correspondence import ranks_in
from fitchlab.core.trees.reconciliation import Clade, Reconciliation, SampledTransfer, TransferEvent
from fitchlab.core.trees.tree import Tree

FREQUENT = 0.1  # of the samples


@dataclass(frozen=True, eq=False)
class Events:
    """An event whose genes are no clade of this tree has no place in it."""

    # By edge, the oldest first.
    transfers: dict[int, list[TransferEvent]] = field(default_factory=dict)
    duplications: frozenset[int] = frozenset()
    samples: int = 1
    sampled: dict[int, SampledTransfer] = field(default_factory=dict)  # by edge
    lacking: tuple[tuple[SampledTransfer, int | None], ...] = ()  # frequent, with their edges

    def frequency(self, edge: int) -> float | None:
        if self.samples == 1:
            return None
        return self.sampled[edge].count / self.samples if edge in self.sampled else 0.0


_NONE = Events()
_PLACED: WeakKeyDictionary[Tree, Events] = WeakKeyDictionary()


def events_of(document: Document) -> Events:
    """Those of a simulation stay hidden until its truth is revealed."""
    tree, record = document.drawn, document.tree.reconciliation
    if record is None or not document.work.view.claims:
        return _NONE
    if tree not in _PLACED:
        _PLACED[tree] = _placed(tree, record)
    return _PLACED[tree]


def clade_finder(tree: Tree, record: Reconciliation) -> Callable[[Clade], int | None]:
    """A function that gives the vertex with just the genes of one of the record's clades."""
    rank = ranks_in(tree, record.genes)

    def vertex_of(clade: Clade) -> int | None:
        ranks = np.concatenate([rank[:0], *(rank[first : last + 1] for first, last in clade)])
        if not ranks.size or ranks.min() < 0 or np.ptp(ranks) + 1 != len(ranks):
            return None
        span = int(ranks.min()), int(ranks.max())
        vertex = tree.span_lca(span)
        return vertex if tree.span(vertex) == span else None

    return vertex_of


def _placed(tree: Tree, record: Reconciliation) -> Events:
    vertex_of = clade_finder(tree, record)
    transfers: dict[int, list[TransferEvent]] = {}
    for transfer in record.transfers:
        if edge := vertex_of(transfer.clade):
            transfers.setdefault(edge, []).append(transfer)
    own = {transfer.clade for transfer in record.transfers}
    by_count = sorted(record.sampled, key=lambda each: -each.count)
    sampled = [(each, vertex_of(each.clade) or None) for each in by_count]
    return Events(
        transfers,
        frozenset(v for v in map(vertex_of, record.duplications) if v is not None),
        record.samples,
        {edge: each for each, edge in sampled if edge},
        tuple(
            (each, edge)
            for each, edge in sampled
            if each.clade not in own and each.count >= FREQUENT * record.samples
        ),
    )


def percentage(share: float) -> str:
    """Only none is 0 %, and only all is 100 %."""
    rounded = round(100 * share)
    if 0 < share < 1 and rounded in (0, 100):
        return "<1 %" if rounded == 0 else ">99 %"
    return f"{rounded} %"


def route(transfers: list[TransferEvent]) -> str:
    """'X → Y', or 'X → Y, then Z → W' for several on one edge; "" if no species is named."""
    return ", then ".join(
        " → ".join(shortened(name or "unnamed", 40) for name in (each.donor, each.recipient))
        for each in transfers
        if each.donor or each.recipient
    )
