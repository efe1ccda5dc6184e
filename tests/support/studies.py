"""Published gene families, rooted and grouped as their studies need."""

import csv

from fitchlab.core import read_tree
from fitchlab.core.theory.partition import Partition
from fitchlab.core.trees.editing import outgroup_edge, rooted_at_midpoint, rooted_on_edge
from support.bridge import corpus


def rows(name, delimiter):
    with corpus(f"../studies/{name}").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def oskar():
    """By domain, rooted on the fungi."""
    tree = read_tree(corpus("../studies/oskar_raxml.nwk"))
    taxa = {row["Accession Number"]: row for row in rows("oskar_taxonomy.csv", ",")}
    taxa = {gene: taxa[gene] for gene in tree.leaves if gene in taxa}
    fungi = [gene for gene, row in taxa.items() if row["Phylum"] == "Fungi"]
    tree = rooted_on_edge(tree, outgroup_edge(tree, fungi)).tree
    return tree, Partition.from_mapping(tree, {gene: row["Domain"] for gene, row in taxa.items()})


def rotifer():
    """By kingdom, rooted at the midpoint."""
    tree = rooted_at_midpoint(read_tree(corpus("../studies/rotifer_rna_ligase.treefile"))).tree
    groups = {row["gene"]: row["kingdom"] or None for row in rows("rotifer_groups.tsv", "\t")}
    return tree, Partition.from_mapping(tree, groups)
