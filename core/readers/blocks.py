"""Reading the leaves' blocks, and any other columns, from a table, a list, JSON or pairs."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count, islice
from typing import Any

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.garbage import collecting_afterwards
from fitchlab.core.basics.limits import MAX_ITEMS
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.columns.cells import tidied
from fitchlab.core.columns.column import Column
from fitchlab.core.readers.columns import MOST_CELLS, grid_columns
from fitchlab.core.readers.decoding import Decoded, content_of, too_many
from fitchlab.core.readers.grids import (
    Row,
    Splitting,
    text_splittings,
    workbook_sheets,
)
from fitchlab.core.readers.headings import heads_taxonomy
from fitchlab.core.readers.itol import itol_type
from fitchlab.core.readers.itol_columns import itol_entries
from fitchlab.core.readers.layouts import best_layout, learn_names
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.tables import Assignment, Entries, choice_error, table_entries
from fitchlab.core.readers.xenologs import xenolog_entries
from fitchlab.core.theory.partition import letter
from fitchlab.core.trees.tree import Tree

_COMMENT_LINES = re.compile(r"(?:\s*+(?://|#)[^\n]*+){0,20}")
JSON_START = re.compile(_COMMENT_LINES.pattern + r"""\s*(?:\{\s*["'}]|\[\s*[\[{])""")
_LIKE_MISSING = {"NA", "N/A", "#N/A", "NaN", "None", "-", "?"}


class Blocks(dict[str, str]):
    """Gene to block. `notices` reports what matched, and what was assumed."""

    notices: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    column: str = ""


@dataclass(frozen=True)
class BlockFile:
    """All that a file says about the leaves.

    `columns` is empty if the file is no table, and `blocks` is None if any of the `choices` could
    hold them. In a taxonomy the block column is headed as something known about the genes, such
    as “Domain”, so its groups need not fit the tree as blocks.
    """

    columns: tuple[Column, ...]
    blocks: Blocks | None
    notices: tuple[str, ...]
    is_taxonomy: bool
    choices: tuple[str, ...] = ()


@collecting_afterwards()
def read_block_data(
    data: bytes | str | Decoded, tree: Tree, column: str | None = None, xenologs: bool = False
) -> Blocks:
    matcher = Matcher(tree)
    found = read_entries(data, matcher, column, xenologs)
    if found.needs_choice:
        raise choice_error(found.columns)
    return _assigned(found, _Matches(matcher))


@collecting_afterwards()
def read_table_data(
    data: bytes | str | Decoded, tree: Tree, column: str | None = None, xenologs: bool = False
) -> BlockFile:
    """Like `read_block_data`, but it keeps every column, and may leave the choice of one open."""
    matcher = Matcher(tree)
    found, matches = read_entries(data, matcher, column, xenologs), _Matches(matcher)
    blocks = None if found.needs_choice else _assigned(found, matches)
    notices = _notices_without_blocks(found, matches) if blocks is None else blocks.notices
    if found.grid is None:
        is_taxonomy = bool(found.made) and heads_taxonomy(found.column)
        return BlockFile(found.made, blocks, notices, is_taxonomy, found.columns)
    rows = zip(matches.leaves, found.grid.rows, strict=True)
    named = ((leaf, row.cells) for leaf, row in rows if leaf is not None)
    columns, remarks = grid_columns(found.grid, named, tree)
    return BlockFile(columns, blocks, (*notices, *remarks), found.grid.is_taxonomy, found.columns)


def read_entries(
    data: bytes | str | Decoded, matcher: Matcher, column: str | None, xenologs: bool
) -> Entries:
    source = content_of(data)
    notices: list[str] = []
    ways: list[Splitting]
    text = ""
    if isinstance(source, bytes):
        sheets = workbook_sheets(source)
        ways = list(sheets.values()) or [Splitting(lambda: iter(()))]
    else:
        sheets = {}
        notices += source.notices
        if kind := itol_type(source.text):
            if xenologs:
                raise FitchLabError(f"This is an iTOL file ({kind}), not a list of xenolog pairs.")
            found = itol_entries(source.text, kind, matcher, column)
            return replace(found, notices=[*notices, *found.notices])
        if JSON_START.match(source.text) and not xenologs:
            found = _json_entries(source.text, matcher, column)
            return replace(found, notices=[*notices, *found.notices])
        if JSON_START.match(source.text):
            ways = [Splitting(lambda: _json_rows(load_json(source.text)))]
        else:
            text, ways = source.text, text_splittings(source.text)
    layout = best_layout(ways, matcher, xenologs, text)
    best, rows = layout.index, layout.rows
    if len(sheets) > 1:
        notices.append(f"Read the sheet {quoted(list(sheets)[best])}, which names the most leaves.")
    found = xenolog_entries(rows, matcher) if xenologs else table_entries(rows, matcher, column)
    return replace(found, notices=[*notices, *found.notices], is_cut=layout.is_cut)


@dataclass
class _Matches:
    """The leaf of each entry so far, and the names that matched only loosely or not at all."""

    matcher: Matcher
    leaves: list[str | None] = field(default_factory=list)
    unmatched: dict[str, None] = field(default_factory=dict)
    matched: list[str] = field(default_factory=list)

    def add(self, entry: Assignment) -> str | None:
        leaf = self.matcher.leaf(entry.gene, entry.where)
        self.leaves.append(leaf)
        if leaf is not None:
            self.matched.append(entry.gene)
        elif entry.gene.strip():
            self.unmatched[entry.gene] = None
        return leaf

    def loose_notices(self) -> list[str]:
        return self.matcher.notices(self.matched)


def _notices_without_blocks(found: Entries, matches: _Matches) -> tuple[str, ...]:
    leaves = matches.matcher.tree.leaves
    listed = {matches.add(entry) for entry in found.entries}
    absent = [leaf for leaf in leaves if leaf not in listed]
    notices = [
        f"Matched {len(leaves) - len(absent):,} of {counted(len(leaves), 'leaf', 'leaves')}.",
        *found.notices,
        *matches.loose_notices(),
    ]
    if matches.unmatched:
        notices.append(matches.matcher.report(list(matches.unmatched), absent)[0])
    if absent:
        number = counted(len(absent), "leaf", "leaves")
        notices.append(f"Not in the table, {number}: {listing(absent, 8)}.")
    return tuple(notices)


def _assigned(found: Entries, matches: _Matches) -> Blocks:
    leaves = matches.matcher.tree.leaves
    used = {entry.block for entry in found.entries}
    letters = (name for name in map(letter, count()) if name not in used)
    names: dict[str | int, str] = {}
    blocks, first_seen = Blocks(), dict[str, Assignment]()
    for entry in found.entries:
        leaf = matches.add(entry)
        if leaf is None:
            continue
        first = first_seen.setdefault(leaf, entry)
        if entry.block not in names:
            is_named = isinstance(entry.block, str)
            names[entry.block] = tidied(str(entry.block)) if is_named else next(letters)
        name = names[entry.block]
        if name and blocks.setdefault(leaf, name) != name:
            raise FitchLabError(
                f"{entry.where}: {quoted(leaf)} is given two blocks, {quoted(blocks[leaf])} "
                f"({first.where.lower()}) and {quoted(name)}. If the file lists xenolog pairs, ask "
                "for it to be read as such."
            )
    unused = [leaf for leaf in leaves if leaf not in blocks]
    report = matches.matcher.report(list(matches.unmatched), unused)
    if not first_seen:
        detail = report[0] if matches.unmatched else "It holds no names."
        if found.is_cut and matches.unmatched:
            first_names = [
                matches.matcher.described(n, unused) for n in islice(matches.unmatched, 6)
            ]
            detail = f"Its first names are {listing(first_names, width=300)}."
        raise FitchLabError(
            f"No name in the table matches a leaf, such as {quoted(leaves[0])}. {detail}"
        )
    distinct = set(blocks.values())
    summary = (
        f"Matched {len(blocks):,} of {counted(len(leaves), 'leaf', 'leaves')}, "
        f"in {counted(len(distinct), 'block')}."
    )
    report += remarks_on_names(distinct)
    blocks.notices = (summary, *found.notices, *matches.loose_notices(), *report)
    blocks.columns, blocks.column = found.columns, found.column
    return blocks


def remarks_on_names(blocks: set[str]) -> list[str]:
    """About the names of blocks that may not be meant as they were read."""
    remarks = [
        f"Read {quoted(name)} as the name of a block. For no block, leave the cell empty."
        for name in sorted(blocks & _LIKE_MISSING)
    ]
    bare = {name: unicodedata.normalize("NFKC", name).casefold().rstrip(".,;") for name in blocks}
    spellings = Counter(bare.values())
    if alike := sorted(name for name in blocks if spellings[bare[name]] > 1):
        is_case = len({name.casefold() for name in alike}) == len({bare[name] for name in alike})
        how = "differ only in letter case" if is_case else "look alike"
        remarks.append(f"{listing([*map(quoted, alike)])} {how}; they are separate blocks.")
    return remarks


class _Object(list[tuple[str, Any]]):
    """A JSON object that keeps repeated keys, so that a gene given twice is noticed."""


def load_json(text: str, as_text: bool = True) -> Any:
    """With `as_text`, numbers stay as they were written and objects become lists of pairs."""
    text = _COMMENT_LINES.sub(lambda found: "\n" * found[0].count("\n"), text, count=1)
    if as_text and text.count(",") > MAX_ITEMS:
        raise too_many("JSON entries")
    try:
        if as_text:
            return json.loads(text, parse_int=str, parse_float=str, object_pairs_hook=_Object)
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise FitchLabError(
            f"At line {error.lineno}, column {error.colno}: The JSON is damaged or cut off "
            f"({error.msg.lower().removesuffix(' at')})."
        ) from error
    except (RecursionError, ValueError) as error:
        raise FitchLabError(
            "The JSON is nested too deeply, or holds an oversized number."
        ) from error


def _json_rows(value: Any) -> Iterator[Row]:
    for number, item in enumerate(value, 1):
        yield Row(number, _names(item) or [""])


def _names(value: Any) -> list[str]:
    if type(value) is not list or not all(isinstance(name, str) for name in value):
        raise FitchLabError(
            'JSON blocks must look like {"gene": "block"}, {"block": ["gene", …]} or '
            '[["gene", …], …].'
        )
    return value


def _json_table(records: list[_Object], matcher: Matcher, column: str | None) -> Entries:
    """The keys of the first record decide the blocks; keys that come later are further columns."""
    keys = [key for key, _ in records[0]]
    fields = [dict(record) for record in records]
    rows = [Row(0, keys)]
    rows += [
        Row(number, _names([record.get(key) or "" for key in keys]))
        for number, record in enumerate(fields, 1)
    ]
    rows = [row for row in rows if "".join(row.cells).strip()]
    learn_names(rows, matcher)
    found = table_entries(rows, matcher, None)
    if found.needs_choice and column is not None:
        found = table_entries(rows, matcher, column)
    later = dict.fromkeys(key for record in fields for key in record if key not in fields[0])
    if later and found.grid and found.grid.header is rows[0]:
        more = list(islice(later, MOST_CELLS // len(fields)))
        keys += more
        for row in found.grid.rows:
            items = map(fields[row.line - 1].get, more)
            row.cells.extend(item if isinstance(item, str) else "" for item in items)
    return found


def _json_entries(text: str, matcher: Matcher, column: str | None) -> Entries:
    value = load_json(text)
    if isinstance(value, _Object):
        # The output of `fitchlab classify`, or any object that wraps the blocks.
        wrapped = dict(value).get("blocks")
        if isinstance(wrapped, list) and not all(isinstance(item, str) for item in wrapped):
            value = wrapped
    if not isinstance(value, _Object):
        if value and all(isinstance(item, _Object) for item in value):
            return _json_table(value, matcher, column)
        value = list(enumerate(value))
    entries = []
    for number, (key, item) in enumerate(value, 1):
        if isinstance(key, str) and (item is None or isinstance(item, str)):
            entries.append(Assignment(f"Entry {number}", key, item or ""))
        else:
            entries += [Assignment(f"Entry {number}", gene, key) for gene in _names(item)]
    matcher.learn(entry.gene for entry in entries)
    return Entries(entries)
