"""Picking one tree from a file that may hold several."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS
from fitchlab.core.basics.phrases import counted
from fitchlab.core.readers.decoding import too_many
from fitchlab.core.readers.events import DraftEvents
from fitchlab.core.readers.frequencies import Samples
from fitchlab.core.trees.draft import Draft

Item = TypeVar("Item")


@dataclass(frozen=True)
class Chosen:
    """The tree that was asked for, and how many the file holds.

    A reconciliation has its events, and a way to read all those of the file.
    """

    draft: Draft
    count: int
    events: DraftEvents | None = None
    samples: Samples | None = None


def require_tree(number: int, count: int) -> None:
    if count == 0:
        raise FitchLabError("The file holds no tree.")
    if not 1 <= number <= count:
        raise FitchLabError(
            f"There is no tree {number}: the file holds {counted(count, 'tree')}, counted from 1."
        )


def pick(items: Iterable[Item], number: int) -> tuple[Item, int]:
    """The item with this number, counted from 1, and the number of items. Keeps no others."""
    kept, count = [], 0
    for count, item in enumerate(items, 1):
        if count == number:
            kept.append(item)
        if count > MAX_ITEMS:
            raise too_many("trees")
    require_tree(number, count)
    return kept[0], count
