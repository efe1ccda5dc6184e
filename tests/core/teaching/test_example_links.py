import pytest

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.teaching.bundled import examples
from fitchlab.core.teaching.example_links import read_example_link, write_example_link

# Handed out in links: add to these, but change none.
GENES = {
    "resistance": "Escherichia Salmonella Klebsiella Acinetobacter Moraxella Vibrio Pseudomonas Bacillus Listeria Enterococcus",
    "conflict": "a b a2 b2",
    "star": "a a2 b b2",
    "essential": "a a2 b b2",
    "sisters": "a a2 b b2",
    "polytomy": "a a2 b b2",
    "nested": "a a2 b b2 c c2",
    "both-ways": "a b b2 a2 c c2",
    "choices": "a b b2 c c2 a2 d d2 e e2",
    "unknown": "a a2 unknown b b2",
    "support": "a a2 b b2 a3 c c2",
    "root": "a a2 b b2 b3",
}


def test_the_names_keep_their_examples():
    assert {n: " ".join(read_example_link(f"#example={n}").tree.leaves) for n in GENES} == GENES
    assert "cellulase" in read_example_link("#example=cellulase").work.title


def test_every_example_has_a_link_until_anything_in_it_changes():
    for example in examples():
        assert read_example_link(write_example_link(example)) is example
        assert write_example_link(example.changed(note="For Tuesday")) is None
        assert write_example_link(example.with_view(layout="circular")) is None


def test_an_unknown_name_is_refused():
    with pytest.raises(FitchLabError, match="names no example"):
        read_example_link("#example=sister")
