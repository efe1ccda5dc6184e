"""The species tree of a reconciliation or a simulation, as Newick."""

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.document import Document
from fitchlab.core.trees.newick import quote


def write_species_tree(document: Document) -> str:
    """With the names of the inner vertices, to which the table of transfers refers."""
    record = document.tree.reconciliation
    if not record or not record.species:
        raise FitchLabError(
            "This document has no species tree. Reconciliations and simulations do."
        )
    parent, names = (*record.species.parent, -1), record.species.names
    parts = []
    for vertex, name in enumerate(names):
        following = parent[vertex + 1]
        if following == vertex:
            parts.append("(")
            continue
        parts.append(name and quote(name))
        while (vertex := parent[vertex]) != following:
            parts.append(")" + (names[vertex] and quote(names[vertex])))
        parts.append("," if following >= 0 else ";")
    return f"[&R] {''.join(parts)}\n"
