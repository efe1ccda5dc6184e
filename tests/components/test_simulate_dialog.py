import pytest

from fitchlab.components.dialogs import experiment, simulating
from fitchlab.core.simulation.experiment import Trial

RATES = dict.fromkeys(["duplication-rate", "loss-rate", "transfer-rate"], "0.5")


@pytest.mark.parametrize(
    ("species", "seed", "words"),
    [
        ("", "1", "“Species” needs a number"),
        ("8", "9" * 400, "“Seed” needs"),
        ("1", "1", "Give 2 to 200"),
    ],
    ids=["empty", "endless", "too few"],
)
def test_a_bad_number_is_named(species, seed, words):
    assert words in str(simulating._simulate(RATES | {"species": species, "seed": seed}))


def test_the_experiment_says_which_histories_it_could_not_count():
    def shown(*levels):
        outcomes = [
            Trial(triple=at, genes=3, blocks=2, contradictions=0, shares={"true": each})
            for at, each in enumerate(levels)
        ]
        return str(experiment._results(outcomes, "tree_edges", "true", "light"))

    counts = {"tree_edges": (0.5, 0.5, 0, 0)}
    assert "Left out: 1 of 2 histories" in shown(counts, {})
    assert "Left out" not in shown(counts, counts)
