"""Print which edges and arcs must, may or cannot be transfers."""

import argparse
import sys
from dataclasses import replace

from fitchlab.components.commands import all_trees, report
from fitchlab.components.commands import options as shared


def add_options(parser: argparse.ArgumentParser) -> None:
    shared.add_files(parser)
    shared.add_hypothesis(parser)
    all_trees.add_options(parser)
    shared.add_format(parser)


def run(options: argparse.Namespace) -> int:
    has_samples = all_trees.is_wanted(options)
    files = shared.files(options)
    if has_samples:
        files = replace(
            files, sources=[all_trees.without_bytes(files.sources[0]), *files.sources[1:]]
        )
    opened = shared.prepared(options, files)
    document = opened.document
    # Unlike the app, the command does not turn to refinements unasked.
    analysis = replace(document.analysis, refinements=document.work.options.refinements)
    content = report.report(document, analysis, opened.notices)
    if has_samples:
        content["samples"], notices = all_trees.counts(options, document, files.sources[0])
        content["notices"] += notices
    if options.format == "json":
        sys.stdout.write(report.as_json(content))
    elif options.format == "tsv":
        sys.stdout.write(report.as_tsv(content))
        shared.tell([*(each["message"] for each in content["conflicts"][:1]), *content["notices"]])
    else:
        sys.stdout.write(report.as_text(content, document, analysis))
    return 0 if analysis.has_scenario else shared.NO_SCENARIO
