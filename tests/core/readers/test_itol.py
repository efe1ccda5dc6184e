import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.documents.opening import Source
from fitchlab.core.documents.shared_table import SharedTable
from fitchlab.core.readers.blocks import read_block_data, read_table_data
from support.bridge import study

TREE = parse_tree("(((a,b)left,c),(d,'e|1'));")
RED, BLUE = "#ff0000", "#0000ff"
STRIP = "DATASET_COLORSTRIP\nSEPARATOR COMMA\n"
RANGES = "TREE_COLORS\nSEPARATOR SPACE\nDATA\na|c range #f00 x\nleft range #00f y z\nd label #000"


@pytest.mark.parametrize(
    ("text", "cells", "colours"),
    [
        (
            STRIP + "DATA\n#id,colour\na,#F00,x\nd,rgba(0, 0, 255, 0.5),y",
            "x,,,y,",
            {"x": RED, "y": BLUE},
        ),
        (
            STRIP + "LEGEND_COLORS,rgb(255,0,0)\nLEGEND_LABELS,x\nDATA\nleft,#ff0000\nd|e|1,#00f",
            f"x,x,,{BLUE},{BLUE}",
            {"x": RED, BLUE: BLUE},
        ),
        (RANGES, "y z,y z,x,,", {"x": RED, "y z": BLUE}),
        ("LABELS\nSEPARATOR TAB\nDATA\nleft\tno\ne|1\tx", ",,,,x", {}),
        ("DATASET_TEXT\nSEPARATOR COMMA\nDATA\nb,x,-1,#f00,bold,1,0", ",x,,,", {"x": RED}),
        ("DATASET_RANGE\nSEPARATOR COMMA\nDATA\nd,b,#f00,,,,,x", ",x,x,x,", {"x": RED}),
        ("DATASET_BINARY\nSEPARATOR COMMA\nFIELD_LABELS,f\nDATA\na,1\nb,0\nc,-1", "yes,no,,,", {}),
    ],
)
def test_labels_and_colours(text, cells, colours):
    table = read_table_data(text, TREE)
    shared, _ = SharedTable.read(Source(text), None, [TREE], False).columns(TREE)
    for column in (table.columns[0], shared[0]):
        assert (column.cells(), column.colours) == (cells.split(","), colours)
    assert [table.blocks.get(leaf, "") for leaf in TREE.leaves] == cells.split(",")


def test_nested_ranges_get_a_notice_and_other_colours_can_be_chosen():
    assert "the smaller one counts" in " ".join(read_block_data(RANGES, TREE).notices)
    assert read_block_data(RANGES, TREE, "label colour") == {"d": "#000000"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("DATASET_CONNECTION\nSEPARATOR COMMA\nDATA\na,b,1,#f00", "DATASET_CONNECTION"),
        ("COLLAPSE\nDATA\nleft", "COLLAPSE"),
        (STRIP + "DATA\nx,#f00", "No name"),
        (STRIP + "DATA\na,#f00,x\na,#00f,y", "two blocks"),
        (STRIP + "DATA\na\t#f00", "SEPARATOR COMMA"),
        (STRIP, "cut off"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(FitchLabError, match=cause):
        read_block_data(text, TREE)


def test_the_tree_of_life():
    tree = parse_tree(study("itol_tree_of_life.nwk").read_text())
    table = read_table_data(study("itol_colour_strip.txt").read_bytes(), tree)
    assert table.columns[0].colours[table.blocks["160232"]] == "#caf390"
