import random
from functools import cache
from itertools import permutations

import numpy as np
import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.reshaping import rerooted
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.root_zones import pair_by_root
from fitchlab.core.theory.verdicts import ESSENTIAL, FORBIDDEN, VERDICTS
from fitchlab.core.trees.editing import rooted_on_edge
from support import definitions as by_definition
from support.bridge import AB, below, nested
from support.cases import built, fitting_case, numbered, obeying, random_pins


@cache
def rootings(shape):
    """The tree, and for each edge the edit that roots it there and the shape that results."""
    tree = parse_tree(by_definition.newick(shape))
    edits = {edge: rooted_on_edge(tree, edge) for edge in range(1, tree.size)}
    return tree, [(edge, edited, nested(edited.tree)) for edge, edited in edits.items()]


def moved_pins(tree, pins, edited):
    spans = tuple((*tree.span(edge), on) for edge, on in pins.items())
    document = rerooted(Document.new(tree).changed(pins=spans), edited).document
    return document.pins


def zones(analysis):
    """For each edge, the classes of all arcs."""
    names = analysis.partition.names
    codes = {
        (names[a], names[b]): pair_by_root(analysis, a, b)
        for a, b in permutations(range(len(names)), 2)
    }
    return [
        {pair: VERDICTS[each[edge]] for pair, each in codes.items()}
        for edge in range(analysis.tree.size)
    ]


def check(shape, blocks, refinements=False, pins=None):
    tree, rooted = rootings(shape)
    pins = numbered(tree, pins or {})
    analysis = analyse(tree, Partition.from_mapping(tree, blocks), refinements, pins)
    scenarios = by_definition.scenarios_of_refinements if refinements else by_definition.scenarios
    if not analysis.has_scenario:
        assert not pins and not scenarios(shape, blocks)
        return
    claimed = zones(analysis)
    for edge, edited, new_shape in rooted:
        found = scenarios(new_shape, blocks)
        if pins:
            moved = moved_pins(tree, pins, edited)
            found = obeying(found, {below(edited.tree, at): on for at, on in moved.items()})
        expected = by_definition.verdicts(new_shape, blocks, found)[1]
        assert claimed[edge] == expected, (shape, blocks, pins, edge)


def cases(seed, samples):
    generator = random.Random(seed)
    yield from by_definition.small_cases(4)
    for _ in range(samples):
        yield fitting_case(generator, generator.randint(5, 6))


@pytest.mark.parametrize("refinements", [False, True])
def test_zones_agree_with_rerooting_and_enumeration(refinements):
    for shape, blocks in cases(1, 20):
        check(shape, blocks, refinements)


def test_zones_under_pins_agree_with_rerooting_and_enumeration():
    generator = random.Random(2)
    for shape, blocks in cases(2, 20):
        if len(set(blocks.values())) > 1 and (found := by_definition.scenarios(shape, blocks)):
            check(shape, blocks, pins=random_pins(generator, shape, generator.choice(found)))


def larger_analyses(seed, samples):
    """Each with its blocks: over refinements and, if they fit, as drawn and under pins."""
    generator = random.Random(seed)
    for _ in range(samples):
        shape, blocks = fitting_case(generator, 12)
        refined = analyse(*built(shape, blocks), refinements=True)
        yield refined, blocks
        if (drawn := refined.as_drawn).has_scenario:
            cut = drawn.scenarios().sample(seed)
            edges = generator.sample(range(1, drawn.tree.size), 6)
            yield drawn, blocks
            yield drawn.pinned({edge: edge in cut for edge in edges}), blocks


def test_zones_agree_with_rerooting_on_larger_trees():
    for analysis, blocks in larger_analyses(3, 8):
        tree, claimed = analysis.tree, zones(analysis)
        for edge in range(1, tree.size):
            edited = rooted_on_edge(tree, edge)
            pins = moved_pins(tree, analysis.pins, edited) if analysis.pins else {}
            partition = Partition.from_mapping(edited.tree, blocks)
            after = analyse(edited.tree, partition, analysis.refinements, pins)
            assert claimed[edge] == {(a, b): verdict for a, b, verdict in after.pair_list()}


@pytest.mark.parametrize("refinements", [False, True])
def test_an_essential_edge_reverses_exactly_when_the_root_moves_below_it(refinements):
    def ends(analysis, edge):
        return analysis.colouring.vertex[[analysis.tree.parent[edge], edge]].tolist()

    seen = set()
    for shape, blocks in cases(4, 150):
        tree, rooted = rootings(shape)
        before = analyse(tree, Partition.from_mapping(tree, blocks), refinements)
        essential = np.flatnonzero(before.edge_codes == ESSENTIAL) if before.has_scenario else []
        for root, edited, _ in rooted if len(essential) else ():
            after = analyse(edited.tree, Partition.from_mapping(edited.tree, blocks), refinements)
            for edge in essential:
                if root == edge:
                    halves = edited.tree.children(0)
                    assert [after.edge_verdict(half) for half in halves] == ["ambiguous"] * 2
                    continue
                is_below = edge < root < tree.end[edge]
                assert after.edge_verdict(edited.edge[edge]) == "essential"
                assert (
                    ends(after, edited.edge[edge]) == ends(before, edge)[:: -1 if is_below else 1]
                )
                seen.add(bool(is_below))
    assert seen == {False, True}


def test_a_block_has_no_arc_to_itself():
    analysis = analyse(*built((("a", "a2"), ("b", "b2")), AB))
    assert (pair_by_root(analysis, 1, 1) == FORBIDDEN).all()


def test_no_root_mends_a_conflict():
    analysis = analyse(*built((("a", "b"), ("a2", "b2")), AB))
    assert not analysis.has_scenario
    with pytest.raises(FitchLabError, match="No scenario"):
        pair_by_root(analysis, 0, 1)
