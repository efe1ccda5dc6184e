"""The tags in NHX and BEAST comments, and FitchLab's own for blocks."""

import re
from collections.abc import Iterable
from urllib.parse import unquote

from fitchlab.core.basics.phrases import printable
from fitchlab.core.trees.draft import Draft

_TAG = re.compile(r"""(?:^&|,)\s*([^=,{}"]++)=("[^"]*"|\{[^{}]*\}|[^,]*)""")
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


def read_block_tags(draft: Draft) -> None:
    """The blocks of a tree that FitchLab exported."""
    for vertex, comments in draft.comments.items():
        text = "".join(comments)
        if ("block=" in text or "unassigned=" in text) and draft.is_leaf(vertex):
            tagged = tags(comments)
            if "block" in tagged or "unassigned" in tagged:
                draft.blocks[vertex] = printable(unquote(tagged.get("block", ""))).strip()
    if draft.blocks:
        draft.notices.append("The blocks come from the “block” tags on the leaves.")
