import datetime
import gc
import json
import random

import pytest

from fitchlab.core import FitchLabError, parse_blocks, parse_tree
from support import samples
from support.bridge import AB

TREE = parse_tree("((a,a2),(b,b2));")
ROWS = list(AB.items())


def table(pattern, head=""):
    return head + "".join(
        pattern.format(gene=g, block=b, n=n) + "\n" for n, (g, b) in enumerate(ROWS)
    )


@pytest.mark.parametrize(
    "text",
    [
        *(
            table(f"{{gene}}{separator}{{block}}")
            for separator in (",", "\t", ";", " ", "   ", ", ", ": ", "|")
        ),
        table("{block},{gene}"),
        table("{block}\t{gene}", "Block\tGene\n"),
        table('"{gene}","{block}"', '"gene","block"\n'),
        table("{gene};{block};;\n;;;", "Table S1. Blocks, by gene;;;\n\nGENE;BLOCK;;\n"),
        table("{gene}\t{block}\n# a\tZ", "# made by hand\n#gene\tblock\n"),
        table("{n},{gene},E. coli,{block}", ",gene,species,block\n"),
        table("{gene},note {n},{block}"),
        table("{gene},{block}", "sep=,\nlocus,clade\n"),
        table("{gene},{block}") + "a,A\n",
        table("{gene},{block}").replace("\n", "\r").encode("utf-16"),
        "A: a a2\nB: b b2",
        "A: a, a2\n\nB: b,\n  b2",
        "A\ta\ta2\nB\tb\tb2",
        "a a2\nb b2",
        "my blocks\na,a2\nb,b2",
        json.dumps(AB),
        f"```json\n{json.dumps(AB, indent=1)}\n```\n",
        f"// my blocks\n{json.dumps(AB, indent=1)}",
        table('{gene},"two\nlines, {n}",{block}', "gene,note,block\n"),
        table('{gene},{block},5" disk', "gene,block,note\n"),
        '{"A": ["a", "a2"], "B": ["b", "b2"]}',
        '[["a", "a2"], ["b", "b2"]]',
        '{"status": "compatible", "blocks": {"A": ["a", "a2"], "B": ["b", "b2"]}}',
        json.dumps([{"gene": gene, "block": block} for gene, block in ROWS]),
        samples.workbook(Notes=[["read me"]], Data=[["Table 1"], [], ["gene", "block"], *ROWS]),
    ],
)
def test_every_form_gives_the_same_blocks(text):
    blocks = parse_blocks(text, TREE)
    assert blocks == AB
    assert blocks.notices[0] == "Matched 4 of 4 leaves, in 2 blocks."


def test_cells_are_text():
    tree = parse_tree("((007,7),(1,2));")
    assert parse_blocks("007,1\n7,01\n1,1\n2,2", tree) == {
        "007": "1",
        "7": "01",
        "1": "1",
        "2": "2",
    }
    assert parse_blocks(samples.workbook(S=[["007", 3.0], [7, 4]]), tree) == {"007": "3", "7": "4"}
    assert parse_blocks('{"007": 1, "7": 1.0}', tree) == {"007": "1", "7": "1.0"}


def test_blocks_may_be_named_after_a_gene():
    assert parse_blocks("a a\na2 a\nb b\nb2 b", TREE) == {"a": "a", "a2": "a", "b": "b", "b2": "b"}


def test_names_with_spaces_in_a_table_split_by_spaces():
    tree = parse_tree("(Vibrio fischeri,E coli);")
    assert parse_blocks("Vibrio fischeri A\nE coli B", tree) == {
        "Vibrio fischeri": "A",
        "E coli": "B",
    }


def test_several_possible_columns_need_a_choice():
    text = "gene,host,habitat\na,x,p\na2,x,q\nb,y,q\nb2,y,q"
    with pytest.raises(FitchLabError, match="“host” and “habitat”"):
        parse_blocks(text, TREE)
    assert "".join(parse_blocks(text, TREE, column="Habitat").values()) == "pqqq"
    assert "".join(parse_blocks(text, TREE, column="2").values()) == "xxyy"
    with pytest.raises(FitchLabError, match="no block column “size”"):
        parse_blocks(text, TREE, column="size")


def test_matching_is_exact_first_and_then_loose():
    tree = parse_tree("(recA,RecA,gyr_B,rpoB);")
    blocks = parse_blocks("recA,1\nRecA,2\n GYR b ,3", tree)
    assert blocks == {"recA": "1", "RecA": "2", "gyr_B": "3"}
    assert "In no block, 1 leaf: rpoB." in blocks.notices
    with pytest.raises(FitchLabError, match="“RECA” is ambiguous"):
        parse_blocks("RECA,1\nrpoB,1", tree)


def test_a_row_for_a_repeated_name_is_ambiguous():
    with pytest.raises(FitchLabError, match=r"Line 2: “recA” is ambiguous.*recA \(1\).*recA \(2\)"):
        parse_blocks("gyrB,A\nrecA,B", parse_tree("((recA,gyrB),(recA,rpoB));"))


def test_unmatched_names_come_with_near_matches_and_causes():
    tree = parse_tree("(OCT4,gyrB,007,rpoB);")
    report = " ".join(parse_blocks("gyrBB,A\nrpoB,A\n4-Oct,B\n7,B", tree).notices)
    assert "“gyrBB” (did you mean “gyrB”?)" in report
    assert "made a date of “OCT4”" in report
    assert "made a number of “007”" in report
    dated = samples.workbook(S=[["rpoB", "A"], [datetime.datetime(2020, 10, 4), "B"]])
    assert "made a date of “OCT4”" in " ".join(parse_blocks(dated, tree).notices)


def test_a_tab_in_a_name_does_not_shift_the_columns_of_a_csv_file():
    assert parse_blocks("a\tx,A\na2,A\nb,B\nb2,B", TREE) == {"a2": "A", "b": "B", "b2": "B"}


def test_a_long_table_may_name_the_leaves_only_at_its_end():
    others = "".join(f"x{number};some, thing\n" for number in range(2000))
    assert parse_blocks(others + table("{gene};{block}"), TREE) == AB


def test_an_empty_cell_is_no_block():
    assert parse_blocks("gene,block\na,A\na2,\nb,B", TREE) == {"a": "A", "b": "B"}


def test_xenolog_pairs():
    pairs = "one,other\na,b\nb2,a\na2,b\na2,b2\nb,a"
    assert parse_blocks(pairs, TREE, xenologs=True) == AB
    assert parse_blocks('[["a", "b"]]', TREE, xenologs=True) == {"a": "A", "b": "B"}
    with pytest.raises(
        FitchLabError, match="“a” and “b2” are xenologs, yet “a2” is paired with neither"
    ):
        parse_blocks("a b\na b2\na2 b", TREE, xenologs=True)
    with pytest.raises(FitchLabError, match="xenolog pairs"):
        parse_blocks(pairs, TREE)


@pytest.mark.parametrize("head", ['"","one","other"', ",one,other"])
def test_xenolog_pairs_with_the_row_numbers_of_r_or_pandas(head):
    assert parse_blocks(f"{head}\n1,a,b\n2,a,b2\n3,a2,b\n4,a2,b2", TREE, xenologs=True) == AB


@pytest.mark.parametrize(
    ("pairs", "words"),
    [
        ("a b\na b2\nx b\na2 b2", "Pairs were left out for “x”"),
        ("x y\nz w", "Not in the tree, 4 names"),
        ("a b b2\na2 b b2", "Line 1: A pair has two genes, but “b2” is a third"),
    ],
)
def test_xenolog_pairs_are_refused_with_the_cause(pairs, words):
    with pytest.raises(FitchLabError, match=words):
        parse_blocks(pairs, TREE, xenologs=True)


def test_only_a_header_is_left_out_of_xenolog_pairs_unsaid():
    notices = parse_blocks("one,other\nx,y\na,b,0.9", TREE, xenologs=True).notices
    assert "Not in the tree, 2 names: “x” and “y”." in notices


def test_a_score_beside_a_xenolog_pair_is_no_third_gene():
    tree = parse_tree("((1,2),(3,4));")
    assert parse_blocks("1,3,1\n2,3,1", tree, xenologs=True) == {"1": "A", "2": "A", "3": "B"}


def test_a_reconciliation_can_give_the_blocks_of_another_tree():
    assert parse_blocks(samples.GENERAX, TREE) == {"a": "A", "a2": "A", "b": "B"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,A\nb,B\na,B", r"Line 3: “a” is given two blocks, “A” \(line 1\) and “B”"),
        ('{"a": "A", "a": "B"}', "two blocks"),
        ("x,P\ny,Q", "No name in the table matches"),
        ("a\na2\nb", "no block"),
        ('{"a": "A",', "line 1, column 11: The JSON is damaged"),
        ('{"a": {"b": 1}}', "JSON blocks must look like"),
        ("((a,a2),(b,b2));", "a tree with no blocks"),
        (b"PK\x03\x04 and no more", "no readable .xlsx"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(FitchLabError, match=message):
        parse_blocks(text, TREE)


@pytest.mark.parametrize(
    "text",
    [
        table('"{gene}",{block},x', "title\ngene,block,note\n"),
        "A: a a2\nB: b b2",
        json.dumps(AB),
        '[{"gene": "a", "block": "A"}, {"gene": "b", "block": "B"}]',
        samples.workbook(S=ROWS),
    ],
    ids=["table", "lines", "json", "records", "xlsx"],
)
def test_mutated_input_gives_blocks_or_a_clear_error(text):
    generator, refused = random.Random(1), 0
    for _ in range(400):
        try:
            blocks = parse_blocks(
                samples.mutated(text, generator), TREE, xenologs=generator.random() < 0.2
            )
            assert set(blocks) <= set(AB)
        except FitchLabError:
            refused += 1
    assert 0 < refused < 400


def test_the_collector_rests_while_a_table_is_read_and_is_left_as_it_was():
    genes = [f"g{number}" for number in range(5000)]
    tree, text = parse_tree(f"({','.join(genes)});"), "".join(f"{gene},A\n" for gene in genes)
    before = sum(each["collections"] for each in gc.get_stats())
    assert len(parse_blocks(text, tree)) == 5000
    assert sum(each["collections"] for each in gc.get_stats()) - before <= 2
    with pytest.raises(FitchLabError):
        parse_blocks("x,Y", TREE)
    assert gc.isenabled()
    gc.disable()
    try:
        parse_blocks(text, tree)
        assert not gc.isenabled()
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("other", "remark"),
    [
        ("FUNGI", "differ only in letter case"),
        ("Fungi.", "look alike"),
        ("Ｆungi", "look alike"),
        ("Fungi 2", None),
    ],
)
def test_names_that_may_be_meant_as_one_block_are_pointed_out(other, remark):
    blocks = parse_blocks(f"a\tFungi\nb\t{other}\n", parse_tree("(a,b);"))
    told = [notice for notice in blocks.notices if "separate blocks" in notice]
    assert (len(set(blocks.values())), len(told)) == (2, bool(remark))
    assert all(remark in notice for notice in told)
