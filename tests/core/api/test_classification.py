"""From groups to transfers and figures, in Python."""

import pytest

from fitchlab.core import (
    FitchLabError,
    classify,
    contract_below,
    draw,
    find_transfers,
    parse_tree,
    read_table,
    read_tree,
    root_at_midpoint,
    root_on_edge,
    root_on_outgroup,
)
from support import samples
from support.bridge import AB, corpus

TREE = parse_tree("((b,b2),(a,(a2,(a3,b3))));")
GROUPS = {gene: gene[0].upper() for gene in TREE.leaves}


class Series:
    """Like pandas's, this is no Mapping and has no truth value."""

    name = "Host"

    def __init__(self, *items):
        self.items = lambda: iter(items)

    def __bool__(self):
        raise ValueError


def test_the_oskar_study():
    tree = read_tree(corpus("../studies/oskar_raxml.nwk"))
    table = read_table(corpus("../studies/oskar_taxonomy.csv"), tree)
    fungi = [gene for gene, phylum in table["Phylum"].items() if phylum == "Fungi"]
    found = find_transfers(root_on_outgroup(tree, *fungi), table["Domain"])
    insects, ant = (row for row in found.transfers() if row["firm"])
    assert [insects[key] for key in ("group", "within", "genes", "support")] == [
        *("Eukarya", "Bacteria", 39, 50)
    ]
    assert (ant["above"], found.fewest_transfers()) == (["E9I8K8_SOLIN"], 3)
    assert "3 transfers explain Domain" in found._repr_svg_()


def test_the_rotifer_study_keeps_its_groups_without_42_genes():
    tree = root_at_midpoint(read_tree(corpus("../studies/rotifer_rna_ligase.treefile")))
    groups = read_table(corpus("../studies/rotifer_groups.tsv"), tree)["kingdom"]
    result = classify(tree, groups)
    kept, hurried = result.set_aside(), result.set_aside(seconds=0)
    assert (len(groups) - len(kept), "No fewer will do" in kept.notices[0]) == (42, True)
    assert "stopped early" in hurried.notices[0]
    assert classify(tree, kept).has_scenario
    assert classify(tree, hurried).has_scenario


def test_a_table_leaves_out_empty_cells_and_other_genes(tmp_path):
    path = tmp_path / "table"
    path.write_text("gene,Host,Site\na,cow,\na2,cow,gut\nb,,gut\nother,pig,skin\n")
    table = read_table(path, TREE)
    assert table == {"Host": {"a": "cow", "a2": "cow"}, "Site": {"a2": "gut", "b": "gut"}}
    assert any("other" in notice for notice in table.notices)
    path.write_text("A: a a2\nB: b b2")
    assert read_table(path, TREE) == {"block": AB}


def test_groups_may_be_a_series_with_gaps():
    values = (1.0, 1, None, "", float("nan"), "x")
    found = find_transfers(TREE, Series(*zip(TREE.leaves, values, strict=True)))
    assert found.block_names == ("1", "x")
    assert "explains Host" in found._repr_svg_()
    assert "explain the groups" in find_transfers(TREE, GROUPS)._repr_svg_()


def test_the_transfers_of_blocks_are_never_firm_and_follow_pins_and_claims():
    sisters = parse_tree("((a,a2),(b,b2));")
    (row,) = classify(sisters, AB, pins={("a", "a2"): False}).transfers()
    assert (row["above"], row["class"], row["firm"]) == (["b", "b2"], "essential", None)
    star = parse_tree("(a,a2,b,b2);")
    assert classify(star, AB, refinements=True).transfers() == []
    with pytest.raises(FitchLabError, match="No scenario"):
        classify(star, AB).transfers()
    reconciled = parse_tree(samples.NOTUNG)
    claimed = [tuple(row["above"]) for row in classify(reconciled).transfers() if row["claimed"]]
    assert claimed == list(reconciled.transfers) != []


def test_pair_by_root_agrees_with_rerooting():
    blocks = GROUPS | {"b3": "C"}
    by_root = classify(TREE, blocks).pair_by_root("A", "C")
    assert by_root == {
        edge: classify(root_on_edge(TREE, *edge), blocks).pair("A", "C")
        for edge in classify(TREE, blocks).edges()
    }


def test_a_figure_shows_strips_and_labels(tmp_path):
    found = find_transfers(TREE, GROUPS)
    figure = draw(found, annotate={"Host": {"a": "cow"}}, labels=Series(("b3", "Bacillus")))
    figure.save(tmp_path / "f.svg")
    text = (tmp_path / "f.svg").read_text("utf-8")
    assert all(f">{word}<" in text for word in ("Host:", "cow", "Bacillus", "a2", "B.2"))
    assert figure._repr_svg_() in text
    assert "Host" not in found._repr_svg_()
    assert "Incompatible" in classify(TREE, GROUPS)._repr_svg_()
    assert classify(TREE, {})._repr_svg_().startswith("<svg")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: find_transfers("(a,b);", GROUPS), "Give a tree"),
        (lambda: find_transfers(TREE, ["a"]), "as a mapping"),
        (lambda: find_transfers(TREE, {"Domain": GROUPS}), "one column of a table"),
        (lambda: find_transfers(TREE, {"z": "A"}), "no leaf named"),
        (lambda: find_transfers(TREE, {"a": None}), "No gene has"),
        (lambda: find_transfers(TREE, Series(("a", "X"), ("a", "Y"))), "two values"),
        (lambda: classify(TREE).set_aside(seconds=float("nan")), "time limit"),
        (lambda: classify(TREE, pins={5: True}), "no leaf named “5”"),
        (lambda: contract_below(TREE, "70"), "as a number, not “70”"),
        (lambda: draw(TREE), "result of classify"),
        (lambda: draw(classify(TREE), show="all"), "“both”"),
        (lambda: draw(classify(TREE), annotate=GROUPS), "as a mapping"),
        (lambda: draw(classify(TREE, GROUPS), show="graph"), "No scenario"),
        (lambda: draw(classify(TREE)).save("f.gif"), "must end in"),
    ],
)
def test_bad_input_says_what_to_give(call, words):
    with pytest.raises(FitchLabError, match=words):
        call()
