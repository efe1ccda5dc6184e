"""A column gives each gene a value. The genes with one value are a group."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.theory.partition import UNASSIGNED, Partition


@dataclass(frozen=True, eq=False)
class Column:
    """`of_leaf[rank]` is an index into `values`, or UNASSIGNED. Every value is some gene's.

    The `unknown` values, such as "unclassified", are kept but make no group.
    """

    name: str
    values: tuple[str, ...]
    of_leaf: Ints
    unknown: frozenset[str] = frozenset()
    colours: Mapping[str, str] = field(default_factory=dict)  # #rrggbb, where the file gives one

    @classmethod
    def of(cls, name: str, cells: Iterable[str], unknown: Iterable[str] = ()) -> "Column":
        """From a cell for each leaf, "" for none. The most frequent value comes first."""
        cells = list(cells)
        sizes = Counter(cells)
        values = tuple(sorted(sorted(sizes.keys() - {""}), key=sizes.__getitem__, reverse=True))
        index = {value: at for at, value in enumerate(values)} | {"": UNASSIGNED}
        of_leaf = np.fromiter(map(index.__getitem__, cells), np.int64, len(cells))
        return cls(name, values, of_leaf, frozenset(unknown).intersection(values))

    def with_cells(self, cells: Iterable[str]) -> "Column":
        """The values that remain are as unknown, and as coloured, as before."""
        new = Column.of(self.name, cells, self.unknown)
        return replace(new, colours={v: self.colours[v] for v in new.values if v in self.colours})

    def cells(self) -> list[str]:
        texts = (*self.values, "")
        return [texts[code] for code in self.of_leaf.tolist()]

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.of_leaf + 1, minlength=len(self.values) + 1)[1:]

    @cached_property
    def groups(self) -> Partition:
        if not self.unknown:
            return Partition(self.values, self.of_leaf)
        known = np.array([value not in self.unknown for value in self.values] + [False])
        number = np.where(known, np.cumsum(known) - 1, UNASSIGNED)
        names = tuple(value for value in self.values if value not in self.unknown)
        return Partition(names, number[self.of_leaf])

    def reordered(self, old_rank: Ints) -> "Column":
        """For leaves that had these ranks. A new one has -1, and gets no value."""
        new = replace(self, of_leaf=np.append(self.of_leaf, UNASSIGNED)[old_rank])
        return new if np.array_equal(new.sizes, self.sizes) else self.with_cells(new.cells())
