"""The edits of a document that need the tree or the theory. Painting happens in the browser."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import Claims
from fitchlab.core.theory import repairs
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.theory.scenarios import is_scenario
from fitchlab.core.theory.verdicts import Status
from fitchlab.core.trees import editing
from fitchlab.core.trees.editing import Edited
from fitchlab.core.trees.tree import Span, Tree

Repair = Literal["merge", "split", "resolve", "urs"]


def edge_at(tree: Tree, span: Span) -> int:
    if not span[0] <= span[1] < len(tree.leaves) or not tree.edges_at([span]).size:
        raise FitchLabError("The tree has no such edge any more.")
    return int(tree.edges_at([span])[0])


def with_tree(document: Document, edited: Edited, lost_pins: Iterable[int] = ()) -> Document:
    """Move the work to the edited tree: blocks go with their genes, all else with its edge."""
    old, new, work = document.tree, edited.tree, document.work

    def moved(spans: Iterable[Span]) -> tuple[Span, ...]:
        return new.spans(sorted(set(edited.edge[old.edges_at(spans)].tolist()) - {-1}))

    pin_edge = edited.edge.copy()
    pin_edge[[0, *lost_pins]] = -1
    pinned = pin_edge[np.maximum(old.clades(pin[:2] for pin in work.pins), 0)].tolist()
    claims, simulation = work.claims, work.simulation
    if claims:
        claims = Claims(source=claims.source, edges=moved(claims.edges))
    if simulation:
        contracted = {kind: moved(spans) for kind, spans in simulation.contracted.items()}
        simulation = simulation.model_copy(update={"contracted": contracted})
    old_rank = np.fromiter(map(old.rank.__getitem__, new.leaves), np.int64)
    return (
        Document(new, work)
        .with_ids(work.blocks, document.block_ids[old_rank])
        .changed(
            pins=tuple(
                (*new.span(edge), pin[2])
                for edge, pin in zip(pinned, work.pins, strict=True)
                if edge > 0
            ),
            claims=claims,
            added=moved(work.added),
            folded=moved(work.folded),
            simulation=simulation,
        )
    )


def lost_pins(before: Document, after: Document) -> list[str]:
    """The notice that an edit owes the user, if any."""
    lost = len(before.work.pins) - len(after.work.pins)
    return [f"Removed {counted(lost, 'pin')} from edges that no longer exist."] if lost else []


def as_drawn(document: Document) -> Document:
    """Make the contractions of the view permanent."""
    tree, drawn = document.tree, document.drawn
    if drawn is not tree:
        first = tree.leaves_before[:-1]
        edge = drawn.clades(zip(first, tree.leaves_before[tree.end] - 1, strict=True))
        document = with_tree(document, Edited(drawn, edge))
    return document.changed(simulation=None).with_view(threshold=0, resolution="true")


def _no_longer_simulated(document: Document) -> Document:
    """A reshaped tree is no longer the true one, from which the other three derive."""
    return as_drawn(document) if document.work.simulation else document


def _rerooted(document: Document, edited: Edited) -> Document:
    # The two edges at an old root become one, which a pin on either of them does not describe.
    shared = np.bincount(edited.edge + 1)[edited.edge + 1] > 1
    return with_tree(document, edited, np.flatnonzero(shared).tolist()).changed(folded=())


def root_on_edge(document: Document, span: Span) -> Document:
    document = _no_longer_simulated(document)
    return _rerooted(document, editing.rooted_on_edge(document.tree, edge_at(document.tree, span)))


def root_on_outgroup(document: Document, outgroup: Iterable[str]) -> Document:
    tree = _no_longer_simulated(document).tree
    return root_on_edge(document, tree.span(editing.outgroup_edge(tree, outgroup)))


def root_at_midpoint(document: Document) -> Document:
    document = _no_longer_simulated(document)
    return _rerooted(document, editing.rooted_at_midpoint(document.tree))


def keep_root(document: Document) -> Document:
    return Document(replace(document.tree, rooted=True), document.work)


def ladderize(document: Document) -> Document:
    return with_tree(document, editing.ladderized(document.tree))


def contract_edge(document: Document, span: Span) -> Document:
    document = _no_longer_simulated(document)
    return with_tree(document, editing.without_edge(document.tree, edge_at(document.tree, span)))


def repair(document: Document, how: Repair) -> Document:
    if how == "merge":
        return document.with_partition(repairs.finest_coarsening(document.analysis.colouring))
    if how == "split":
        return document.with_partition(repairs.fewest_splits(document.drawn, document.partition))
    document = as_drawn(document)
    return refined(document, repairs.resolved(document.analysis.colouring, urs=how == "urs"))


def refined(document: Document, refinement: Edited) -> Document:
    """The document on a refinement of its drawn tree, with the new vertices marked."""
    document = with_tree(as_drawn(document), refinement)
    added = refinement.tree.spans(repairs.new_vertices(refinement).tolist())
    return document.changed(added=document.work.added + added)


def current_cuts(document: Document) -> Mask | None:
    """Where cut mode starts: the claimed transfers if they give these blocks, else a smallest
    scenario. None if the blocks do not fit the tree."""
    analysis = document.analysis.as_drawn
    if analysis.status is not Status.COMPATIBLE:
        return None
    cut = mask_of(document.claimed, analysis.tree.size)
    claims = document.work.claims
    if claims and claims.source != "simulation" and is_scenario(analysis.colouring, cut):
        return cut
    if not analysis.has_scenario:
        analysis = Analysis(analysis.colouring)
    return mask_of(analysis.scenarios(smallest=True).nth(0), analysis.tree.size)


def toggle_cut(document: Document, span: Span) -> Document:
    tree = document.drawn
    cut = current_cuts(document)
    if cut is None:
        cut = np.zeros(tree.size, bool)
    cut[edge_at(tree, span)] ^= True
    return with_cuts(document, np.flatnonzero(cut))


def with_cuts(document: Document, edges: Ints) -> Document:
    """A gene in no block stays so, unless it is cut off with others of its kind only."""
    tree = document.drawn
    claims = Claims(source="cuts", edges=tree.spans(edges.tolist())) if edges.size else None
    part = tree.tops(mask_of(edges, tree.size))[tree.leaf_vertex]
    unassigned = document.partition.of_leaf == UNASSIGNED
    part[unassigned & np.isin(part, part[~unassigned])] = UNASSIGNED
    document = document.with_partition(Partition.from_labels(part))
    return document.changed(claims=claims).with_view(claims=True)
