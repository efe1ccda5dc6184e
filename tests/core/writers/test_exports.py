import csv
import io
from xml.etree import ElementTree

import openpyxl
import pytest
from Bio import Phylo
from hypothesis import given, settings

from fitchlab.core import FitchLabError, parse_blocks
from fitchlab.core.documents.commands.edges import Pin
from fitchlab.core.documents.commands.settings import SetThreshold
from fitchlab.core.documents.opening import Source, open_tree
from fitchlab.core.documents.transfers import Transfers
from fitchlab.core.documents.work import Claimed
from fitchlab.core.writers.exports import EXPORTS
from fitchlab.core.writers.tables import transfer_table
from support import samples
from support.bridge import AB, nested
from support.samples import HOSTILE

FORMATS = {"nhx": "newick", "nexus": "nexus", "phyloxml": "phyloxml"}


def hostile():
    quoted = ["'" + name.replace("'", "''") + "'" for name in HOSTILE]
    return samples.document(
        f"(({','.join(quoted[:3])})90:1,({','.join(quoted[3:])}));", {n: n for n in HOSTILE}
    )


def result(document):
    analysis = document.analysis
    classes = analysis.has_scenario and (analysis.edge_codes.tolist(), set(analysis.pair_list()))
    return (
        nested(document.drawn),
        document.drawn.looks_unrooted,
        document.partition.as_mapping(document.tree),
        classes,
    )


@settings(max_examples=200)
@given(samples.documents())
def test_exported_trees_and_block_tables_open_to_the_same_result(document):
    for kind in FORMATS:
        assert result(open_tree(Source(EXPORTS[kind].data(document))).document) == result(document)
    blocks = document.partition.as_mapping(document.tree)
    assert parse_blocks(EXPORTS["blocks"].data(document), document.tree) == blocks


@pytest.mark.parametrize("kind", FORMATS)
def test_biopython_reads_the_trees(kind):
    document = samples.document(
        "(('Vibrio sp':1,blaTEM-1:2)90:1,(b:1,b2:1)n1:1);",
        {"b": "B x", "b2": "B x", "blaTEM-1": "A"},
    )
    tree = Phylo.read(io.StringIO(EXPORTS[kind].data(document).decode()), FORMATS[kind])
    # Biopython leaves the quote marks on the names of a Nexus translation.
    assert [leaf.name.strip("'") for leaf in tree.get_terminals()] == [
        "Vibrio sp",
        "blaTEM-1",
        "b",
        "b2",
    ]
    assert tree.total_branch_length() == 7
    assert tree.root.clades[0].confidence == 90
    hostile_tree = Phylo.read(io.StringIO(EXPORTS[kind].data(hostile()).decode()), FORMATS[kind])
    assert hostile_tree.count_terminals() == len(HOSTILE)


def rows(kind, document):
    return list(csv.reader(io.StringIO(EXPORTS[kind].data(document).decode("utf-8-sig"))))


def test_the_tables_hold_the_classes():
    document = samples.document("(a,a2,(b,b2));", AB)
    assert rows("pairs", document) == [
        ["from", "to", "class", "reading", "min_support", "pins"],
        ["A", "B", "essential", "as drawn", "", ""],
        ["B", "A", "forbidden", "as drawn", "", ""],
    ]
    assert rows("edges", document)[2:4] == [
        ["a2", "a2", "1", "forbidden", "A", "", "", "", "as drawn", ""],
        ["b", "b2", "2", "essential", "", "", "", "", "as drawn", ""],
    ]


def pinned():
    return samples.edited(
        samples.document("(((a,a2)90,(b,b2)90)90,(x,y)10);", AB),
        Pin(edge=(0, 1), transfer=False),
        Pin(edge=(2, 3), transfer=True),
        SetThreshold(value=50),
    )


def test_files_that_list_classes_say_what_those_depend_on():
    pins = "no transfer above a and a2; transfer above b and b2"
    assert [row[2:] for row in rows("pairs", pinned())[1:]] == [
        ["essential", "as drawn", "50", pins],
        ["forbidden", "as drawn", "50", pins],
    ]
    refining = pinned().with_options(refinements=True)
    assert rows("pairs", refining)[1][2:] == ["ambiguous", "all refinements", "50", ""]
    assert {tuple(row[-2:]) for row in rows("edges", refining)[1:]} == {("all refinements", "50")}
    graph = ElementTree.fromstring(EXPORTS["graphml"].data(pinned()))
    assert [each.text for each in graph.findall("{*}graph/{*}data")] == ["as drawn", "50", pins]


def test_the_edge_table_gives_each_pin_and_claim_on_its_edge():
    document = pinned().with_claims("file", Claimed(edges=((2, 3), (4, 4))))
    document = document.with_claims("cuts", Claimed(edges=((2, 3),)))
    assert {(row[0], row[1]): row[5:8] for row in rows("edges", document)[1:] if any(row[5:8])} == {
        ("a", "a2"): ["vertical", "", ""],
        ("b", "b2"): ["transfer", "yes", "cuts file"],
        ("x", "x"): ["", "yes", "file"],
    }
    assert not any(row[5] for row in rows("edges", document.with_options(refinements=True))[1:])


def test_no_cell_is_a_formula():
    for kind in ("blocks", "edges", "pairs"):
        cells = {cell for row in rows(kind, hostile()) for cell in row}
        assert "'=1+1" in cells
        assert cells >= set(HOSTILE) - {"=1+1"}
    data = EXPORTS["workbook"].data(hostile())
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert book.sheetnames == ["Blocks", "Transfers", "Edges", "Pairs"]
    assert [(cell.value, cell.data_type) for cell in book["Blocks"]["A"][1:]] == [
        (n, "s") for n in HOSTILE
    ]
    assert parse_blocks(data, hostile().tree) == {name: name for name in HOSTILE}


def test_graphml_holds_names_as_text_and_no_forbidden_arc():
    graph = ElementTree.fromstring(EXPORTS["graphml"].data(hostile()))
    assert [each.text for each in graph.findall(".//{*}data[@key='name']")] == HOSTILE
    graph = ElementTree.fromstring(EXPORTS["graphml"].data(samples.document("(a,a2,(b,b2));", AB)))
    assert [(e.get("source"), e.get("target"), e[0].text) for e in graph.findall(".//{*}edge")] == [
        ("A", "B", "essential")
    ]


def test_the_itol_strip_has_a_separator_that_no_name_holds():
    head, data = EXPORTS["itol"].data(hostile()).decode().split("\nDATA\n")
    assert head.startswith("DATASET_COLORSTRIP\nSEPARATOR COMMA\n")
    assert [line.split(",")[0] for line in data.splitlines()] == HOSTILE


def test_pair_lists_have_a_stated_limit():
    document = samples.document(samples.star(1001), {f"g{n}": f"b{n}" for n in range(1001)})
    assert sum(document.analysis.pairs.totals().values()) == 1001 * 1000
    with pytest.raises(FitchLabError, match="up to 1,000 blocks"):
        EXPORTS["pairs"].data(document)


@pytest.mark.parametrize("kind", FORMATS)
def test_a_ladder_of_50000_leaves_exports_and_opens_again(kind):
    document = samples.document(samples.ladder(50_000))
    again = open_tree(Source(EXPORTS[kind].data(document))).document
    assert again.tree.parent.tolist() == document.tree.parent.tolist()


def test_the_saved_list_is_the_list_on_the_screen():
    blocks = {"x": "X", "y": "Y", "a": "A", "a2": "A", "b": "B"}
    document = samples.document("[&R]((x,y),(a,(a2,b),u));", blocks)
    transfers = Transfers.of(document)
    heading, *rows = transfer_table(document)
    assert len(rows) == len(transfers.listed) < len(transfers.edges)
    first = dict(zip(heading, rows[0], strict=True))
    assert (first["class"], first["block"], first["within_block"]) == ("essential", "B", "A")
