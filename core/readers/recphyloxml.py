"""What the `eventsRec` elements of recPhyloXML say, also with the one-letter tags of Zombi."""

from typing import NamedTuple

from fitchlab.core.basics.phrases import listing, quoted
from fitchlab.core.readers.events import Arrival, DraftEvents, receiving
from fitchlab.core.trees.draft import Draft

LOSSES = {"loss", "l", "e"}  # at E the species dies out
_DUPLICATIONS = {"duplication", "d"}
_SPLITS = {"branchingout", "speciationout", "transfer", "t"}
_DEPARTURES = _SPLITS | {"branchingoutloss", "speciationoutloss", "transferloss"}
_OUTSIDE, _ARRIVAL = "bifurcationout", "transferback"
_OTHERS = {"speciation", "speciationloss", "leaf", "s", "sl", "p", "f", "c", "o"}
_KNOWN = LOSSES | _DUPLICATIONS | _DEPARTURES | _OTHERS | {_OUTSIDE, _ARRIVAL}


class Step(NamedTuple):
    tag: str
    species: str


def events_of(draft: Draft, steps: dict[int, list[Step]]) -> DraftEvents:
    """The donor of a transfer is the species that its lineage last branched out of."""
    events, children = DraftEvents(), draft.children()
    starts = {vertex: each[0].species for vertex, each in steps.items()}
    explained = LOSSES | {_OUTSIDE, _ARRIVAL}
    donors: list[str] = []
    for vertex, parent in enumerate(draft.parent):
        donor, tag, species = donors[parent] if vertex else "", "", ""
        for step in steps.get(vertex, ()):
            has_left = tag in _DEPARTURES
            tag, species = step
            if tag == _ARRIVAL or (has_left and tag not in explained):
                events.arrivals.append(Arrival(vertex, donor, species))
            if tag != _OUTSIDE:
                donor = species if tag in _DEPARTURES else ""
        donors.append(donor)
        below = {steps[child][0].tag for child in children[vertex] if child in steps}
        if tag in _SPLITS and below.isdisjoint({_OUTSIDE, _ARRIVAL}):
            moved = receiving(children[vertex], starts, donor, "")
            events.split(draft, vertex, moved, donor, starts.get(moved[0], "") if moved else "")
        elif not children[vertex]:
            events.gene_species[vertex] = species
        elif tag in _DUPLICATIONS:
            events.duplications.add(vertex)
    if unknown := sorted({step.tag for each in steps.values() for step in each} - _KNOWN):
        draft.notices.append(
            f"Did not read the events {listing([quoted(tag) for tag in unknown])}. If they are "
            "transfers, the blocks are too large."
        )
    events.mark(draft)
    return events
