"""Exchange with `Bio.Phylo`, whose own traversals recurse and so are avoided here."""

import math
from typing import Any

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.trees.draft import Draft
from fitchlab.core.trees.tree import Tree


def from_biopython(tree: Any) -> Tree:
    """Convert a `Bio.Phylo` tree or clade, with its names, lengths, supports and comments.

    >>> import io, Bio.Phylo
    >>> from_biopython(Bio.Phylo.read(io.StringIO("(a,(b,c));"), "newick")).leaves
    ('a', 'b', 'c')

    Raises:
        FitchLabError: if the argument is neither, or is too large.
    """
    root = getattr(tree, "root", None)
    if not hasattr(root, "clades"):
        raise FitchLabError(f"Expected a Bio.Phylo tree or clade, not {type(tree).__name__}.")
    # Biopython says rooted=False of every Newick tree, so only True carries information.
    draft = Draft(rooted=True if getattr(tree, "rooted", False) else None)
    stack: list[tuple[Any, int]] = [(root, -1)]
    while stack:
        clade, parent = stack.pop()
        length = math.nan if clade.branch_length is None else float(clade.branch_length)
        vertex = draft.add(parent, "" if clade.name is None else str(clade.name), length)
        # A phyloXML clade may hold several supports, and then `confidence` raises.
        if several := getattr(clade, "confidences", None):
            for each in several:
                draft.add_support(vertex, each.type or "", float(each.value))
        elif clade.confidence is not None:
            draft.add_support(vertex, "", float(clade.confidence))
        if comment := getattr(clade, "comment", None):
            draft.comments[vertex] = [str(comment).removeprefix("[").removesuffix("]")]
        stack.extend((child, vertex) for child in reversed(clade.clades))
    return draft.finish()


def to_biopython(tree: Tree) -> Any:
    """Convert to a `Bio.Phylo.Newick.Tree`."""
    from Bio.Phylo import Newick  # slow to import, and rarely needed

    names = tree.vertex_names()
    clades: list[Any] = []
    for vertex, parent in enumerate(tree.parent.tolist()):
        length, support = float(tree.lengths[vertex]), float(tree.supports[vertex])
        clades.append(
            Newick.Clade(
                name=names.get(vertex),
                branch_length=None if math.isnan(length) else length,
                confidence=None if math.isnan(support) else support,
                comment=" ".join(tree.comments.get(vertex, ())) or None,
            )
        )
        if vertex:
            clades[parent].clades.append(clades[vertex])
    return Newick.Tree(root=clades[0], rooted=not tree.looks_unrooted)
