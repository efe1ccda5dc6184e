"""How sentences name the parts of a tree."""

from fitchlab.core.basics.phrases import shortened
from fitchlab.core.theory.colouring import Colouring
from fitchlab.core.trees.tree import Tree


def leaf_name(tree: Tree, rank: int) -> str:
    return shortened(tree.leaves[rank])


def block_name(colouring: Colouring, block: int) -> str:
    return shortened(colouring.partition.names[block], 30)


def vertex_name(tree: Tree, vertex: int) -> str:
    first, last = tree.span(vertex)
    if first == last:
        return leaf_name(tree, first)
    if vertex == 0:
        return "the root"
    return f"the common ancestor of {leaf_name(tree, first)} and {leaf_name(tree, last)}"


def edge_name(tree: Tree, edge: int) -> str:
    return f"the edge leading to {vertex_name(tree, edge)}"


def path_name(tree: Tree, ranks: tuple[int, int]) -> str:
    return f"the path from {leaf_name(tree, ranks[0])} to {leaf_name(tree, ranks[1])}"
