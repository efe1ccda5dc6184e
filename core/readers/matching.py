"""Matching the gene names of a table to the leaves of a tree."""

import difflib
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, printable, quoted
from fitchlab.core.readers.grids import Row
from fitchlab.core.readers.headings import is_heading
from fitchlab.core.readers.names import can_be_part, forms, is_identifier, squeezed, words_of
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
_FIRST_COPY = numbered("", 1)
_LISTED = 8
_SEARCHED = 2000
_SIFTED_FROM = 20  # rows for each leaf
_BATCH = 10_000  # rows


def unguarded(cell: str) -> str:
    """Without the apostrophe that kept a spreadsheet from running it."""
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell, 1) else cell


def _loose(name: str) -> str:
    words = unicodedata.normalize("NFC", name).casefold().replace("_", " ").split()
    return " ".join(words)


class Matcher:
    """Exactly first; then ignoring case, outer spaces and space against underscore.

    Names that differ in punctuation, or are a first or last part of a leaf's, match only once
    `learn` has seen them among all the names of a file. A `pooled` tree holds the leaves of
    several families, so that a name may fit more than one.
    """

    def __init__(self, tree: Tree, pooled: bool = False) -> None:
        self.tree, self.pooled = tree, pooled
        self.by_part: set[str] = set()
        self._learnt: dict[str, str] = {}

    @cached_property
    def _by_words(self) -> dict[str, list[str]]:
        leaves: dict[str, list[str]] = {}
        for leaf in self.tree.leaves:
            leaves.setdefault(words_of(leaf), []).append(leaf)
        return leaves

    @cached_property
    def _sorted_words(self) -> tuple[list[str], list[str]]:
        """Forwards and backwards, so that names with the same first or last part are together."""
        return sorted(self._by_words), sorted(words[::-1] for words in self._by_words)

    @cached_property
    def keys(self) -> frozenset[bytes]:
        """The `squeezed` form of every name that can match."""
        names = [form for leaf in self.tree.leaves for form in forms(leaf)]
        names += [leaf.removesuffix(_FIRST_COPY) for leaf in self.tree.leaves]
        return frozenset(squeezed("\n".join(names)).split(b"\n"))

    def likely(self, rows: list[Row]) -> list[Row]:
        """Without most of the rows that name no leaf, where they are the great majority."""
        if len(rows) < _SIFTED_FROM * len(self.tree.leaves) or b"" in self.keys:
            return rows
        kept: list[Row] = []
        for start in range(0, len(rows), _BATCH):
            batch = rows[start : start + _BATCH]
            text = "\n".join(["\0".join(row.cells).replace("\n", "") for row in batch])
            short = squeezed(text, "\0")
            if found := self.keys.intersection(short.split()):
                lines = short.split(b"\n")
                kept += compress(batch, (not found.isdisjoint(line.split()) for line in lines))
        return kept

    def fitting(self, cell: str) -> list[str]:
        """The leaves that the cell could stand for; of many, only a few."""
        return self.candidates(cell) or self._repunctuated(cell) or self._with_part(cell)

    def _repunctuated(self, cell: str) -> list[str]:
        words = words_of(cell)
        leaves = self._by_words.get(words, []) if words else []
        # With no underscore to stand against it, the mark makes a′ another gene than a.
        return [leaf for leaf in leaves if " " in words or len(leaf) == len(cell.strip())]

    def _with_part(self, cell: str) -> list[str]:
        words = words_of(cell)
        if not can_be_part(words):
            return []
        found: dict[str, None] = {}
        for names, step in zip(self._sorted_words, (1, -1), strict=True):
            start = f"{words[::step]} "
            at = bisect_left(names, start)
            for name in names[at : at + 2]:
                if name.startswith(start):
                    found |= dict.fromkeys(self._by_words[name[::step]])
        return [] if found and is_heading(cell) else list(found)

    def learn(self, names: Iterable[str], among: int = 0) -> None:
        """Match those of a file's gene names that fit just one leaf, which no other name fits.

        Plain words may be parts of leaves by chance. If nothing else matches, they must be half
        of the leaves, or half of the names: of these, or of the number that they are `among`.
        """
        self._learnt, self.by_part = {}, set()
        known = {name: self.candidates(name) for name in dict.fromkeys(names) if name.strip()}
        taken = {leaf for leaves in known.values() for leaf in leaves}
        if len(taken) == len(self.tree.leaves):
            return
        claims: dict[str, list[tuple[int, str]]] = {}
        for name in (name for name, leaves in known.items() if not leaves):
            whole = self._repunctuated(name)
            leaves = whole or self._with_part(name)
            if leaves and (len(leaves) == 1 or self.pooled) and leaves[0] not in taken:
                strength = 2 if whole else int(is_identifier(words_of(name)))
                claims.setdefault(leaves[0], []).append((strength, name))
        strongest = {leaf: max(rivals)[0] for leaf, rivals in claims.items()}
        is_sure = bool(taken) or any(strongest.values())
        if not is_sure and 2 * len(claims) < min(len(self.tree.leaves), max(len(known), among)):
            return
        for leaf, rivals in claims.items():
            best = [name for strength, name in rivals if strength == strongest[leaf]]
            if len({_loose(name) for name in best}) == 1:
                self._learnt |= dict.fromkeys(best, leaf)
                self.by_part.update(best if strongest[leaf] < 2 else ())

    def notices(self, matched: Iterable[str]) -> list[str]:
        """How those of the names matched that did not match exactly."""
        inexact = [name for name in matched if self.exact(name) is None]
        parts = [name for name in inexact if name in self.by_part]
        marks = [name for name in inexact if name in self._learnt and name not in self.by_part]
        notices = []
        if loose := len(inexact) - len(parts) - len(marks):
            notices.append(
                f"Matched {counted(loose, 'name')} by ignoring case, spaces or underscores."
            )
        for names, how in (
            (marks, "ignoring punctuation"),
            (parts, "the first or last part of a leaf’s name"),
        ):
            if names:
                notices.append(
                    f"Matched {counted(len(names), 'name')} by {how}, such as "
                    f"{quoted(names[0])} to {quoted(self._learnt[names[0]])}."
                )
        return notices

    @cached_property
    def _similar(self) -> dict[str, list[str]]:
        similar: dict[str, list[str]] = {}
        for leaf in self.tree.leaves:
            similar.setdefault(_loose(leaf), []).append(leaf)
        # A name that several leaves shared, before they were numbered, fits them all.
        for first in list(similar):
            name = first.removesuffix(_FIRST_COPY)
            if name not in similar and numbered(name, 2) in similar:
                similar[name] = [*similar[first], *similar[numbered(name, 2)]]
        return similar

    def exact(self, cell: str) -> str | None:
        rank = self.tree.rank
        if cell[:1] == "'" and unguarded(cell) in rank:
            return unguarded(cell)
        return cell if cell in rank else cell.strip() if cell.strip() in rank else None

    def candidates(self, cell: str) -> list[str]:
        if leaf := self.exact(cell):
            return [leaf]
        if cell in self._learnt:
            return [self._learnt[cell]]
        name = cell.strip()
        if not name:
            return []
        if name[0] in "'\"" and name[0] == name[-1] and (leaf := self.exact(name[1:-1])):
            return [leaf]
        return self._similar.get(_loose(name), [])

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
        if len(fits := self.fitting(name)) > 1:
            return f"{quoted(name)} (it fits both {quoted(fits[0])} and {quoted(fits[1])})"
        near = difflib.get_close_matches(name, [leaf[:200] for leaf in pool], n=1, cutoff=0.75)
        return f"{quoted(name)} (did you mean {quoted(near[0])}?)" if near else quoted(name)
