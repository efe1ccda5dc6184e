import pytest
from pydantic import TypeAdapter, ValidationError

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.columns import patterns
from fitchlab.core.columns.rules import (
    ByPattern,
    BySeparator,
    ByWords,
    Rule,
    derive,
    frequent_words,
)
from fitchlab.core.readers.blocks import read_table_data
from support.bridge import corpus

NAMES = ["X1Bacteria_Proteobacteria", "Y2_Eukaryota_Fungi", "Z3_Eukaryota", "AVAG_g1", "ARIC.g2"]


def cells(rule, names=NAMES):
    return derive(rule, names, "Taxon").column.cells()


def notices(words):
    return derive(ByWords(words=words), NAMES, "Taxon").notices


def test_a_rule_is_told_by_its_kind():
    adapter = TypeAdapter(Rule)
    assert adapter.validate_python({"kind": "words", "words": "a"}) == ByWords(words="a")
    with pytest.raises(ValidationError):
        adapter.validate_python({"kind": "words", "words": "a", "part": 1})


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        (1, ["a", "d", "", "g"]),
        (3, ["c", "", "", "h"]),
        (-1, ["c", "e", "", "h"]),
        (-2, ["b", "d", "", ""]),
    ],
)
def test_by_separator(part, expected):
    assert cells(BySeparator(separator="|", part=part), ["a|b|c", "d| e", "f", "g||h"]) == expected


@pytest.mark.parametrize(
    "words",
    [
        "Fungi\nBacteria\r\nEukaryota\n\nAVAG ARIC = Bdelloid",
        "Fungi, Bacteria, Eukaryota, AVAG ARIC=Bdelloid",
        "Fungi; Bacteria; Eukaryota; AVAG, ARIC = Bdelloid;",
        "AVAG, ARIC = Bdelloid, Fungi, Bacteria, Eukaryota",
        "Fungi Bacteria Eukaryota\navag -> Bdelloid, “aric” = 'Bdelloid'",
    ],
)
def test_ways_to_type_the_same_words(words):
    assert cells(ByWords(words=words)) == ["Bacteria", "Fungi", "Eukaryota", "Bdelloid", "Bdelloid"]


def test_case_is_ignored_only_for_a_word_that_is_not_found_otherwise():
    names = ["Straße_Bacteria", "Cyanobacteria", "FUNGI"]
    assert cells(ByWords(words="Bacteria, fungi"), names) == ["Bacteria", "", "fungi"]


def test_a_species_name_is_one_word():
    names = ["Homo_sapiens_1", "Homo sapiens 2", "Homo_erectus"]
    assert cells(ByWords(words="Homo sapiens"), names) == ["Homo sapiens", "Homo sapiens", ""]
    assert cells(ByWords(words='"Homo sapiens" = Modern man'), names) == [
        "Modern man",
        "Modern man",
        "",
    ]


def test_overlaps_and_idle_words_are_reported():
    assert notices("Eukaryota; Fungi; Plants; AVAG ARIK = Bdelloid") == (
        "Several entries fit 1 name, and the earliest wins: “Eukaryota” before “Fungi”. "
        "For example, “Y2_Eukaryota_Fungi” is in “Eukaryota”.",
        "No name holds “Plants” and “ARIK”.",
        "Earlier entries took every name of “Fungi”. Put the narrower word first.",
        "No value for 2 names, such as “X1Bacteria_Proteobacteria”.",
    )
    assert not any("Several" in notice for notice in notices("Eukaryota = E; Fungi = E"))
    assert "“Fungi” and “AVAG” as words for “B”" in notices("Fungi, AVAG = B")[0]
    assert "the words belong before" in notices("Bdelloid = AVAG, ARIC")[0]


def test_by_pattern():
    assert cells(ByPattern(pattern=r"_([A-Z])\w{2}")) == ["P", "E", "E", "", ""]
    assert cells(ByPattern(pattern=r"(Fungi)|(Bact)eria|g\d")) == ["Bact", "Fungi", "", "g1", "g2"]
    assert "group of its own" in derive(ByPattern(pattern=".+"), NAMES, "Name").notices[0]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (BySeparator(separator="|", part=1), "look like “X1Bacteria_Proteobacteria”"),
        (BySeparator(separator="", part=1), "Give the separator"),
        (BySeparator(separator="_", part=0), "count from 1"),
        (ByWords(words="Plants"), "No name holds.*X1Bacteria"),
        (ByWords(words=" ,\n"), "Give words"),
        (ByWords(words="AVAG ="), "needs words, one “=” and a group"),
        (ByWords(words="AVAG=B ARIC=B"), "line of its own"),
        (ByWords(words="a " * 1001), "at most 1,000 words"),
        (ByPattern(pattern="q*"), "finds nothing.*X1Bacteria"),
        (ByPattern(pattern="ab(c"), "not valid: missing . at position 4"),
        (ByPattern(pattern="(" * 500 + ")" * 500), "nested too deeply"),
        (ByPattern(pattern="a{99999999}"), "too large"),
        (ByPattern(pattern=r"(?fi)[\w\s]{9000}"), "too large"),
        (ByPattern(pattern="((a{200}){200}){200}"), "too large"),
        (ByPattern(pattern="(" * 20 + "a" + ")+" * 20), "too large"),
        (ByPattern(pattern="(?x)a{9 999 999}"), "flag"),
        (ByPattern(pattern="(?R)"), "call itself"),
    ],
)
def test_refusals_name_the_cause(rule, message):
    with pytest.raises(FitchLabError, match=message):
        cells(rule)


def test_a_pattern_that_never_ends_is_stopped(monkeypatch):
    monkeypatch.setattr(patterns, "_SECONDS", 0.05)
    with pytest.raises(FitchLabError, match="takes too long"):
        cells(ByPattern(pattern="(a|aa)+$"), ["a" * 80 + "!"] * 50)


def test_frequent_words_are_counted_in_all_names():
    names = [f"rpoB_Q{n}X{'Archaea' if n % 4 else 'Fungi'}_protein" for n in range(4000)]
    assert frequent_words(names) == [("Archaea", 3000), ("Fungi", 1000)]
    assert frequent_words(names, most=1) == [("Archaea", 3000)]
    assert frequent_words([]) == []


def test_the_rotifer_groups_come_from_the_names_alone():
    tree = parse_tree(corpus("../studies/rotifer_rna_ligase.treefile").read_bytes())
    (groups,) = read_table_data(corpus("../studies/rotifer_groups.tsv").read_bytes(), tree).columns
    words = "Fungi, Metazoa, Eukaryota, Bacteria, Archaea, Viruses, AVAG ARIC = Bdelloid"
    assert cells(ByWords(words=words), tree.leaves) == groups.cells()
    suggested = dict(frequent_words(tree.leaves))
    assert {"Bacteria", "Archaea", "Fungi", "Eukaryota", "Viruses", "AVAG", "ARIC"} <= set(
        suggested
    )


@pytest.mark.parametrize("pattern", ["(a|aa)+$", "(a*)*b", "a*a*a*b", "(?:a+){9}", r"(\\)+"])
def test_only_patterns_with_few_choices_run_without_a_timeout(pattern):
    assert patterns._is_simple(r"^[^_]+\|(\w+)")
    assert not patterns._is_simple(pattern)
