import base64
import random
from collections import Counter
from itertools import combinations

import pytest

from fitchlab.core import FitchLabError, classify, parse_tree, read_tree, root_on_outgroup
from fitchlab.core.readers.samples import SampleFile
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.sampled_pairs import Batch, PairCounts, pairs_in_batches, sampled_pairs
from fitchlab.core.trees import sample_rooting
from fitchlab.core.trees.editing import rooted_on_edge
from fitchlab.core.trees.samples import TreeSamples
from support import definitions
from support.bridge import AB, corpus, nested, study


def samples_of(text, genes):
    file = SampleFile(text)
    return TreeSamples(name="s", genes=genes, trees=file.topologies(genes, 0, file.count))


def counted(text, shown, blocks, **options):
    tree = parse_tree(shown)
    samples = samples_of(text, sorted(tree.leaves))
    partition = Partition.from_mapping(tree, blocks)
    found = sampled_pairs(samples, tree, partition, **options)
    names = partition.names
    return found, {(names[a], names[b]): each for (a, b), each in found.counts.items()}


def enumerated(tree, blocks, refinements):
    search = definitions.scenarios_of_refinements if refinements else definitions.scenarios
    result = {}
    for pair in combinations(set(blocks.values()), 2):
        two = {gene: block for gene, block in blocks.items() if block in pair}
        found = search(tree, two)
        for arc, verdict in definitions.verdicts(tree, two, found)[1].items():
            outcome = verdict if found else "no_scenario"
            result[arc] = PairCounts(*(int(outcome == name) for name in PairCounts.__annotations__))
    return result


def status_of(tree, blocks):
    if definitions.scenarios(tree, blocks):
        return "compatible"
    return "r-compatible" if definitions.scenarios_of_refinements(tree, blocks) else "incompatible"


def best_rootings(sample, side):
    tree, rootings = parse_tree(definitions.newick(sample)), {}
    for edge in range(1, tree.size):
        halves = nested(rooted_on_edge(tree, edge).tree)
        sides = frozenset(frozenset(definitions.leaves(half)) for half in halves)
        rootings[sides] = min(len(each ^ side) for each in sides), halves
    fewest = min(wrong for wrong, _ in rootings.values())
    return fewest, [halves for wrong, halves in rootings.values() if wrong == fewest]


@pytest.mark.parametrize("refinements", [False, True])
def test_against_rerooting_and_enumeration(refinements):
    generator, seen = random.Random(1), Counter()
    for _ in range(100):
        size = generator.randint(2, 5 if refinements else 6)
        sample, blocks = definitions.random_case(generator, size)
        shown = definitions.random_tree(generator, size, widest=2)
        fewest, rootings = best_rootings(sample, set(definitions.leaves(shown[0])))
        found, counts = counted(
            definitions.newick(sample), definitions.newick(shown), blocks, refinements=refinements
        )
        assert counts in [enumerated(each, blocks, refinements) for each in rootings]
        assert (found.inexact_roots, found.tied_roots) == (fewest > 0, len(rootings) > 1)
        assert len(found.notices) == found.inexact_roots + found.tied_roots + found.moved_roots
        assert found.status[status_of(rootings[0], blocks)] == 1 == sum(found.status.values())
        seen.update(counts.values())
    assert len(seen) == 4


@pytest.mark.parametrize("refinements", [False, True])
def test_the_shown_tree_gets_its_own_root_back_from_any_other(refinements):
    generator = random.Random(2)
    for _ in range(50):
        shown, blocks = definitions.random_case(
            generator, generator.randint(3, 5 if refinements else 6)
        )
        text = definitions.newick(shown)
        tree, expected = parse_tree(text), enumerated(shown, blocks, refinements)
        for edge in range(1, tree.size):
            sample = definitions.newick(nested(rooted_on_edge(tree, edge).tree))
            found, counts = counted(sample, text, blocks, refinements=refinements)
            assert counts == expected
            assert found.inexact_roots == 0
            assert len(found.notices) == (len(shown) > 2) + found.moved_roots


def test_chunks_the_cache_and_single_pairs_change_nothing(monkeypatch):
    monkeypatch.setattr(sample_rooting, "_CHUNK_LEAVES", 60)
    generator = random.Random(3)
    trees = [definitions.newick(definitions.random_tree(generator, 9)) for _ in range(40)]
    blocks = {f"g{number}": "PQRST"[number // 2] for number in range(9)}
    for shown in trees[:4]:
        alone = [counted(tree, shown, blocks)[1] for tree in trees]
        _, counts = counted("\n".join(trees), shown, blocks)
        for pair, each in counts.items():
            assert all(n == sum(vars(one[pair])[k] for one in alone) for k, n in vars(each).items())
        some, one = counted("\n".join(trees), shown, blocks, pairs=[(3, 1)])
        assert (one, some.status) == ({("S", "Q"): counts["S", "Q"]}, {})


def test_a_tie_falls_alike_however_the_sample_is_written():
    tree = parse_tree("((a,b),(a2,b2));")
    written = [definitions.newick(nested(rooted_on_edge(tree, e).tree)) for e in range(1, 7)]
    blocks = {"a": "P", "b": "P", "a2": "Q", "b2": "Q"}
    found, counts = counted("".join(written), "((a,a2),(b,b2));", blocks)
    assert (found.tied_roots, max(vars(counts["P", "Q"]).values())) == (6, 6)


def test_one_gene():
    assert counted("a;", "a;", {"a": "A"})[0].status["compatible"] == 1


def test_the_saved_form_stays():
    # The genes 2, 0 and 1, then the walk 1 1 10 10 0 10 0.
    expected = base64.b64encode(bytes([2, 0, 0, 0, 1, 0, 0b11101001, 0])).decode()
    assert samples_of("((c,a),b);", ["a", "b", "c"]).trees == (expected,)


def test_a_damaged_topology_is_refused():
    tree = parse_tree("((a,a2),(b,b2));")
    partition = Partition.from_mapping(tree, AB)
    (whole,) = samples_of("((a,a2),(b,b2));", tree.leaves).trees
    raw = base64.b64decode(whole)
    flipped = [(int.from_bytes(raw) ^ 1 << bit).to_bytes(len(raw)) for bit in range(8 * len(raw))]
    unary = raw[:8] + bytes([0b11101010, 0b10000000])
    coded = [base64.b64encode(each).decode() for each in (*flipped, unary)]
    for damaged in ["", "é", whole[:-4], *coded]:
        samples = TreeSamples(name="s", genes=tree.leaves, trees=(whole, damaged), burn_in=5)
        with pytest.raises(FitchLabError, match="Tree 7 of the saved samples is damaged"):
            sampled_pairs(samples, tree, partition)


def test_other_genes_bad_pairs_and_too_many_blocks():
    tree = parse_tree("(a,c);")
    with pytest.raises(FitchLabError, match="“b” and “c”"):
        sampled_pairs(samples_of("(a,b);", ["a", "b"]), tree, Partition.from_mapping(tree, {}))
    with pytest.raises(FitchLabError, match="two different blocks"):
        counted("(a,b);", "(a,b);", {"a": "A", "b": "B"}, pairs=[(0, 2)])
    genes = [f"g{number}" for number in range(1001)]
    star = f"({','.join(genes)});"
    with pytest.raises(FitchLabError, match="up to 1,000 blocks"):
        counted(star, star, {gene: gene for gene in genes})


def test_real_bootstraps_agree_with_classifying_each():
    text = study("raxml_h3_bootstraps.nwk").read_text()
    tree = read_tree(corpus("raxml_h3_bipartitions.nwk"))
    outgroup = tree.leaves[0]
    tree = root_on_outgroup(tree, outgroup)
    blocks = {gene: gene[-4:] for gene in tree.leaves}
    partition = Partition.from_mapping(tree, blocks)
    found = sampled_pairs(samples_of(text, tree.leaves), tree, partition)
    rooted = [root_on_outgroup(parse_tree(line), outgroup) for line in text.split()]
    for (a, b), each in list(found.counts.items())[::17]:
        pair = partition.names[a], partition.names[b]
        two = {gene: block for gene, block in blocks.items() if block in pair}
        results = [classify(sample, two) for sample in rooted]
        expected = Counter(r.pair(*pair) if r.has_scenario else "no_scenario" for r in results)
        assert Counter(vars(each)) == expected


@pytest.mark.parametrize("shown", ["((a,a2),(b,(b2,c)));", "((a,a2),b,(b2,c));"])
def test_moved_roots_are_counted(shown, monkeypatch):
    monkeypatch.setattr(sample_rooting, "_CHUNK_LEAVES", 10)
    text = "(((c,b2),b),(a2,a));" + "((c,b2),(a2,a),b);" * 2 + "(a,(a2,(b,(b2,c))));"
    tree, marks = parse_tree(shown), [True, False, False, True]
    partition, whole = Partition.from_mapping(tree, AB), samples_of(text, tree.leaves)
    found = pairs_in_batches([Batch(whole, marks)], tree, partition)
    parts = (
        Batch(whole.model_copy(update={"trees": whole.trees[part]}), marks[part])
        for part in (slice(1), slice(1, 4))
    )
    assert pairs_in_batches(parts, tree, partition) == found
    expected = (3, 1) if shown.count("(") == 4 else (2, 2)
    assert (found.moved_roots, found.moved_marked_roots) == expected
