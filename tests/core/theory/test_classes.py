import random
import weakref

import pytest

from fitchlab.core import FitchLabError, classify, parse_tree, read_blocks, read_tree
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.partition import Partition
from support import definitions as by_definition
from support.bridge import AB, answers, corpus


def check(shape, blocks):
    tree = parse_tree(by_definition.newick(shape))
    drawn = by_definition.scenarios(shape, blocks)
    refined = by_definition.scenarios_of_refinements(shape, blocks)
    status = "compatible" if drawn else "r-compatible" if refined else "incompatible"
    for refinements, found in ((False, drawn), (True, refined)):
        result = classify(tree, blocks, refinements=refinements)
        assert (result.status, result.has_scenario) == (status, bool(found)), (shape, blocks)
        assert bool(result.conflicts) == (not drawn)
        assert result.count_scenarios() == len(drawn)
        if found:
            assert answers(tree, result) == by_definition.verdicts(shape, blocks, found), blocks
    return status


def test_the_enumeration_covers_the_known_numbers_of_shapes_and_trees():
    assert [len(by_definition.shapes(size)) for size in range(1, 6)] == [1, 1, 2, 5, 12]
    assert len(by_definition.refinements(tuple("abcde"))) == 236
    assert len(list(by_definition.all_blocks("abcde"))) == 203


@pytest.mark.parametrize(
    "shape",
    [s for size in range(1, 6) for s in by_definition.shapes(size)],
    ids=by_definition.newick,
)
def test_every_partition_of_every_shape_up_to_five_leaves(shape):
    for blocks in by_definition.all_blocks(by_definition.leaves(shape)):
        check(shape, blocks)


@pytest.mark.parametrize("size", [6, 7])
def test_seeded_samples(size):
    generator = random.Random(size)
    seen = {check(*by_definition.random_case(generator, size)) for _ in range(80)}
    assert seen == {"compatible", "r-compatible", "incompatible"}


@pytest.mark.parametrize(
    ("newick", "status", "drawn", "refined"),
    [
        ("((a,b),(a2,b2));", "incompatible", None, None),
        ("(a,a2,b,b2);", "r-compatible", None, ("ambiguous", "ambiguous")),
        ("(a,a2,(b,b2));", "compatible", ("essential", "forbidden"), ("ambiguous", "ambiguous")),
        ("((a,a2),(b,b2));", "compatible", ("ambiguous", "ambiguous"), ("ambiguous", "ambiguous")),
        ("((a,a2,b),b2);", "r-compatible", None, ("forbidden", "essential")),
    ],
)
def test_worked_cases(newick, status, drawn, refined):
    for refinements, expected in ((False, drawn), (True, refined)):
        result = classify(parse_tree(newick), AB, refinements=refinements)
        assert result.status == status
        if expected:
            assert (result.pair("A", "B"), result.pair("B", "A")) == expected
        else:
            with pytest.raises(FitchLabError, match=r"block A.*block B"):
                result.pair("A", "B")
            with pytest.raises(FitchLabError, match="No scenario"):
                result.edge("a")


def test_conflicts_name_edges_vertices_and_blocks():
    #   ┌─┬ a
    #   │ └ b      both paths, a to a2 and b to b2, take both root edges
    #   └─┬ a2     and all three inner vertices
    #     └ b2
    conflicts = classify(parse_tree("((a,b),(a2,b2));"), AB).conflicts
    assert [(each.kind, each.above) for each in conflicts] == [
        ("edge", ("a", "b")),
        ("edge", ("a2", "b2")),
        ("vertex", ("a", "b2")),
        ("vertex", ("a", "b")),
        ("vertex", ("a2", "b2")),
    ]
    assert {each.blocks for each in conflicts} == {("A", "B")}


def test_the_biotin_family():
    tree = read_tree(corpus("notung_bio4_input.nwk"))
    result = classify(tree, read_blocks(corpus("notung_bio4_blocks.tsv"), tree))
    edges, pairs = answers(tree, result)
    assert sorted(edges.values()) == ["essential"] * 3 + ["forbidden"] * 41
    assert [pair for pair, verdict in pairs.items() if verdict != "essential"] == [
        (block, "A") for block in "BCD"
    ]


def test_a_deep_ladder_needs_no_recursion():
    size = 50_000
    tree = parse_tree("(" * (size - 1) + "g0," + "),".join(f"g{n}" for n in range(1, size)) + ");")
    result = classify(tree, {name: "B" if name in ("g0", "g1") else "A" for name in tree.leaves})
    assert result.edge("g0", "g1") == "essential"
    assert result.count_scenarios() == 1


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda tree: classify(tree, {"nobody": "A"}), "no leaf named “nobody”"),
        (lambda tree: classify(tree, AB).edge("a", "b"), "is the root"),
        (lambda tree: classify(tree, AB).pair("A", "Z"), "block named “Z”"),
        (lambda tree: classify(tree, [["a"], ["b"]]), "mapping"),
        (lambda tree: classify(tree, AB, True, {"a": True}), "tree as drawn"),
        (
            lambda tree: classify(tree, AB, pins={("b", "b2"): True, ("b2", "b"): False}),
            "contradict",
        ),
    ],
)
def test_bad_questions_name_their_fault(ask, message):
    with pytest.raises(FitchLabError, match=message):
        ask(parse_tree("(a,a2,(b,b2));"))


@pytest.mark.parametrize("refinements", [False, True])
def test_an_analysis_is_freed_without_the_collector(refinements):
    tree = parse_tree("((a,a2),b);")
    blocks = Partition.from_mapping(tree, {gene: gene[0] for gene in tree.leaves})
    analysis = analyse(tree, blocks, refinements)
    assert analysis.count == 3
    alive = weakref.ref(analysis)
    del analysis
    assert alive() is None
