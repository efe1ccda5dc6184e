import random
from itertools import combinations

import pytest

from fitchlab.core import FitchLabError, classify, parse_tree
from support import definitions as by_definition
from support.bridge import AB, answers, clades, nested


def cases():
    generator = random.Random(3)
    yield from by_definition.small_cases()
    for _ in range(150):
        yield by_definition.random_case(generator, generator.choice((6, 7)))


def test_merging_and_splitting_agree_with_enumeration():
    for shape, blocks in cases():
        result = classify(parse_tree(by_definition.newick(shape)), blocks)
        merged, split = result.merge_blocks(), result.split_blocks()
        if result.status == "compatible":
            assert merged == split == blocks
            continue
        partitions = [
            {gene: index for index, part in enumerate(parts) for gene in part}
            for parts in by_definition.set_partitions(list(blocks))
        ]
        coarser = [each for each in partitions if by_definition.is_finer(blocks, each)]
        finer = [each for each in partitions if by_definition.is_finer(each, blocks)]
        coarser, finer = (
            [each for each in group if by_definition.scenarios(shape, each)]
            for group in (coarser, finer)
        )
        assert by_definition.groups(merged) in map(by_definition.groups, coarser)
        assert all(by_definition.is_finer(merged, each) for each in coarser)
        assert by_definition.groups(split) in map(by_definition.groups, finer)
        assert len(set(split.values())) == min(len(set(each.values())) for each in finer)


def test_both_refinements_are_compatible_and_the_urs_tree_keeps_every_class():
    for shape, blocks in cases():
        tree = parse_tree(by_definition.newick(shape))
        result = classify(tree, blocks, refinements=True)
        if not result.has_scenario:
            with pytest.raises(FitchLabError, match="cannot help"):
                result.resolve_polytomies()
            continue
        star, urs = result.resolve_polytomies(), result.resolve_polytomies(urs=True)
        assert clades(tree) <= clades(star) <= clades(urs)
        assert by_definition.scenarios(nested(star), blocks)
        assert (clades(star) == clades(tree)) == (result.status == "compatible")
        found = by_definition.scenarios(nested(urs), blocks)
        assert by_definition.verdicts(shape, blocks, found) == answers(tree, result)
        assert not any(is_coloured(clade, blocks) for clade in clades(urs) - clades(tree))
        assert all(is_coloured(clade, blocks) for clade in basic_steps(nested(urs)))


def is_coloured(clade, blocks):
    return any(part & clade and part - clade for part in by_definition.groups(blocks))


def basic_steps(shape):
    if not isinstance(shape, str):
        for size in range(2, len(shape)):
            yield from (frozenset(by_definition.leaves(each)) for each in combinations(shape, size))
        for child in shape:
            yield from basic_steps(child)


def test_repaired_blocks_are_named_after_their_sources():
    result = classify(parse_tree("((a,b),(a2,b2));"), AB)
    assert set(result.merge_blocks().values()) == {"A+B"}
    assert set(result.split_blocks().values()) == {"A", "B.1", "B.2"}
