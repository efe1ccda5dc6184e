"""Columns as users hold them in Python, which is as mappings from gene to value."""

from collections.abc import Iterable
from typing import Any, Protocol

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.cells import tidied
from fitchlab.core.columns.column import Column
from fitchlab.core.readers.grids import cell_text
from fitchlab.core.trees.tree import Tree

# What verdicts call groups that come from no named column.
UNNAMED = "the groups"
# Between the name of a group and the number of its piece.
JOINT = "."


class Keyed(Protocol):
    """A dict, or anything else with `items`, such as a pandas Series."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


class Values(dict[str, str]):
    """Gene to value. Like a pandas Series, it has the `name` of its column."""

    name: str = ""

    @classmethod
    def of(cls, name: str, cells: Iterable[tuple[str, str]]) -> "Values":
        values = cls((gene, cell) for gene, cell in cells if cell)
        values.name = name
        return values


class Table(dict[str, Values]):
    """Column to gene to value. `notices` reports what matched, and what was assumed."""

    notices: tuple[str, ...] = ()


def items_of(mapping: Keyed, what: str, form: str) -> Iterable[tuple[Any, Any]]:
    if not callable(getattr(mapping, "items", None)):
        raise FitchLabError(f"Give {what} as a mapping, {form}.")
    return mapping.items()


def column_of(values: Keyed, tree: Tree, name: str, what: str) -> Column:
    """`what` is how errors speak of the values."""
    cells = [""] * len(tree.leaves)
    for gene, value in items_of(values, what, "{gene: value}"):
        require_one_value(gene, value, what)
        rank = tree.rank_of(str(gene))
        cell = "" if is_missing(value) else tidied(cell_text(value))
        if cell and cells[rank] not in ("", cell):
            raise FitchLabError(
                f"In {what}, {quoted(str(gene))} has two values, {quoted(cells[rank])} and "
                f"{quoted(cell)}."
            )
        cells[rank] = cell or cells[rank]
    return Column.of(tidied(name) or UNNAMED, cells)


def is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def require_one_value(gene: object, value: object, what: str) -> None:
    if is_several(value):
        raise FitchLabError(
            f"Give {what} as {{gene: value}}, such as one column of a table. Here "
            f"{quoted(str(gene))} has many values."
        )


def is_missing(value: object) -> bool:
    try:
        return value is None or bool(value == "" or value != value)  # only NaN is not itself
    except TypeError:  # pandas.NA is neither true nor false
        return True
