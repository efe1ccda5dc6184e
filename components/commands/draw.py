"""Write a figure of the tree and its quotient graph."""

import argparse
from typing import get_args

from fitchlab.components.commands import options as shared
from fitchlab.core.api.figures import Content, Figure, file_type, is_graph_alone, with_choices
from fitchlab.core.documents.commands.figure import SIZES, SetFigureSize
from fitchlab.core.documents.work import FigurePart, LayoutName


def add_options(parser: argparse.ArgumentParser) -> None:
    shared.add_files(parser)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="FILE",
        help=".svg, .pdf, .png, or .html for a handout",
    )
    parser.add_argument("--layout", choices=get_args(LayoutName))
    parser.add_argument("--size", choices=SIZES, help="of the page; two-columns is 180 mm wide")
    parser.add_argument("--width", metavar="MM", help="of the page, in millimetres")
    parser.add_argument("--height", metavar="MM", help="by default it follows the content")
    content = parser.add_mutually_exclusive_group()
    content.add_argument("--parts", metavar="A,B,...", help=f"of {', '.join(get_args(FigurePart))}")
    content.add_argument("--show", choices=get_args(Content))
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
    kind = file_type(options.output)  # a wrong ending should not wait for a long repair
    opened = shared.prepared(options, shared.files(options))
    document, analysis = opened.document, opened.document.analysis
    if options.size:
        document = SetFigureSize(size=options.size).edit(document)
    document = with_choices(
        document,
        show=options.show,
        lengths=options.lengths,
        supports=options.supports,
        annotate=[shared.column_called(document, name).name for name in options.annotate],
        labels=options.labels and shared.column_called(document, options.labels).name,
        layout=options.layout,
        width=options.width,
        height=options.height,
        parts=options.parts,
    )
    notices = list(opened.notices)
    if analysis.has_scenario or not is_graph_alone(document):
        figure = Figure(document)
        figure.save(options.output)
        notices += figure.notices if kind else ()
    shared.tell(notices)
    if analysis.has_scenario:
        return 0
    print(f"No scenario exists. {analysis.collisions(1)[0].message}")
    return shared.NO_SCENARIO
