"""What all commands share."""

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.trees.tree import Span, Tree


class Command(Model):
    """`on` is the key of the data that the command was made on; None means any.

    A field that points into the tree is called `edge` or `edges` (the span of the genes on one
    side of it), `clade`, `clades` or `target`, or `genes` (spans). By these names the browser
    carries a waiting command over to a tree that has changed meanwhile.
    """

    on: str | None = None

    def apply(self, document: Document) -> Outcome:
        if self.on is not None and self.on != document.data.key:
            raise FitchLabError("This edit was made on another tree, so it was left out.")
        edited = self.edit(document)
        return edited if isinstance(edited, Outcome) else Outcome(edited)

    def edit(self, document: Document) -> Document | Outcome:
        raise NotImplementedError


def edge_at(tree: Tree, span: Span) -> int:
    edge = tree.edge_parting(span)
    if edge is None:
        raise FitchLabError("That edge is no longer in the tree, so nothing was changed.")
    return edge


def clade_at(tree: Tree, span: Span) -> int:
    vertex = tree.clade(span)
    if vertex is None:
        raise FitchLabError("Those genes are no clade of the tree, so nothing was changed.")
    return vertex
