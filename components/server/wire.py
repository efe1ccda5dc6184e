"""How documents travel. A click carries the work and the tree's hash, never the tree itself."""

import hashlib
import threading
from typing import Any

from cachetools import LRUCache

from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Opened
from fitchlab.core.documents.saved import parse_saved_tree
from fitchlab.core.documents.work import Model, Work
from fitchlab.core.readers.trees import without_root_warning
from fitchlab.core.trees.newick import to_newick
from fitchlab.core.trees.tree import Tree

_CACHE_BYTES = 160_000_000
_BYTES_PER_VERTEX = 200

_lock = threading.Lock()
_trees: LRUCache[str, tuple[Tree, int]] = LRUCache(_CACHE_BYTES, getsizeof=lambda entry: entry[1])


class UnknownTreeError(Exception):
    """This process does not have the tree; the page then repeats its request with it."""


def _remember(tree: Tree, newick: str) -> str:
    key = hashlib.sha256(newick.encode()).hexdigest()
    weight = min(_BYTES_PER_VERTEX * tree.size + 2 * len(newick) + 5000, _CACHE_BYTES)
    with _lock:
        _trees[key] = (tree, weight)
    return key


class WithDocument(Model):
    """The base of every request about a document."""

    key: str
    newick: str | None = None
    work: Work

    def document(self) -> Document:
        with _lock:
            known = _trees.get(self.key)
        if known:
            return Document(known[0], self.work).checked()
        if self.newick is None:
            raise UnknownTreeError
        tree = parse_saved_tree(self.newick)
        _remember(tree, self.newick)  # under its own hash: nobody can plant a tree for others
        return Document(tree, self.work).checked()


def document_reply(document: Document, before: Document | None = None) -> dict[str, Any]:
    """The tree is left out if the page has it already."""
    reply: dict[str, Any] = {"work": document.work.model_dump(mode="json")}
    tree = document.tree
    if before is None or tree is not before.tree:
        newick = to_newick(tree)
        reply["tree"] = {"key": _remember(tree, newick), "newick": newick, "leaves": tree.leaves}
    return reply


def opened_reply(opened: Opened, before: Document | None = None) -> dict[str, Any]:
    return document_reply(opened.document, before) | {
        # The status bar warns of an unrooted tree for as long as it is one.
        "notices": without_root_warning(opened.notices),
        "treeCount": opened.tree_count,
        "columns": opened.columns,
        "column": opened.column,
    }
