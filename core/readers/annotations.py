"""What labels and comments say: NHX and BEAST tags, support values, and FitchLab's own tags."""

from urllib.parse import unquote

from fitchlab.core.basics.phrases import printable
from fitchlab.core.readers.supports import read_supports
from fitchlab.core.readers.tagging import tags
from fitchlab.core.trees.draft import Draft

__all__ = ["read_block_tags", "read_supports", "tags"]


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
