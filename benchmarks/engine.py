"""The matrix of pairs against AsymmeTree, and reading Newick against Biopython."""

import io
from functools import partial
from typing import Any

from asymmetree.analysis import horizontal_gene_transfer as reference
from Bio import Phylo
from tralda.datastructures import Tree as TraldaTree

from benchmarks.cases import even_blocks, median_seconds, ms, random_newick, report, with_polytomies
from fitchlab.core import Tree, classify, parse_tree


def _their_tree(newick: str) -> Any:
    tree = TraldaTree.parse_newick(newick)
    for number, node in enumerate(tree.inner_nodes()):
        node.label = number  # their classifier needs a unique label on every inner vertex
    return tree


def _our_matrix(tree: Tree, blocks: dict[str, str]) -> Any:
    return classify(tree, blocks, refinements=True).pair_matrix()


def pair_matrices() -> None:
    binary = random_newick(10_000)
    blocks = even_blocks(parse_tree(binary), 1000)
    parts: dict[str, list[str]] = {}
    for gene, block in blocks.items():
        parts.setdefault(block, []).append(gene)
    newick = with_polytomies(binary).removeprefix("[&R] ")
    ours = partial(_our_matrix, blocks=blocks)
    theirs = partial(reference.fitch_orientation_for_refinements, partition=list(parts.values()))
    if ours(parse_tree(newick)).tolist() != theirs(_their_tree(newick)):
        raise AssertionError("the matrices differ")
    fast = median_seconds(partial(parse_tree, newick), ours, 11)
    slow = median_seconds(partial(_their_tree, newick), theirs, 3)
    report(
        "Pair matrix over refinements, 10,000 leaves, 1,000 blocks",
        f"{ms(fast)}; AsymmeTree {ms(slow)}: {slow / fast:.0f}×",
        "400×",
        slow / fast >= 400,
    )


def reading() -> None:
    newick = random_newick(100_000)
    ours = median_seconds(lambda: newick, parse_tree, 5)
    theirs = median_seconds(lambda: io.StringIO(newick), lambda text: Phylo.read(text, "newick"), 5)
    result = f"{ms(ours)}; `Bio.Phylo` {ms(theirs)}"
    report("Reading Newick, 100,000 leaves", result, "no slower", ours <= theirs)
