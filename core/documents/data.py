"""The large part of a document. It is immutable, known by its hash, and never sent with a click."""

import hashlib
import json
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fitchlab.core.documents.work import Model
from fitchlab.core.readers.newick import parse_newick
from fitchlab.core.trees.newick import to_newick
from fitchlab.core.trees.tree import Tree

_SUPPORT = re.compile(r"&support=(-?\d+(?:\.\d+)?(?:e[-+]\d+)?|nan)")


class SavedData(Model):
    """The keys of a saved document that hold its data."""

    tree: str


@dataclass(frozen=True, eq=False)
class Data:
    tree: Tree

    @classmethod
    def from_saved(cls, saved: SavedData) -> "Data":
        return cls(_parse_own_newick(saved.tree))

    @classmethod
    def from_text(cls, text: str) -> "Data":
        """The text stays as it is, and with it the key, whichever release wrote it."""
        data = cls.from_saved(SavedData.model_validate_json(text))
        vars(data)["text"] = text
        return data

    def saved(self) -> dict[str, Any]:
        return {"tree": to_newick(self.tree)}

    @cached_property
    def text(self) -> str:
        """What the browser keeps. It saves these keys as they are, without knowing them."""
        return json.dumps(self.saved(), ensure_ascii=False, separators=(",", ":"))

    @cached_property
    def key(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()


def _parse_own_newick(newick: str) -> Tree:
    """The inverse of `to_newick`: nothing is guessed from labels or from other programs' tags."""
    draft = parse_newick(newick, own=True)
    for vertex, comments in list(draft.comments.items()):
        if support := _SUPPORT.fullmatch(comments[-1]):
            draft.supports[vertex] = float(support[1])
            comments.pop()
        if not comments:
            del draft.comments[vertex]
    return draft.finish()
