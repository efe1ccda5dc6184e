"""Plain Newick and NHX, with the transfers that Notung and GeneRax mark in it."""

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.readers import newick
from fitchlab.core.readers.annotations import read_block_tags, read_supports, tags
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.decoding import place
from fitchlab.core.trees.draft import Draft

_Tags = dict[int, dict[str, str]]


def read_nhx(text: str, number: int) -> Chosen:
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
    tagged = {
        vertex: tags(comments)
        for vertex, comments in draft.comments.items()
        if any(":H=" in comment or ":S=" in comment for comment in comments)
    }
    transfers = {v: each for v, each in tagged.items() if each.get("H", "").startswith("Y")}
    from_notung = "[&&NOTUNG-" in text or any("Nset" in each for each in tagged.values())
    from_generax = not from_notung and (
        any(each.get("H") == "N" for each in tagged.values())
        or any(each.get("S") == _donor_and_recipient(each)[0] for each in transfers.values())
    )
    # GeneRax writes the branch length in B=, where NHX has the support.
    read_supports(draft, ignored_tag="B" if from_generax else "")
    read_block_tags(draft)
    if from_generax:
        _mark_generax(draft, tagged, transfers)
    elif from_notung or transfers:
        draft.transfers = set(transfers)
        if not from_notung:
            draft.notices.append("Read “H=Y” as Notung does: a transfer on the edge above the tag.")
    draft.lost = {
        vertex
        for vertex, label in enumerate(draft.labels)
        if label.endswith("*LOST") and draft.is_leaf(vertex) and (from_notung or vertex in tagged)
    }
    return Chosen(draft, count)


def is_single_leaf(text: str) -> bool:
    """A tree such as `a;`, which needs its semicolon to be told from any other word."""
    start = newick.skip_filler(text, 0)
    if start == len(text):
        raise FitchLabError("The file holds no tree, only comments. A “]” may be missing.")
    body = text[start:].rstrip()
    if body[0] == "(" or not body.endswith(";") or "\n" in body:
        return False
    return newick.statement_end(body, 0) == len(body)


def _donor_and_recipient(tagged: dict[str, str]) -> tuple[str, str]:
    _, donor, recipient, *_ = [*tagged["H"].split("@"), "", ""]
    return donor, recipient


def _mark_generax(draft: Draft, tagged: _Tags, transfers: _Tags) -> None:
    """The tag is on the parent; the transfer goes to the child in the recipient species."""
    children = draft.children()
    candidates = {
        vertex: [
            child
            for child in children[vertex]
            if tagged.get(child, {}).get("S") == _donor_and_recipient(each)[1]
        ]
        for vertex, each in transfers.items()
    }
    mark_recipients(draft, candidates)
    draft.notices.append(
        "GeneRax’s NHX omits transfers that are followed by a loss, so the blocks may be too "
        "large. Its recPhyloXML file has them all."
    )


def mark_recipients(draft: Draft, candidates: dict[int, list[int]]) -> None:
    """Mark, for each vertex with a transfer, its one child in the recipient. Never guess."""
    draft.transfers = {found[0] for found in candidates.values() if len(found) == 1}
    unclear = [
        f"{draft.labels[vertex] or 'an unnamed vertex'} ({'both fit' if found else 'none fits'})"
        for vertex, found in candidates.items()
        if len(found) != 1
    ]
    if unclear:
        draft.notices.append(
            f"Left out {counted(len(unclear), 'transfer')}, because the file does not say which "
            f"child is the recipient: at {listing(unclear)}. The blocks are too large there."
        )
