import io

import numpy as np
import pytest
from Bio import Phylo

from fitchlab.core import FitchLabError, from_biopython, parse_tree, to_newick
from fitchlab.core.documents.data import Data, SavedData
from fitchlab.core.trees import editing
from support import samples
from support.bridge import below


def kinds(tree):
    return [(name, each[~np.isnan(each)].tolist()) for name, each in tree.support_choices.items()]


@pytest.mark.parametrize(
    ("inner", "expected", "counts", "label"),
    [
        ("90", {"support": 90}, "support", None),
        ("88.5/97", {"1": 88.5, "2": 97}, "2", None),
        ("80.1/0.9/97", {"1": 80.1, "2": 0.9, "3": 97}, "3", None),
        ("99/20.5/41.2", {"1": 99, "2": 20.5, "3": 41.2}, "1", None),
        ("99/NA/41", {"1": 99, "3": 41}, "3", None),
        ("Node7/91.5/98", {"1": 91.5, "2": 98}, "2", "Node7"),
        ("75_100", {"1": 75, "2": 100}, "2", None),
        ("'52.0:f__X; g__Y'", {"support": 52}, "support", "f__X; g__Y"),
        ("'[q1=0.5;pp1=0.7;pp2=0.2]'", {"q1": 0.5, "pp1": 0.7, "pp2": 0.2}, "pp1", None),
        ("[&BS=64,height=2]", {"BS": 64}, "BS", None),
        ("[&BS=64,posterior=0.5]", {"BS": 64, "posterior": 0.5}, "posterior", None),
        ("70[&posterior=0.5]", {"support": 70, "posterior": 0.5}, "support", None),
        ("70:1[80]", {"support": 70, "comment": 80}, "support", None),
        ('[&label="60/70"]', {"1": 60, "2": 70}, "2", None),
        ('[&prob=0.9,prob_stddev=0.1,prob(percent)="90"]', {"prob": 0.9}, "prob", None),
        ('[&prob(percent)="90"]', {"prob(percent)": 90}, "prob(percent)", None),
        (":0.5:85", {"support": 85}, "support", None),
        ("::85:0.3", {"support": 85, "probability": 0.3}, "support", None),
        ("Texas/1/2009", {}, "", "Texas/1/2009"),
    ],
)
def test_every_number_is_kept(inner, expected, counts, label):
    tree = parse_tree(f"((a,b){inner},c);")
    assert kinds(tree) == [(name, [value]) for name, value in expected.items()]
    assert (tree.support_name, tree.labels.get(1)) == (counts, label)
    np.testing.assert_array_equal(tree.supports[1], expected.get(counts, np.nan))
    assert any(f"counts is “{counts}”" in each for each in tree.notices) == (len(expected) > 1)


@pytest.mark.parametrize(
    "inner", ["-0.4", "'90 (80)'", "[&mine=90]", "[&BS=5000]", ":1[-3]", "[&posterior_mean=0.9]"]
)
def test_what_may_be_a_support_is_not_dropped_silently(inner):
    tree = parse_tree(f"((a,b){inner},c);")
    assert not tree.support_choices
    assert "Not read as supports" in tree.notices[0]


def test_a_colon_in_a_name_is_no_support():
    with pytest.raises(FitchLabError, match="column 11: A second “:”"):
        parse_tree("((chr1:100:0.5,b):1,c);")


def test_supports_in_nexml():
    meta = '<meta property="x:posterior" content="0.75"/>'
    nodes = "".join(f'<node id="{name}" label="{name}"/>' for name in "rabc")
    edges = "".join(f'<edge source="{s}" target="{t}"/>' for s, t in ("rm", "ma", "mb", "rc"))
    tree = parse_tree(
        f'<nexml><tree>{nodes}<node id="m" label="80">{meta}</node>{edges}</tree></nexml>'
    )
    assert kinds(tree) == [("support", [80]), ("posterior", [0.75])]


def test_several_confidences_from_biopython():
    both = '<confidence type="bootstrap">80</confidence><confidence type="pp">0.5</confidence>'
    a, b, c = (f"<clade><name>{name}</name></clade>" for name in "abc")
    text = (
        '<phyloxml xmlns="http://www.phyloxml.org"><phylogeny rooted="true">'
        f"<clade><clade>{both}{a}{b}</clade>{c}</clade></phylogeny></phyloxml>"
    )
    tree = from_biopython(Phylo.read(io.StringIO(text), "phyloxml"))
    assert kinds(tree) == [("bootstrap", [80]), ("pp", [0.5])]


SEVERAL = "(a,b,((d,e)[&BS=70,pp=0.7],c)[&BS=90,pp=0.9]);"


@pytest.mark.parametrize("choice", ["PP", "2"])
def test_choosing(choice):
    tree = editing.with_support(parse_tree(SEVERAL), choice)
    assert (tree.support_name, tree.support_scale, tree.supports[3]) == ("pp", 1, 0.9)
    assert list(tree.support_choices) == ["BS", "pp"]
    with pytest.raises(FitchLabError, match=r"“3”\. The tree has “BS” and “pp”"):
        editing.with_support(tree, "3")


def test_every_kind_moves_with_its_split():
    tree = editing.with_support(parse_tree(SEVERAL), "pp")

    def splits(edited):
        new = edited.tree
        assert new.support_name == "pp"
        bs, pp = new.support_choices.values()
        return {"".join(sorted(below(new, v))): (bs[v], pp[v]) for v in np.flatnonzero(bs > 0)}

    rooted = editing.rooted_on_edge(tree, tree.edge_above("e"))
    assert splits(rooted) == {"ab": (90, 0.9), "abc": (70, 0.7)}
    assert splits(editing.ladderized(tree)) == {"cde": (90, 0.9), "de": (70, 0.7)}
    assert splits(editing.without_edge(tree, 3)) == {"de": (70, 0.7)}


@pytest.mark.parametrize("text", [SEVERAL, "((a,b)1/2,(c,d)3/[&support=x]);", samples.NEXUS])
def test_saving_keeps_every_kind_and_the_choice(text):
    tree = editing.with_support(parse_tree(text), "1")
    for again in (Data.from_text(Data(tree).text).tree, parse_tree(to_newick(tree))):
        assert (kinds(again), again.support_name) == (kinds(tree), tree.support_name)
        assert to_newick(again) == to_newick(tree)


def test_an_old_document_is_not_read_anew():
    text = '((a,b)[&label="88.5/97"][&support=97],c);'
    tree = Data.from_saved(SavedData(tree=text)).tree
    assert (kinds(tree), to_newick(tree)) == ([("support", [97])], text)


def test_an_export_that_lost_its_root_keeps_the_support_that_counted():
    tree = parse_tree("((a,b)[&support=97,all_supports=88.5/97],c);")
    assert kinds(tree) == [("support", [97])]
    assert "Left out the “all_supports” tags" in tree.notices[0]


def test_phyloxml_keeps_every_confidence():
    both = '<confidence type="bootstrap">88</confidence><confidence type="probability">0.5</confidence>'
    tree = parse_tree(
        samples.PHYLOXML.replace('<confidence type="bootstrap">88</confidence>', both)
    )
    assert {name: values[1] for name, values in tree.support_choices.items()} == {
        "bootstrap": 88,
        "probability": 0.5,
    }


def test_a_name_that_loses_its_numbers_is_told():
    tree = parse_tree("((a,b)H1N1/09,(c,d)H3N2/68);")
    assert any("“H1N1/09”" in notice for notice in tree.notices)
    assert len(parse_tree("((a,b)9,(c,d)H3N2);").notices) == 1


def test_a_lone_number_joins_the_kind_whose_scale_it_fits():
    tree = parse_tree("((r,s)95/0.9,(t,u)80);")
    assert (tree.support_scale, tree.support_choices["1"][4]) == (1, 80)
    assert any("fewer numbers" in notice for notice in tree.notices)
    assert parse_tree("((r,s)0.9/95,(t,u)80);").supports[4] == 80
