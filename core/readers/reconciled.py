"""Finishing a tree with what its reconciler said, and owning up to marks that were not read."""

import re
from collections import Counter
from dataclasses import replace

from fitchlab.core.basics.phrases import quoted
from fitchlab.core.readers.choice import Chosen
from fitchlab.core.readers.events import left_out, record
from fitchlab.core.readers.frequencies import with_samples
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.tree import Tree

_WORD = r"(?:T|TL|Tb|HGT|LGT|trans|(?:horizontal_?|lateral_?)?(?:gene_?)?transfer(?:Back|Loss)?)"
_INNER_LABEL = re.compile(rf"(?i:{_WORD})|T@.*|(?:HGT|LGT|[Tt]ransfer)[\W_\d].*")
_SHORT_MARK = re.compile("T[Lb]?", re.IGNORECASE)
_OTHER_EVENT = re.compile(r"[SDTL]|[SDT]L|Tb|(?:spec|dup|loss)[a-z]*", re.IGNORECASE)
_ALE_EVENT = re.compile(r"T@[^\n@]{1,200}?->|Tb?@-?\d+\|")
_TAG = re.compile(
    rf"""\b(?:(?:vertextype|type|ev|events?|evoltype)=["']?{_WORD}\b|H=["']?Y"""
    r"""|T=["']?Y(?:es)?\b|(?:ev|events?|evoltype)=["']?H\b"""
    r"""|(?:HGT|LGT|transfer|transferred)=["']?(?:Y|true|1(?![\d.])))""",
    re.IGNORECASE,
)
# Far quicker to find than the whole tag, in the long comments of BEAST and MrBayes.
_VALUE = re.compile(r"""=["']?(?:[YyTt]|[Hh]\b|(?i:[hl]g|horiz|later|gene_?t)|1(?![\d.]))""")
_BEFORE, _AFTER = 20, 50


def finish(chosen: Chosen, text: str) -> Tree:
    draft, events = chosen.draft, chosen.events
    if events is None:
        labels = Counter(filter(None, map(draft.labels.__getitem__, sorted(set(draft.parent[1:])))))
        if mark := _marking_label(labels) or _transfer_mark(draft):
            draft.notices.append(
                f"The file marks transfers, as in {quoted(mark)}, but they were not read: in this "
                "form FitchLab cannot tell their edges. Open the reconciler’s recPhyloXML file, or "
                "give the blocks."
            )
        elif len(labels) == 1 and _SHORT_MARK.fullmatch(only := next(iter(labels))):
            draft.notices.append(
                f"Read the inner label {quoted(only)} as a name. If it stands for a transfer, give "
                "the blocks."
            )
        return draft.finish()
    tree, becomes = draft.finish_with_map()
    said, notices = record(events, tree, becomes), left_out(events, becomes)
    if chosen.samples and chosen.count > 1:
        said, more = with_samples(said, text, chosen.samples, chosen.count)
        notices += more
    return replace(tree, reconciliation=said, notices=(*tree.notices, *notices))


def _marking_label(labels: Counter[str]) -> str:
    """A letter such as T can name a vertex, unless it is repeated or stands among other events."""
    are_events = len(labels) > 1 and all(map(_OTHER_EVENT.fullmatch, labels))
    for label in filter(_INNER_LABEL.fullmatch, labels):
        if are_events or labels[label] > 1 or not _SHORT_MARK.fullmatch(label):
            return label
    return ""


def _transfer_mark(draft: Draft) -> str:
    comments = "\n".join(text for texts in draft.comments.values() for text in texts)
    everything = "\n".join([*draft.labels, comments])
    if "@" in everything and (found := _ALE_EVENT.search(everything)):
        return found[0]
    for value in _VALUE.finditer(comments):
        found = _TAG.search(comments, max(0, value.start() - _BEFORE), value.end() + _AFTER)
        # A later tag has its own turn: here its last word may be cut short.
        if found and found.start() < value.start():
            return found[0]
    return ""
