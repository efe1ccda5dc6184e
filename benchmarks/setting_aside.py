"""Setting genes aside, against the integer program written straight from its definition."""

import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from benchmarks.cases import even_blocks, ms, random_newick, report, with_wrong_genes
from fitchlab.core import Tree, classify, parse_tree
from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.theory.partition import Partition


def _plain_optimum(tree: Tree, partition: Partition) -> int:
    """A variable for each vertex and each edge on a path within a block. A vertex has at most one
    block, and a block's vertices outnumber its edges by at most one. Returns the genes that go."""
    entries: list[tuple[int, int, int]] = []  # row, variable, factor
    gains: list[bool] = []
    limits = [1] * (tree.size + len(partition))
    for block in range(len(partition)):
        members = partition.members(block)
        below = tree.subtree_sums(mask_of(tree.leaf_vertex[members], tree.size))
        top = tree.span_lca((int(members[0]), int(members[-1])))
        variable = {}
        for vertex in (top + np.flatnonzero(below[top:])).tolist():
            variable[vertex] = len(gains)
            entries += [(vertex, len(gains), 1), (tree.size + block, len(gains), 1)]
            gains.append(tree.is_leaf(vertex))
            if vertex != top:
                entries.append((tree.size + block, len(gains), -1))
                for end in (vertex, int(tree.parent[vertex])):
                    entries += [(len(limits), len(gains), 1), (len(limits), variable[end], -1)]
                    limits.append(0)
                gains.append(False)
    rows, variables, factors = zip(*entries, strict=True)
    found = milp(
        -np.array(gains, float),
        constraints=LinearConstraint(coo_array((factors, (rows, variables))), ub=limits),
        integrality=1,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    return len(tree.leaves) + round(found.fun)


def setting_aside() -> None:
    newick = random_newick(5000)
    blocks = with_wrong_genes(even_blocks(parse_tree(newick), 100))
    tree, start = parse_tree(newick), time.perf_counter()
    ours = len(blocks) - len(classify(tree, blocks).set_aside())
    middle = time.perf_counter()
    plain = _plain_optimum(tree, Partition.from_mapping(tree, blocks))
    fast, slow = middle - start, time.perf_counter() - middle
    report(
        "Setting aside, 5,000 leaves, 100 blocks, 5 % wrong",
        f"{ours} genes in {ms(fast)}; plain program {plain} in {ms(slow)}: {slow / fast:.0f}×",
        "10×, as few",
        slow >= 10 * fast and ours == plain,
    )
