"""The matrix of pairs against AsymmeTree, and reading Newick against Biopython."""

import io
from functools import partial
from typing import Any

from asymmetree.analysis import horizontal_gene_transfer as reference
from Bio import Phylo
from tralda.datastructures import Tree as TraldaTree

from benchmarks.cases import median_seconds, ms, random_blocks, random_newick, report
from fitchlab.core import Tree, classify, parse_tree


def _their_tree(newick: str) -> Any:
    tree = TraldaTree.parse_newick(newick)
    for number, node in enumerate(tree.inner_nodes()):
        node.label = number  # their classifier needs a unique label on every inner vertex
    return tree


def _our_matrix(tree: Tree, blocks: dict[str, str], refinements: bool) -> Any:
    return classify(tree, blocks, refinements=refinements).pair_matrix()


def pair_matrices() -> None:
    for leaves, count, target, runs in (
        (100, 10, 2, 51),
        (1000, 100, 30, 21),
        (10_000, 1000, 150, 5),
    ):
        newick = random_newick(leaves)
        blocks = random_blocks(newick, count)
        parts: dict[str, list[str]] = {}
        for gene, block in blocks.items():
            parts.setdefault(block, []).append(gene)
        for mode, orient in (
            ("as drawn", reference.fitch_orientation),
            ("all refinements", reference.fitch_orientation_for_refinements),
        ):
            ours = partial(_our_matrix, blocks=blocks, refinements=mode != "as drawn")
            theirs = partial(orient, partition=list(parts.values()))
            if ours(parse_tree(newick)).tolist() != theirs(_their_tree(newick)):
                raise AssertionError(f"the matrices differ at {leaves} leaves, {mode}")
            fast = median_seconds(partial(parse_tree, newick), ours, runs)
            slow = median_seconds(partial(_their_tree, newick), theirs, runs)
            report(
                f"Pair matrix, {leaves:,} leaves, {count:,} blocks, {mode}",
                f"{ms(fast)}; AsymmeTree {ms(slow)}: {slow / fast:.1f}×",
                f"{target}×",
                slow / fast >= target,
            )


def reading() -> None:
    newick = random_newick(100_000)
    ours = median_seconds(lambda: newick, parse_tree, 5)
    theirs = median_seconds(lambda: io.StringIO(newick), lambda text: Phylo.read(text, "newick"), 5)
    result = f"{ms(ours)}; `Bio.Phylo` {ms(theirs)}"
    report("Reading Newick, 100,000 leaves", result, "no slower", ours <= theirs)
