"""The words that the lessons explain, and where a text uses them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    """`forms` is a regular expression without groups, where the name and its plural are not all."""

    name: str
    meaning: str
    forms: str = ""

    @property
    def key(self) -> str:
        return f"term-{self.name.lower().replace(' ', '-')}"


TERMS = (
    Term("Ambiguous", "An edge or arc that is in some scenarios, but not in all."),
    Term(
        "Arc",
        "X → Y says that a transfer lies on the way from the split of X and Y to Y. So Y’s side "
        "received a transfer; X need not be the donor.",
    ),
    Term(
        "Block",
        "A set of genes with no transfer between any two. Genes of different blocks have at least "
        "one between them.",
    ),
    Term("Clade", "All the genes that descend from one vertex."),
    Term(
        "Colour",
        "A vertex or edge has a block’s colour if it lies on a path between two genes of that "
        "block. A gene has the colour of its block. All else is uncoloured.",
        "(?:un)?colou?r(?:s|ed|ing)?",
    ),
    Term("Common ancestor", "The youngest vertex from which all the given genes descend."),
    Term(
        "Compatible",
        "Blocks are compatible with a gene tree if some set of transfers gives exactly them. That "
        "is so when no vertex has two colours.",
        "compatib(?:le|ility)",
    ),
    Term("Contamination", "DNA of another organism in a sample. It can look like a transfer."),
    Term(
        "Divergence time",
        "How long ago two genes or two species parted. Genes that parted later than their species "
        "have a transfer between them.",
    ),
    Term("Donor", "The species that a transferred gene came from."),
    Term("Duplication", "A gene is copied within one species. This makes no new block."),
    Term("Edge", "A line of a tree, from a vertex to one that descends directly from it."),
    Term("Essential", "An edge or arc that is in every scenario."),
    Term(
        "Fitch graph",
        "The arcs between single genes: x → y if a transfer lies on the way from their common "
        "ancestor to y.",
    ),
    Term("Forbidden", "An edge or arc that is in no scenario."),
    Term("Gene tree", "How related genes, of one species or many, descend from one ancestor."),
    Term(
        "Incompatible",
        "Blocks that no transfers can give, on this tree or any refinement, because an edge has "
        "two colours.",
    ),
    Term(
        "Incomplete lineage sorting",
        "Old variants of a gene live on side by side while species part, and each species keeps "
        "one by chance. The gene tree can then differ from the species tree without a transfer.",
    ),
    Term("Loss", "A copy of a gene disappears from a species.", "loss(?:es)?"),
    Term("Outgroup", "A gene or clade known to have branched off before all the others."),
    Term("Path", "The way through the tree from one gene or vertex to another."),
    Term(
        "Pin",
        "Your word that an edge is a transfer, or is none. Only the scenarios that agree count.",
        "pin(?:s|ned)?",
    ),
    Term(
        "Polytomy",
        "A vertex that branches three or more ways, usually because the order is unknown.",
        "polytom(?:y|ies)",
    ),
    Term("Quotient graph", "The Fitch graph with each block drawn once, in place of its genes."),
    Term(
        "r-compatible",
        "Blocks that meet in a polytomy but share no edge. They fit a refinement, though not the "
        "tree as drawn.",
    ),
    Term("Recipient", "The species that a transferred gene went to."),
    Term(
        "Reconciliation",
        "A fit of the gene tree into the species tree, by duplications, losses and transfers.",
    ),
    Term(
        "Refinement",
        "A tree with new vertices that settle some of the order in a polytomy, or resolve it. Over "
        "all refinements, the scenarios of every such tree count, with those of the tree itself.",
    ),
    Term("Root", "The oldest vertex, from which all others descend. It is drawn on the left."),
    Term("Scenario", "A set of transfer edges that, when cut, leaves exactly the blocks."),
    Term("Species tree", "How species descend from one another."),
    Term("Split", "The split of two blocks is the common ancestor of all their genes."),
    Term(
        "Taxonomy",
        "A sorting of species into named groups, or taxa, such as bacteria and fungi.",
        "tax(?:onomy|onomies|on|a)",
    ),
    Term(
        "Transfer",
        "Horizontal gene transfer: a gene jumps from one species to another, instead of passing "
        "from parent to offspring. In the gene tree it is an edge.",
        "(?:horizontal (?:gene )?)?transfers?",
    ),
    Term("Vertex", "A dot of a tree: a gene, or an ancestor where it branches.", "vertex|vertices"),
)

_ANY_TERM = re.compile(
    r"\b(?:{})\b".format("|".join(f"({term.forms or f'{term.name}s?'})" for term in TERMS)),
    re.IGNORECASE,
)


def pieces(text: str) -> Iterator[tuple[str, Term | None]]:
    """The whole text in order, cut around each word of the glossary."""
    end = 0
    for match in _ANY_TERM.finditer(text):
        assert match.lastindex
        yield text[end : match.start()], None
        yield match[0], TERMS[match.lastindex - 1]
        end = match.end()
    yield text[end:], None
