"""Write a figure of the tree and its quotient graph."""

import argparse
from typing import get_args

from fitchlab.components.commands import options as shared
from fitchlab.core.api.figures import figure_of, file_type
from fitchlab.core.drawing.figure import Content


def add_options(parser: argparse.ArgumentParser) -> None:
    shared.add_files(parser)
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=".svg, .pdf or .png")
    parser.add_argument("--show", choices=get_args(Content), default="both")
    parser.add_argument("--lengths", action="store_true", help="draw branch lengths")
    parser.add_argument("--supports", action="store_true", help="write support values")
    parser.add_argument(
        "--annotate",
        action="append",
        default=[],
        metavar="COLUMN",
        help="show this column as a strip beside the leaves; may be repeated",
    )
    parser.add_argument("--labels", metavar="COLUMN", help="name the leaves by this column")
    shared.add_hypothesis(parser)


def run(options: argparse.Namespace) -> int:
    file_type(options.output)  # a wrong ending should not wait for a long repair
    opened = shared.prepared(options)
    document, analysis = opened.document, opened.document.analysis
    figure = figure_of(
        document,
        show=options.show,
        lengths=options.lengths,
        supports=options.supports,
        annotate=[shared.column_called(document, name).name for name in options.annotate],
        labels=options.labels and shared.column_called(document, options.labels).name,
    )
    if analysis.has_scenario or options.show != "graph":
        figure.save(options.output)
    shared.tell(opened.notices)
    if analysis.has_scenario:
        return 0
    print(f"No scenario exists. {analysis.collisions(1)[0].message}")
    return shared.NO_SCENARIO
