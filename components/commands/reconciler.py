"""The reconciler’s own word on the transfers, as lines of text."""

from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.events import events_of, percentage, route


def transfer_lines(document: Document) -> list[str]:
    """The species and frequency of the file’s transfers, then the frequent ones that it lacks."""
    events, tree = events_of(document), document.drawn
    lacking = [edge for _, edge in events.lacking if edge and edge not in events.transfers]
    lines = []
    for edge in (*sorted(events.transfers), *lacking):
        parts = [
            route(events.transfers[edge]) if edge in events.transfers else "not in this sample"
        ]
        if (share := events.frequency(edge)) is not None:
            parts.append(f"in {percentage(share)} of {counted(events.samples, 'sample')}")
        if said := ", ".join(filter(None, parts)):
            lines.append(f"The file’s transfer above {' … '.join(tree.above(edge))}: {said}")
    return lines
