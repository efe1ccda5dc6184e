import csv
from collections import Counter

from fitchlab.core import classify, read_tree
from support import definitions
from support.bridge import corpus, edge_sets


def test_every_file_has_its_expected_genes_and_blocks():
    with corpus("EXPECTED.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert len(rows) >= 29
    found = {}
    for row in rows:
        tree = read_tree(corpus(row["file"]))
        sizes = sorted(Counter((tree.blocks or {}).values()).values(), reverse=True)
        found[row["file"]] = (str(len(tree.leaves)), ",".join(map(str, sizes)))
        if tree.blocks:
            assert classify(tree).status == "compatible"
            assert definitions.separates(edge_sets(tree, tree.transfers), tree.blocks)
    assert found == {row["file"]: (row["leaves"], row["block_sizes"]) for row in rows}


def test_the_same_reconciliation_in_two_formats_gives_the_same_blocks():
    for one, other in [
        ("notung_toy_3hgt.ntg", "notung_toy_3hgt.recphylo.xml"),
        ("generax_topiary.nhx", "generax_topiary.recphylo.xml"),
    ]:
        assert read_tree(corpus(one)).blocks == read_tree(corpus(other)).blocks
