"""What a picture says of each drawn vertex and the edge above it, as small values.

The shapes of a place follow from its layout and its state alone, so a click need only draw again
the places whose state it has changed.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import repeat
from typing import NamedTuple

import numpy as np

from fitchlab.core.basics.arrays import Ints, Mask, mask_of, run_starts
from fitchlab.core.documents.events import percentage
from fitchlab.core.drawing.layouts.places import Layout, Place
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.place_arrays import PlaceArrays, place_arrays
from fitchlab.core.drawing.shapes.scene import Look, Mark
from fitchlab.core.drawing.wedges import hiding, wedge_name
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
    hides: tuple[str, str]  # in words, at length and in short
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
    def __init__(self, picture: Picture, places: PlaceArrays) -> None:
        self.picture, self.places = picture, places
        self.colouring = picture.analysis.colouring
        self.at, self.is_vertex, self.index = places.at, places.is_vertex, places.index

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
        scenario, stems = self.picture.scenario, self.places.stems
        heavy = stems[codes == ESSENTIAL if scenario is None else scenario[self.at]]
        return mask_of(heavy, 2 * len(stems) + 2).take(stems)

    def wedges(self, colours: Ints, is_lit: Mask) -> dict[int, Wedge]:
        """Also gives them their colours, and lights those that hide what is lit."""
        picture, places, found = self.picture, self.places, {}
        indices, (start, stop) = places.wedges, places.hidden[places.wedges].T
        if not indices.size:
            return {}

        def within(vertices: Ints, since: Ints = start) -> Ints:
            counts: Ints = vertices.searchsorted(stop) - vertices.searchsorted(since)
            return counts

        is_lit[indices] |= within(np.sort(picture.lit_edges)) > 0
        conflicts, transfers, possible = picture.findings
        of_leaf, shades = self.colouring.partition.of_leaf, picture.shades
        starts = run_starts(of_leaf)
        runs = of_leaf[starts].tolist()
        columns = (
            indices,
            starts.searchsorted(places.first[indices], "right") - 1,
            starts.searchsorted(places.last[indices], "right"),
            within(conflicts, start - self.is_vertex[indices]),
            within(transfers),
            within(possible),
        )
        for at, first_run, after, crossed, certain, maybe in np.array(columns).T.tolist():
            held = set(runs[first_run:after])
            colours[at] = runs[first_run] if len(held) == 1 else CONFLICT
            shade = 0 if shades is None else int(shades[slice(*places.hidden[at])].max())
            long, short, mark = hiding(crossed, certain, maybe, held)
            found[at] = Wedge(wedge_name(picture.document, held), (long, short), mark, shade)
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
        is_heavy = (looks == _LOOKS.index(Look.ESSENTIAL)) | (looks == _LOOKS.index(Look.TRANSFER))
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
    gather = _Gatherer(picture, PlaceArrays(places))
    codes = gather.codes()
    looks = gather.edge_looks(codes).tolist()
    return [(_LOOKS[look], _VERDICTS[code]) for look, code in zip(looks, codes, strict=True)]


def place_states(picture: Picture, layout: Layout) -> list[State]:
    places = place_arrays(layout)
    gather = _Gatherer(picture, places)
    at, colouring, leaves = gather.at, gather.colouring, picture.tree.leaves
    codes = gather.codes()
    colours = np.where(places.is_row | (not picture.hidden), colouring.vertex[at], UNCOLOURED)
    is_lit, looks = places.among(picture.lit_vertices), gather.edge_looks(codes)
    may_cross = is_lit | picture.marks_every_conflict
    wedges = gather.wedges(colours, is_lit)
    marks = gather.vertex_marks((colours == CONFLICT) & ~places.is_row & may_cross)
    edge_marks = gather.edge_marks(looks, may_cross)
    is_lit |= places.is_row & np.isin(colours, picture.lit_blocks)
    edge_colours = np.where(looks == _LOOKS.index(Look.COLOURED), colouring.edge[at], UNCOLOURED)
    blocks = picture.document.used_blocks
    hues: dict[int, Hue | int] = {
        index: index
        if index < 0
        else Hue(blocks[index].id, blocks[index].colour, blocks[index].letter)
        for index in {*colours.tolist(), *edge_colours.tolist()}
    }
    indices = range(len(at))
    columns = (
        map(hues.__getitem__, colours.tolist()),
        is_lit.tolist(),
        map(hues.__getitem__, edge_colours.tolist()),
        map(_LOOKS.__getitem__, looks.tolist()),
        map(_VERDICTS.__getitem__, codes.tolist()),
        places.among(picture.lit_edges).tolist(),
        [0] * len(at) if picture.shades is None else picture.shades[at].tolist(),
        gather.heavy_stems(codes).tolist(),
        [leaves[p.span[0]] if p.span[0] == p.span[1] else None for p in layout.places],
        map(wedges.get, indices),
        map(marks.get, indices, repeat(())),
        map(edge_marks.get, indices, repeat(())),
    )
    return list(map(State._make, zip(*columns, strict=True)))
