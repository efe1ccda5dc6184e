"""Giving a document another shape of its tree, and taking the work along."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import Claimed
from fitchlab.core.theory import repairs
from fitchlab.core.theory.naming import edge_name
from fitchlab.core.theory.partition import UNASSIGNED
from fitchlab.core.trees.correspondence import inverted, ranks_in, same_clades
from fitchlab.core.trees.editing import Edited
from fitchlab.core.trees.tree import Span, Tree


class Outcome(NamedTuple):
    """An edited document, and what the user has to be told of the edit."""

    document: Document
    notices: tuple[str, ...] = ()

    def then(self, later: "Outcome") -> "Outcome":
        return Outcome(later.document, self.notices + later.notices)

    def noting(self, notice: str) -> "Outcome":
        """An empty notice is left out."""
        return Outcome(self.document, (*self.notices, notice)) if notice else self


def with_tree(document: Document, edited: Edited) -> Outcome:
    """Blocks go with their genes, folds with their clade, and all else with its edge."""
    old, new, work = document.tree, edited.tree, document.work
    old_rank = ranks_in(old, new.leaves) if edited.old_rank is None else edited.old_rank

    def moved(spans: Iterable[Span]) -> tuple[Span, ...]:
        return new.spans(sorted(set(edited.edge[old.edges_at(spans)].tolist()) - {-1}))

    def moved_claims(claimed: Claimed) -> Claimed:
        edges = moved(claimed.edges)
        return Claimed(edges=edges, lost=claimed.total - len(edges))

    def moved_clades(spans: Iterable[Span]) -> tuple[Span, ...]:
        clades = same_clades(old, new, inverted(old_rank, len(old.leaves)))[old.edges_at(spans)]
        return tuple(sorted(new.spans(clades[clades > 0].tolist())))

    simulation = work.simulation
    if simulation:
        contracted = {kind: moved(spans) for kind, spans in simulation.contracted.items()}
        simulation = simulation.model_copy(update={"contracted": contracted})
    columns = tuple(column.reordered(old_rank) for column in document.data.columns)
    pins, lost = _moved_pins(document, edited)
    reshaped = (
        document.with_data(tree=new, columns=columns)
        .with_ids(work.blocks, np.append(document.block_ids, UNASSIGNED)[old_rank])
        .changed(
            pins=_as_spans(new, pins),
            claims={source: moved_claims(claimed) for source, claimed in work.claims.items()},
            scenario=moved(work.scenario),
            added=moved(work.added),
            folded=work.folded and moved_clades(work.folded),
            simulation=simulation,
        )
    )
    notice = f"Removed {counted(lost, 'pin')} from edges that no longer exist."
    return Outcome(reshaped, (notice,) if lost else ())


def _as_spans(tree: Tree, pins: dict[int, bool]) -> tuple[tuple[int, int, bool], ...]:
    return tuple((*tree.span(edge), transfer) for edge, transfer in pins.items())


def _moved_pins(document: Document, edited: Edited) -> tuple[dict[int, bool], int]:
    """The pins on the new edges, and how many old ones they do not stand for.

    Two edges become one where a root is taken away. That one holds a transfer if either did, and
    none if neither did.
    """
    old = document.pins_on(document.tree)
    became = edited.edge[list(old)].tolist()
    parts = np.bincount(edited.edge[1:] + 1, minlength=edited.tree.size + 1)[1:]
    pinned_parts: dict[int, list[bool]] = {}
    for edge, transfer in zip(became, old.values(), strict=True):
        pinned_parts.setdefault(edge, []).append(transfer)
    pins = {
        edge: any(values)
        for edge, values in pinned_parts.items()
        if edge > 0 and (any(values) or len(values) == parts[edge])
    }
    kept = sum(pins.get(edge) is value for edge, value in zip(became, old.values(), strict=True))
    return pins, len(document.work.pins) - kept


def rerooted(document: Document, edited: Edited) -> Outcome:
    """The root divides an edge in two. If that held no transfer, neither half does."""
    outcome = with_tree(document, edited)
    tree = outcome.document.tree
    pins = outcome.document.pins_on(tree)
    half, other_half = tree.children(0).tolist()
    if half not in pins or other_half in edited.edge:
        return outcome
    if not pins[half]:
        both = _as_spans(tree, pins | {other_half: False})
        notice = "The root divides an edge that is pinned as no transfer, so both halves now are."
        return outcome.then(Outcome(outcome.document.changed(pins=both), (notice,)))
    notice = (
        "The root divides an edge that is pinned as a transfer. The pin stays with its clade, on "
        f"{edge_name(tree, half)}, which fixes the direction; the transfer could also lie on the "
        "root’s other edge."
    )
    return outcome.noting(notice)


def with_contractions_kept(document: Document) -> Outcome:
    """Make the drawn tree the document's tree, for an edit that is about that one."""
    tree, drawn, outcome = document.tree, document.drawn, Outcome(document)
    notices = []
    if drawn is not tree:
        first = tree.leaves_before[:-1]
        edge = drawn.clades(zip(first, tree.leaves_before[tree.end] - 1, strict=True))
        outcome = with_tree(document, Edited(drawn, edge))
    if drawn.size < tree.size:
        gone = counted(tree.size - drawn.size, "contracted edge")
        notices.append(f"The options can no longer bring back the {gone}; Undo can.")
    if document.work.simulation:
        notices.append("This is no longer the simulated tree, so its other resolutions are gone.")
    kept = outcome.document.changed(simulation=None).with_options(threshold=0, resolution="true")
    return outcome.then(Outcome(kept, tuple(notices)))


def no_longer_simulated(document: Document) -> Outcome:
    """A reshaped tree is no longer the true one, from which the other three derive."""
    return with_contractions_kept(document) if document.work.simulation else Outcome(document)


def refined(document: Document, refinement: Edited) -> Outcome:
    """The document on a refinement of its drawn tree, with the new vertices marked."""
    outcome = with_contractions_kept(document)
    outcome = outcome.then(with_tree(outcome.document, refinement))
    added = refinement.tree.spans(repairs.new_vertices(refinement).tolist())
    document = outcome.document
    return outcome.then(Outcome(document.changed(added=document.work.added + added)))
