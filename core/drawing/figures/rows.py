"""Choosing the rows of a printed tree, and what they are called."""

import heapq
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.figures.lettering import fitted, text_width
from fitchlab.core.drawing.layouts.folding import Rows, whole
from fitchlab.core.drawing.layouts.places import Place, hidden_range, places_of
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.strips import shown_strips
from fitchlab.core.drawing.wedges import blocks_in, hiding, wedge_name

_FEW_SIBLINGS = 6
_CERTAIN, _POSSIBLE, _MIXED, _PLAIN = range(4)  # what a clade holds


def count_within(edges: Ints, start: int, stop: int) -> int:
    return int(edges.searchsorted(stop) - edges.searchsorted(start))


def marked_edges(picture: Picture) -> Ints:
    """The edges with a claim, a pin or a number."""
    claimed = [np.flatnonzero(mask) for mask in picture.claimed.values()]
    others = np.array([*picture.pins, *picture.numbers], np.int64)
    return np.unique(np.concatenate([others, *claimed]))


@dataclass(frozen=True)
class Plan:
    places: list[Place]
    wedges: int  # beside those folded by hand
    hides_findings: bool  # in one of those

    @property
    def rows(self) -> list[Place]:
        return [place for place in self.places if place.is_row]


def plan_rows(picture: Picture, most: int) -> Plan:
    """Open the clades with transfers or conflicts, then those of several groups, then the rest.

    Within each kind the largest come first. But where a good part of the genes can be named, the
    rest are opened from the smallest block and clade up: that names the genes that came by
    transfer, and leaves a few large wedges rather than many of two genes. Hand folds stay.
    """
    tree, document = picture.tree, picture.document
    by_hand = set(document.work.folded) - {whole(tree)}
    conflicts, transfers, possible = picture.findings
    certain = np.unique(np.concatenate((conflicts, transfers, marked_edges(picture))))
    columns = [document.partition, *(strip.column.groups for strip in shown_strips(document))]
    changes = np.flatnonzero(np.any([np.diff(each.of_leaf) for each in columns], axis=0))
    starts, waiting, closed = {0}, [(0, 0, whole(tree))] * (len(tree.leaves) > 1), []
    sizes = np.append(document.partition.sizes, len(tree.leaves))
    small = len(tree.leaves) // 8 if len(tree.leaves) < 3 * most else 0
    while waiting:
        urgency, _, (first, last) = heapq.heappop(waiting)
        forks = tree.fork[first:last]
        cuts = np.flatnonzero(forks == forks.min()) + first + 1
        room = most - len(starts)
        if room < 1:
            closed.append(urgency)
            continue
        is_all_shown = last - first <= room and most >= len(tree.leaves)
        if len(cuts) > min(room, 4 * _FEW_SIBLINGS) and not is_all_shown:
            runs = min(room + 1, _FEW_SIBLINGS)
            cuts = cuts[np.arange(1, runs) * (len(cuts) + 1) // runs - 1]
        starts.update(cuts.tolist())
        for start, stop in pairwise([first, *cuts.tolist(), last + 1]):
            if stop - start > 1 and (span := (start, stop - 1)) not in by_hand:
                hidden = hidden_range(tree, span)
                kinds = (
                    count_within(certain, *hidden),
                    count_within(possible, *hidden),
                    count_within(changes, *span),
                    True,
                )
                kind = next(at for at, holds in enumerate(kinds) if holds)
                order = start - stop
                if kind == _PLAIN and stop - start <= small:
                    order = int(sizes[document.partition.of_leaf[start]]) * small + stop - start
                heapq.heappush(waiting, (kind, order, span))
    places = places_of(tree, Rows.of(tree, [*sorted(starts), len(tree.leaves)]))
    for place in places:
        if is_wedge(place):
            place.hidden = hidden_range(tree, place.span)
    return Plan(places, len(closed), min(closed, default=_PLAIN) <= _POSSIBLE)


def is_wedge(place: Place) -> bool:
    return place.is_row and place.span[0] < place.span[1]


def hidden_findings(picture: Picture, wedge: Place) -> tuple[int, int, int]:
    """How many conflicts, transfers and possible transfers it hides."""
    start, stop = wedge.hidden
    conflicts, transfers, possible = picture.findings
    return (
        count_within(conflicts, start - (wedge.vertex is not None), stop),
        count_within(transfers, start, stop),
        count_within(possible, start, stop),
    )


@dataclass(frozen=True)
class RowName:
    """`endings` say a wedge's size and what it hides, the fullest first."""

    name: str
    endings: tuple[str, ...] = ("",)

    @property
    def full(self) -> str:
        return self.name + self.endings[0]

    def fitted(self, width: float, font: float) -> str:
        for ending in self.endings:
            if text_width(self.name + ending, font) <= width + 1e-6:
                return self.name + ending
        ending = self.endings[-1]
        name = fitted(self.name, width - text_width(ending, font), font)
        return name + ending if name else fitted(ending.strip(), width, font)


def gene_label(document: Document, rank: int) -> str:
    """Its cell in the column of labels, or else its name."""
    labels = document.data.column(document.work.view.labels)
    if labels and (value := int(labels.of_leaf[rank])) >= 0:
        return labels.values[value]
    return document.tree.leaves[rank]


def row_name(picture: Picture, row: Place) -> RowName:
    first, last = row.span
    if first == last:
        return RowName(gene_label(picture.document, first))
    held = blocks_in(picture.document, row.span)
    long, short, _ = hiding(*hidden_findings(picture, row), held)
    size = last - first + 1
    endings = f" · {size:,} genes{long}", f" ({size:,}){long}", f" ({size:,}{short})"
    return RowName(wedge_name(picture.document, held), endings)
