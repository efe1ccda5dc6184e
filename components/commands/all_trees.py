"""`fitchlab classify --all-trees`: the arcs in each tree of a bootstrap or posterior sample."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Source, naming_errors
from fitchlab.core.documents.saved import is_saved
from fitchlab.core.readers.decoding import decode
from fitchlab.core.readers.samples import SampleFile, burn_in_count
from fitchlab.core.theory.sampled_pairs import sampled_pairs
from fitchlab.core.trees.samples import TreeSamples

_BATCH = 100


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--all-trees", action="store_true", help="count each arc’s classes over all trees of TREE"
    )
    parser.add_argument("--samples", metavar="FILE", help="count over the trees of this file")
    parser.add_argument("--burn-in", metavar="N|P%", help="skip the first N trees, or P percent")


def is_wanted(options: argparse.Namespace) -> bool:
    wanted = options.all_trees or options.samples is not None
    if options.burn_in is not None and not wanted:
        raise FitchLabError("--burn-in needs --all-trees or --samples.")
    return bool(wanted)


def counts(
    options: argparse.Namespace, document: Document, tree_file: Source
) -> tuple[dict[str, Any], list[str]]:
    """The `samples` of the report, and their notices."""
    source = tree_file if options.samples is None else Source.from_path(options.samples)
    samples, marked, notices = _read(options, source, document.tree.leaves)
    partition, settings = document.partition, document.work.options
    with _progress("Counting", len(samples.trees)) as show:
        found = sampled_pairs(
            samples, document.tree, partition, None, settings.refinements, show, marked
        )
    if settings.threshold or document.work.pins:
        notices.append("Thresholds and pins apply to the shown tree, and not to the samples.")
    content = {
        "trees": found.trees,
        "burn_in": samples.burn_in,
        "moved_roots": found.moved_roots,
        "moved_marked_roots": found.moved_marked_roots,
        "inexact_roots": found.inexact_roots,
        "tied_roots": found.tied_roots,
        "status": found.status,
        "pairs": [
            {"from": partition.names[source], "to": partition.names[target], **vars(each)}
            for (source, target), each in found.counts.items()
        ],
    }
    return content, [*notices, *found.notices]


def _read(
    options: argparse.Namespace, source: Source, genes: tuple[str, ...]
) -> tuple[TreeSamples, list[bool], list[str]]:
    """The samples, which of them are marked as rooted, and the notices."""
    trees: list[str] = []
    marked: list[bool] = []
    with naming_errors(source):
        decoded = decode(source.content)
        if is_saved(decoded.text):
            raise FitchLabError("This is a saved document. Name a file of trees with --samples.")
        file = SampleFile(decoded.text)
        skipped = burn_in_count(options.burn_in or "", file.count)
        with _progress("Reading", file.count - skipped) as show:
            for start in range(skipped, file.count, _BATCH):
                trees += file.topologies(genes, start, start + _BATCH)
                marked += file.marked_rooted(start, start + _BATCH)
                show(len(trees))
    samples = TreeSamples(name=source.name, genes=genes, trees=tuple(trees), burn_in=skipped)
    return samples, marked, [*(() if options.samples is None else decoded.notices), *file.notices]


@contextmanager
def _progress(task: str, total: int) -> Iterator[Callable[[int], None]]:
    """A way to say how many trees are done, which on a terminal moves a bar."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm  # slow to import

    with tqdm(desc=task, total=total, unit=" trees", leave=False) as bar:

        def show(done: int) -> None:
            bar.update(done - bar.n)

        yield show
