"""From a `Classification` and the columns that a caller holds to a `Figure`."""

from collections.abc import Iterable

from fitchlab.core.api.classification import Classification, document_of
from fitchlab.core.api.figures import Content, Figure, is_graph_alone, with_choices
from fitchlab.core.api.groups import Keyed, column_of, items_of
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents import columns
from fitchlab.core.documents.work import LayoutName


def draw(
    result: Classification,
    *,
    show: Content = "both",
    lengths: bool = False,
    supports: bool = False,
    annotate: Keyed | None = None,
    labels: Keyed | None = None,
    layout: LayoutName | None = None,
    width: float | None = None,
    height: float | None = None,
    parts: Iterable[str] | None = None,
) -> Figure:
    """A figure of the tree and its quotient graph, with the verdict and a legend.

    Where many blocks would crowd the graph, their nesting stands in for it.

    >>> from fitchlab.core import classify, parse_tree
    >>> result = classify(parse_tree("(a,a2,b);"), {"a": "A", "a2": "A", "b": "B"})
    >>> draw(result, annotate={"Host": {"a": "cow", "b": "cow"}}, labels={"b": "Bacillus"})
    <Figure of 3 leaves>

    Args:
        result: from `classify` or `find_transfers`. Conflicts are marked on the tree.
        show: "both", "tree" or "graph".
        lengths: draw branch lengths.
        supports: write support values.
        annotate: {column: {gene: value}}, shown as strips of colour beside the leaves.
        labels: {gene: text}, shown in place of the genes' names.
        layout: "rectangular", the default, or "circular".
        width: of the page in millimetres; 180 by default.
        height: of the page in millimetres; by default it follows the content.
        parts: instead of `show`, any of "tree", "strips", "arcs", "nesting", "matrix", "species",
            "legend", "title", "verdict" and "caption".

    Raises:
        FitchLabError: for a name that is no leaf, a choice that does not exist, a size out of
            range, or the graph alone if there is none.
    """
    document = document_of(result)

    def added(values: Keyed, name: str, what: str) -> str:
        nonlocal document
        column = column_of(values, document.tree, name, what)
        (document, _), kept = columns.added(document, [column])
        return kept[column.name].name

    tables = () if annotate is None else items_of(annotate, "annotate", "{column: {gene: value}}")
    strips = [added(each, str(name), f"the column {quoted(str(name))}") for name, each in tables]
    label = None if labels is None else added(labels, "Labels", "the labels")
    document = with_choices(
        document,
        show=show,
        lengths=lengths,
        supports=supports,
        annotate=strips,
        labels=label,
        layout=layout,
        width=width,
        height=height,
        parts=parts,
    )
    if is_graph_alone(document):
        document.analysis.require_scenario()
    return Figure(document)
