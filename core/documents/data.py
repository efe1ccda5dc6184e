"""The large part of a document. It is immutable, known by its hash, and never sent with a click."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

from pydantic import Field

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model, Text
from fitchlab.core.basics.phrases import printable, quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.work import Colour
from fitchlab.core.readers.newick import parse_newick
from fitchlab.core.readers.supports import read_exported_supports
from fitchlab.core.trees.newick import to_newick
from fitchlab.core.trees.reconciliation import Reconciliation
from fitchlab.core.trees.samples import TreeSamples
from fitchlab.core.trees.tree import Tree, least_scale

_SUPPORT = re.compile(r"&support=(-?\d+(?:\.\d+)?(?:e[-+]\d+)?|nan)")


class _SavedColumn(Model):
    name: Text = Field(min_length=1)
    values: list[str]  # one for each leaf, in the order of the tree
    unknown: tuple[str, ...] = ()
    colours: dict[str, Colour] = Field(default_factory=dict)


class SavedData(Model):
    """The keys of a saved document that hold its data."""

    tree: str
    support_scales: dict[str, Literal[1, 100, 1000]] = Field(default_factory=dict)
    columns: tuple[_SavedColumn, ...] = ()
    reconciliation: Reconciliation | None = None
    samples: TreeSamples | None = None


@dataclass(frozen=True, eq=False)
class Data:
    tree: Tree
    columns: tuple[Column, ...] = ()
    samples: TreeSamples | None = None  # bootstrap or posterior trees for the same genes

    @classmethod
    def from_saved(cls, saved: SavedData) -> "Data":
        tree = replace(
            _parse_own_newick(saved.tree),
            reconciliation=saved.reconciliation,
            earlier_scales=saved.support_scales,
        )
        if saved.samples and sorted(saved.samples.genes) != sorted(tree.leaves):
            raise FitchLabError("The samples of trees are for other genes.")
        if len({each.name for each in saved.columns}) < len(saved.columns):
            raise FitchLabError("Two columns have the same name.")
        return cls(tree, tuple(_column(each, tree) for each in saved.columns), saved.samples)

    @classmethod
    def from_text(cls, text: str) -> "Data":
        """The text stays as it is, and with it the key, whichever release wrote it."""
        data = cls.from_saved(SavedData.model_validate_json(text))
        vars(data)["text"] = text
        return data

    def saved(self) -> dict[str, Any]:
        columns = [
            {"name": each.name, "values": each.cells(), "unknown": sorted(each.unknown)}
            | ({"colours": dict(sorted(each.colours.items()))} if each.colours else {})
            for each in self.columns
        ]
        record = self.tree.reconciliation
        parts = {
            "tree": to_newick(self.tree),
            "support_scales": _scales_not_shown(self.tree),
            "columns": columns,
            "reconciliation": record and record.model_dump(mode="json", exclude_defaults=True),
            "samples": self.samples and self.samples.model_dump(mode="json"),
        }
        return {name: part for name, part in parts.items() if part}

    def column(self, name: str) -> Column | None:
        return next((each for each in self.columns if each.name == name), None)

    @cached_property
    def text(self) -> str:
        """What the browser keeps. It saves these keys as they are, without knowing them."""
        return json.dumps(self.saved(), ensure_ascii=False, separators=(",", ":"))

    @cached_property
    def key(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()


def _scales_not_shown(tree: Tree) -> dict[str, int]:
    """Only those that the values no longer show, so that other data keep their text and key."""
    return {
        name: scale
        for name, scale in tree.support_scales.items()
        if scale != least_scale(tree.support_choices[name])
    }


def _column(saved: _SavedColumn, tree: Tree) -> Column:
    if len(saved.values) != len(tree.leaves):
        raise FitchLabError(f"The column {quoted(saved.name)} does not have a value for each leaf.")
    clean = {value: printable(value) for value in set(saved.values)}
    column = Column.of(saved.name, map(clean.__getitem__, saved.values), saved.unknown)
    return replace(column, colours=saved.colours)


def _parse_own_newick(newick: str) -> Tree:
    """The inverse of `to_newick`: nothing is guessed from labels or from other programs' tags."""
    draft = parse_newick(newick, own=True)
    # The marks of plain supports go first, while each is still the last comment of its vertex.
    for vertex, comments in list(draft.comments.items()):
        if support := _SUPPORT.fullmatch(comments[-1]):
            draft.supports[vertex] = float(support[1])
            comments.pop()
        if not comments:
            del draft.comments[vertex]
    read_exported_supports(draft)
    return draft.finish()
