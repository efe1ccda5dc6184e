"""The events that a reader finds on a draft, and their record on the finished tree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.reconciliation import Reconciliation, SpeciesTree, TransferEvent
from fitchlab.core.trees.tree import Tree


class Arrival(NamedTuple):
    """A transfer on the edge above a vertex. A species that the file does not give is ""."""

    vertex: int
    donor: str
    recipient: str


@dataclass
class DraftEvents:
    """By the vertices of a draft. The arrivals at one vertex run from the oldest."""

    species: Draft | None = None
    gene_species: dict[int, str] = field(default_factory=dict)
    arrivals: list[Arrival] = field(default_factory=list)
    duplications: set[int] = field(default_factory=set)
    unclear: list[str] = field(default_factory=list)

    def split(
        self, draft: Draft, vertex: int, candidates: Sequence[int], donor: str, recipient: str
    ) -> None:
        """A transfer from this vertex to its one child in the recipient. Never guess."""
        if len(candidates) == 1:
            self.arrivals.append(Arrival(candidates[0], donor, recipient))
        else:
            name = draft.labels[vertex] or "an unnamed vertex"
            self.unclear.append(f"{name} ({'both fit' if candidates else 'none fits'})")

    def mark(self, draft: Draft) -> None:
        """Claim the transfer edges, once all events are known."""
        draft.transfers = {arrival.vertex for arrival in self.arrivals}
        if self.unclear:
            draft.notices.append(
                f"Left out {counted(len(self.unclear), 'transfer')}, because the file does not say "
                f"which child is the recipient: at {listing(self.unclear)}. The blocks are too "
                "large there."
            )


Reconciled = tuple[Draft, DraftEvents]


def receiving(
    children: Sequence[int], species: Mapping[int, str], donor: str, recipient: str
) -> list[int]:
    """The children in the recipient; or else, if only one of two stays in the donor, the other."""
    found = [child for child in children if recipient and species.get(child) == recipient]
    moved = [child for child in children if species.get(child) != donor]
    return moved if not found and donor and len(children) == 2 and len(moved) == 1 else found


def on_edges(events: DraftEvents, becomes: Ints) -> list[Arrival]:
    """The arrivals on edges of the finished tree. In preorder, the older of two comes first."""
    return [
        arrival._replace(vertex=edge)
        for arrival in sorted(events.arrivals, key=lambda arrival: arrival.vertex)
        if (edge := int(becomes[arrival.vertex])) > 0
    ]


def record(events: DraftEvents, tree: Tree, becomes: Ints) -> Reconciliation:
    # Of the draft vertices that merge into one edge, the last is the one that remains.
    remains = {edge: vertex for vertex, edge in enumerate(becomes.tolist()) if edge >= 0}
    homes = tuple(events.gene_species.get(remains[leaf], "") for leaf in tree.leaf_vertex.tolist())
    species = events.species
    return Reconciliation(
        genes=tree.leaves,
        gene_species=homes if any(homes) else (),
        species=SpeciesTree(parent=tuple(species.parent), names=tuple(species.labels))
        if species
        else None,
        transfers=tuple(
            TransferEvent(
                clade=(tree.span(edge),), donor=donor or None, recipient=recipient or None
            )
            for edge, donor, recipient in on_edges(events, becomes)
        ),
        duplications=tuple(
            (tree.span(vertex),)
            for vertex, old in remains.items()
            if old in events.duplications and not tree.is_leaf(vertex)
        ),
    )


def left_out(events: DraftEvents, becomes: Ints) -> list[str]:
    """Notices of the transfers that lie on no edge of the finished tree."""
    edges = [int(becomes[arrival.vertex]) for arrival in events.arrivals]
    places = {-1: "into lineages that were wholly lost", 0: "above the root of the surviving genes"}
    return [
        f"Left out {counted(edges.count(edge), 'transfer')} {where}."
        for edge, where in places.items()
        if edge in edges
    ]
