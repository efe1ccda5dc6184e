"""Plain Newick and NHX, with the transfers that Notung and GeneRax mark in it."""

import re
from collections.abc import Iterator

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.readers import ale, newick
from fitchlab.core.readers.annotations import read_block_tags, tags
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.decoding import place
from fitchlab.core.readers.events import Arrival, DraftEvents, Reconciled, receiving
from fitchlab.core.readers.jprime import jprime_events
from fitchlab.core.readers.supports import read_supports
from fitchlab.core.trees.draft import Draft

_Tags = dict[int, dict[str, str]]
_NOTUNG_SPECIES = "[&&NOTUNG-SPECIES-TREE"


def read_nhx(text: str, number: int) -> Chosen:
    if ale.is_without_header(text):
        return ale.read_trees(text, number)
    ranges = [(0, len(text))] if is_single_leaf(text) else newick.statements(text)
    last_stop = 0

    def seen(where: newick.Range) -> newick.Range:
        nonlocal last_stop
        last_stop = where[1]
        return where

    where, count = pick(map(seen, ranges), number)
    draft = newick.parse_newick(text, where)
    if (rest := newick.skip_filler(text, last_stop)) < len(text):
        draft.notices.append(
            f"Ignored the text after the tree, at {place(text, rest)}: {quoted(text[rest:][:30])}."
        )
    by_notung = "[&&NOTUNG-" in text
    events = _read_tags(draft, by_notung)
    if events and by_notung:
        events.species = _notung_species(text, where, draft.notices)

    def samples() -> Iterator[Reconciled]:
        for each in newick.statements(text):
            sample = newick.parse_newick(text, each)
            if found := _read_tags(sample, by_notung):
                yield sample, found
            else:
                raise FitchLabError("It is no reconciliation.")

    return Chosen(draft, count, events, samples)


def _tagged(draft: Draft) -> _Tags:
    return {
        vertex: tags(comments)
        for vertex, comments in draft.comments.items()
        if any(":H=" in comment or ":S=" in comment for comment in comments)
    }


def _is_generax(tagged: _Tags) -> bool:
    return not any("Nset" in each for each in tagged.values()) and any(
        each.get("H") == "N"
        or (each.get("H", "").startswith("Y") and each.get("S") == _donor_and_recipient(each)[0])
        for each in tagged.values()
    )


def length_tag(draft: Draft) -> str:
    """The tag that looks like a support and is a branch length, if the tree is GeneRax’s."""
    return "B" if _is_generax(_tagged(draft)) else ""


def _read_tags(draft: Draft, by_notung: bool) -> DraftEvents | None:
    tagged = _tagged(draft)
    transfers = {v: each for v, each in tagged.items() if each.get("H", "").startswith("Y")}
    from_notung = by_notung or any("Nset" in each for each in tagged.values())
    from_generax = not from_notung and _is_generax(tagged)
    # GeneRax writes the branch length in B=, where NHX has the support.
    read_supports(draft, ignored_tag="B" if from_generax else "")
    read_block_tags(draft)
    draft.lost = {
        vertex
        for vertex in (range(len(draft.labels)) if from_notung else tagged)
        if draft.labels[vertex].endswith("*LOST") and draft.is_leaf(vertex)
    }
    events: DraftEvents | None = None
    if from_generax or from_notung or transfers:
        events = DraftEvents(
            gene_species={vertex: each.get("S", "") for vertex, each in tagged.items()},
            duplications={v for v, each in tagged.items() if each.get("D") in ("Y", "T")},
        )
        if from_generax:
            _add_generax_transfers(events, draft, transfers)
        else:
            events.arrivals = [Arrival(v, *_donor_and_recipient(t)) for v, t in transfers.items()]
        if not (from_notung or from_generax):
            draft.notices.append("Read “H=Y” as Notung does: a transfer on the edge above the tag.")
    elif any("VERTEXTYPE=" in comment for comment in draft.comments.get(0, ())):
        events = jprime_events(draft)
    if events:
        events.mark(draft)
    return events


def _notung_species(text: str, tree: newick.Range, notices: list[str]) -> Draft | None:
    """The species tree stands in a comment after the gene tree."""
    start = text.find(_NOTUNG_SPECIES, newick.skip_filler(text, tree[0]))
    start = start if start >= 0 else text.rfind(_NOTUNG_SPECIES)
    if start < 0 or not (comment := re.compile(newick.COMMENT).match(text, start)):
        return None
    try:
        return newick.parse_newick(text, (start + len(_NOTUNG_SPECIES), comment.end() - 1))
    except FitchLabError as error:
        notices.append(f"Left out the species tree. {error}")
        return None


def is_single_leaf(text: str) -> bool:
    """A tree such as `a;`, which needs its semicolon to be told from any other word."""
    start = newick.skip_filler(text, 0)
    if start == len(text):
        raise FitchLabError("The file holds no tree, only comments. A “]” may be missing.")
    if text[start] == "(":
        return False
    body = text[start:].rstrip()
    if not body.endswith(";") or "\n" in body:
        return False
    return newick.statement_end(body, 0) == len(body)


def _donor_and_recipient(tagged: dict[str, str]) -> tuple[str, str]:
    _, donor, recipient, *_ = [*tagged["H"].split("@"), "", ""]
    return donor, recipient


def _add_generax_transfers(events: DraftEvents, draft: Draft, transfers: _Tags) -> None:
    """The tag is on the parent. After losses, a child's species can lie below the recipient."""
    children = draft.children()
    for vertex, each in transfers.items():
        pair = _donor_and_recipient(each)
        events.split(draft, vertex, receiving(children[vertex], events.gene_species, *pair), *pair)
    draft.notices.append(
        "GeneRax’s NHX omits transfers that are followed by a loss, so the blocks may be too "
        "large. Its recPhyloXML file has them all."
    )
