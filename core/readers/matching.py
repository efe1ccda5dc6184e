"""Matching the gene names of a table to the leaves of a tree."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, printable, quoted
from fitchlab.core.trees.draft import numbered
from fitchlab.core.trees.tree import Tree

# A spreadsheet runs a cell that starts like this as a formula, unless an apostrophe comes first.
FORMULA_START = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")

_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(
    rf"\d{{1,2}}[-./ ](?:{_MONTHS})\w*(?:[-./ ]\d+)?|(?:{_MONTHS})\w*[-./ ]\d{{1,4}}"
    r"|\d{1,4}[-./]\d\d?[-./]\d{2,4}(?: 00:00:00)?",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?(?:E[-+]?\d+)?", re.IGNORECASE)
_LISTED = 8
_SEARCHED = 2000


def unguarded(cell: str) -> str:
    """Without the apostrophe that kept a spreadsheet from running it."""
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell, 1) else cell


def _loose(name: str) -> str:
    words = unicodedata.normalize("NFC", name).casefold().replace("_", " ").split()
    return " ".join(words)


class Matcher:
    """Exactly first; then ignoring case, outer spaces and space against underscore."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    @cached_property
    def _similar(self) -> dict[str, list[str]]:
        similar: dict[str, list[str]] = {}
        for leaf in self.tree.leaves:
            similar.setdefault(_loose(leaf), []).append(leaf)
        return similar

    def exact(self, cell: str) -> str | None:
        rank = self.tree.rank
        if cell[:1] == "'" and unguarded(cell) in rank:
            return unguarded(cell)
        return cell if cell in rank else cell.strip() if cell.strip() in rank else None

    def candidates(self, cell: str) -> list[str]:
        if leaf := self.exact(cell):
            return [leaf]
        name = cell.strip()
        if not name:
            return []
        if name[0] in "'\"" and name[0] == name[-1] and (leaf := self.exact(name[1:-1])):
            return [leaf]
        similar, key = self._similar, _loose(name)
        if key not in similar and numbered(key, 1) in similar and numbered(key, 2) in similar:
            return [*similar[numbered(key, 1)], *similar[numbered(key, 2)]]
        return similar.get(key, [])

    def leaf(self, cell: str, where: str) -> str | None:
        found = self.candidates(cell)
        if len(found) > 1:
            names = listing([quoted(name) for name in found])
            raise FitchLabError(
                f"{where}: {quoted(cell)} is ambiguous, since it fits {names}. "
                "Use the leaf’s exact name."
            )
        return found[0] if found else None

    def report(self, unmatched: Sequence[str], unused: Sequence[str]) -> list[str]:
        """What is left over on both sides, with near matches and likely causes."""
        notices = []
        if unmatched:
            first = [self.described(name, unused) for name in unmatched[:_LISTED]]
            names = listing([*first, *unmatched[_LISTED:]], _LISTED, width=300)
            notices.append(f"Not in the tree, {counted(len(unmatched), 'name')}: {names}.")
        if unused:
            count = counted(len(unused), "leaf", "leaves")
            notices.append(f"In no block, {count}: {listing(unused, _LISTED)}.")
        return notices

    def described(self, name: str, unused: Sequence[str]) -> str:
        """An unmatched name in quotes, with the leaf that it may stand for."""
        name, pool = printable(name.strip())[:200], unused[:_SEARCHED]
        if _DATE.fullmatch(name):
            month = re.search(_MONTHS, name.lower())
            day = re.search(r"\d+", name)
            pattern = f"{month[0]}[a-z]*-?0?{int(day[0])}" if month and day else f"(?:{_MONTHS}).*"
            near = [leaf for leaf in pool if re.fullmatch(pattern, leaf.lower())]
            source = quoted(near[0]) if near else "a gene name"
            return f"{quoted(name)} (a spreadsheet seems to have made a date of {source})"
        if _NUMBER.fullmatch(name):
            value = float(name.replace(",", "."))
            for leaf in pool:
                if _NUMBER.fullmatch(leaf) and float(leaf.replace(",", ".")) == value:
                    cause = f"a spreadsheet seems to have made a number of {quoted(leaf)}"
                    return f"{quoted(name)} ({cause})"
        near = difflib.get_close_matches(name, [leaf[:200] for leaf in pool], n=1, cutoff=0.75)
        return f"{quoted(name)} (did you mean {quoted(near[0])}?)" if near else quoted(name)
