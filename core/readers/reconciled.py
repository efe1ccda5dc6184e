"""Finishing a tree with what its reconciler said, and owning up to marks that were not read."""

import re
from dataclasses import replace

from fitchlab.core.basics.phrases import quoted
from fitchlab.core.readers.choice import Chosen
from fitchlab.core.readers.events import left_out, record
from fitchlab.core.readers.frequencies import with_samples
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.tree import Tree

_WORD = r"(?:T|TL|Tb|HGT|LGT|trans|(?:horizontal_?|lateral_?)?(?:gene_?)?transfer(?:Back|Loss)?)"
_INNER_LABEL = re.compile(rf"(?i:{_WORD})|T@.*|(?:HGT|LGT|[Tt]ransfer)[\W_\d].*")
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
        if mark := _transfer_mark(draft):
            draft.notices.append(
                f"The file marks transfers, as in {quoted(mark)}, but they were not read: in this "
                "form FitchLab cannot tell their edges. Open the reconciler’s recPhyloXML file, or "
                "give the blocks."
            )
        return draft.finish()
    tree, becomes = draft.finish_with_map()
    said, notices = record(events, tree, becomes), left_out(events, becomes)
    if chosen.samples and chosen.count > 1:
        said, more = with_samples(said, text, chosen.samples, chosen.count)
        notices += more
    return replace(tree, reconciliation=said, notices=(*tree.notices, *notices))


def _transfer_mark(draft: Draft) -> str:
    for label in dict.fromkeys(map(draft.labels.__getitem__, draft.parent[1:])):
        if label and _INNER_LABEL.fullmatch(label):
            return label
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
