"""Files of bootstrap or posterior trees, of which only the topologies are read."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_ITEMS
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.readers import (
    ale,
    auspice,
    newick,
    nexml,
    nexus,
    phyloxml,
    ranger,
    reports,
    traces,
)
from fitchlab.core.readers.decoding import Decoded, place, too_many
from fitchlab.core.readers.running_chains import CUT_OFF, is_cut_off
from fitchlab.core.readers.topologies import TopologyReader
from fitchlab.core.readers.trees import read_tree_text, tree_reader
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.newick import quoted_labels, write_newick
from fitchlab.core.trees.tree import Tree

_NEXUS_END = re.compile(r"\bend(?:block)?\b", re.IGNORECASE)
_BURN_IN = re.compile(r"(\d{1,18})|(\d{1,18}(?:\.\d{0,18})?|\.\d{1,18}) *(%?)")
_ROOTING = re.compile(r"\[\s*+&([RU])\s*+\]", re.IGNORECASE)
_NO_NAMES: Mapping[str, str] = {}
_EachReader = Callable[[str, Callable[[Draft], None]], None]
_EACH_READER: dict[object, _EachReader] = {
    phyloxml.read_phyloxml: phyloxml.read_each,
    nexml.read_nexml: nexml.read_each,
    ranger.read_ranger: ranger.read_each,
    auspice.read_auspice: auspice.read_each,
}


@dataclass(frozen=True, slots=True)
class _Statement:
    where: newick.Range
    translation: Mapping[str, str]
    is_marked_rooted: bool = False
    rewritten: str = ""  # if the file has the tree in another form, the Newick that `where` is in


class SampleFile:
    """The trees of a text, found on first use. Nothing changes after that, so threads may share it.

    The text is scanned once.
    """

    def __init__(self, text: str) -> None:
        self._text = text

    @property
    def count(self) -> int:
        return len(self._contents[0])

    @property
    def notices(self) -> tuple[str, ...]:
        return self._contents[1]

    def topologies(self, genes: Sequence[str], start: int, stop: int) -> list[str]:
        """The trees from `start` up to `stop`, counted from 0, as a `TreeSamples` holds them."""
        reader, found = TopologyReader(genes, _NO_NAMES), []
        for number, statement in enumerate(self._contents[0][start:stop], start + 1):
            plain = None
            if not self._ale:
                if statement.translation is not reader.translation:
                    reader = TopologyReader(genes, statement.translation)
                text, (first, last) = statement.rewritten or self._text, statement.where
                plain = reader.from_plain_newick(text[newick.skip_filler(text, first) : last])
            where = f"Tree {number:,} of the samples"
            found.append(plain or reader.from_tree(self._tree(statement, where), where))
        return found

    def marked_rooted(self, start: int, stop: int) -> list[bool]:
        """Whether the file declares each of these trees rooted. A reconciliation always is."""
        statements = self._contents[0][start:stop]
        return [each.is_marked_rooted or self._ale is not None for each in statements]

    @cached_property
    def _ale(self) -> ale.Reader | None:
        """For ALE’s trees, whose labels hold events."""
        text, reader = self._text, tree_reader(self._text)
        if reader is ale.read_ale:
            return ale.Reader(text, ale.read_header(text)[1])
        if reader is reports.read_report:
            trees = text[slice(*self._contents[0][0].where)]
        elif text.startswith("(", newick.skip_filler(text, 0)):
            trees = text
        else:
            return None
        return ale.Reader(text, None) if ale.is_without_header(trees) else None

    def _tree(self, statement: _Statement, where: str) -> Tree:
        try:
            if self._ale:
                return self._ale.read(statement.where)[0].finish()
            return _parsed(statement.rewritten or self._text, statement)
        except FitchLabError as error:
            raise FitchLabError(f"{where}: {error}") from error

    @cached_property
    def _contents(self) -> tuple[list[_Statement], tuple[str, ...]]:
        text = self._text
        notices: list[str] = []
        if not text or text.isspace():
            raise FitchLabError("The file is empty.")
        found: Iterator[_Statement]
        if traces.is_trace(text):
            found = (_Statement(where, _NO_NAMES) for where in traces.trees(text, notices))
        elif text.startswith("(", newick.skip_filler(text, 0)):
            found = _in_list(text, notices)
        elif (reader := tree_reader(text)) is nexus.read_nexus:
            found = _in_nexus(text, notices)
        elif reader is reports.read_report:
            found = (
                _Statement(where, _NO_NAMES, _is_marked_rooted(text, where[0]))
                for where in reports.trees(text, notices)
            )
        elif reader is ale.read_ale:
            ranges = newick.statements(text, ale.read_header(text)[0])
            found = (_Statement(where, _NO_NAMES) for where in ranges)
        elif reader in _EACH_READER and (rewritten := _rewritten(text, _EACH_READER[reader])):
            found = iter(rewritten)
        else:
            # The ordinary reader says what is wrong, or finds a single leaf.
            tree = read_tree_text(Decoded(text)).tree
            found = iter([_written(tree)])
        statements = list(islice(found, MAX_ITEMS + 1))
        if len(statements) > MAX_ITEMS:
            raise too_many("trees")
        if not statements:
            raise FitchLabError("The file holds no whole tree.")
        return statements, tuple(dict.fromkeys(notices))


def _rewritten(text: str, read_each: _EachReader) -> list[_Statement]:
    """As Newick, the trees take far less memory than they would if they were kept whole."""
    found: list[_Statement] = []

    def take(draft: Draft) -> None:
        found.append(_written(draft.finish()))

    try:
        read_each(text, take)
    except FitchLabError as error:
        raise FitchLabError(f"Tree {len(found) + 1:,} of the samples: {error}") from error
    return found


def _written(tree: Tree) -> _Statement:
    written = write_newick(tree, quoted_labels(tree), lambda _: "")
    return _Statement((0, len(written)), _NO_NAMES, bool(tree.rooted), written)


def _parsed(text: str, statement: _Statement) -> Tree:
    draft = newick.parse_newick(text, statement.where)
    leaves = draft.leaves()
    for vertex in leaves:
        draft.labels[vertex] = statement.translation.get(draft.labels[vertex], draft.labels[vertex])
    draft.lost = {v for v in leaves if draft.labels[v].endswith("*LOST") and v in draft.comments}
    uses = Counter(draft.labels[vertex] for vertex in leaves if vertex not in draft.lost)
    if repeated := [quoted(name) for name, count in uses.items() if count > 1]:
        raise FitchLabError(
            f"Leaves that share a name cannot be matched between trees: {listing(repeated)}."
        )
    return draft.finish()


def _is_marked_rooted(text: str, start: int) -> bool:
    """Whether the comments from here up to the tree say so."""
    marks = _ROOTING.findall(text, start, newick.skip_filler(text, start))
    return bool(marks) and marks[-1].upper() == "R"


def _in_list(text: str, notices: list[str]) -> Iterator[_Statement]:
    at = stop = 0
    while text.startswith("(", at := newick.skip_filler(text, at)):
        is_rooted = _is_marked_rooted(text, stop)
        stop = text.find(";", at) + 1
        if not stop or any(text.find(mark, at, stop) >= 0 for mark in "'\"["):
            stop = newick.statement_end(text, at)
        if stop == len(text) and is_cut_off(text[at:]):
            notices.append(CUT_OFF)
        else:
            yield _Statement((at, stop), _NO_NAMES, is_rooted)
        at = stop
    if at < len(text):
        notices.append(
            f"Ignored the text after the trees, at {place(text, at)}: {quoted(text[at : at + 30])}."
        )


def _in_nexus(text: str, notices: list[str]) -> Iterator[_Statement]:
    whole = text.rfind(";") + 1
    rest = text[newick.skip_filler(text, whole) :]
    # The ordinary reader refuses a statement that stops before its tree.
    is_partial = not "endblock".startswith(rest.strip().lower()) and is_cut_off(rest)
    stop = 0
    for where, unrooted, translation in nexus.tree_statements(text[:whole] if is_partial else text):
        stop = where[1]
        yield _Statement(where, translation, not unrooted and _is_marked_rooted(text, where[0]))
    if is_partial and "tree".startswith(rest[:4].lower().removeprefix("u").strip()):
        notices.append(CUT_OFF)
    elif not _NEXUS_END.search(text, stop):
        notices.append("The file has no “end;” after its trees. The chain may still be running.")


def burn_in_count(text: str, count: int) -> int:
    """How many of `count` trees to skip, given as “250”, “25%” or “0.25”. Shares round down."""
    match = _BURN_IN.fullmatch(text.strip() or "0")
    if not match or (match[2] and not match[3] and Fraction(match[2]) >= 1):
        raise FitchLabError(
            f"The burn-in {quoted(text)} is neither a number of trees, such as 250, nor a share, "
            "such as 25% or 0.25."
        )
    skipped = int(match[1] or Fraction(match[2]) * count / (100 if match[3] else 1))
    if skipped >= count:
        raise FitchLabError(
            f"A burn-in of {text.strip()} leaves no tree: the file holds {counted(count, 'tree')}."
        )
    return skipped
