import pytest

from fitchlab.components.dialogs import simulating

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
