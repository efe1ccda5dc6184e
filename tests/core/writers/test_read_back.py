"""Other programs, and FitchLab itself, read in the exported trees what was written."""

import io

import dendropy
import numpy as np
import pytest
from Bio import Phylo

from fitchlab.core import parse_tree, to_newick
from fitchlab.core.documents.document import Document
from fitchlab.core.trees.editing import with_support
from fitchlab.core.writers.trees import write_nexus, write_nhx, write_phyloxml

NAMES = ["Ecoli_recA", "Vibrio sp", "5'nucA", "2", "tetM (Tn916)"]
TEXT = (
    "(((Ecoli_recA:1,'Vibrio sp':2)80.5/90:3,'5''nucA':4)'my clade_1%20/60/70':5,"
    "(2:6,'tetM (Tn916)':7):8);"
)
WRITERS = {
    "newick": (lambda document: to_newick(document.tree), "newick"),
    "nhx": (write_nhx, "newick"),
    "nexus": (write_nexus, "nexus"),
    "phyloxml": (write_phyloxml, "phyloxml"),
}


def written(kind, tree=None):
    write, schema = WRITERS[kind]
    return write(Document.new(tree or parse_tree(TEXT), "")), schema


@pytest.mark.parametrize("kind", ["newick", "nhx", "nexus"])
def test_dendropy(kind):
    text, schema = written(kind)
    tree = dendropy.Tree.get(data=text, schema=schema)
    nodes = list(tree.preorder_node_iter())
    assert [leaf.taxon.label for leaf in tree.leaf_node_iter()] == NAMES
    assert [node.edge.length for node in nodes[1:]] == [5, 3, 1, 2, 4, 8, 6, 7]
    assert nodes[1].label == "my clade_1%20"
    assert nodes[1].annotations.get_value("B" if kind == "nhx" else "support") == "70"
    assert (nodes[2].label or nodes[2].annotations.get_value("support")) == "90"
    assert nodes[2].annotations.get_value("all_supports") == "80.5/90"


@pytest.mark.parametrize("kind", WRITERS)
def test_biopython(kind):
    text, schema = written(kind)
    clades = list(Phylo.read(io.StringIO(text), schema).find_clades())
    names = [clade.name for clade in clades if clade.is_terminal()] + [clades[1].name]
    if kind == "nexus":  # Biopython leaves the quoting in, and has a label as the confidence
        names[-1] = clades[1].confidence
        names = [name.strip("'").replace("''", "'") for name in names]
    assert names == [*NAMES, "my clade_1%20"]
    assert [clade.branch_length for clade in clades[1:]] == [5, 3, 1, 2, 4, 8, 6, 7]
    if kind == "phyloxml":
        assert [(c.type, c.value) for c in clades[2].confidences] == [("2", 90), ("1", 80.5)]
    elif kind != "newick":
        assert clades[2].confidence == 90


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize(
    "tree",
    [
        with_support(parse_tree(TEXT), "1"),
        parse_tree("((a,b)'90:90',(c,d)'80:x/1',(e,f)70);"),
        parse_tree("((a,b)'x, (y): z'[&my boot=3,pp=1],(c,d)[&pp=0.5]);"),
    ],
)
def test_fitchlab(kind, tree):
    again = parse_tree(written(kind, tree)[0])
    assert (again.leaves, again.labels) == (tree.leaves, tree.labels)
    assert (list(again.support_choices), again.support_name) == (
        list(tree.support_choices),
        tree.support_name,
    )
    np.testing.assert_equal(again.support_choices, tree.support_choices)


def test_the_nexus_of_version_1_has_its_labels_decoded():
    tree = parse_tree(
        "#NEXUS\nbegin trees;\n  translate 1 a, 2 b, 3 'c%20';\n"
        "  tree fitchlab = [&R] ((1,2)my%20clade[&class=forbidden,support=90],3);\nend;\n"
    )
    assert (tree.labels, tree.leaves[2], tree.supports[1]) == ({1: "my clade"}, "c%20", 90)


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("text", ["((a,b)'.x',c)'.y';", "((a:1,b.2:1)'.x':1,c:1)'.y':0;"])
def test_labels_that_start_with_a_dot_are_no_events_of_ale(kind, text):
    tree = parse_tree(text)
    again = parse_tree(written(kind, tree)[0])
    assert (again.leaves, again.labels) == (tree.leaves, {0: ".y", 1: ".x"})
    assert again.reconciliation is None
