"""What a file or a simulation says of an edge or vertex, kept apart from what the blocks give."""

from fitchlab.components.markup.nodes import Child, node
from fitchlab.core.documents.events import events_of, percentage, route
from fitchlab.core.screen.screen import Screen

_CLAIMS = {
    "file": "The file marks this edge as a transfer",
    "story": "In the story, this edge is a transfer",
    "cuts": "You cut this edge",
    "simulation": "In the simulated history, this edge is a transfer",
}
_DUPLICATIONS = {
    "file": "The file marks a duplication here.",
    "story": "In the story, there is a duplication here.",
    "simulation": "The simulation has a duplication here.",
}


def _said(sentences: list[str]) -> Child:
    return node("p", {"class": "said"}, " ".join(sentences)) if sentences else None


def about_edge(screen: Screen, edge: int) -> Child:
    if screen.overlay:
        return None
    events = events_of(screen.document)
    species = route(events.transfers.get(edge, []))
    wording = _CLAIMS | {"file": _CLAIMS[screen.source_name]}
    sentences = [
        wording[source] + (f": {species}." if species and source != "cuts" else ".")
        for source, claimed in screen.picture.claimed.items()
        if claimed[edge]
    ]
    if found := events.sampled.get(edge):
        share = percentage(found.count / events.samples)
        sentences.append(
            f"Just these genes lie below a transfer in {found.count:,} of the file’s "
            f"{events.samples:,} samples ({share})."
        )
        if (usual := route([found])) and (usual != species or found.pair_count < found.count):
            tied = ", and as many have another pair" * found.is_pair_tied
            sentences.append(f"Of those, {found.pair_count:,} say {usual}{tied}.")
    elif events.samples > 1:
        sentences.append(f"None of the file’s {events.samples:,} samples has a transfer here.")
    return _said(sentences)


def about_vertex(screen: Screen, vertex: int) -> Child:
    source = "simulation" if "simulation" in screen.document.work.claims else screen.source_name
    return _said([_DUPLICATIONS[source]] * (vertex in events_of(screen.document).duplications))
