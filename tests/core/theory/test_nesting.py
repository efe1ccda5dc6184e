import random
from itertools import permutations

import numpy as np

from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.nesting import OPEN, nesting
from support import definitions as by_definition
from support.cases import built, fitting_case, in_turns, ladder, numbered, obeying, random_pins


def lineages(found):
    """Each node with all those above it; also checks that the nodes are in preorder."""
    lines = []
    for node, parent in enumerate(found.parent.tolist()):
        assert parent in lines[-1] if node else parent == -1
        lines.append([*lines[parent], node] if node else [node])
    assert found.depth.tolist() == [len(line) - 1 for line in lines]
    return lines


def read(analysis):
    """The classes of the arcs by the reading rule, after checking the nesting's form."""
    found, partition = nesting(analysis), analysis.partition
    lines, blocks = lineages(found), found.block.tolist()
    assert sorted(block for block in blocks if block != OPEN) == list(range(len(partition)))
    node_of = {name: blocks.index(block) for block, name in enumerate(partition.names)}

    def first_gene(node):
        return min(partition.members(blocks[n])[0] for n in node_of.values() if node in lines[n])

    for node, block in enumerate(blocks):
        firsts = [first_gene(child) for child in np.flatnonzero(found.parent == node)]
        assert firsts == sorted(firsts)
        assert block != OPEN or len(firsts) > 1
        if found.is_open_link[node]:
            assert node > 0 and block != OPEN and blocks[found.parent[node]] == OPEN

    def verdict(source, target):
        if target in lines[source]:
            return "forbidden"
        is_open = found.is_open_link[target] and found.parent[target] in lines[source]
        return "ambiguous" if is_open else "essential"

    return {(a, b): verdict(node_of[a], node_of[b]) for a, b in permutations(node_of, 2)}


def check(shape, blocks, generator):
    tree, partition = built(shape, blocks)

    def agrees(found, **options):
        expected = by_definition.verdicts(shape, blocks, found)[1]
        assert read(analyse(tree, partition, **options)) == expected, (shape, blocks, options)

    if refined := by_definition.scenarios_of_refinements(shape, blocks):
        agrees(refined, refinements=True)
    if drawn := by_definition.scenarios(shape, blocks):
        agrees(drawn)
        pins = random_pins(generator, shape, generator.choice(drawn))
        agrees(obeying(drawn, pins), pins=numbered(tree, pins))


def test_the_reading_rule_agrees_with_enumeration_on_all_small_cases():
    generator = random.Random(1)
    for shape, blocks in by_definition.small_cases(4):
        check(shape, blocks, generator)


def test_the_reading_rule_agrees_with_enumeration_on_seeded_samples():
    generator = random.Random(2)
    for _ in range(50):
        check(*fitting_case(generator, generator.randint(5, 6)), generator)


def test_the_reading_rule_agrees_with_the_pairs_on_larger_trees():
    generator = random.Random(3)
    for _ in range(100):
        tree, partition = built(*fitting_case(generator, 30, widest=8))
        analyses = [analyse(tree, partition, refinements=True)]
        if (drawn := analyses[0].as_drawn).has_scenario:
            cut = drawn.scenarios().sample(0)
            edges = generator.sample(range(1, tree.size), 12)
            analyses += [drawn, drawn.pinned({edge: edge in cut for edge in edges})]
        for analysis in analyses:
            assert read(analysis) == {(a, b): verdict for a, b, verdict in analysis.pair_list()}


def test_pinned_transfers_leave_an_open_root_with_no_open_link():
    tree, partition = built(("a", "b"), {"a": "A", "b": "B"})
    found = nesting(analyse(tree, partition, pins={1: True, 2: True}))
    assert (found.block.tolist(), found.is_open_link.any()) == ([OPEN, 0, 1], False)


def test_no_blocks_give_no_nodes():
    found = nesting(analyse(*built(("a", "b"), {})))
    assert [len(each) for each in vars(found).values()] == [0] * 4


def test_a_deep_nesting_needs_no_recursion():
    tree = ladder(3000)
    pins = dict.fromkeys(range(1, 2999), True)
    assert nesting(analyse(tree, in_turns(tree, 3000), pins=pins)).depth.max() == 2999
