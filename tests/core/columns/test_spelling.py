import pytest

from fitchlab.core.columns.column import Column
from fitchlab.core.columns.spelling import likely_same, likely_unknown


@pytest.mark.parametrize(
    ("rare", "common"),
    [
        ("FIrmicutes", "Firmicutes"),
        ("Deinococcus thermus", "Deinococcus-Thermus"),
        ("clade1", "Clade 1"),
        ("Cyanobcteria", "Cyanobacteria"),
        ("Cyanobaacteria", "Cyanobacteria"),
        ("Cyanobacteira", "Cyanobacteria"),
        ("Escherichio coli", "Escherichia coli"),
    ],
)
def test_a_slip_is_paired_with_the_commoner_spelling(rare, common):
    assert likely_same(Column.of("x", [rare, common, "Fungi", common])) == [(rare, common)]


@pytest.mark.parametrize(
    "values",
    [
        ["clade 1", "clade 2", "clade 11", "clade 1.1"],
        ["subgroupA", "subgroupB", "subgroup", "Subfamily I", "Subfamily II"],
        ["Firmicutes", "Firmicutes_A", "Firmicutes_B"],
        ["Betaproteobacteria", "Zetaproteobacteria", "Hominidae", "Homininae"],
        ["Gram+", "Gram-", "-1", "1", "-", "?"],
        ["Mus", "Sus", "Rattus", "Cattus"],
    ],
)
def test_different_things_are_left_alone(values):
    assert likely_same(Column.of("x", values)) == []


def test_all_slips_lead_to_one_spelling():
    column = Column.of("x", ["Firmicutes"] * 3 + ["Firmcutes"] * 2 + ["firmcutes"])
    assert likely_same(column) == [("Firmcutes", "Firmicutes"), ("firmcutes", "Firmicutes")]


def test_case_is_compared_even_past_the_limit_for_typos():
    values = [f"Enterobacterales {number}" for number in range(12_000)]
    assert likely_same(Column.of("x", [*values, "Zea", "zea"])) == [("zea", "Zea")]


def test_values_that_say_nothing():
    unknown = [
        "-",
        "?",
        "NA",
        "#N/A",
        "n.d.",
        "Unknown",
        "(unassigned)",
        "g__",
        "uncultured bacterium",
        "Fungi incertae sedis",
        "Bacteria_unclassified",
    ]
    column = Column.of(
        "x", [*unknown, "unclassified", "Nanoarchaeota", "Uncinula", "0", "N"], ["unclassified"]
    )
    assert sorted(likely_unknown(column)) == sorted(unknown)
