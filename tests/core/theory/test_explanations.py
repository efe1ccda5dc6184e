import random
import re
from itertools import permutations

import pytest

from fitchlab.core import parse_tree
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.evidence import edge_witness, pair_witness
from fitchlab.core.theory.explanations import (
    explain_edge,
    explain_genes,
    explain_pair,
    explain_vertex,
)
from fitchlab.core.theory.partition import Partition
from support import definitions as by_definition
from support.bridge import AB, below, clades


def analysed(newick, blocks, refinements=False, pins=None):
    tree = parse_tree(newick)
    pins = {tree.edge_above(*name): on for name, on in (pins or {}).items()}
    return analyse(tree, Partition.from_mapping(tree, blocks), refinements, pins)


def analyses():
    generator = random.Random(11)
    samples = [by_definition.random_case(generator, generator.randint(5, 7)) for _ in range(250)]
    for shape, blocks in [*by_definition.small_cases(4), *samples]:
        newick, edges = by_definition.newick(shape), by_definition.edges(shape)
        pins = {tuple(e): generator.random() < 0.3 for e in edges if generator.random() < 0.2}
        yield blocks, analysed(newick, blocks)
        yield blocks, analysed(newick, blocks, refinements=True)
        yield blocks, analysed(newick, blocks, pins=pins)


def transfers(witness, analysis, blocks):
    tree = witness.refinement.tree if witness.refinement else analysis.tree
    found = {below(tree, edge) for edge in witness.transfers}
    assert by_definition.separates(found, blocks)
    assert clades(analysis.tree) <= clades(tree)
    assert analysis.refinements or not witness.refinement
    assert all((below(analysis.tree, edge) in found) == on for edge, on in analysis.pins.items())
    return found


def test_every_witness_is_a_scenario_and_shows_what_it_claims():
    on_refinements = 0
    for blocks, analysis in analyses():
        if not analysis.has_scenario:
            continue
        tree, names = analysis.tree, analysis.partition.names
        for present in (True, False):
            for edge in range(1, tree.size):
                if analysis.edge_verdict(edge) == "ambiguous":
                    witness = edge_witness(analysis, edge, present)
                    assert (below(tree, edge) in transfers(witness, analysis, blocks)) == present
                    on_refinements += witness.refinement is not None
            for a, b in permutations(range(len(names)), 2):
                if analysis.pairs.verdict(a, b) == "ambiguous":
                    found = transfers(pair_witness(analysis, a, b, present), analysis, blocks)
                    assert ((names[a], names[b]) in by_definition.arcs(found, blocks)) == present
    assert on_refinements > 100


def test_everything_has_a_short_reason_with_evidence():
    for _, analysis in analyses():
        tree = analysis.tree
        reasons = [explain_vertex(analysis, vertex) for vertex in range(tree.size)]
        reasons += [explain_edge(analysis, edge) for edge in range(1, tree.size)]
        reasons += [explain_genes(analysis, 0, rank) for rank in range(1, len(tree.leaves))]
        for a, b in permutations(range(len(analysis.partition)), 2):
            reasons.append(explain_pair(analysis, a, b))
        for reason in reasons:
            assert reason.edges or reason.vertices
            assert all(0 < edge < tree.size for edge in reason.edges)
            assert not re.search(r"donor|donat|transfer from", reason.text)
            assert reason.text.count(". ") <= 1


@pytest.mark.parametrize(
    ("newick", "refinements", "pair", "verdict", "words"),
    [
        ("(a,a2,(b,b2));", False, "AB", "essential", "The split, at the root, belongs to block A"),
        (
            "(a,a2,(b,b2));",
            False,
            "BA",
            "forbidden",
            "All of B descends from the common ancestor of A",
        ),
        ("((a,a2),(b,b2));", False, "AB", "ambiguous", "No vertex coloured other than B"),
        ("((a,a2),(c,(c2,(b,b2))));", False, "AB", "essential", "c2 and b2 belongs to block C"),
        ("((a,a2,b),b2);", True, "BA", "essential", "to the common ancestor of a and b has the"),
        (
            "((a,a2,b),b2);",
            True,
            "AB",
            "forbidden",
            "All of A is reached through the edge leading to",
        ),
        ("(a,a2,(b,b2));", True, "AB", "ambiguous", "No edge coloured other than B lies on"),
        ("(c,((b,b2),(c2,(a,a2))));", True, "AB", "essential", "B branches off from inside C"),
    ],
)
def test_each_case_of_theorems_2_and_3_has_its_own_reason(
    newick, refinements, pair, verdict, words
):
    blocks = AB | ({"c": "C", "c2": "C"} if "c" in newick else {})
    analysis = analysed(newick, blocks, refinements)
    reason = explain_pair(analysis, *map(analysis.partition.index, pair))
    assert reason.verdict == verdict
    assert words in reason.text


def test_the_evidence_for_a_forbidden_edge_is_a_path_within_its_block():
    analysis = analysed("((a,(b,b2)),a2);", AB)
    reason = explain_edge(analysis, analysis.tree.edge_above("a", "b"))
    assert "the path from a to a2, which are both in block A" in reason.text
    assert {below(analysis.tree, edge) for edge in reason.edges} == {
        frozenset(clade) for clade in (["a"], ["a2"], ["a", "b", "b2"])
    }
