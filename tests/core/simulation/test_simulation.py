import time
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import pytest
from asymmetree import analysis as asymmetree
from asymmetree.analysis import horizontal_gene_transfer as reference
from tralda.datastructures import Tree

from fitchlab.core import FitchLabError, classify, to_newick
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.documents.work import Recipe
from fitchlab.core.simulation import experiment, history, workers
from fitchlab.core.trees.editing import contracted
from support import definitions
from support.bridge import below


@pytest.fixture(scope="module")
def histories():
    return [history.simulate(6 + seed % 20, experiment.RATES[seed % 8], seed) for seed in range(80)]


def versions(truth):
    yield truth.tree
    yield from (contracted(truth.tree, edges).tree for edges in truth.contracted.values())


def test_the_engine_agrees_with_asymmetree(histories):
    seen = set()
    for truth in histories:
        blocks = truth.partition.as_mapping(truth.tree)
        parts = [[g for g in blocks if blocks[g] == name] for name in truth.partition.names]
        for tree in versions(truth):
            theirs = Tree.parse_newick(to_newick(tree).removeprefix("[&R] ").replace("'", ""))
            for number, node in enumerate(theirs.inner_nodes()):
                node.label = number
            for refinements, orient in (
                (False, reference.fitch_orientation),
                (True, reference.fitch_orientation_for_refinements),
            ):
                result = classify(tree, blocks, refinements=refinements)
                ours = result.pair_matrix().tolist() if result.has_scenario else None
                assert ours == orient(theirs, parts)
                seen.add(result.status)
    assert seen == {"compatible", "r-compatible"}


def test_no_truth_contradicts_a_verdict(histories):
    decided = 0
    for truth in histories:
        blocks = truth.partition.as_mapping(truth.tree)
        transfers = {below(truth.tree, edge) for edge in truth.transfers.nonzero()[0]}
        one_each = dict({block: (gene, block) for gene, block in blocks.items()}.values())
        arcs = definitions.arcs(transfers, one_each)
        for tree in versions(truth):
            result = classify(tree, blocks, refinements=True)
            found = [
                (result.pair(a, b), (a, b) in arcs)
                for a in result.block_names
                for b in result.block_names
            ]
            found += [
                (verdict, below(tree, edge) in transfers)
                for edge, verdict in enumerate(result.edges().values(), 1)
            ]
            assert not {("essential", False), ("forbidden", True)} & set(found)
            decided += found.count(("essential", True))
    assert decided > 1000


def test_the_cotree_gives_the_orthology_relation_and_is_discriminating():
    for seed in range(10):
        recipe = (8, (1, 0.5, 1), seed)
        (*_, simulated), truth = history.evolve(*recipe), history.simulate(*recipe)
        orthologs, labels = (
            asymmetree.orthology_from_tree(simulated),
            [x.label for x in simulated.leaves()],
        )
        cotree = contracted(truth.tree, truth.contracted["cotree"]).tree
        parities = {
            (
                len(cotree.ancestors(cotree.span_lca(pair)))
                + orthologs.has_edge(*(labels[r] for r in pair))
            )
            % 2
            for pair in combinations(range(len(labels)), 2)
        }
        assert len(parities) == 1


def test_a_seed_gives_the_same_document_whoever_else_is_working():
    recipes = [Recipe(species=10, rates=(1, 0.5, 1), seed=seed) for seed in (1, 2, 1)]
    with ThreadPoolExecutor(3) as threads:
        first, other, again = map(write_saved, threads.map(workers.simulate_document, recipes))
    assert first == again != other
    assert first == write_saved(
        history.simulated_document(recipes[0], history.simulate(10, (1, 0.5, 1), 1))
    )
    assert set(read_saved(first).work.simulation.contracted) == {"cotree", "lrt", "brt"}


@pytest.mark.parametrize(
    ("species", "rates", "message"),
    [
        (100, (3, 0, 3), "would explode"),
        (1, (1, 1, 1), "2 to 200 species"),
        (10, (9, 9, 0), "between 0 and 5"),
    ],
)
def test_unbounded_recipes_are_refused(species, rates, message):
    with pytest.raises(FitchLabError, match=message):
        workers.simulate_document(Recipe(species=species, rates=rates, seed=1))


def test_jobs_are_bounded_in_number_and_time(monkeypatch):
    jobs = [workers.run_each(abs, [[1], [2]]) for _ in range(workers.MOST_JOBS)]
    assert [next(job) for job in jobs] == [1] * workers.MOST_JOBS
    with pytest.raises(FitchLabError, match="busy"):
        next(workers.run_each(abs, [[1]]))
    for job in jobs:
        job.close()
    monkeypatch.setattr(workers, "SECONDS_PER_TASK", 0.2)
    with pytest.raises(FitchLabError, match="was stopped"):
        list(workers.run_each(time.sleep, [[30]]))


def test_shares_are_averaged_per_history_and_leave_out_single_blocks():
    def outcome(shares):
        levels = {"gene_pairs": shares} if shares else {}
        return experiment.Trial(
            triple=0, genes=5, blocks=2, contradictions=0, shares={"true": levels}
        )

    entry = experiment.summary(
        [outcome((0.5, 0.5, 0, 0)), outcome((0.25, 0.25, 0.5, 0)), outcome(None)]
    )[0]
    assert (entry["histories"], entry["trees"]["true"]["gene_pairs"]["histories"]) == (3, 2)
    assert (entry["decided_gene_pairs"], entry["decided_gene_pairs_se"]) == pytest.approx(
        (0.75, 0.25)
    )


def test_a_measured_history_matches_a_count_over_its_gene_pairs(monkeypatch, histories):
    truth = max(histories[:20], key=lambda each: len(each.partition))
    monkeypatch.setattr(history, "simulate", lambda *_, **__: truth)
    blocks = truth.partition.as_mapping(truth.tree)
    result = classify(truth.tree, blocks)
    arcs = definitions.arcs(
        {below(truth.tree, edge) for edge in truth.transfers.nonzero()[0]}, blocks
    )
    found = [
        (result.pair(a, b), (a, b) in arcs)
        for a in blocks.values()
        for b in blocks.values()
        if a != b
    ]
    kinds = [("essential", True), ("forbidden", False), ("ambiguous", True), ("ambiguous", False)]
    shares = experiment.measure(experiment.Design(repeats=1, seed=0), 0).shares["true"][
        "gene_pairs"
    ]
    assert shares == pytest.approx([found.count(kind) / len(found) for kind in kinds])
