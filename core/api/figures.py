"""The one way from a document to a figure, for `draw` and for `fitchlab draw`."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import get_args

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents.commands.columns import ShowColumn
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.figure import Content, FileType, figure
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.readers.decoding import FilePath


class Figure:
    """The result of `draw`. A notebook displays it."""

    def __init__(self, document: Document, show: Content) -> None:
        self._picture, self._show = Picture(document), show

    def __repr__(self) -> str:
        return f"<Figure of {len(self._picture.tree.leaves)} leaves>"

    def _repr_svg_(self) -> str:
        text = figure(self._picture, self._show, "svg").decode()
        return text[text.index("<svg") :]

    def save(self, path: FilePath) -> None:
        """Write the figure as SVG, PDF or PNG, whichever the name ends in.

        >>> from fitchlab.core import classify, draw, parse_tree
        >>> draw(classify(parse_tree("(a,b);"))).save("figure.svg")

        Raises:
            FitchLabError: for another ending, or if the file cannot be written.
        """
        write_file(path, figure(self._picture, self._show, file_type(path)))


def figure_of(
    document: Document,
    *,
    show: Content = "both",
    lengths: bool = False,
    supports: bool = False,
    annotate: Iterable[str] = (),
    labels: str | None = None,
) -> Figure:
    """`annotate` and `labels` name columns. The options add to the document's own view."""
    if show not in get_args(Content):
        raise FitchLabError(f"A figure shows “both”, “tree” or “graph”, not {quoted(str(show))}.")
    view = document.work.view
    document = document.with_view(
        lengths=view.lengths or bool(lengths), supports=view.supports or bool(supports)
    )
    for name in annotate:
        document = ShowColumn(column=name, display="strip").edit(document)
    if labels is not None:  # not by ShowColumn, which would take the column's strip away
        document = document.with_view(labels=labels)
    return Figure(document, show)


def file_type(path: FilePath) -> FileType:
    by_ending: dict[str, FileType] = {f".{kind}": kind for kind in get_args(FileType)}
    ending = Path(path).suffix.lower()
    if ending not in by_ending:
        raise FitchLabError(f"The figure’s name must end in .svg, .pdf or .png: {os.fspath(path)}.")
    return by_ending[ending]


def write_file(path: FilePath, data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise FitchLabError(f"Cannot write {os.fspath(path)}: {error.strerror}.") from error
