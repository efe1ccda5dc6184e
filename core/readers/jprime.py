"""The gene trees that JPrIME simulates, whose names end in the number of their species' branch."""

import re

from fitchlab.core.readers.events import DraftEvents, receiving
from fitchlab.core.trees.draft import Draft

_TYPE = re.compile(r"\bVERTEXTYPE=(\w+)")
_FROM_TO = re.compile(r"\bFROMTOLINEAGE=\((\d+),(\d+)")
_NAME = re.compile(r".+_(\d+)")


def jprime_events(draft: Draft) -> DraftEvents | None:
    """None unless every vertex has its species: only then does the file give the edges."""
    names = [_NAME.fullmatch(label) for label in draft.labels]
    homes = {vertex: name[1] for vertex, name in enumerate(names) if name}
    if len(homes) < len(names):
        return None
    events, children = DraftEvents(gene_species=homes), draft.children()
    for vertex, comments in draft.comments.items():
        text = " ".join(comments)
        kind = found[1] if (found := _TYPE.search(text)) else ""
        if kind == "Transfer":
            donor, recipient = pair.groups() if (pair := _FROM_TO.search(text)) else ("", "")
            candidates = receiving(children[vertex], homes, donor, recipient)
            events.split(
                draft, vertex, candidates if donor == homes[vertex] else [], donor, recipient
            )
        elif kind == "Duplication":
            events.duplications.add(vertex)
        elif kind in ("Loss", "UnsampledLeaf") and not children[vertex]:
            draft.lost.add(vertex)
    if not draft.lost:
        draft.notices.append(
            "A pruned tree of JPrIME omits transfers that are followed by a loss, so the blocks "
            "may be too large. Its unpruned tree has them all."
        )
    return events
