import random
from itertools import combinations

import numpy as np
import pytest
import scipy.optimize

from fitchlab.core.theory import setting_aside
from fitchlab.core.theory.colouring import colour
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.setting_aside import fewest_set_aside
from support import definitions as by_definition
from support import studies
from support.cases import built, in_turns, ladder, scattered_case, star

AMPLE = 600


def fits(shape, blocks):
    """Cutting more edges parts more genes, so try all those that part no block."""
    parts = by_definition.groups(blocks)
    usable = [e for e in by_definition.edges(shape) if all(p <= e or not p & e for p in parts)]
    return by_definition.separates(usable, blocks)


def without(blocks, genes):
    return {gene: block for gene, block in blocks.items() if gene not in genes}


def fewest_by_enumeration(shape, blocks):
    return next(
        count
        for count in range(len(blocks) + 1)
        if any(fits(shape, without(blocks, genes)) for genes in combinations(blocks, count))
    )


def check(shape, blocks):
    tree, partition = built(shape, blocks)
    fewest = fewest_by_enumeration(shape, blocks)
    exact, quick = (fewest_set_aside(tree, partition, seconds) for seconds in (AMPLE, 0))
    for found in (exact, quick):
        assert fits(shape, without(blocks, {tree.leaves[rank] for rank in found.ranks}))
    assert len(exact.ranks) == exact.at_least == fewest, (shape, blocks)
    assert bool(fewest) <= quick.at_least <= fewest <= len(quick.ranks)


def valid_answer(tree, partition, seconds=AMPLE):
    found = fewest_set_aside(tree, partition, seconds)
    assert (np.diff(found.ranks) > 0).all() and (partition.of_leaf[found.ranks] >= 0).all()
    rest = partition.of_leaf.copy()
    rest[found.ranks] = -1
    assert colour(tree, Partition.from_labels(rest)).status == "compatible"
    assert found.at_least <= len(found.ranks)
    return found


@pytest.fixture
def solver_calls(monkeypatch):
    """For each call of the solver, whether it was for the integer program."""
    calls, milp = [], scipy.optimize.milp

    def recording(*arguments, **options):
        calls.append(bool(options["integrality"]))
        return milp(*arguments, **options)

    monkeypatch.setattr(scipy.optimize, "milp", recording)
    return calls


def test_all_small_cases_agree_with_enumeration():
    for shape, blocks in by_definition.small_cases():
        check(shape, blocks)


def test_seeded_samples_agree_with_enumeration(solver_calls):
    generator = random.Random(1)
    for _ in range(60):
        check(*scattered_case(generator, 10, generator.randint(2, 4)))
    assert False in solver_calls


def test_independent_parts_add_up_and_share_calls_of_the_solver(solver_calls):
    generator = random.Random(2)
    cases = [scattered_case(generator, 9, 3) for _ in range(20)]

    def renamed(shape, prefix):
        return (
            prefix + shape if isinstance(shape, str) else tuple(renamed(s, prefix) for s in shape)
        )

    shape = tuple(renamed(shape, f"p{at}") for at, (shape, _) in enumerate(cases))
    blocks = {
        f"p{at}{gene}": f"p{at}{block}"
        for at, (_, blocks) in enumerate(cases)
        for gene, block in blocks.items()
    }
    found = valid_answer(*built(shape, blocks))
    assert len(found.ranks) == found.at_least == sum(fewest_by_enumeration(*case) for case in cases)
    assert solver_calls.count(False) == 1


def fractional_case():
    """The relaxation leaves this one undecided, which is rare. A gene's initial is its block."""
    left = ((("c1", ("c2", "c3")), ("b1", "c4")), "b2")
    right = ((("d1", ("c5", "c6")), "a1"), ("d2", ("b3", ("b4", "c7"))))
    shape = ((left, right), ("d3", "b5"))
    return shape, {gene: gene[0] for gene in by_definition.leaves(shape)}


def test_the_integer_program_decides_what_the_relaxation_cannot(solver_calls):
    found = valid_answer(*built(*fractional_case()))
    assert len(found.ranks) == found.at_least == 6
    assert solver_calls == [False, True]


@pytest.mark.parametrize("has_values", [False, True])
def test_a_solver_that_runs_out_of_time_leaves_a_valid_answer(monkeypatch, has_values):
    milp = scipy.optimize.milp

    def unfinished(*arguments, **options):
        result = milp(*arguments, **options)
        result.update(success=False, x=result.x if has_values else None)
        if options["integrality"]:
            result.mip_dual_bound -= 1
        return result

    monkeypatch.setattr(scipy.optimize, "milp", unfinished)
    found = valid_answer(*built(*fractional_case()))
    assert found.at_least < 6 <= len(found.ranks)


def test_a_program_that_is_too_large_is_not_built(monkeypatch, solver_calls):
    monkeypatch.setattr(setting_aside, "_LARGEST_PROGRAM", 100)
    found = valid_answer(*studies.rotifer())
    assert found.at_least < 42 <= len(found.ranks) and not solver_calls


@pytest.mark.parametrize("shape", [ladder, star])
def test_extreme_shapes(shape):
    tree = shape(5000)
    found = valid_answer(tree, in_turns(tree, 1000), seconds=0)
    # One gene of each block always fits.
    assert len(found.ranks) <= 5000 - 1000


def test_the_rotifer_ligase_needs_42_genes_set_aside():
    found, again = (valid_answer(*studies.rotifer()) for _ in range(2))
    assert len(found.ranks) == found.at_least == 42
    assert found.ranks.tolist() == again.ranks.tolist()
