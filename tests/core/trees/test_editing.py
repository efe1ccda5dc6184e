import io
import random
from itertools import combinations

import numpy as np
import pytest
from Bio import Phylo

from fitchlab.core import (
    FitchLabError,
    contract_below,
    contract_edge,
    from_biopython,
    ladderize,
    parse_tree,
    root_at_midpoint,
    root_on_edge,
    root_on_outgroup,
    to_biopython,
    to_newick,
)
from support import definitions, samples
from support.bridge import below, clades, nested


def supported_splits(tree):
    everything = frozenset(tree.leaves)
    return {
        frozenset((below(tree, v), everything - below(tree, v))): float(tree.supports[v])
        for v in range(1, tree.size)
        if not np.isnan(tree.supports[v])
    }


def distances(tree):
    vertex = dict(zip(tree.leaves, tree.leaf_vertex.tolist(), strict=True))
    return {
        pair: tree.lengths[tree.path(vertex[pair[0]], vertex[pair[1]])].sum()
        for pair in combinations(sorted(vertex), 2)
    }


def random_trees():
    generator = random.Random(2)

    def text(node):
        inner = (
            ""
            if isinstance(node, str)
            else f"({','.join(map(text, node))}){generator.randint(2, 99)}"
        )
        return f"{inner or node}:{generator.choice((0, 1, 2, 7))}"

    for _ in range(60):
        shape = definitions.random_tree(generator, generator.randint(3, 9))
        yield parse_tree(f"({','.join(map(text, shape))},x:1);")


def test_rerooting_keeps_each_support_with_its_split():
    tree = root_on_outgroup(parse_tree("(a,b,(c,(d,e)70)90);"), "e")
    found = {"".join(sorted(below(tree, v))): s for v, s in enumerate(tree.supports) if s == s}
    assert found == {"ab": 90, "abc": 70}
    assert not any("unrooted" in notice for notice in tree.notices)


def test_rooting_on_any_edge_keeps_splits_and_distances():
    for tree in random_trees():
        for edge in range(1, tree.size):
            rooted = root_on_edge(tree, *tree.above(edge))
            assert below(tree, edge) in [below(rooted, child) for child in rooted.children(0)]
            assert supported_splits(rooted) == supported_splits(tree)
            assert distances(rooted) == pytest.approx(distances(tree))


def test_the_midpoint_halves_the_longest_path():
    for tree in random_trees():
        rooted = root_at_midpoint(tree)
        assert rooted.root_distance.max() == pytest.approx(max(distances(tree).values()) / 2)
        assert distances(rooted) == pytest.approx(distances(tree))


def test_an_outgroup_may_lie_across_the_old_root():
    tree = root_on_outgroup(parse_tree("(a,b,(c,(d,e)));"), "a", "b")
    assert frozenset("ab") in clades(tree)


def test_edits_keep_blocks_and_claimed_transfers():
    tree = parse_tree(samples.ALE_UNDATED)
    for edited in (ladderize(tree), root_on_outgroup(tree, "Y_a2")):
        assert edited.blocks == tree.blocks
        assert definitions.separates([below(edited, edge) for edge in edited.claimed], tree.blocks)


def test_ladderize():
    assert nested(ladderize(parse_tree("(((a,b),c),d);"))) == ("d", ("c", ("a", "b")))


def test_contracting_keeps_the_distances_from_the_root():
    tree = parse_tree("(((a:1,b:1)40:2,c:1)70:4,(d:1,e:1):1);")
    assert to_newick(contract_below(tree, 70)) == "[&R] ((a:3,b:3,c:1):4[&support=70],(d:1,e:1):1);"
    assert nested(contract_below(tree, 100)) == ("a", "b", "c", ("d", "e"))
    assert nested(contract_edge(tree, "d", "e")) == ((("a", "b"), "c"), "d", "e")


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (root_at_midpoint, "needs branch lengths"),
        (lambda tree: root_on_outgroup(tree, "a", "c"), "No edge parts a and c"),
        (lambda tree: root_on_outgroup(tree, *"abcd"), "leave one out"),
        (lambda tree: contract_edge(tree, "a"), "above a leaf"),
        (lambda tree: contract_below(tree, 70), "from 0 to 1;"),
        (lambda _: contract_below(parse_tree("(a,b);"), 1), "no support values"),
        (lambda _: from_biopython("(a,b);"), "Bio.Phylo"),
    ],
)
def test_impossible_edits_say_why(edit, message):
    with pytest.raises(FitchLabError, match=message):
        edit(parse_tree("((a,b)0.9,(c,d));"))


def test_exchange_with_biopython():
    text = "((a:1,b:2)95:3,(c:1,d:1)inner:1);"
    tree = from_biopython(Phylo.read(io.StringIO(text), "newick"))
    assert to_newick(tree) == to_newick(parse_tree(text))
    back = to_biopython(tree)
    assert (back.distance("b", "c"), back.common_ancestor("a", "b").confidence) == (7, 95)
    deep = parse_tree(samples.ladder(5000))
    assert from_biopython(to_biopython(deep)).parent.tolist() == deep.parent.tolist()
