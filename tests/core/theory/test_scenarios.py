import random
from collections import Counter
from itertools import product

import pytest

from fitchlab.core import FitchLabError, classify, parse_tree
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.scenarios import independent_components
from support import definitions as by_definition
from support.bridge import AB, answers, below, edge_sets


def check(shape, blocks, found, pins, listing=True):
    tree = parse_tree(by_definition.newick(shape))
    found = [each for each in found if all((edge in each) == on for edge, on in pins.items())]
    result = classify(tree, blocks, pins={tuple(edge): on for edge, on in pins.items()})
    assert (result.has_scenario, result.count_scenarios()) == (bool(found), len(found))
    if not found:
        assert result.conflicts
        return
    assert answers(tree, result) == by_definition.verdicts(shape, blocks, found)
    fewest = min(map(len, found))
    smallest = [each for each in found if len(each) == fewest]
    assert result.fewest_transfers() == fewest
    assert result.count_scenarios(smallest=True) == len(smallest)
    assert edge_sets(tree, result.largest_scenario()) == max(found, key=len)
    if not listing:
        return
    for edge in by_definition.edges(shape):
        assert result.count_with_transfer(*edge) == sum(edge in each for each in found)
    for only_smallest, expected in ((False, found), (True, smallest)):
        indices = range(0, len(expected), 1 if len(expected) <= 40 else 7)
        listed = {edge_sets(tree, result.scenario(k, smallest=only_smallest)) for k in indices}
        assert len(listed) == len(indices)
        assert listed <= set(expected)
        assert edge_sets(tree, result.sample_scenario(1, smallest=only_smallest)) in expected


@pytest.mark.parametrize("size", range(1, 6))
def test_counts_and_numbering_on_all_small_cases(size):
    for shape in by_definition.shapes(size):
        for blocks in by_definition.all_blocks(by_definition.leaves(shape)):
            check(shape, blocks, by_definition.scenarios(shape, blocks), {})


def test_every_set_of_pins_up_to_three_leaves_and_every_single_pin_on_four_and_some_fives():
    generator = random.Random(1)
    for shape, blocks in by_definition.small_cases():
        found, edges = by_definition.scenarios(shape, blocks), by_definition.edges(shape)
        if len(by_definition.leaves(shape)) <= 3:
            for states in product((None, True, False), repeat=len(edges)):
                pins = {edge: on for edge, on in zip(edges, states, strict=True) if on is not None}
                check(shape, blocks, found, pins)
        elif found and (len(by_definition.leaves(shape)) == 4 or generator.random() < 0.1):
            for edge, on in product(edges, (True, False)):
                check(shape, blocks, found, {edge: on}, listing=False)


def test_several_pins_on_seeded_samples():
    generator = random.Random(5)
    for _ in range(600):
        shape, blocks = by_definition.random_case(generator, generator.randint(4, 7))
        found = by_definition.scenarios(shape, blocks)
        edges = generator.sample(by_definition.edges(shape), generator.randint(2, 4))
        model = generator.choice(found) if found and generator.random() < 0.7 else edges[::2]
        check(shape, blocks, found, {edge: edge in model for edge in edges})


def test_sampling_is_uniform():
    result = classify(parse_tree("((a,b),(c,d));"), {"a": "A", "b": "B", "c": "C"})
    total = result.count_scenarios()
    seen = Counter(result.sample_scenario(seed) for seed in range(100 * total))
    assert len(seen) == total
    assert 60 < min(seen.values()) <= max(seen.values()) < 140


def test_huge_counts_are_exact():
    # On a ladder with one gene in each block, the counts follow t(n) = 4 t(n-1) - 2 t(n-2).
    counts, shape = [1, 3], ("g0", "g1")
    for size in range(3, 2001):
        counts.append(4 * counts[-1] - 2 * counts[-2])
        if size <= 6:
            shape = (shape, f"g{size}")
            singles = {gene: gene for gene in by_definition.leaves(shape)}
            assert len(by_definition.scenarios(shape, singles)) == counts[-1]
    tree = parse_tree("(" * 1999 + "g0," + "),".join(f"g{n}" for n in range(1, 2000)) + ");")
    singles = {name: name for name in tree.leaves}
    result, total = classify(tree, singles), counts[-1]
    assert result.count_scenarios() == total
    rounded = analyse(tree, Partition.from_mapping(tree, singles)).count
    assert abs(int(rounded) - total) < total // 10**50
    assert len({result.scenario(index) for index in (0, 1, 10**40, total - 1)}) == 4
    with pytest.raises(FitchLabError, match="no scenario with that number"):
        result.scenario(total)


def test_the_components_of_the_largest_scenario_are_independent():
    for shape, blocks in by_definition.small_cases():
        if found := by_definition.scenarios(shape, blocks):
            tree = parse_tree(by_definition.newick(shape))
            regions = analyse(tree, Partition.from_mapping(tree, blocks)).regions
            combinations = 1
            for component in independent_components(regions):
                edges = {below(tree, edge) for edge in component}
                combinations *= len({each & edges for each in found})
            assert combinations == len(found)


def test_contradicting_pins_are_named():
    tree = parse_tree("((a,a2),(b,b2));")
    (inside,) = classify(tree, AB, pins={"a": True}).conflicts
    assert "edge leading to a is pinned as a transfer" in inside.message
    (chain,) = classify(tree, AB, pins={("a", "a2"): False, ("b", "b2"): False}).conflicts
    assert (chain.kind, chain.blocks) == ("pin", ("A", "B"))
    assert "a and a2 and the edge leading to the common ancestor of b and b2" in chain.message
