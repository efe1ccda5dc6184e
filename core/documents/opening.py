"""Turning whatever a user hands over into a document: the one path for app, commands and Python."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, printable, quoted, shortened
from fitchlab.core.columns import lineages
from fitchlab.core.documents import columns, grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.handing_over import handed_over
from fitchlab.core.documents.hues import with_distinct_hues
from fitchlab.core.documents.saved import is_saved, read_saved
from fitchlab.core.readers.annotations import tags
from fitchlab.core.readers.auspice import is_auspice
from fitchlab.core.readers.blocks import (
    JSON_START,
    BlockFile,
    Blocks,
    read_block_data,
    read_table_data,
)
from fitchlab.core.readers.choice import require_tree
from fitchlab.core.readers.decoding import Content, FilePath, content_of, decode, file_bytes
from fitchlab.core.readers.tables import choice_error
from fitchlab.core.readers.trees import read_tree_text, tree_reader
from fitchlab.core.trees.tree import Tree


@dataclass(frozen=True)
class Source:
    """A file's content, or pasted text, which has no name."""

    data: bytes | str
    name: str = ""

    @classmethod
    def from_path(cls, path: FilePath) -> "Source":
        return cls(file_bytes(path), printable(os.path.basename(path)))

    @cached_property
    def content(self) -> Content:
        """Unpacked and decoded once, however many readers look at it."""
        return content_of(self.data)


@dataclass(frozen=True)
class Choices:
    """What the content alone cannot settle."""

    tree: int | None = None
    column: str | None = None
    xenologs: bool = False
    afresh: bool = False  # keep nothing of the current document, even if the genes are the same
    asks_later: bool = False  # the app, which can leave the choice of a column to the user


@dataclass(frozen=True)
class Opened:
    document: Document
    notices: tuple[str, ...] = ()
    tree_count: int = 1
    is_saved: bool = False
    has_earlier_work: bool = False


@contextmanager
def naming_errors(source: Source) -> Iterator[None]:
    try:
        yield
    except FitchLabError as error:
        if source.name:
            error.args = (f"{source.name}: {error}",)
        raise


def open_tree(source: Source, number: int | None = None) -> Opened:
    """A tree file, a reconciliation or a saved document."""
    number = 1 if number is None else number
    with naming_errors(source):
        decoded = decode(source.content)
        if is_saved(decoded.text):
            require_tree(number, 1)
            return Opened(read_saved(decoded.text), decoded.notices, is_saved=True)
        if JSON_START.match(decoded.text) and not is_auspice(decoded.text):
            raise FitchLabError(
                "This is JSON, but neither a tree nor a whole FitchLab document. If it holds "
                "blocks, give it after the tree."
            )
        found = read_tree_text(decoded, number)
    title = source.name or f"Tree with {shortened(found.tree.leaves[0], 30)}"
    document = with_distinct_hues(Document.new(found.tree, title))
    if found.tree.comments:
        document = _with_exported_tags(document)
    if own := columns.file_columns(found.tree):
        document = document.with_columns(own)
    return Opened(document, found.tree.notices, found.count)


def _with_exported_tags(document: Document) -> Document:
    """An exported tree carries the pins and the mode that its classes depend on."""
    tree = document.tree
    pins = tuple(
        (*tree.span(edge), value == "transfer")
        for edge, comments in tree.comments.items()
        if edge and "pin=" in "".join(comments)
        if (value := tags(comments).get("pin")) in ("transfer", "vertical")
    )
    refinements = tags(tree.comments.get(0, ())).get("classes") == "refinements"
    return document.changed(pins=pins).with_options(refinements=refinements)


def blocks_from(source: Source, tree: Tree, choices: Choices) -> Blocks:
    """From a table, or from a reconciliation or document with the same genes."""
    if holds_tree(source, strictly=True):
        return _blocks_of_other_tree(source, tree)
    with naming_errors(source):
        return read_block_data(source.content, tree, choices.column, choices.xenologs)


def _blocks_of_other_tree(source: Source, tree: Tree) -> Blocks:
    opened = open_tree(source)
    other = opened.document
    with naming_errors(source):
        if other.tree.blocks is None and not opened.is_saved:
            raise FitchLabError("This is a tree with no blocks, where a table of blocks should be.")
        known = {
            gene: block
            for gene, block in other.partition.as_mapping(other.tree).items()
            if gene in tree.rank
        }
        if not known:
            raise FitchLabError("None of its genes is a leaf of the tree.")
    blocks = Blocks(known)
    blocks.notices = (f"Matched {len(known):,} of {counted(len(tree.leaves), 'leaf', 'leaves')}.",)
    return blocks


def table_from(source: Source, tree: Tree, choices: Choices) -> BlockFile:
    if holds_tree(source, strictly=True):
        blocks = _blocks_of_other_tree(source, tree)
        return BlockFile(columns=(), blocks=blocks, notices=blocks.notices, is_taxonomy=False)
    with naming_errors(source):
        return read_table_data(source.content, tree, choices.column, choices.xenologs)


def _with_ranks(table: BlockFile) -> BlockFile:
    """A whole lineage is seldom the grouping that is meant, so its ranks are offered instead."""
    chosen = table.blocks and table.blocks.column
    for column in table.columns:
        if column.name == chosen and lineages.is_lineage(column):
            notice = f"Split the lineages in {quoted(column.name)} into ranks."
            ranks = lineages.ranks(column)
            return replace(
                table,
                columns=(*table.columns, *ranks),
                blocks=None,
                notices=(*table.notices, notice),
            )
    return table


def with_table(opened: Opened, source: Source, choices: Choices) -> Opened:
    """Add all columns, and take the blocks from the one that holds them."""
    table = table_from(source, opened.document.tree, choices)
    if choices.asks_later and choices.column is None:
        table = _with_ranks(table)
    (document, notices), kept = columns.added(opened.document, table.columns)
    blocks = table.blocks
    if blocks is None and not choices.asks_later:
        with naming_errors(source):
            raise choice_error(table.choices)
    column = kept.get(blocks.column) if blocks else None
    if blocks is None:
        notices += ("Several columns could hold the groups, so none was taken unasked.",)
    elif column and choices.asks_later:
        try:
            grouping.require_groups(column.name, column.groups)
            is_taxonomy = table.is_taxonomy
            document = (
                grouping.from_column(document, column)
                if is_taxonomy
                else document.with_blocks(blocks)
            )
        except FitchLabError as error:
            return replace(
                opened,
                document=document,
                notices=(*opened.notices, *notices, f"{error} The blocks are unchanged."),
            )
    else:
        document = document.with_blocks(blocks)
        if column and table.is_taxonomy:
            document = grouping.as_groups_of(document, column)
    if blocks:
        document = with_distinct_hues(document)
        document = grouping.in_colours_of(document, column) if column else document
    notices = (*opened.notices, *table.notices, *notices)
    return replace(opened, document=document, notices=notices)


def holds_tree(source: Source, strictly: bool = False) -> bool:
    """Whether this is meant as a tree. Unless `strictly`, a broken tree or FASTA counts."""
    with naming_errors(source):
        if isinstance(source.content, bytes):
            return False
        text = source.content.text
        if JSON_START.match(text):
            return is_saved(text) or is_auspice(text)
        if strictly:
            return ("(" in text or "<" in text) and tree_reader(text) is not None
        broken = text.lstrip().startswith(">") or re.search(r"\)[^\n,;]{0,200};\s*\Z", text[-300:])
        return tree_reader(text) is not None or bool(broken)


def open_sources(sources: Sequence[Source], current: Document | None, choices: Choices) -> Opened:
    """A tree, a table for the current tree, or both in either order."""
    if not 1 <= len(sources) <= 2:
        raise FitchLabError("Open one tree and at most one table of blocks at a time.")
    trees = [source for source in sources if holds_tree(source)]
    tables = [source for source in sources if source not in trees]
    if len(trees) == 2:
        raise FitchLabError("Both files are trees. Open one at a time.")
    if trees:
        opened = open_tree(trees[0], choices.tree)
        # A table that comes with the tree replaces the work, unless it has been read before.
        is_own = opened.is_saved or choices.afresh or (tables and choices.tree is None)
        if current and not is_own:
            table = table_from(tables[0], opened.document.tree, choices) if tables else None
            opened = _with_work_of(current, opened, table)
    elif current and len(tables) == 1:
        opened = Opened(current)
    else:
        opened = open_tree(tables[0])
    if not tables or opened.has_earlier_work:
        return opened
    return with_table(opened, tables[0], choices)


def _with_work_of(current: Document, opened: Opened, table: BlockFile | None) -> Opened:
    outcome = handed_over(current, opened.document, table)
    if outcome is None:
        return opened
    notices = (*outcome.notices, *opened.notices)
    return replace(opened, document=outcome.document, notices=notices, has_earlier_work=True)


@dataclass(frozen=True)
class Start:
    """What a command line names: a tree and then, if given, its blocks."""

    sources: Sequence[Source] = ()
    choices: Choices = field(default_factory=Choices)

    @cached_property
    def tree_alone(self) -> Opened:
        return open_tree(self.sources[0], self.choices.tree)

    @cached_property
    def opened(self) -> Opened:
        _, *tables = self.sources
        return with_table(self.tree_alone, tables[0], self.choices) if tables else self.tree_alone
