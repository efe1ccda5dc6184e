"""What labels and comments say: NHX and BEAST tags, support values, and FitchLab's own tags."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from fitchlab.core.basics.phrases import printable
from fitchlab.core.trees.draft import Draft

_NUMBER = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d{1,3})?"
_SUPPORT = re.compile(rf"\s*(?:(?:{_NUMBER})?/){{0,5}}({_NUMBER})%?\s*")
_TAG = re.compile(r"""(?:^&|,)\s*([^=,{}"]++)=("[^"]*"|\{[^{}]*\}|[^,]*)""")
_BLOCK_TAG = re.compile("block=|unassigned=")
_SUPPORT_TAGS = ("support", "posterior", "prob", "bootstrap", "B", "label")
_HIGHEST_SUPPORT = 1000
_LONGEST_TAGS = 1_000_000  # characters: a longer comment is kept, but not taken apart


def tags(comments: Iterable[str]) -> dict[str, str]:
    """The pairs in `&&NHX:key=value:…` and `&key=value,…`."""
    found: dict[str, str] = {}
    for comment in comments:
        if len(comment) > _LONGEST_TAGS:
            continue
        if comment[:5].upper() == "&&NHX":
            found.update(field.partition("=")[::2] for field in comment.split(":")[1:])
        elif comment.startswith("&"):
            found.update((key, value.strip('"')) for key, value in _TAG.findall(comment))
    return found


def support_value(text: str) -> float | None:
    """A number, or the last of several such as IQ-TREE's `88.5/97`."""
    match = _SUPPORT.fullmatch(text)
    return float(match[1]) if match else None


def read_supports(draft: Draft, ignored_tag: str = "") -> None:
    """Take supports from inner labels, and else from comments."""
    from_labels = {
        vertex: value
        for vertex, label in enumerate(draft.labels)
        if label and not draft.is_leaf(vertex) and (value := support_value(label)) is not None
    }
    if max(from_labels.values(), default=0) > _HIGHEST_SUPPORT:
        draft.notices.append("The numbers on inner vertices exceed 1,000, so they are no supports.")
        from_labels = {}
    compound = [vertex for vertex in from_labels if "/" in draft.labels[vertex]]
    if compound:
        example = draft.labels[compound[0]]
        draft.notices.append(
            f"Where an edge has several supports, as in {example}, the last counts."
        )
    for vertex, comments in draft.comments.items():
        if not draft.is_leaf(vertex):
            tagged = tags(comments)
            texts = [tagged[key] for key in _SUPPORT_TAGS if key in tagged and key != ignored_tag]
            for value in map(support_value, [*texts, *comments]):
                if value is not None and value <= _HIGHEST_SUPPORT:
                    draft.supports[vertex] = value
                    break
    for vertex in compound:
        draft.comments.setdefault(vertex, []).append(f'&label="{draft.labels[vertex]}"')
    for vertex in from_labels:
        draft.labels[vertex] = ""
    draft.supports.update(from_labels)


def read_block_tags(draft: Draft) -> None:
    """The blocks of a tree that FitchLab exported."""
    for vertex, comments in draft.comments.items():
        if draft.is_leaf(vertex) and _BLOCK_TAG.search("".join(comments)):
            tagged = tags(comments)
            if "block" in tagged or "unassigned" in tagged:
                draft.blocks[vertex] = printable(unquote(tagged.get("block", ""))).strip()
    if draft.blocks:
        draft.notices.append("The blocks come from the “block” tags on the leaves.")
