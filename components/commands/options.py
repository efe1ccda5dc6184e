"""The options that several commands share, and what they do."""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.commands.settings import SetRefinements, SetThreshold
from fitchlab.core.documents.commands.tree import RootAtMidpoint, RootOnOutgroup
from fitchlab.core.documents.opening import Choices, Opened, Source, Start
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.summary import root_warning
from fitchlab.core.readers.trees import without_root_warning

NO_SCENARIO = 1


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
    parser.add_argument("--tree", type=int, metavar="N", help="which tree of the file, from 1")
    parser.add_argument("--column", help="the heading or number of the table's block column")
    parser.add_argument("--xenologs", action="store_true", help="BLOCKS lists pairs of xenologs")


def add_preparation(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--refinements", action="store_true", help="classify over all refinements")
    rooting = parser.add_mutually_exclusive_group()
    rooting.add_argument(
        "--outgroup",
        action="append",
        metavar="GENE",
        help="root on this gene; repeat the option for each gene of a clade",
    )
    rooting.add_argument("--midpoint", action="store_true", help="root at the midpoint")
    parser.add_argument(
        "--min-support", type=float, metavar="S", help="contract the edges with a support below S"
    )


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json", "tsv"), default="text")


def files(options: argparse.Namespace) -> Start:
    paths = [path for path in (options.tree_file, options.blocks_file) if path is not None]
    choices = Choices(options.tree, options.column, options.xenologs)
    return Start([Source.from_path(path) for path in paths], choices)


def prepared(options: argparse.Namespace) -> Opened:
    opened = files(options).opened
    commands: list[Command] = []
    if options.outgroup:
        commands.append(RootOnOutgroup(names=tuple(options.outgroup)))
    elif options.midpoint:
        commands.append(RootAtMidpoint())
    outcome = Outcome(
        opened.document, without_root_warning(opened.notices) if commands else opened.notices
    )
    if options.min_support is not None:
        commands.append(SetThreshold(value=options.min_support))
    if options.refinements:
        commands.append(SetRefinements(value=True))
    for command in commands:
        outcome = outcome.then(command.apply(outcome.document))
    notices = filter(None, (*outcome.notices, root_warning(outcome.document)))
    return replace(opened, document=outcome.document, notices=tuple(notices))


def tell(notices: Iterable[str]) -> None:
    for notice in notices:
        print(notice, file=sys.stderr)


def write_file(path: str, data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise FitchLabError(f"Cannot write {path}: {error.strerror}.") from error
