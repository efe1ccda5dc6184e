"""`fitchlab classify --all-trees`: the arcs in each tree of a bootstrap or posterior sample."""

import argparse
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import Any

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Source, naming_errors
from fitchlab.core.documents.saved import is_saved
from fitchlab.core.readers.decoding import decode
from fitchlab.core.readers.samples import SampleFile, burn_in_count
from fitchlab.core.theory.sampled_pairs import Batch, pairs_in_batches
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
    source = tree_file
    if options.samples is not None:
        source = without_bytes(Source.from_path(options.samples))
    partition, settings = document.partition, document.work.options
    with naming_errors(source):
        decoded = decode(source.content)
        if is_saved(decoded.text):
            raise FitchLabError("This is a saved document. Name a file of trees with --samples.")
        file = SampleFile(decoded.text)
        skipped = burn_in_count(options.burn_in or "", file.count)
    with closing(_batches(source, file, skipped, document.tree.leaves)) as batches:
        found = pairs_in_batches(batches, document.tree, partition, None, settings.refinements)
    notices = [*(() if options.samples is None else decoded.notices), *file.notices]
    if settings.threshold or document.work.pins:
        notices.append("Thresholds and pins apply to the shown tree, and not to the samples.")
    content = {
        "trees": found.trees,
        "burn_in": skipped,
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


def without_bytes(source: Source) -> Source:
    """A file of samples may be large, so it is kept as text only, unless that loses a notice."""
    with naming_errors(source):
        content = source.content
    if isinstance(content, bytes) or content.notices:
        return source
    return replace(source, data=content.text)


def _batches(
    source: Source, file: SampleFile, skipped: int, genes: tuple[str, ...]
) -> Generator[Batch, None, None]:
    with naming_errors(source), _progress(file.count - skipped) as advance:
        for start in range(skipped, file.count, _BATCH):
            trees = tuple(file.topologies(genes, start, start + _BATCH))
            samples = TreeSamples(name=source.name, genes=genes, trees=trees, burn_in=start)
            yield Batch(samples, file.marked_rooted(start, start + _BATCH))
            advance(len(trees))


@contextmanager
def _progress(total: int) -> Iterator[Callable[[int], object]]:
    """A way to say that some more trees are done, which on a terminal moves a bar."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from tqdm import tqdm  # slow to import

    with tqdm(desc="Reading", total=total, unit=" trees", leave=False) as bar:
        yield bar.update
