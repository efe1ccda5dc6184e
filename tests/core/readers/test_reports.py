import json

import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.documents.opening import Source, holds_tree, open_tree
from fitchlab.core.readers.samples import SampleFile
from support.bridge import nested

TREE = "((x:0.1,y:0.2)80.5/96:0.1,z:0.3);"
OTHER = "(x:0.1,(y:0.2,z:0.3):0.1);"
TRACE = f"Iteration\tPosterior\ttau\tmu\n0\t-3\t{TREE}\t1\n10\t-2\t{OTHER}\t2\n"


@pytest.mark.parametrize(
    "text",
    [
        TRACE,
        f"> family 1 tree 1 (total cost = 0)\n{TREE}\n> family 2 tree 1 (total cost = 3)\n{OTHER}",
        f"A report\n(see below, too)\n\nIn newick format:\n\n{TREE}\n\nConsensus:\n{OTHER}\nEnd\n",
        f"Started\nBest tree: {TREE}\nLast tree = {OTHER}\n",
        f"Gene Tree:\n{TREE}\n{OTHER}\n\nThe total number of optimal rootings is: 2\n",
        "A log\n" + TREE.replace(",", ",\n") + f"\n{OTHER}",
    ],
)
def test_trees_inside_other_text(text):
    assert holds_tree(Source(text), strictly=True)
    tree = parse_tree(text)
    assert nested(tree) == (("x", "y"), "z")
    assert any("Took the tree from line" in notice for notice in tree.notices)
    assert nested(parse_tree(text, number=2)) == ("x", ("y", "z"))


def test_a_report_names_its_supports():
    legend = "Numbers in parentheses are SH-aLRT support (%) / ultrafast bootstrap support (%)"
    tree = parse_tree(f"IQ-TREE\n{legend}\n\n{TREE}\n")
    assert list(tree.support_choices) == ["SH-aLRT", "ultrafast bootstrap"]
    assert tree.support_name == "ultrafast bootstrap"


def test_a_cut_off_tree_is_named():
    assert "cut off" in " ".join(parse_tree(TRACE[:-10]).notices)
    assert "only a part" in " ".join(parse_tree(f"Log\n{TREE}\n{TREE[:-9]}").notices)


@pytest.mark.parametrize(
    "text",
    [
        "gene;block;\nx;(soil, wet);\ny;gut;\n",
        "gene;block\n(x,1);soil\n(y,2);gut (a,b);\n",
        "gene\tnote\nx\t((a,b),c);\ny\tnone\n",
        "Sample\tsite\n1\t(soil, wet)\n2\tgut\n",
        "trees: (oak, ash);\nherbs: mint\n",
        '{"tree": ["x"], "children": ["y", "z"]}',
    ],
)
def test_a_table_with_brackets_is_no_tree(text):
    assert not holds_tree(Source(text), strictly=True)


def auspice(name_key, facts_key):
    def node(name, div, *children, **facts):
        return {name_key: name, facts_key: {"div": div, **facts}} | (
            {"children": children} if children else {}
        )

    inner = node("m", 1, node("x}", 3), node('y"', 1.5), bootstrap={"value": 77})
    return node("r", 0, inner, node("z", 4, entropy=float("nan")))


@pytest.mark.parametrize(
    "content",
    [auspice("strain", "attr"), {"version": "v2", "tree": auspice("name", "node_attrs")}],
)
def test_auspice(content):
    text = json.dumps(content, indent=1)
    assert holds_tree(Source(text), strictly=True)
    tree = parse_tree(text)
    assert nested(tree) == (("x}", 'y"'), "z")
    assert tree.lengths[1:].tolist() == [1, 2, 0.5, 4]
    assert (tree.support_name, tree.supports[1]) == ("bootstrap", 77)
    with pytest.raises(FitchLabError, match="cut off"):
        parse_tree(text[:-20])


def test_auspice_at_any_depth():
    opening = "".join(f'{{"children":[{{"name":"g{n}"}},' for n in range(20_000))
    tree = parse_tree('{"tree":' + opening + '{"name":"last"}' + "]}" * 20_000 + "}")
    assert len(tree.leaves) == 20_001


@pytest.mark.parametrize("tree", ["((A_1,C_1).T@A->C,B_1).AB;", "((a,b[&&NHX:S=C:H=Y@A@C]),c);"])
def test_a_reconciliation_in_a_report_keeps_its_events(tree):
    found = parse_tree(f"Started\nBest tree: {tree}\n")
    assert [(each.donor, each.recipient) for each in found.reconciliation.transfers] == [("A", "C")]
    assert "not read" not in " ".join(found.notices)


@pytest.mark.parametrize(
    ("rows", "notice"),
    [
        ([TREE, OTHER, "((x,y"], "cut off"),
        ([f"{TREE}\t((p,q),r);", f"{OTHER}\t((p,q),r);"], "several columns"),
        (["(x,y,z);", OTHER], "line 3"),
        ([f"(hot)\t{TREE}", f"# resumed\t{OTHER}"], "line 3"),
    ],
)
@pytest.mark.parametrize("counter", ["Iteration", "state"])
def test_a_trace_has_the_same_trees_when_opened_and_as_samples(counter, rows, notice):
    text = f"# run\n{counter}\ttree\n" + "\n".join(f"{n}\t{row}" for n, row in enumerate(rows))
    assert open_tree(Source(text)).tree_count == SampleFile(text).count == 2
    assert notice in " ".join(parse_tree(text).notices)
    assert nested(parse_tree(text, number=2)) == ("x", ("y", "z"))
