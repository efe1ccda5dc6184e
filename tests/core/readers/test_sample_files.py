import json
import random
import re

import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.readers import samples as sample_files
from fitchlab.core.readers.samples import SampleFile, burn_in_count
from fitchlab.core.readers.topologies import TopologyReader
from fitchlab.core.trees.draft import Draft
from support import definitions, samples

GENES = ["a", "b x", "c"]
PLAIN = "((a,b x),c);(a,(c,b x));"
NEXUS = """#NEXUS
[ID: 1]
begin trees;
  translate 1 a, 2 'b x', 3 c;
  tree gen.0 = [&U] ((1:0.1,2:2e-2):0.1,3:0.1);
  tree STATE_1 [&lnP=-1.5] = [&R] (1[&rate=1,set={1,2}]:1,(3:[&r=2]1,2:1):1);
"""
TRACE = (
    "Iteration\tPosterior\tpsi\n"
    "0\t-1.5\t((a[&index=1]:1,b_x[&index=2]:1)[&index=4]:1,c[&index=3]:1)[&index=5]:0;\n"
    "10\t-1.2\t(a:1,(c:1,b_x:1):1):0;\n"
)


def read(text, genes=GENES):
    file = SampleFile(text)
    return file.topologies(genes, 0, file.count)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (NEXUS + "end;", ""),
        (NEXUS, "no “end;”"),
        (TRACE, ""),
        ("[first;]((A,'b x')[;],c);\n( a ,\n ((c), B_X)90:1)", ""),
        (PLAIN + "\nDone", "Ignored the text"),
    ],
)
def test_formats(text, notice):
    assert read(text) == read(PLAIN)
    assert [notice in each for each in SampleFile(text).notices] == [True] * bool(notice)


@pytest.mark.parametrize(
    ("whole", "last"),
    [
        (NEXUS, "tree gen.2 = [&U] ((1:0.1,2[&a=1]:1),3)"),
        (TRACE, "20\t-1\t((a[&index=1]:1,b_x),c)"),
        (PLAIN, "((a,'b x'),c)"),
    ],
)
def test_a_chain_may_stop_anywhere(whole, last):
    for length in range(1, len(last)):
        file = SampleFile(whole + last[:length])
        assert file.topologies(GENES, 0, 9) == read(PLAIN)
        assert "cut off" in file.notices[0]
    assert SampleFile(whole + last).count == 3


def test_one_tree_of_a_trace():
    tree = parse_tree(TRACE + "20\t-1\t((a", number=2)
    assert tree.leaves == ("a", "c", "b_x")
    assert "cut off" in " ".join(tree.notices)


def test_the_trees_of_an_xml_file_differ():
    a, b, c = (f"<clade><name>{gene}</name></clade>" for gene in GENES)
    trees = (f"<clade>{a}{b}</clade>{c}", f"{a}<clade>{c}{b}</clade>")
    body = "".join(f"<phylogeny><clade>{tree}</clade></phylogeny>" for tree in trees)
    assert read(f"<phyloxml>{body}</phyloxml>") == read(PLAIN)


def test_the_quick_way_agrees_with_the_parser():
    generator, quick = random.Random(1), 0
    for round_ in range(1500):
        tree = definitions.random_tree(generator, generator.randint(2, 9))
        reader = TopologyReader(sorted(definitions.leaves(tree)), {})
        ends = ["", ":0.1", " :1e-3", "[&a={1,2}]:2", "[(]", "\n"]
        text = re.sub(r"(?=[,)])", lambda _, e=ends: generator.choice(e), definitions.newick(tree))
        if round_ % 3:
            at = generator.randrange(1, len(text))
            text = text[:at] + generator.choice(["", *"(),'[] "]) + text[at + round_ % 2 :]
        found = reader.from_plain_newick(text)
        assert found or round_ % 3
        if found:
            quick += 1
            # Only the parser looks at the lengths.
            text = re.sub(r":[^(),;\[\]]*", "", text)
            assert found == reader.from_tree(parse_tree(text), "")
    assert 500 < quick < 1400


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PLAIN + "(a,b x,d);", r"Tree 3 .* lacks 1 gene \(“c”\) and has 1 extra gene \(“d”\)"),
        (PLAIN + "(a,a,c);", "Tree 3 .* share a name"),
        ("(a,A,c);", "both stand for"),
        ("(a,b x)(c);" + PLAIN, "Tree 1 .* line 1, column 8"),
        ("((a,b", "no whole tree"),
        ("Iteration\tPrior\n0\t1\n1\t1\n", "has no tree"),
        (">a\nACGT", "FASTA"),
        (" ", "empty"),
    ],
)
def test_errors(text, message):
    with pytest.raises(FitchLabError, match=message):
        read(text)


def test_burn_in():
    texts = ("250", " 25 %", "0.25", "0.29", "12.55%", "0", "")
    assert [burn_in_count(text, 1000) for text in texts] == [250, 250, 250, 290, 125, 0, 0]
    for text in ("-1", "2.5", "1.0", "half", "nan", "1000", "100%"):
        with pytest.raises(FitchLabError, match="burn-in"):
            burn_in_count(text, 1000)


def test_ale_events_are_no_part_of_a_name():
    genes = ("Xa_1", "Xa_1b", "Z_c")
    file = SampleFile("((Xa_1.T@Z->Xa:1,Xa_1b.5:1).6:1,Z_c.T@W->Z:1).8:0;\n" * 2)
    plain = SampleFile("((Xa_1,Xa_1b),Z_c);\n" * 2)
    assert file.topologies(genes, 0, 2) == plain.topologies(genes, 0, 2)


def repeated(text, start, end):
    """The text with its last stretch from `start` through `end` thirty times."""
    first = text.rindex(start)
    stop = text.index(end, first) + len(end)
    return text[:first] + text[first:stop] * 30 + text[stop:]


@pytest.mark.parametrize(
    "text",
    [
        repeated(samples.ALE_UNDATED, "\n(", ";"),
        repeated(samples.RECPHYLOXML, "<recGeneTree", "</recGeneTree>"),
        repeated(samples.PHYLOXML, "<phylogeny", "</phylogeny>"),
        repeated(samples.NEXML, "<tree ", "</tree>"),
        samples.RANGER * 30,
        "Search 1\nBest tree: [&R] ((a:0.1,b:0.2):0.1,c:0.3);\n" * 30,
        "Sampled:\n((Xa_1.T@Z->Xa:1,Xa_1b.5:1).6:1,Z_c.T@W->Z:1).8:0;\n" * 30,
        json.dumps({"tree": [{"children": [{"name": name} for name in ("a", "b x", "c")]}] * 30}),
    ],
    ids=["ale", "recphyloxml", "phyloxml", "nexml", "ranger", "log", "log of ale", "auspice"],
)
def test_a_whole_file_is_not_read_again_for_each_tree(text, monkeypatch):
    file = SampleFile(text)
    tree = parse_tree(text, number=file.count)
    expected = TopologyReader(tree.leaves, {}).from_tree(tree, "")
    drafts, add = [], Draft.add

    def counting(draft, parent, *rest):
        drafts.extend([draft] * (parent < 0))
        return add(draft, parent, *rest)

    monkeypatch.setattr(Draft, "add", counting)
    monkeypatch.setattr(sample_files, "read_tree_text", None)
    file = SampleFile(text)
    assert file.topologies(tree.leaves, file.count - 30, file.count) == [expected] * 30
    assert file.marked_rooted(file.count - 30, file.count) == [bool(tree.rooted)] * 30
    assert len(drafts) < 4 * file.count
