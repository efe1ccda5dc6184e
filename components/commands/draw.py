"""Write a figure of the tree and its quotient graph."""

import argparse
from pathlib import Path
from typing import get_args

from fitchlab.components.commands import options as shared
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.drawing.figure import Content, FileType, figure
from fitchlab.core.drawing.picture import Picture


def add_options(parser: argparse.ArgumentParser) -> None:
    shared.add_files(parser)
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help=".svg, .pdf or .png")
    parser.add_argument("--show", choices=get_args(Content), default="both")
    parser.add_argument("--lengths", action="store_true", help="draw branch lengths")
    parser.add_argument("--supports", action="store_true", help="write support values")
    shared.add_preparation(parser)


def run(options: argparse.Namespace) -> int:
    ending = Path(options.output).suffix.lower()
    file_types: dict[str, FileType] = {f".{kind}": kind for kind in get_args(FileType)}
    if ending not in file_types:
        raise FitchLabError(f"The figure’s name must end in .svg, .pdf or .png: {options.output}.")
    opened = shared.prepared(options)
    wanted = {name: True for name in ("lengths", "supports") if getattr(options, name)}
    document = opened.document.with_view(**wanted)
    analysis = document.analysis
    if analysis.has_scenario or options.show != "graph":
        shared.write_file(
            options.output, figure(Picture(document), options.show, file_types[ending])
        )
    shared.tell(opened.notices)
    if analysis.has_scenario:
        return 0
    print(f"No scenario exists. {analysis.collisions(1)[0].message}")
    return shared.NO_SCENARIO
