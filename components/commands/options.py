"""The options that several commands share, and what they do.

The edits are imported where an option asks for one: most runs have none, and they are slow to load.
"""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from fitchlab.core.api.groups import JOINT, UNNAMED
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.columns.rules import ByPattern, derive
from fitchlab.core.documents import grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Choices, Opened, Source, Start
from fitchlab.core.documents.outgroups import Outgroup, named_outgroup, parting_edge
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.summary import root_warning
from fitchlab.core.readers.supports import with_choice_restated
from fitchlab.core.readers.trees import without_root_warning
from fitchlab.core.theory.partition import Partition

if TYPE_CHECKING:
    from fitchlab.core.documents.commands.blocks import RepairKind

NO_SCENARIO = 1
BAD_INPUT = 2


def add_files(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "tree_file",
        metavar="TREE",
        nargs="?" if optional else None,
        help="a tree, a reconciliation or a saved document",
    )
    parser.add_argument(
        "blocks_file", metavar="BLOCKS", nargs="?", help="a table of genes and blocks"
    )
    add_tree_number(parser)
    parser.add_argument("--column", help="the heading or number of the table's block column")
    parser.add_argument("--xenologs", action="store_true", help="BLOCKS lists pairs of xenologs")


def add_tree_number(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--tree", type=int, metavar="N", help="which tree of the file, from 1")


def add_pattern(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument(
        "--pattern", metavar="REGEX", help="a gene’s group is the first capture in its name"
    )


def add_hypothesis(parser: argparse.ArgumentParser) -> None:
    """The options of `prepared`."""
    add_pattern(parser)
    parser.add_argument(
        "--repair", choices=("split", "set-aside", "merge"), help="make the blocks fit the tree"
    )
    parser.add_argument("--refinements", action="store_true", help="classify over all refinements")
    add_preparation(parser)


def add_preparation(parser: argparse.ArgumentParser) -> None:
    rooting = parser.add_mutually_exclusive_group()
    rooting.add_argument(
        "--outgroup",
        action="append",
        metavar="NAME",
        help="root on this gene, group or block; repeat the option for each part of a clade",
    )
    rooting.add_argument("--midpoint", action="store_true", help="root at the midpoint")
    parser.add_argument(
        "--support", metavar="NAME|POSITION", help="which of several supports on an edge counts"
    )
    parser.add_argument(
        "--min-support", type=float, metavar="S", help="contract the edges with a support below S"
    )


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json", "tsv"), default="text")


def files(options: argparse.Namespace) -> Start:
    paths = [path for path in (options.tree_file, options.blocks_file) if path is not None]
    choices = Choices(options.tree, options.column, options.xenologs)
    return Start([Source.from_path(path) for path in paths], choices)


def opened_files(start: Start) -> Opened:
    """If the table fails, the tree’s notices are told first, since they may say why."""
    notices = start.tree_alone.notices
    try:
        return start.opened
    except FitchLabError:
        tell(notices)
        raise


@dataclass(frozen=True)
class Preparation:
    """The options for the root and the supports."""

    outgroup: tuple[str, ...] = ()
    midpoint: bool = False
    min_support: float | None = None
    support: str | None = None

    @classmethod
    def of(cls, options: argparse.Namespace) -> "Preparation":
        return cls(
            tuple(options.outgroup or ()), options.midpoint, options.min_support, options.support
        )

    def applied(self, outcome: Outcome) -> Outcome:
        if self != Preparation():
            outcome = self._edited(outcome)
        warning = root_warning(outcome.document)
        return outcome.then(Outcome(outcome.document, (warning,) if warning else ()))

    def _edited(self, outcome: Outcome) -> Outcome:
        from fitchlab.core.documents.commands.settings import ChooseSupport, SetThreshold
        from fitchlab.core.documents.commands.tree import RootAtMidpoint

        if self.support is not None:
            chosen = ChooseSupport(name=self.support).apply(outcome.document)
            trees = outcome.document.tree, chosen.document.tree
            outcome = Outcome(chosen.document, with_choice_restated(outcome.notices, *trees)).then(
                chosen
            )
        document, notices = outcome
        if self.outgroup or self.midpoint:
            outcome = Outcome(document, without_root_warning(notices)).then(
                _rooted_on(document, self.outgroup)
                if self.outgroup
                else RootAtMidpoint().apply(document)
            )
        if self.min_support is not None:
            outcome = outcome.then(SetThreshold(value=self.min_support).apply(outcome.document))
        return outcome


def _rooted_on(document: Document, names: tuple[str, ...]) -> Outcome:
    """Genes must be one side of an edge exactly. With a group, the closest edge will do."""
    from fitchlab.core.documents.commands.tree import RootOnEdge, RootOnGroup, RootOnOutgroup

    tree = document.tree
    if all(name in tree.rank for name in names):
        return RootOnOutgroup(names=names).apply(document)
    inside = np.zeros(len(tree.leaves), bool)
    for name in names:
        if name in tree.rank:
            inside[tree.rank[name]] = True
        elif group := named_outgroup(document, name):
            inside |= group.genes
        else:
            raise FitchLabError(
                f"The tree has no leaf named {quoted(name)}, nor a group or block of that name."
            )
    if len(names) == 1:
        return RootOnGroup(group=names[0]).apply(document)
    together = Partition((listing(names), "others"), np.where(inside, 0, 1))
    edge, notice = parting_edge(tree, Outgroup("", together, 0))
    outcome = RootOnEdge(edge=tree.span(edge)).apply(document)
    return outcome.then(Outcome(outcome.document, (notice,) if notice else ()))


def grouped_by_pattern(document: Document, pattern: str) -> Outcome:
    derived = derive(ByPattern(pattern=pattern), document.tree.leaves, UNNAMED)
    return Outcome(grouping.from_column(document, derived.column), derived.notices)


def column_called(document: Document, name: str) -> Column:
    """Letter case counts only where it has to."""
    columns = document.data.columns
    alike = (each for each in columns if each.name.casefold() == name.strip().casefold())
    if column := document.data.column(name) or next(alike, None):
        return column
    names = listing([quoted(each.name) for each in columns], 12)
    advice = f"The columns are {names}." if columns else "Give a table that has it."
    raise FitchLabError(f"There is no column {quoted(name)}. {advice}")


def _repaired(document: Document, how: "RepairKind") -> Outcome:
    from fitchlab.core.documents.commands.blocks import Repair

    before = len(document.partition)
    if how == "split" and (column := grouping.source_column(document)):
        # The order of the groups settles ties, which must fall as in `fitchlab transfers`.
        document = grouping.from_column(document, column)
    outcome = Repair(how=how, joint=JOINT).apply(document)
    after = len(outcome.document.partition)
    if how == "set-aside" or after == before:
        return outcome
    change = f"{counted(before, 'block')} into {after:,}"
    notice = (
        f"Split {change}. Other splits may do as well." if how == "split" else f"Merged {change}."
    )
    return outcome.then(Outcome(outcome.document, (notice,)))


def prepared(options: argparse.Namespace, start: Start) -> Opened:
    """The document of `classify` and `draw`: its blocks, root and threshold, and then a repair.

    The notices so far are kept in `options.notices`, to be told if the command fails.
    """
    if options.pattern is not None and (options.blocks_file, options.column) != (None, None):
        raise FitchLabError("Take the blocks from --pattern or from a table, not from both.")
    opened = opened_files(start)
    options.notices = opened.notices
    outcome = Outcome(opened.document, opened.notices)
    if options.pattern is not None:
        outcome = outcome.then(grouped_by_pattern(outcome.document, options.pattern))
        options.notices = outcome.notices
    outcome = Preparation.of(options).applied(outcome)
    options.notices = outcome.notices
    if options.repair:
        outcome = outcome.then(_repaired(outcome.document, options.repair))
    if options.refinements:
        from fitchlab.core.documents.commands.settings import SetRefinements

        outcome = outcome.then(SetRefinements(value=True).apply(outcome.document))
    options.notices = outcome.notices
    return replace(opened, document=outcome.document, notices=outcome.notices)


def tell(notices: Iterable[str]) -> None:
    for notice in notices:
        print(notice, file=sys.stderr)
