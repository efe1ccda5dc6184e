import random
from itertools import product

import numpy as np
import pytest

from fitchlab.core.theory.parsimony import pieces, ties
from fitchlab.core.theory.repairs import fewest_splits
from support import definitions as by_definition
from support import studies
from support.bridge import below
from support.cases import built, in_turns, ladder, scattered_case, star


def allowed_groups(tree, groups):
    allowed = [range(len(groups))] * tree.size
    for vertex, group in zip(tree.leaf_vertex, groups.of_leaf, strict=True):
        if group >= 0:
            allowed[vertex] = [group]
    return allowed


def by_enumeration(tree, groups):
    if not len(groups):
        return 0, [False] * tree.size, [False] * tree.size
    labellings = np.array(list(product(*allowed_groups(tree, groups))))
    changes = labellings != labellings[:, np.maximum(tree.parent, 0)]
    scores = changes.sum(axis=1)
    best = scores == scores.min()
    settled = (labellings[best] == labellings[best][0]).all(axis=0)
    return scores.min(), changes[best].all(axis=0).tolist(), settled.tolist()


def by_cost_tables(tree, groups):
    """Sankoff: the cost of each group at each vertex, within its subtree and outside it."""
    inside = np.full((tree.size, len(groups)), 10**6)
    for vertex, allowed in enumerate(allowed_groups(tree, groups)):
        inside[vertex, list(allowed)] = 0

    def across_edge(costs):
        return np.minimum(costs, costs.min() + 1)

    for vertex in range(tree.size - 1, 0, -1):
        inside[tree.parent[vertex]] += across_edge(inside[vertex])
    score, total, firm = inside[0].min(), inside.copy(), [False]
    for vertex in range(1, tree.size):
        outside = total[tree.parent[vertex]] - across_edge(inside[vertex])
        total[vertex] += across_edge(outside)
        firm.append((outside + inside[vertex]).min() > score)
    return score, firm, ((total == score).sum(axis=1) == 1).tolist()


def check(tree, groups, slow_twin):
    found = ties(tree, groups)
    assert (found.score, found.firm.tolist(), found.settled.tolist()) == slow_twin(tree, groups)
    assert found.pieces.tolist() == pieces(tree, groups).tolist()
    return found


def test_all_small_cases_agree_with_enumeration():
    for case in by_definition.small_cases():
        check(*built(*case), by_enumeration)


def test_seeded_samples_agree_with_enumeration():
    generator = random.Random(1)
    for _ in range(150):
        check(*built(*scattered_case(generator, 8, 3, widest=4)), by_enumeration)


@pytest.mark.parametrize("widest", [2, 3, 8])
def test_larger_samples_agree_with_cost_tables_and_with_the_split(widest):
    generator = random.Random(widest)
    for _ in range(120):
        count, assigned = generator.choice((2, 3, 5, 12)), generator.choice((0.5, 0.9, 1))
        tree, groups = built(*scattered_case(generator, 40, count, widest, assigned))
        assert check(tree, groups, by_cost_tables).score == len(fewest_splits(tree, groups)) - 1


@pytest.mark.parametrize("shape", [ladder, star])
def test_extreme_shapes(shape):
    tree = shape(3000)
    check(tree, in_turns(tree, 70), by_cost_tables)
    # With a group for each gene, any gene's group may spread to the root.
    found = ties(tree, in_turns(tree, 3000))
    assert (found.score, found.firm.any(), found.settled.sum()) == (2999, False, 3000)


def test_oskar_has_three_transfers_of_which_two_are_firm():
    tree, groups = studies.oskar()
    found = check(tree, groups, by_cost_tables)
    single, clade = sorted((below(tree, edge) for edge in np.flatnonzero(found.firm)), key=len)
    assert (found.score, single, len(clade)) == (3, {"E9I8K8_SOLIN"}, 39)


def test_the_rotifer_ligase_has_22_transfers_of_which_13_are_firm():
    found = check(*studies.rotifer(), by_cost_tables)
    assert (found.score, found.firm.sum()) == (22, 13)
