"""Making a column from the names of the genes: by a separator, by words or by a pattern."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model
from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.columns.cells import tidied
from fitchlab.core.columns.column import Column
from fitchlab.core.columns.patterns import captures
from fitchlab.core.columns.words import frequent_words, groups_by_words

__all__ = ["ByPattern", "BySeparator", "ByWords", "Derived", "Rule", "derive", "frequent_words"]


class BySeparator(Model):
    """`part` counts from 1, or from the end if negative."""

    kind: Literal["separator"] = "separator"
    separator: str
    part: int


class ByWords(Model):
    """Such as "Fungi; Bacteria; AVAG ARIC = Bdelloid". The earliest entry that fits wins."""

    kind: Literal["words"] = "words"
    words: str


class ByPattern(Model):
    """A regular expression. The value is its first capture, or else the whole match."""

    kind: Literal["pattern"] = "pattern"
    pattern: str


Rule = Annotated[BySeparator | ByWords | ByPattern, Field(discriminator="kind")]


@dataclass(frozen=True)
class Derived:
    column: Column
    notices: tuple[str, ...]


def derive(rule: Rule, names: Sequence[str], name: str) -> Derived:
    """The column called `name`. Raises FitchLabError if the rule is faulty or gives no value."""
    notices: list[str] = []
    advice = ""
    match rule:
        case BySeparator():
            cells = _parts(rule, names)
            failure = f"No name has a part {rule.part} when split at {quoted(rule.separator)}."
        case ByWords():
            cells, notices = groups_by_words(rule.words, names)
            failure = "No name holds any of these words."
            advice = " Write a word, or words and then their group, as in “AVAG ARIC = Bdelloid”."
        case ByPattern():
            cells = captures(rule.pattern, names)
            failure = f"The pattern {quoted(rule.pattern)} finds nothing in any name."
    values = {cell: tidied(cell) for cell in set(cells)}
    column = Column.of(name, map(values.__getitem__, cells))
    if not column.values:
        example = f" The names look like {quoted(names[0])}." if names else ""
        raise FitchLabError(failure + example + advice)
    if left := [gene for gene, cell in zip(names, cells, strict=True) if not values[cell]]:
        notices.append(f"No value for {counted(len(left), 'name')}, such as {quoted(left[0])}.")
    if len(column.values) == len(names) - len(left) > 1:
        notices.append("No two names share a value, so each gene would be a group of its own.")
    return Derived(column, tuple(notices))


def _parts(rule: BySeparator, names: Sequence[str]) -> list[str]:
    if not rule.separator:
        raise FitchLabError("Give the separator at which to split the names, such as “_” or “|”.")
    if not rule.part:
        raise FitchLabError("Parts count from 1. For the last part, give -1.")
    index, needed = rule.part - (rule.part > 0), max(2, abs(rule.part))
    splits = (name.split(rule.separator) for name in names)
    return [parts[index] if len(parts) >= needed else "" for parts in splits]
