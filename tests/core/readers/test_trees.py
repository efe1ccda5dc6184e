import gzip
import random
import tracemalloc

import numpy as np
import pytest
from hypothesis import given

from fitchlab.core import FitchLabError, classify, parse_tree, read_tree, to_newick
from fitchlab.core.documents.data import Data
from support import definitions, samples
from support.bridge import nested


def supports(tree):
    return [float(value) for value in tree.supports if not np.isnan(value)]


def told(tree, words):
    return any(words in notice for notice in tree.notices)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "((Vibrio fischeri,Aliivibrio fischeri),x);",
            (("Vibrio fischeri", "Aliivibrio fischeri"), "x"),
        ),
        ("((5'nucA,nucB),(3'exoA,exoB));", (("5'nucA", "nucB"), ("3'exoA", "exoB"))),
        ("(('5''nucA','tetM (Tn916): a,b'),x);", (("5'nucA", "tetM (Tn916): a,b"), "x")),
        ('("a, b" , c_d );', ("a, b", "c_d")),
        ("((007,7),1e5);", (("007", "7"), "1e5")),
        ('(a[x, (y); [z]],b[&n="]",m=1]:[&rate=2]1);', ("a", "b")),
        ("((Gink\ngo:0.\n5,b)\r\n,\n  c)", (("Ginkgo", "b"), "c")),
        ("a;", "a"),
        ("(a);", "a"),
        (samples.NEXUS, (("blaTEM-1", "Vibrio sp"), "x; y")),
        ("#nexus\nbegin taxa; taxlabels p q; end; begin trees; tree t = (2,1); end;", ("q", "p")),
        (samples.PHYLOXML, (("a", "Vibrio sp"), "c")),
        (
            samples.PHYLOXML.replace(' xmlns="http://www.phyloxml.org"', ""),
            (("a", "Vibrio sp"), "c"),
        ),
        (samples.NEXML, (("zeta", "alpha"), "mu")),
    ],
)
def test_names_and_shape(text, expected):
    assert nested(parse_tree(text)) == expected


def test_lengths():
    tree = parse_tree("((a:1.,b:-0.2):1E+2,c:.5);")
    assert tree.lengths[1:].tolist() == [100, 1, -0.2, 0.5]
    assert tree.root_distance.tolist() == [0, 100, 101, 100, 0.5]
    assert told(tree, "1 negative branch length")
    assert np.isnan(parse_tree(samples.NEXML).lengths).tolist() == [True, True, False, True, True]


def test_repeated_and_missing_names_are_made_unique():
    tree = parse_tree("((recA,gyrB),(recA,'recA (1)'),(,));")
    assert tree.leaves == ("recA (2)", "gyrB", "recA (3)", "recA (1)", "unnamed (1)", "unnamed (2)")
    assert told(tree, "share a name")
    assert told(tree, "2 leaves without one")


@pytest.mark.parametrize(
    ("inner", "value", "scale"),
    [
        ("88.5/97:1", 97, 100),
        (":1[97]", 97, 100),
        ('[&prob=0.9,prob(percent)="90"]', 0.9, 1),
        ("[&height={1,2},posterior=0.25]:1", 0.25, 1),
        ("n4[&&NHX:B=809.0]", 809, 1000),
        ("0.917", 0.917, 1),
    ],
)
def test_supports(inner, value, scale):
    tree = parse_tree(f"((a,b){inner},c);")
    assert (supports(tree), tree.support_scale) == ([value], scale)


def test_supports_of_nexus_and_phyloxml():
    assert supports(parse_tree(samples.NEXUS)) == [0.9]
    assert supports(parse_tree(samples.PHYLOXML)) == [88]


def test_every_comment_is_kept():
    tree = parse_tree('(a[&&NHX:H=N]:1[&x=1],b[&prob(percent)="90"]);')
    assert tree.comments == {1: ("&&NHX:H=N", "&x=1"), 2: ('&prob(percent)="90"',)}


@pytest.mark.parametrize(
    ("text", "unrooted"),
    [("(a,b,c);", True), ("[&R](a,b,c);", False), ("[&U] (a,(b,c));", True), ("(a,(b,c));", False)],
)
def test_an_unrooted_look_is_reported(text, unrooted):
    assert told(parse_tree(text), "looks unrooted") == unrooted


def test_unary_vertices_are_suppressed_and_their_lengths_added():
    tree = parse_tree("((((a:1,b:1)70:2):3,c:1):9);")
    assert (nested(tree), tree.lengths[1], supports(tree)) == ((("a", "b"), "c"), 5, [70])
    assert told(tree, "2 vertices with a single child")


@pytest.mark.parametrize("text", ["((é,b),c);", samples.NEXUS, samples.PHYLOXML, samples.RANGER])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_other_ways_of_saving_give_the_same_tree(text, encoding, line_end, tmp_path):
    path = tmp_path / "misleading.csv"
    path.write_bytes(gzip.compress((text + "\n\n").replace("\n", line_end).encode(encoding)))
    assert to_newick(read_tree(path)) == to_newick(parse_tree(text))


def test_one_stray_byte_does_not_garble_a_utf8_file():
    tree = parse_tree("(é,β,c".encode() + b"\xff);")
    assert tree.leaves == ("é", "β", "c\ufffd")
    assert told(tree, "stray byte at line 1, column 7")


def test_a_guessed_code_page_is_reported():
    assert told(parse_tree("(é,b);".encode("cp1252")), "Windows-1252")


@pytest.mark.parametrize(
    ("text", "second"),
    [("(a,'b;');\n[x;]\n(c,d);", ("c", "d")), (samples.NEXUS, ("blaTEM-1", ("Vibrio sp", "x; y")))],
)
def test_several_trees(text, second):
    assert told(parse_tree(text), "holds 2 trees; this is number 1")
    assert nested(parse_tree(text, number=2)) == second
    with pytest.raises(FitchLabError, match="no tree 3: the file holds 2 trees"):
        parse_tree(text, number=3)


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        (samples.RECPHYLOXML, ["a a2", "b", "c"]),
        (
            samples.RECPHYLOXML.replace("<recPhylo>", '<recPhylo xmlns="http://www.recg.org">'),
            ["a a2", "b", "c"],
        ),
        (samples.NOTUNG, ["a a2", "b"]),
        (samples.GENERAX, ["a a2", "b"]),
        (samples.GENERAX.replace(";", ");"), ["a a2", "b"]),
        (samples.RANGER, ["X_a Y_a2", "Z_b"]),
        (samples.ALE_UNDATED, ["X_a.1 Y_a2", "Z_b", "W_c", "X_d Y_d"]),
        (samples.ALE_DATED, ["X_a.7 YT_a2 W_c", "Z_b", "X_e"]),
    ],
)
def test_reconciliations_give_blocks(text, groups):
    tree = parse_tree(text)
    assert definitions.groups(tree.blocks) == {frozenset(group.split()) for group in groups}
    assert set(tree.leaves) == set(tree.blocks)
    assert len(tree.transfers) == len(groups) - 1
    assert classify(tree).status == "compatible"


def test_generax_warns_and_has_no_supports():
    tree = parse_tree(samples.GENERAX)
    assert told(tree, "recPhyloXML")
    assert supports(tree) == []
    assert supports(parse_tree(samples.NOTUNG)) == [73]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [("S=Z", "S=X", "none fits"), ("a:1[&&NHX:S=X", "a:1[&&NHX:S=Z", "both fit")],
)
def test_an_unclear_generax_recipient_is_not_guessed(old, new, words):
    tree = parse_tree(samples.GENERAX.replace(old, new))
    assert tree.transfers == ()
    assert told(tree, f"n2 ({words})")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("((a,b),\n(c,d);", "line 2, column 6: Unbalanced brackets.*1 bracket still open"),
        ("(a,b)),c);", "line 1, column 6: Unbalanced brackets"),
        ("((a,b),(c", "line 1, column 9.*cut off"),
        ("(a,'b);", "column 4: This quote is never closed"),
        ("(a,b[x);", "column 5: This comment is never closed"),
        ("(a:x,b);", "column 3: The branch length “x” is not a number"),
        ("(a:0,5,b:0,25);", "decimal commas"),
        ("(a:1e999,b);", "larger than"),
        (">a\nACGT\n", "line 1, column 1: This is FASTA"),
        ("gene\tblock\na\tA\n", "line 1, column 1: This looks like a table"),
        ("a;A\nb;B;", "looks like a table"),
        ("My tree\n(a,b)", "“My tree” stands before the tree"),
        ("((a,(b)#H1),(#H1,c));", "column 8: This is a network"),
        (samples.NEXML.replace('target="n3"', 'target="n2"'), "network"),
        (samples.NEXUS[:-70], "cut off"),
        (samples.PHYLOXML[:-40], r"line \d+, column \d+.*cut off"),
        (samples.RANGER[:-55], "no event for “m1”"),
        ('<!DOCTYPE x [<!ENTITY a "aaaa">]><phyloxml>&a;</phyloxml>', "declares entities"),
        ('{"a": "A"}', "JSON"),
        (" \n", "empty"),
        (b"%PDF-1.4", "PDF"),
        (gzip.compress(b"(a,b);" * 50)[:-12], "gzip file is damaged"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(FitchLabError, match=message):
        parse_tree(text)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FitchLabError, match=r"nowhere\.nwk: No such file"):
        read_tree(tmp_path / "nowhere.nwk")


def test_the_leaf_limit_is_exact():
    assert len(parse_tree(samples.star(200_000)).leaves) == 200_000
    with pytest.raises(FitchLabError, match="up to 200,000 leaves"):
        parse_tree(samples.star(200_001))


def test_a_gzip_bomb_is_refused_in_bounded_memory():
    bomb = gzip.compress(b"(" * 10_000_000) * 100
    tracemalloc.start()
    with pytest.raises(FitchLabError, match="50 MB, after unpacking"):
        parse_tree(bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 160_000_000


@pytest.mark.parametrize(
    ("start", "piece"), [("", "("), ("", "<a>"), ("(a", "[]"), ("#NEXUS ", "a;")]
)
def test_endless_repetition_is_refused(start, piece):
    with pytest.raises(FitchLabError, match="too large"):
        parse_tree(start + piece * 1_100_000)


@given(samples.trees())
def test_writing_and_reading_returns_the_tree(tree):
    for again in (parse_tree(to_newick(tree)), Data.from_text(Data(tree).text).tree):
        assert (nested(again), again.labels, again.rooted) == (
            nested(tree),
            tree.labels,
            tree.rooted,
        )
        np.testing.assert_array_equal(again.lengths, tree.lengths)
        np.testing.assert_array_equal(again.supports, tree.supports)


@pytest.mark.parametrize(
    "name",
    [
        "NEXUS",
        "PHYLOXML",
        "NEXML",
        "RECPHYLOXML",
        "NOTUNG",
        "GENERAX",
        "RANGER",
        "ALE_UNDATED",
        "ALE_DATED",
    ],
)
def test_mutated_input_gives_a_tree_or_a_clear_error(name):
    generator, outcomes = random.Random(name), set()
    for _ in range(600):
        try:
            outcomes.add(
                classify(
                    parse_tree(samples.mutated(getattr(samples, name), generator))
                ).has_scenario
            )
        except FitchLabError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
