"""What a picture says of each drawn vertex and the edge above it, as small values.

The shapes of a place follow from its layout and its state alone, so a click need only draw again
the places whose state it has changed.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, run_starts
from fitchlab.core.documents.events import percentage
from fitchlab.core.drawing.layouts.places import Layout, Place
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Look, Mark
from fitchlab.core.drawing.wedges import hiding, name_of_blocks
from fitchlab.core.theory.colouring import CONFLICT, UNCOLOURED
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN, VERDICTS, Verdict

_VERDICTS = (*VERDICTS, None)
_NO_VERDICT = len(VERDICTS)
_LOOKS = list(Look)


class Hue(NamedTuple):
    id: int
    colour: str
    letter: str


class Wedge(NamedTuple):
    name: str
    hides: str  # in words
    mark: Mark | None
    shade: int


class State(NamedTuple):
    colour: Hue | int  # of the vertex or of all its row's leaves; else UNCOLOURED or CONFLICT
    is_lit: bool
    edge_colour: Hue | int
    look: Look
    verdict: Verdict | None
    edge_is_lit: bool
    shade: int
    has_heavy_stem: bool  # which would show around this edge, where a polytomy's edges overlap
    name: str | None  # of a leaf
    wedge: Wedge | None
    marks: tuple[Mark, ...]
    edge_marks: tuple[tuple[Mark, str], ...]  # each with its label


class _Gatherer:
    """Works on arrays over the places: reading entries one at a time would dominate a click."""

    def __init__(self, picture: Picture, places: Sequence[Place]) -> None:
        self.picture, self.places = picture, places
        self.colouring = picture.analysis.colouring
        self.is_vertex = np.array([place.vertex is not None for place in self.places])
        self.at = np.array([place.vertex or 0 for place in self.places])
        self.is_row = np.array([place.is_row for place in self.places])
        self.index = {p.vertex: at for at, p in enumerate(self.places) if p.vertex is not None}

    def among(self, vertices: tuple[int, ...]) -> Mask:
        return self.is_vertex & np.isin(self.at, vertices)

    def codes(self) -> Ints:
        codes = np.full(len(self.at), _NO_VERDICT)
        if self.picture.has_verdicts:
            codes[self.is_vertex] = self.picture.analysis.edge_codes[self.at[self.is_vertex]]
        return codes

    def edge_looks(self, codes: Ints) -> Ints:
        picture, colour = self.picture, self.colouring.edge[self.at]
        is_shown = picture.scenario is not None
        is_open = (codes == AMBIGUOUS) | (codes == _NO_VERDICT)
        rules = {
            Look.PLAIN: ~self.is_vertex | picture.hidden,
            Look.CONFLICT: colour == CONFLICT,
            Look.COLOURED: colour != UNCOLOURED,
            Look.TRANSFER: picture.scenario is not None and picture.scenario[self.at],
            Look.VERTICAL: (codes == FORBIDDEN) | is_shown,
            Look.LOOSE: is_open & ~self.colouring.leads_to_assigned[self.at],
            Look.AMBIGUOUS: codes == AMBIGUOUS,
            Look.ESSENTIAL: codes == ESSENTIAL,
        }
        first_that_holds = [_LOOKS.index(look) for look in rules]
        return np.select(list(rules.values()), first_that_holds, _LOOKS.index(Look.PLAIN))

    def heavy_stems(self, codes: Ints) -> Mask:
        scenario = self.picture.scenario
        stems = np.array([2 * place.parent + (place.shared < 0) for place in self.places])
        return np.isin(stems, stems[codes == ESSENTIAL if scenario is None else scenario[self.at]])

    def wedges(self, colours: Ints, is_lit: Mask) -> dict[int, Wedge]:
        """Also gives them their colours, and lights those that hide what is lit."""
        picture, found = self.picture, {}
        indices = [at for at, p in enumerate(self.places) if p.is_row and p.span[0] < p.span[1]]
        if not indices:
            return {}
        start, stop = np.array([self.places[at].hidden for at in indices]).T
        first, last = np.array([self.places[at].span for at in indices]).T

        def within(vertices: Ints, since: Ints = start) -> list[int]:
            return list((vertices.searchsorted(stop) - vertices.searchsorted(since)).tolist())

        is_lit[indices] |= np.array(within(np.sort(picture.lit_edges))) > 0
        conflicts, transfers, possible = picture.findings
        counts = (
            within(conflicts, start - self.is_vertex[indices]),
            within(transfers),
            within(possible),
        )
        of_leaf = self.colouring.partition.of_leaf
        starts = run_starts(of_leaf)
        runs = of_leaf[starts].tolist()
        ends = (starts.searchsorted(ranks, "right").tolist() for ranks in (first, last))
        each_wedge = zip(indices, *ends, *counts, strict=True)
        for at, after_first, after_last, crossed, certain, open_edges in each_wedge:
            held = set(runs[after_first - 1 : after_last])
            colours[at] = runs[after_first - 1] if len(held) == 1 else CONFLICT
            shades = picture.shades
            shade = 0 if shades is None else int(shades[slice(*self.places[at].hidden)].max())
            words, _, mark = hiding(crossed, certain, open_edges, held)
            found[at] = Wedge(name_of_blocks(picture.document, held), words, mark, shade)
        return found

    def vertex_marks(self, crossed: Mask) -> dict[int, tuple[Mark, ...]]:
        picture, marks = self.picture, defaultdict[int, tuple[Mark, ...]](tuple)
        for kind, vertices in (
            (Mark.CONFLICT, self.at[crossed].tolist()),
            (Mark.DUPLICATION, picture.events.duplications),
            (Mark.ADDED, picture.tree.edges_at(picture.document.work.added).tolist()),
        ):
            for vertex in self.index.keys() & vertices:
                marks[self.index[vertex]] += (kind,)
        return marks

    def edge_marks(self, looks: Ints, may_cross: Mask) -> dict[int, tuple[tuple[Mark, str], ...]]:
        picture, marks = self.picture, defaultdict[int, dict[Mark, str]](dict)
        is_heavy = np.isin(looks, [_LOOKS.index(Look.ESSENTIAL), _LOOKS.index(Look.TRANSFER)])
        is_conflict = looks == _LOOKS.index(Look.CONFLICT)
        for kind, places in (
            (Mark.TRANSFER, is_heavy),
            (Mark.CONFLICT, is_conflict & may_cross),
            *(
                (Mark.CUT if source == "cuts" else Mark.CLAIMED, claimed[self.at] & self.is_vertex)
                for source, claimed in picture.claimed.items()
            ),
        ):
            for at in np.flatnonzero(places).tolist():
                marks[at][kind] = ""
        for edge in self.index.keys() & picture.pins.keys():
            at = self.index[edge]
            if picture.is_broken(edge) and not is_conflict[at]:
                marks[at] = {Mark.PINNED: "", Mark.CONFLICT: ""}
            marks[at][Mark.PINNED] = ""
        for edge in self.index.keys() & picture.events.transfers.keys():
            if frequency := picture.events.frequency(edge):
                marks[self.index[edge]][Mark.FREQUENCY] = percentage(frequency)
        for edge in self.index.keys() & picture.numbers.keys():
            marks[self.index[edge]][Mark.QUESTION] = str(picture.numbers[edge])
        return {at: tuple(labels.items()) for at, labels in marks.items()}


def edge_looks(picture: Picture, places: Sequence[Place]) -> list[tuple[Look, Verdict | None]]:
    gather = _Gatherer(picture, places)
    codes = gather.codes()
    looks = gather.edge_looks(codes).tolist()
    return [(_LOOKS[look], _VERDICTS[code]) for look, code in zip(looks, codes, strict=True)]


def place_states(picture: Picture, layout: Layout) -> list[State]:
    gather, places = _Gatherer(picture, layout.places), layout.places
    at, colouring, leaves = gather.at, gather.colouring, picture.tree.leaves
    codes = gather.codes()
    colours = np.where(gather.is_row | (not picture.hidden), colouring.vertex[at], UNCOLOURED)
    is_lit, looks = gather.among(picture.lit_vertices), gather.edge_looks(codes)
    may_cross = is_lit | picture.marks_every_conflict
    wedges = gather.wedges(colours, is_lit)
    marks = gather.vertex_marks((colours == CONFLICT) & ~gather.is_row & may_cross)
    edge_marks = gather.edge_marks(looks, may_cross)
    is_lit |= gather.is_row & np.isin(colours, picture.lit_blocks)
    edge_colours = np.where(looks == _LOOKS.index(Look.COLOURED), colouring.edge[at], UNCOLOURED)
    blocks = picture.document.used_blocks
    hues: dict[int, Hue | int] = {
        index: index
        if index < 0
        else Hue(blocks[index].id, blocks[index].colour, blocks[index].letter)
        for index in np.union1d(colours, edge_colours).tolist()
    }
    indices = range(len(places))
    columns = (
        map(hues.__getitem__, colours.tolist()),
        is_lit.tolist(),
        map(hues.__getitem__, edge_colours.tolist()),
        map(_LOOKS.__getitem__, looks.tolist()),
        map(_VERDICTS.__getitem__, codes.tolist()),
        gather.among(picture.lit_edges).tolist(),
        [0] * len(at) if picture.shades is None else picture.shades[at].tolist(),
        gather.heavy_stems(codes).tolist(),
        [leaves[p.span[0]] if p.span[0] == p.span[1] else None for p in places],
        map(wedges.get, indices),
        [marks.get(index, ()) for index in indices],
        [edge_marks.get(index, ()) for index in indices],
    )
    return list(map(State._make, zip(*columns, strict=True)))
