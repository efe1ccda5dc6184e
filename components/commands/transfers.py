"""List the transfers that explain the genes' groups, for one family or thousands."""

import argparse
import glob
import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace

from fitchlab.components.commands import options as shared
from fitchlab.components.commands import processes
from fitchlab.components.commands.families import Printed, Search
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.garbage import collecting_afterwards
from fitchlab.core.basics.heavy_work import CORES
from fitchlab.core.basics.phrases import counted
from fitchlab.core.columns.patterns import captures
from fitchlab.core.documents.opening import Source
from fitchlab.core.documents.shared_table import SharedTable
from fitchlab.core.documents.transfers import CAVEAT
from fitchlab.core.trees.tree import Tree
from fitchlab.core.writers.tables import TRANSFER_HEADINGS, write_delimited

# What comes before the families, between two, and after them.
_FRAMES = {
    "text": ("", "\n", ""),
    "tsv": (write_delimited([("file", *TRANSFER_HEADINGS)], "\t"), "", ""),
    "json": ('{"families": [\n', ",\n", "\n]}\n"),
}


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "trees", metavar="TREE", nargs="+", help="a family’s file, a folder of them, or *.nwk"
    )
    groups = parser.add_mutually_exclusive_group()
    groups.add_argument("--table", metavar="FILE", help="the groups of the genes of all families")
    shared.add_pattern(groups)
    parser.add_argument("--column", metavar="NAME", help="the heading or number of their column")
    shared.add_tree_number(parser)
    shared.add_preparation(parser)
    parser.add_argument(
        "--jobs", type=int, default=CORES, metavar="N", help="processes (one for each core)"
    )
    shared.add_format(parser)


def run(options: argparse.Namespace) -> int:
    if options.jobs < 1:
        raise FitchLabError("--jobs must be at least 1.")
    if options.pattern is not None:
        if options.column is not None:
            raise FitchLabError("Take the groups from --pattern or from --column, not from both.")
        captures(options.pattern, ())  # a faulty pattern is one error, not one for each family
    paths = [path for given in options.trees for path in _expanded(given, options.table)]
    search = _search(options, paths)
    before, between, after = _FRAMES[options.format]
    failed, has_transfers = 0, False
    families = processes.in_order(search.printed, paths, options.jobs, search.lost)
    sys.stdout.write(before)
    with closing(families), _progress(len(paths)) as show:
        for number, family in enumerate(families):
            show(replace(family, text=between + family.text) if number else family)
            failed += family.failed
            has_transfers |= family.has_transfers
    sys.stdout.write(f"\n{CAVEAT}\n" if has_transfers else after)
    if failed:
        sys.stdout.flush()
        shared.tell([f"fitchlab: {failed:,} of {counted(len(paths), 'file')} had an error."])
    return shared.BAD_INPUT if failed else 0


def _expanded(given: str, table: str | None) -> list[str]:
    """The files of a folder or a wildcard, which not every shell expands, but for the table.

    What gives no file stays as it is, and so gets an error in its turn.
    """
    if os.path.isdir(given):
        found = glob.glob(os.path.join(glob.escape(given), "*"))
    elif os.path.exists(given):
        return [given]
    else:
        found = glob.glob(given, recursive=True)
    files = sorted(filter(os.path.isfile, found))
    if table is not None and os.path.exists(table):
        files = [path for path in files if not os.path.samefile(path, table)]
    return files or [given]


def _search(options: argparse.Namespace, paths: Sequence[str]) -> Search:
    piped = {path: Source.from_path(path) for path in paths if _is_pipe(path)}
    preparation = shared.Preparation.of(options)
    search = Search(
        options.format, options.tree, options.column, options.pattern, preparation, piped
    )
    if options.table is None:
        return search
    source, trees = Source.from_path(options.table), _readable(search, paths)
    try:
        with collecting_afterwards():
            # The outgroup may be a group of any column.
            table = SharedTable.read(source, options.column, trees, bool(options.outgroup))
    except FitchLabError:
        if len(paths) == 1:  # the notices of many families would bury the error
            with suppress(FitchLabError):
                shared.tell(search.opened(paths[0]).notices)
        raise
    shared.tell(f"{table.name}: {notice}" for notice in table.notices)
    return replace(search, table=table)


def _is_pipe(path: str) -> bool:
    try:
        return stat.S_ISFIFO(os.stat(path).st_mode)
    except (OSError, ValueError):  # the family reports it in its turn
        return False


def _readable(search: Search, paths: Iterable[str]) -> Iterator[Tree]:
    for path in paths:
        with suppress(Exception):  # the family reports it in its turn
            yield search.opened(path).document.tree


def _print(family: Printed) -> None:
    sys.stdout.write(family.text)
    sys.stdout.flush()
    shared.tell(family.remarks)


@contextmanager
def _progress(total: int) -> Iterator[Callable[[Printed], None]]:
    """A way to print each family, which on a terminal also moves a bar."""
    if total == 1 or not sys.stderr.isatty():
        yield _print
        return
    from tqdm import tqdm  # no other command needs it

    tqdm.monitor_interval = 0  # no thread, since the workers may be forked
    with tqdm(total=total, unit=" families", leave=False, miniters=1) as bar:

        def show(family: Printed) -> None:
            bar.update()
            if family.remarks or sys.stdout.isatty():
                bar.clear()
                _print(family)
                bar.refresh()
            else:
                _print(family)

        yield show
