import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.columns.column import Column
from fitchlab.core.columns.lineages import is_lineage, ranks
from fitchlab.core.readers.blocks import read_table_data


def split(*cells, unknown=()):
    column = Column.of("Taxon", cells, unknown)
    assert is_lineage(column)
    return [(rank.name, rank.cells()) for rank in ranks(column)]


@pytest.mark.parametrize(
    ("lineages", "names"),
    [
        (["d__Bacteria;p__Bacillota;g__", "d__Archaea;p__;g__"], ["Domain", "Phylum"]),
        (["k__Bacteria; p__Bacillota; __", "k__Archaea"], ["Kingdom", "Phylum"]),
        (["k__Bacteria|p__Bacillota", "k__Archaea"], ["Kingdom", "Phylum"]),
        (["D_0__Bacteria;D_1__Bacillota;D_9__", "D_0__Archaea"], ["Domain", "Phylum"]),
        (["Bacteria; Bacillota; ", "Archaea"], ["Taxon 1", "Taxon 2"]),
        (["Bacteria(100);Bacillota(97);", "Archaea(88);"], ["Taxon 1", "Taxon 2"]),
    ],
)
def test_every_notation_gives_the_same_ranks(lineages, names):
    assert split(*lineages, "") == [
        (names[0], ["Bacteria", "Archaea", ""]),
        (names[1], ["Bacillota", "", ""]),
    ]


def test_a_missing_rank_does_not_shift_the_others():
    assert split("d__B;s__E. coli, K-12", "Unassigned", "d__B;c__C") == [
        ("Domain", ["B", "", "B"]),
        ("Class", ["", "", "C"]),
        ("Species", ["E. coli, K-12", "", ""]),
    ]
    assert split("B;;C", "NA", unknown=["NA"]) == [("Taxon 1", ["B", ""]), ("Taxon 3", ["C", ""])]


def test_the_levels_of_a_long_silva_lineage_are_no_ranks():
    assert [name for name, _ in split("D_0__Eukaryota;D_7__Insecta")] == ["Taxon 1", "Taxon 8"]


@pytest.mark.parametrize(
    "cells",
    [
        [""],
        ["Bacteria", "Fungi"],
        ["g__Vibrio"],
        ["sp|P1|X"],
        ["1;2", "1;3"],
        ["GO:1;GO:2"],
        ["soil;gut", "gut;sea"],
        ["kinase; partial", "ligase", "porin"],
    ],
)
def test_other_columns_are_no_lineages(cells):
    column = Column.of("Note", cells)
    assert not is_lineage(column)
    with pytest.raises(FitchLabError, match="“Note” holds no lineages"):
        ranks(column)


@pytest.mark.parametrize(
    "row", ["{0},{1}", '{0},"{1}"', '"{0}","{1}"', "{0}\t{1}", "{1},{0}", '{0};"{1}"']
)
@pytest.mark.parametrize("lineage", ["d__B;p__P;s__{}", "k__B|p__P|s__{}", "B; P; {}", "B;P;{};"])
@pytest.mark.parametrize("header", [[], [("gene", "lineage")]])
def test_a_table_is_not_split_inside_its_lineages(row, lineage, header):
    """Not even where the leaves are species, and so end their own lineages."""
    tree = parse_tree("(Aa_x,Bb_y,Cc_z);")
    rows = [(leaf, lineage.format(leaf)) for leaf in tree.leaves]
    (column,) = read_table_data(
        "\n".join(row.format(*each) for each in header + rows), tree
    ).columns
    assert column.cells() == [text for _, text in rows]
