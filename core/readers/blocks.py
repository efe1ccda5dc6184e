"""Reading the blocks of a tree's leaves from a table, a list, JSON or xenolog pairs."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from itertools import count
from typing import Any

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS
from fitchlab.core.basics.phrases import counted, listing, printable, quoted
from fitchlab.core.readers.decoding import decode, too_many, unpacked
from fitchlab.core.readers.grids import (
    Row,
    Splitting,
    is_workbook,
    text_splittings,
    workbook_sheets,
)
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.tables import Entries, Entry, best_splitting, table_entries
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


def read_block_data(
    data: bytes | str, tree: Tree, column: str | None = None, xenologs: bool = False
) -> Blocks:
    matcher = Matcher(tree)
    data = unpacked(data) if isinstance(data, bytes) else data
    notices: list[str] = []
    ways: list[Splitting]
    if isinstance(data, bytes) and is_workbook(data):
        sheets = workbook_sheets(data)
        ways = list(sheets.values()) or [lambda: iter(())]
    else:
        source, sheets = decode(data), {}
        notices += source.notices
        if JSON_START.match(source.text) and not xenologs:
            return _assigned(_json_entries(source.text, matcher), matcher, notices)
        if JSON_START.match(source.text):
            ways = [lambda: _json_rows(load_json(source.text))]
        else:
            ways = text_splittings(source.text)
    best = best_splitting(ways, matcher)
    if len(sheets) > 1:
        notices.append(f"Read the sheet {quoted(list(sheets)[best])}, which names the most leaves.")
    rows = list(ways[best]())
    found = xenolog_entries(rows, matcher) if xenologs else table_entries(rows, matcher, column)
    return _assigned(found, matcher, notices)


def _assigned(found: Entries, matcher: Matcher, notices: list[str]) -> Blocks:
    leaves = matcher.tree.leaves
    used = {entry.block for entry in found.entries}
    letters = (name for name in map(letter, count()) if name not in used)
    names: dict[str | int, str] = {}
    blocks, first_seen = Blocks(), dict[str, Entry]()
    unmatched: dict[str, None] = {}
    loose = 0
    for entry in found.entries:
        leaf = matcher.leaf(entry.gene, entry.where)
        if leaf is None:
            if entry.gene.strip():
                unmatched[entry.gene] = None
            continue
        loose += matcher.exact(entry.gene) is None
        first = first_seen.setdefault(leaf, entry)
        if entry.block not in names:
            is_named = isinstance(entry.block, str)
            names[entry.block] = printable(str(entry.block)).strip() if is_named else next(letters)
        name = names[entry.block]
        if name and blocks.setdefault(leaf, name) != name:
            raise FitchLabError(
                f"{entry.where}: {quoted(leaf)} is given two blocks, {quoted(blocks[leaf])} "
                f"({first.where.lower()}) and {quoted(name)}. If the file lists xenolog pairs, ask "
                "for it to be read as such."
            )
    report = matcher.report(list(unmatched), [leaf for leaf in leaves if leaf not in blocks])
    if not first_seen:
        detail = report[0] if unmatched else "It holds no names."
        raise FitchLabError(
            f"No name in the table matches a leaf, such as {quoted(leaves[0])}. {detail}"
        )
    distinct = set(blocks.values())
    summary = (
        f"Matched {len(blocks):,} of {counted(len(leaves), 'leaf', 'leaves')}, "
        f"in {counted(len(distinct), 'block')}."
    )
    if loose:
        report.insert(
            0, f"Matched {counted(loose, 'name')} by ignoring case, spaces or underscores."
        )
    for name in sorted(distinct & _LIKE_MISSING):
        report.append(
            f"Read {quoted(name)} as the name of a block. For no block, leave the cell empty."
        )
    spellings = Counter(name.casefold() for name in distinct)
    if alike := sorted(quoted(name) for name in distinct if spellings[name.casefold()] > 1):
        report.append(f"{listing(alike)} differ only in letter case; they are separate blocks.")
    blocks.notices = (summary, *notices, *found.notices, *report)
    blocks.columns, blocks.column = found.columns, found.column
    return blocks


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


def _json_entries(text: str, matcher: Matcher) -> Entries:
    value = load_json(text)
    if isinstance(value, _Object):
        # The output of `fitchlab classify`, or any object that wraps the blocks.
        wrapped = dict(value).get("blocks")
        if isinstance(wrapped, list) and not all(isinstance(item, str) for item in wrapped):
            value = wrapped
    if not isinstance(value, _Object):
        if value and all(isinstance(item, _Object) for item in value):
            rows = [Row(0, [key for key, _ in value[0]])]
            rows += [
                Row(number, _names([dict(item).get(key) or "" for key in rows[0].cells]))
                for number, item in enumerate(value, 1)
            ]
            return table_entries([row for row in rows if "".join(row.cells).strip()], matcher, None)
        value = list(enumerate(value))
    entries = []
    for number, (key, item) in enumerate(value, 1):
        if isinstance(key, str) and (item is None or isinstance(item, str)):
            entries.append(Entry(f"Entry {number}", key, item or ""))
        else:
            entries += [Entry(f"Entry {number}", gene, key) for gene in _names(item)]
    return Entries(entries)
