import json
import random

import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.basics.errors import ColumnChoiceError
from fitchlab.core.readers.blocks import read_block_data, read_table_data
from support import samples
from support.bridge import AB, corpus

TREE = parse_tree("((a,a2),(b,b2));")
ROWS = [
    ["Phylum", "ID", "Class", "Host"],
    ["P", "b2", "C", "gut"],
    ["P", "b", "D", ""],
    ["Q", "a", "E", "soil"],
    ["Q", "a2", "E", "soil"],
]
TAXONOMY = "\n".join(map(",".join, ROWS))


def cells(data, **options):
    return {
        column.name: column.cells() for column in read_table_data(data, TREE, **options).columns
    }


@pytest.mark.parametrize(
    "data",
    [
        TAXONOMY,
        "Table S1\n\n" + TAXONOMY.replace(",", " \t") + "\n# the end",
        TAXONOMY.replace("\n", ",,\n"),
        samples.workbook(S=ROWS),
        json.dumps([dict(zip(ROWS[0], row, strict=True)) for row in ROWS[1:]]),
    ],
    ids=["csv", "tsv", "padded", "xlsx", "json"],
)
def test_every_column_is_kept_whether_or_not_one_is_chosen(data):
    expected = [
        ("Phylum", ["Q", "Q", "P", "P"]),
        ("Class", ["E", "E", "D", "C"]),
        ("Host", ["soil", "soil", "", "gut"]),
    ]
    assert list(cells(data).items()) == list(cells(data, column="class").items()) == expected
    assert read_table_data(data, TREE).blocks is None
    with pytest.raises(ColumnChoiceError, match="“Phylum”, “Class” and “Host”"):
        read_block_data(data, TREE)
    chosen, blocks = read_table_data(data, TREE, "Class"), read_block_data(data, TREE, "Class")
    assert chosen.blocks == blocks == {"a": "E", "a2": "E", "b": "D", "b2": "C"}
    assert chosen.notices == blocks.notices
    assert chosen.is_taxonomy


def test_an_open_choice_still_reports_the_matching():
    table = read_table_data("gene,x,y\nzz,p,q\nA,p,q\na2,p,q\nb,p,q", TREE)
    assert table.notices == (
        "Matched 3 of 4 leaves.",
        "Matched 1 name by ignoring case, spaces or underscores.",
        "Not in the tree, 1 name: “zz”.",
        "Not in the table, 1 leaf: b2.",
    )


def test_a_table_for_another_tree_is_refused():
    with pytest.raises(FitchLabError, match="No name in the table matches"):
        read_table_data(TAXONOMY, parse_tree("(x,y);"))


@pytest.mark.parametrize(
    ("text", "xenologs"),
    [("A: a a2\nB: b b2", False), (json.dumps(AB), False), ("a b\na b2\na2 b\na2 b2", True)],
)
def test_other_formats_have_no_columns(text, xenologs):
    table = read_table_data(text, TREE, xenologs=xenologs)
    assert (table.columns, table.blocks, table.is_taxonomy) == ((), AB, False)


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("gene,kingdom", True),
        ("gene,Group", True),
        ("gene,block", False),
        ("id,Cluster ID", False),
        ("gene,", False),
        ("", False),
    ],
)
def test_a_taxonomy_is_told_by_its_heading(header, expected):
    assert read_table_data(f"{header}\na,X\na2,X\nb,Y", TREE).is_taxonomy is expected


def test_class_heads_the_blocks_if_nothing_else_could():
    assert read_block_data("gene,note,class\na,x,A\nb,y,B", TREE) == {"a": "A", "b": "B"}
    with pytest.raises(ColumnChoiceError):
        read_block_data("gene,order,class\na,x,A\nb,y,B", TREE)


def test_cells_that_print_alike_are_one_value():
    text = "gene,block,note\na,caf\u00e9,'=1\na2, cafe\u0301,x\x01y\na,cafe\u0301,"
    assert cells(text) == {"block": ["café", "café", "", ""], "note": ["=1", "x y", "", ""]}
    assert set(read_block_data(text, TREE).values()) == {"caf\u00e9"}


def test_names_are_distinct_and_the_block_column_keeps_its_own():
    text = "gene,x,x,column 2,,empty\na,1,2,3,4,"
    assert list(cells(text)) == ["column 2", "column 3", "column 2 (2)", "column 5", "empty"]
    assert cells(text, column="4")[read_block_data(text, TREE, "4").column][0] == "3"


def test_a_gene_has_no_value_where_its_rows_disagree():
    text = "gene,block,host,site\na,A,gut,\na,A,soil,Oslo\na,A,gut,Oslo\nb,B,sea,"
    assert cells(text)["host"] == ["", "", "sea", ""]
    assert cells(text)["site"] == ["Oslo", "", "", ""]
    assert (
        "1 gene: a. Where the rows disagree, in “host”," in read_table_data(text, TREE).notices[-1]
    )
    with pytest.raises(FitchLabError, match="two blocks"):
        read_table_data(text, TREE, "host")


def test_a_key_that_the_first_record_lacks_is_a_column():
    text = '[{"gene": "a", "block": "A"}, {"gene": "b", "host": "gut", "block": "B"}]'
    assert cells(text) == {"block": ["A", "", "B", ""], "host": ["", "", "gut", ""]}


def test_a_very_wide_table_keeps_its_block_column():
    header = ",".join(f"c{number}" for number in range(1100))
    table = read_table_data(f"gene,{header},block\na,{'x,' * 1100}A", TREE)
    assert (len(table.columns), table.columns[-1].name) == (1000, "block")
    assert "Kept 1,000 of the table’s 1,101 columns" in table.notices[-1]


@pytest.mark.parametrize(
    "text", [TAXONOMY, '[{"id": "a", "x": "A"}, {"id": "b", "x": "B", "y": "C"}]']
)
def test_mutated_tables_give_columns_that_agree_with_the_blocks(text):
    generator = random.Random(1)
    for _ in range(400):
        try:
            table = read_table_data(
                samples.mutated(text, generator), TREE, generator.choice([None, "3"])
            )
        except FitchLabError:
            continue
        columns = {column.name: column.cells() for column in table.columns}
        assert len(columns) == len(table.columns) and all(columns)
        if table.blocks and columns:
            assert columns[table.blocks.column] == [
                table.blocks.get(leaf, "") for leaf in TREE.leaves
            ]


def test_the_oskar_taxonomy():
    tree = parse_tree(corpus("../studies/oskar_raxml.nwk").read_bytes())
    table = read_table_data(corpus("../studies/oskar_taxonomy.csv").read_bytes(), tree)
    assert table.blocks is None
    assert [column.name for column in table.columns[:2]] == ["Domain", "Phylum"]
    assert table.columns[1].cells().count("Fungi") == 6


def test_a_no_break_space_makes_no_other_group():
    text = "gene,taxon\na,E. coli\nb,E.\u00a0coli"
    assert read_block_data(text, TREE) == {"a": "E. coli", "b": "E. coli"}
