"""The first lesson, which comes before the words that the reasons and the verdict use."""

from fitchlab.components.cards import claims
from fitchlab.components.markup.nodes import Child, paragraph
from fitchlab.core.basics.phrases import listing
from fitchlab.core.screen.screen import Screen


def what_happened(screen: Screen) -> list[Child]:
    """At the selected edge or vertex."""
    tree, edge, vertex = screen.document.drawn, screen.selected.edge, screen.selected.vertex
    if edge is not None:
        inherited = "In the story, the gene passed from parent to offspring here."
        return [claims.about_edge(screen, edge) or paragraph(inherited)]
    assert vertex is not None
    first, last = tree.span(vertex)
    genes = listing(tree.leaves[first : last + 1], 6)
    text = "This is a gene of today." if first == last else f"The genes {genes} descend from it."
    return [paragraph(text), claims.about_vertex(screen, vertex)]
