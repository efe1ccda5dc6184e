import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.documents.opening import Source
from fitchlab.core.documents.shared_table import SharedTable
from fitchlab.core.readers import grids
from fitchlab.core.readers.blocks import read_block_data

TREE = parse_tree("((Ecoli_XP_11.1,Vibrio_XP_12.1),(Homo_sapiens_XP_13.2,soil_7));")
E, V, H, S = TREE.leaves
RIGHT = {E: "A", V: "A", H: "B"}
FILLER = "".join(f"other{n},G{n % 7}\n" for n in range(9000))


@pytest.mark.parametrize(
    ("text", "how"),
    [
        ("gene,block\nXP_11.1,A\nXP_12.1,A\nXP_13.2,B", "part"),
        ("A\tXP_11.1\nA\tXP_12.1\nB\tXP_13.2", "part"),
        ("species,group\nEcoli,A\nVibrio,A\nHomo sapiens,B", "part"),
        ("A: XP_11.1 XP_12.1\nB: XP_13.2", "part"),
        ("XP_11.1 XP_12.1\nXP_13.2", "part"),
        ('{"A": ["XP_11.1", "XP_12.1"], "B": ["XP_13.2"]}', "part"),
        ("Ecoli|XP_11.1,A\nVibrio|XP_12.1,A\nHomo_sapiens_XP_13.2,B", "punctuation"),
        ("Ecoli|XP_11.1 A\nVibrio|XP_12.1 A\nHomo-sapiens|XP_13.2 B", "punctuation"),
        (FILLER + "XP_11.1,A\nXP_12.1,A\nXP_13.2,B", "part"),
        (FILLER + '"Ecoli, XP_11.1",A\n"Vibrio, XP_12.1",A\n"Homo sapiens, XP_13.2",B', "punct"),
        ((FILLER + f"{E},A\n{V},A\n{H.upper()},B").replace(",", " "), "case"),
    ],
    ids=lambda text: text[-30:],
)
def test_renamed_genes_match_with_a_notice(text, how):
    blocks = read_block_data(text, TREE)
    assert blocks == RIGHT
    assert any(how in notice for notice in blocks.notices)
    columns, notices = SharedTable.read(Source(text), None, [TREE], False).columns(TREE)
    assert columns[0].cells() == ["A", "A", "B", ""]
    assert any(how in notice for notice in notices)


@pytest.mark.parametrize(
    "text",
    [
        "x,soil\ny,Ecoli\nz,Ecoli",
        "gene,species,block\nx,Ecoli,A\ny,Vibrio,B",
        "1,A\n2,A\n7,B",
        "Homo erectus,A\nVibrio fischeri,B",
        "XP,A\nXP,B",
        "soil,A\nsand,A\nclay,B\nloam,B",
        FILLER,
        FILLER.replace("G3", "soil"),
    ],
    ids=lambda text: text[-30:],
)
def test_a_table_for_another_tree_is_refused(text):
    with pytest.raises(FitchLabError, match="No name in the table matches"):
        read_block_data(text, TREE)


def test_a_block_is_not_taken_for_the_leaf_that_it_is_part_of():
    assert read_block_data(f"{E},soil\n{V},gut", TREE) == {E: "soil", V: "gut"}
    assert read_block_data(f"{E},Homo\nx,soil\ny,Vibrio", TREE) == {E: "Homo"}
    assert read_block_data(f"soil,{E}\ngut,{V}", TREE) == {E: "soil", V: "gut"}


def test_a_part_gives_way_to_the_whole_name_and_never_fits_two_leaves():
    assert read_block_data(f"{E},A\nEcoli,B", TREE) == {E: "A"}
    blocks = read_block_data("c,A\nEcoli,B", parse_tree("(Ecoli_1,Ecoli_2,c);"))
    assert blocks == {"c": "A"}
    assert "fits both" in " ".join(blocks.notices)


def test_a_table_of_species_serves_families_that_share_them():
    trees = [parse_tree(f"(Ecoli_{gene},Vibrio_{gene});") for gene in ("recA", "gyrB")]
    table = SharedTable.read(Source("Ecoli,A\nVibrio,B"), None, trees, False)
    assert [table.columns(tree)[0][0].cells() for tree in trees] == [["A", "B"]] * 2


def test_a_long_table_without_a_match_is_never_split_into_rows(monkeypatch):
    made, row = [], grids.Row
    monkeypatch.setattr(grids, "Row", lambda *cells: made.append(1) or row(*cells))
    with pytest.raises(FitchLabError, match="first names are “other0”"):
        read_block_data(FILLER, TREE)
    assert len(made) < 2000


def test_a_late_gene_is_not_hidden_by_an_earlier_name_that_looks_like_it():
    assert read_block_data(FILLER + "g1.1,A\ng11,B", parse_tree("(g11,h);")) == {"g11": "B"}
