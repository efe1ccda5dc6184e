"""Telling whether a file was copied while its last tree was being written."""

import re

from fitchlab.core.readers import newick

CUT_OFF = "The last tree is cut off, as when a chain is still running, and was left out."


def is_cut_off(tree: str) -> bool:
    """A last tree that lacks only its semicolon is whole."""
    if tree.rstrip().endswith(";"):
        return False
    bare = re.sub(f"{newick.COMMENT}|{newick.QUOTED}", "", tree)
    return not 0 < bare.count("(") <= bare.count(")") or tree.count("[") > tree.count("]")
