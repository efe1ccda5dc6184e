"""Cut mode: the user names the transfers, and the blocks follow."""

import numpy as np

from fitchlab.core.basics.arrays import Mask, mask_of
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.grouping import repartitioned
from fitchlab.core.documents.work import Claimed
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.colouring import UNCOLOURED
from fitchlab.core.theory.partition import UNASSIGNED, Partition
from fitchlab.core.theory.scenarios import is_scenario
from fitchlab.core.theory.verdicts import Status


def shown_transfers(document: Document) -> Mask | None:
    """Those of the last cut, or else of the file, if they give these blocks; else a smallest
    scenario that keeps the pins and the user's cuts. None if the blocks do not fit the tree."""
    analysis, work = document.analysis, document.work
    tree, colouring = analysis.tree, analysis.colouring
    if analysis.status is not Status.COMPATIBLE:
        return None
    for spans in (work.scenario, work.claims.get("file", Claimed()).edges):
        cut = mask_of(tree.edges_at(spans), tree.size)
        if spans and len(analysis.partition) and is_scenario(colouring, cut):
            return cut
    own = tree.edges_at(work.claims.get("cuts", Claimed()).edges)
    pins = dict.fromkeys(own[colouring.edge[own] == UNCOLOURED].tolist(), True)
    if not len(analysis.partition):
        pins = {}
    narrowed = Analysis(colouring, pins=pins | document.pins)
    if not narrowed.has_scenario:
        narrowed = Analysis(colouring, pins=pins)
    return mask_of(narrowed.scenarios(smallest=True).nth(0), tree.size)


def toggled(document: Document, edge: int) -> Document:
    """A gene in no block stays so, unless it is cut off with others of its kind only."""
    tree, cut = document.drawn, shown_transfers(document)
    if cut is None:
        cut = np.zeros(tree.size, bool)
    cut[edge] ^= True
    part = tree.tops(cut)[tree.leaf_vertex]
    unassigned = document.partition.of_leaf == UNASSIGNED
    part[unassigned & np.isin(part, part[~unassigned])] = UNASSIGNED
    earlier = document.work.claims.get("cuts", Claimed())
    spans = sorted({*earlier.edges, tree.span(edge)})
    # A cut on an edge that the threshold has contracted stays, like a pin there.
    own = [at for at, each in zip(spans, tree.clades(spans), strict=True) if each < 0 or cut[each]]
    return (
        repartitioned(document, Partition.from_labels(part))
        .with_claims("cuts", Claimed(edges=tuple(own), lost=earlier.lost))
        .changed(scenario=tree.spans(np.flatnonzero(cut).tolist()))
    )
