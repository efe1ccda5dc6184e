"""A figure's caption, in the document's own names."""

from collections.abc import Collection

import numpy as np

from fitchlab.core.basics.phrases import counted, listing, shortened
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.grouping import is_grouping
from fitchlab.core.documents.summary import root_warning
from fitchlab.core.documents.work import FigurePart
from fitchlab.core.drawing.figures.rows import gene_label
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.simulation.history import RESOLUTIONS
from fitchlab.core.theory.verdicts import FORBIDDEN

CITATION = (
    "Drawn with FitchLab, after Schaller, Hellmuth and Stadler (2023), "
    "SIAM J. Discrete Math. 37(3), doi:10.1137/22M150736X."
)
_SPLIT = (
    "They split the groups at the fewest transfers: a firm transfer lies on its edge in every such "
    "split, and one on a tie does not."
)
_SEARCHED_BLOCKS = 50


def caption(picture: Picture, parts: Collection[FigurePart]) -> str:
    document = picture.document
    threshold = document.work.options.threshold
    # A polytomy may be what an earlier contraction left.
    is_resolved = picture.tree.support_scale and not (picture.tree.child_count[1:] > 2).any()
    sentences = [
        f"Gene tree of {counted(len(picture.tree.leaves), 'gene')}{_root(document)}.",
        _blocks(document),
        _SPLIT * bool(picture.ties and picture.ties.score),
        f"Edges with support below {threshold:g} are contracted."
        if threshold
        else "No edge is contracted for low support." * bool(is_resolved),
        root_warning(document),
        _reading(picture),
        _arc(picture) if {"arcs", "matrix"} & set(parts) else "",
        CITATION,
    ]
    return " ".join(filter(None, sentences))


def _root(document: Document) -> str:
    """By the smaller side of the root: its group if it is all of one, and else its genes."""
    tree = document.tree
    if tree.child_count[0] != 2:
        ways = int(tree.child_count[0])
        return f", rooted at a vertex with {ways:,} children" if ways else ""
    first, last = min(tree.spans(tree.children(0).tolist()), key=lambda span: span[1] - span[0])
    if first == last:
        return f", rooted on {shortened(gene_label(document, first), 40)}"
    size = last - first + 1
    columns = [column.groups for column in document.data.columns if is_grouping(column)]
    for groups in (*columns, document.partition):
        held = groups.of_leaf[first : last + 1]
        if held.min() == held.max() >= 0 and groups.sizes[held[0]] == size:
            return f", rooted on {shortened(groups.names[held[0]], 40)} ({size:,} genes)"
    ends = listing([gene_label(document, first), gene_label(document, last)], width=40)
    return f", rooted on the clade of {ends} ({size:,} genes)"


def _blocks(document: Document) -> str:
    blocks, column = document.used_blocks, document.work.blocks_from
    if not blocks:
        return "No gene is in a block."
    without = len(document.tree.leaves) - int(document.partition.sizes.sum())
    rest = f"; {counted(without, 'gene is', 'genes are')} in none." if without else "."
    if column:
        groups = counted(len(document.groups), "group")
        return f"Colours show {counted(len(blocks), 'block')} from {groups} of {column}{rest}"
    names = f" ({listing([each.name for each in blocks], width=30)})" if len(blocks) < 5 else ""
    return f"Colours show {counted(len(blocks), 'block')}{names}{rest}"


def _reading(picture: Picture) -> str:
    analysis, work = picture.analysis, picture.document.work
    if picture.hidden:
        return ""
    if picture.scenario is not None:
        return f"One scenario is shown, with {counted(int(picture.scenario.sum()), 'transfer')}."
    pins = f", with {counted(len(picture.pins), 'pinned edge')}" if picture.pins else ""
    if not analysis.has_scenario:
        return f"No scenario fits these blocks{pins}."
    reading = (
        "over all refinements of the tree" if analysis.refinements else "for the tree as drawn"
    )
    if work.simulation and work.options.resolution != "true":
        reading += f" ({RESOLUTIONS[work.options.resolution].lower()})"
    return f"The classes hold {reading}{pins}."


def _arc(picture: Picture) -> str:
    """The meaning of an arc, by one that the result has."""
    blocks = picture.document.used_blocks[:_SEARCHED_BLOCKS]
    if picture.pairs is None or not blocks:
        return ""
    codes = picture.pairs.codes(np.arange(len(blocks)))
    if codes.max() == FORBIDDEN:
        return ""
    source, target = (shortened(blocks[at].name, 30) for at in np.argwhere(codes == codes.max())[0])
    return (
        f"An arc such as {source} → {target} stands for a transfer on the way from their last "
        f"common ancestor to {target}; it names no donor."
    )
