"""The one way from a document to a figure, for `draw` and for `fitchlab draw`."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Literal, get_args

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.documents.commands.columns import ShowColumn
from fitchlab.core.documents.commands.figure import millimetres
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import FigureChoices, FigurePart, LayoutName
from fitchlab.core.drawing.figures.page import (
    GRAPH_PARTS,
    FileType,
    compose,
    default_parts,
    lacking_for,
)
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.readers.decoding import FilePath

Content = Literal["both", "tree", "graph"]


class Figure:
    """The result of `draw`. A notebook displays it."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._page = compose(Picture(document), document.work.figure)

    def __repr__(self) -> str:
        return f"<Figure of {counted(len(self._document.tree.leaves), 'leaf', 'leaves')}>"

    def _repr_svg_(self) -> str:
        text = self._page.data("svg").decode()
        return text[text.index("<svg") :]

    @property
    def notices(self) -> tuple[str, ...]:
        """What was folded or left out to fit the page.

        >>> from fitchlab.core import classify, draw, parse_tree
        >>> draw(classify(parse_tree("(a,b);")), lengths=True).notices
        ('The tree has no branch lengths to draw.',)
        """
        return self._page.notices

    @property
    def caption(self) -> str:
        """A caption in the document's own names.

        >>> from fitchlab.core import classify, draw, parse_tree
        >>> draw(classify(parse_tree("(a,(b,c));"))).caption.split(". ")[0]
        'Gene tree of 3 genes, rooted on a'
        """
        return self._page.caption

    def save(self, path: FilePath) -> None:
        """Write the figure as SVG, PDF or PNG, whichever the name ends in. For `.html` it is a
        handout, which explains each edge and arc, and follows none of the choices for the page.

        >>> from fitchlab.core import classify, draw, parse_tree
        >>> draw(classify(parse_tree("(a,b);"))).save("figure.svg")

        Raises:
            FitchLabError: for another ending, if the file cannot be written, or for PDF and PNG
                without vl-convert-python.
        """
        if kind := file_type(path):
            write_file(path, self._page.data(kind))
        else:
            from fitchlab.core.teaching.handout import document_handout  # Jinja is slow to import

            write_file(path, document_handout(self._document))


def with_choices(
    document: Document,
    *,
    show: Content | None = None,
    lengths: bool = False,
    supports: bool = False,
    annotate: Iterable[str] = (),
    labels: str | None = None,
    layout: LayoutName | None = None,
    width: float | None = None,
    height: float | None = None,
    parts: Iterable[str] | None = None,
) -> Document:
    """`annotate` and `labels` name columns. What is not given stays as the document has it."""
    view, strips = document.work.view, tuple(annotate)
    document = document.with_view(
        lengths=view.lengths or bool(lengths), supports=view.supports or bool(supports)
    )
    for name in strips:
        document = ShowColumn(column=name, display="strip").edit(document)
    if labels is not None:  # not by ShowColumn, which would take the column's strip away
        document = document.with_view(labels=labels)

    own = document.work.figure
    if show is not None:
        _require_among(show, Content, "A figure shows")
    if layout is not None:
        _require_among(layout, LayoutName, "The layout is")
    if parts is not None and show not in (None, "both"):
        raise FitchLabError("Give either the parts or what to show, not both.")
    chosen = _parts_for(document, show) if parts is None else _named_parts(parts)
    if chosen is not None and strips and "tree" in chosen:
        chosen |= {"strips"}
    choices = FigureChoices(
        width=own.width if width is None else millimetres(width, "width"),
        height=own.height if height is None else millimetres(height, "height"),
        layout=layout or own.layout,
        parts=None if chosen is None else tuple(p for p in get_args(FigurePart) if p in chosen),
    )
    return document.changed(figure=choices)


def is_graph_alone(document: Document) -> bool:
    """Such a figure would be blank without a scenario."""
    parts = set(document.work.figure.parts or ())
    return bool(parts & GRAPH_PARTS) and not parts & {"tree", "species"}


def _require_among(given: Any, kind: Any, subject: str) -> None:
    if not isinstance(given, str) or given not in get_args(kind):
        *others, last = map(quoted, get_args(kind))
        raise FitchLabError(f"{subject} {', '.join(others)} or {last}, not {quoted(str(given))}.")


def _named_parts(parts: Any) -> set[FigurePart]:
    if isinstance(parts, str):
        parts = [name.strip() for name in parts.split(",") if name.strip()]
    names = list(parts) if isinstance(parts, Iterable) else [parts]
    if not names:
        raise FitchLabError(f"Name at least one of the parts {listing(get_args(FigurePart), 20)}.")
    for name in names:
        _require_among(name, FigurePart, "A part of a figure is")
    return set(names)


def _parts_for(document: Document, show: Content | None) -> set[FigurePart] | None:
    """None for the default parts."""
    own = document.work.figure.parts
    if show is None:
        return None if own is None else set(own)
    if show == "both":
        return None
    if show == "graph":
        return {"arcs", "legend"}
    kept = default_parts(document) if own is None else own
    return {"tree", *(part for part in kept if part != "species" and part not in GRAPH_PARTS)}


def file_type(path: FilePath) -> FileType | None:
    """By the name's ending; None for a handout. Raises unless such a file can be made."""
    by_ending: dict[str, FileType] = {f".{kind}": kind for kind in get_args(FileType)}
    ending = Path(path).suffix.lower()
    if ending == ".html":
        return None
    if ending not in by_ending:
        raise FitchLabError(
            f"The figure’s name must end in .svg, .pdf, .png or .html: {os.fspath(path)}."
        )
    if lacking := lacking_for(by_ending[ending]):
        raise FitchLabError(lacking)
    return by_ending[ending]


def write_file(path: FilePath, data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise FitchLabError(f"Cannot write {os.fspath(path)}: {error.strerror}.") from error
