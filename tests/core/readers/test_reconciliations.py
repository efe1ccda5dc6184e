"""What reconcilers say: species, donors and recipients, duplications, and samples."""

import pytest

from fitchlab.core import FitchLabError, parse_tree, read_tree
from fitchlab.core.readers import frequencies as tallies
from fitchlab.core.readers.decoding import decode
from fitchlab.core.readers.trees import read_tree_text
from support import definitions, samples
from support.bridge import corpus, study


def numbered(text, number):
    return read_tree_text(decode(text.encode()), number).tree


def genes(tree, clade):
    names = tree.reconciliation.genes
    return " ".join(sorted(name for first, last in clade for name in names[first : last + 1]))


def transfers(tree):
    return [(genes(tree, t.clade), t.donor, t.recipient) for t in tree.reconciliation.transfers]


def sampled(tree):
    return {
        genes(tree, t.clade): (t.count, t.donor, t.recipient, t.pair_count, t.is_pair_tied)
        for t in tree.reconciliation.sampled
    }


def told(tree, words):
    return any(words in notice for notice in tree.notices)


def clade(name, events, *children):
    tags = "".join(
        f'<{tag} {"destinationSpecies" if tag == "transferBack" else "speciesLocation"}="{at}"/>'
        for tag, at in (event.split("@") for event in events.split())
    )
    return f"<clade><name>{name}</name><eventsRec>{tags}</eventsRec>{''.join(children)}</clade>"


def xml(*roots):
    trees = "".join(f"<recGeneTree><phylogeny>{root}</phylogeny></recGeneTree>" for root in roots)
    species = (
        "<clade><name>R</name><clade><name>X</name></clade><clade><name>Y</name></clade></clade>"
    )
    return f"<recPhylo><spTree><phylogeny>{species}</phylogeny></spTree>{trees}</recPhylo>"


def dated(tree):
    return f"#ALEml\nS:\t((X:1,YT:1)1:1,(Z:1,W:1)2:1)3;\nreconciled G:\t{tree}"


X, Y = clade("x", "leaf@X"), clade("y", "leaf@Y")
X_TO_Y = clade("", "branchingOut@X", X, clade("y", "transferBack@Y leaf@Y"))
Y_TO_X = clade("", "branchingOut@Y", Y, clade("x", "transferBack@X leaf@X"))
READINGS = {
    "alerax": ("((X_a,Z_b).T@X->Z:1,Y_c).XY;", [("Z_b", "X", "Z")]),
    "alerax, recipient first": ("((Z_b,X_a).T@X->Z:1,Y_c).XY;", [("Z_b", "X", "Z")]),
    "alerax, oldest first": ("((X_a,Z_b).XY.T@X->Z:1,W_c).R;", [("Z_b", "X", "Z")]),
    "alerax, then a loss": ("((Z_a,W_b).T@X->ZW.ZW:1,Y_c).XY;", [("W_b Z_a", "X", "ZW")]),
    "alerax, dotted species": ("((a,b).T@G.1->H.2:1,c).R;", [("b", "G.1", "H.2")]),
    "alerax, events on leaves": (
        "(.Leaf@X...a.1:1,.T@Y->Z.Leaf@Z...b:1).S@XY;",
        [("b", "Y", "Z")],
    ),
    "undated, two on an edge": (
        "(X_a:1,Z_b.T@W->Z.T@Y->W:1).4:0;",
        [("Z_b", "Y", "W"), ("Z_b", "W", "Z")],
    ),
    "dated, then a loss": (dated("(X_a,Z_b.T@0|YT@0|Z).1:0;"), [("Z_b", "YT", "Z")]),
    "dated, after a speciation": (dated("(X_a.1,X_b.2.T@0|W@0|X).3:0;"), [("X_b", "W", "X")]),
    "dated, a version": (dated("(X_a,Z_CAT.1@0|Z)T@0|X:0;"), [("Z_CAT.1", "X", "Z")]),
    "dated, no header": ("(X_a,Z_CAT@0|Z)T@0|X:0;", [("Z_CAT", "X", "Z")]),
    "dated, back": (
        dated("(W_c,(X_a,Z_b@0|Z)Tb@0|X)T@1|W:0;"),
        [("X_a", "W", "X"), ("Z_b", "W", "Z")],
    ),
    "dated, back twice": (
        dated("((X_a,Z_b@0|Z)Tb@0|X,W_c)Tb@1|W:0;"),
        [("X_a", None, "X"), ("Z_b", None, "Z"), ("W_c", None, "W")],
    ),
    "generax, then a loss": (samples.GENERAX.replace("@X@Z", "@X@ZW"), [("b", "X", "ZW")]),
    "ranger": (samples.RANGER, [("Z_b", "X", "n3")]),
    "recphyloxml": (xml(X_TO_Y), [("y", "X", "Y")]),
    "zombi": (xml(clade("", "T@X", clade("y", "P@Y"), clade("x", "P@X"))), [("y", "X", "Y")]),
    "jprime": (
        "(G0_4[&&PRIME VERTEXTYPE=Leaf],G1_7[&&PRIME VERTEXTYPE=Leaf])"
        "G2_7[&&PRIME VERTEXTYPE=Transfer FROMTOLINEAGE=(7,4)];",
        [("G0_4", "7", "4")],
    ),
}


@pytest.mark.parametrize(("text", "expected"), READINGS.values(), ids=READINGS)
def test_transfers_have_their_edge_donor_and_recipient(text, expected):
    tree = parse_tree(text)
    assert transfers(tree) == expected
    assert len(tree.claimed) == len({names for names, _, _ in expected})


def test_ale_without_its_header_has_neither_events_in_names_nor_supports():
    tree = parse_tree("((X_a.1:1,Y_b.5:1).6:1,Z_c:1).8:0;")
    assert (tree.leaves, tree.support_scale) == (("X_a.1", "Y_b", "Z_c"), None)
    assert told(tree, "“Y_b.5”")


@pytest.mark.parametrize(
    "text",
    ["((a,b).9:1,T);", "((a,b).9,c).8;", "((flu@2009|HA,b)Tree,c);", "(a[&h=1],b[&type=Tx]);"],
)
def test_plain_trees_are_no_reconciliations(text):
    tree = parse_tree(text)
    assert tree.reconciliation is None
    assert not told(tree, "transfer")


@pytest.mark.parametrize(
    "text",
    [
        "((a,b)T:1,c)S;",
        "((a,b)[&&PRIME VERTEXTYPE=Transfer],c);",
        "((a,b)[&&NHX:Ev=T],c);",
        '#NEXUS\nbegin trees; tree t = ((a,b)[&event="transfer"],c); end;',
        "#NEXUS\nbegin trees; tree t = ((a,b[&&NHX:H=Y@X@Z]),c); end;",
        "#NEXUS\nbegin trees; tree t = ((a,b).T@X->Z,c); end;",
        "<phyloxml><phylogeny><clade><events><type>transfer</type></events>"
        "<clade><name>a</name></clade><clade><name>b</name></clade></clade></phylogeny></phyloxml>",
        xml(clade("", "hgt@X", X, Y)),
        xml(clade("", "branchingOut@R", X, Y)),
    ],
)
def test_a_mark_that_is_not_read_gets_a_notice(text):
    tree = parse_tree(text)
    assert not tree.transfers
    assert told(tree, "not read") or told(tree, "Left out 1 transfer")


def test_only_events_that_outlive_the_losses_are_recorded():
    lost = clade("", "transferBack@Y loss@Y")
    tree = parse_tree(
        xml(
            clade(
                "",
                "duplication@R",
                clade("", "branchingOut@X", X, lost),
                clade("", "duplication@Y", Y, clade("", "loss@Y")),
            )
        )
    )
    said = tree.reconciliation
    assert (said.transfers, said.duplications) == ((), (((0, 1),),))
    assert (said.species.parent, said.species.names) == ((-1, 0, 0), ("R", "X", "Y"))
    assert said.gene_species == ("X", "Y")
    assert told(tree, "1 transfer into lineages that were wholly lost")


SAMPLES = """((X_a,Z_b).T@X->Z,Y_c).R;
(Y_c,(X_a,Z_b).T@V->Z).R;
(X_d,Y_d).T@X->Y;
(Z_b,(Y_c,X_a).XY).T@Z->XY;
"""


def test_samples_are_counted_by_sets_of_genes():
    tree = parse_tree(SAMPLES)
    assert tree.reconciliation.samples == 3
    assert sampled(tree) == {"Z_b": (2, "X", "Z", 1, True), "X_a Y_c": (1, "Z", "XY", 1, False)}
    assert sampled(numbered(SAMPLES, 4)) == sampled(tree)
    assert numbered(SAMPLES, 3).reconciliation.sampled == ()


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        (xml(X_TO_Y, Y_TO_X, X_TO_Y), {"y": 2, "x": 1}),
        (samples.RANGER * 3, {"Z_b": 3}),
        (samples.GENERAX * 3, {"b": 3}),
        ("(X_a:1,Z_b.T@W->Z.T@Y->W:1).4:0;" * 3, {"Z_b": 3}),
    ],
)
def test_every_format_has_samples(text, counts):
    tree = parse_tree(text)
    assert tree.reconciliation.samples == 3
    assert {names: found[0] for names, found in sampled(tree).items()} == counts


def test_counting_is_bounded_and_done_once(monkeypatch):
    monkeypatch.setattr(tallies, "MOST_VERTICES", 50)
    text = "(X_once,Z_b).T@X->Z;" * 9
    assert told(parse_tree(text), "first 2 of the 9 trees")
    monkeypatch.setattr(tallies, "MOST_VERTICES", 5000)
    assert numbered(text, 7).reconciliation.samples == 2


def test_a_sample_that_is_cut_off_spoils_no_other():
    tree = parse_tree(SAMPLES + "((X_a,Z")
    assert tree.reconciliation.samples == 3
    assert told(tree, "cut off")


def test_leaves_that_share_a_name_have_no_frequencies():
    tree = parse_tree("(X_a,X_a).T@X->Z;" * 2)
    assert tree.reconciliation.sampled == ()
    assert told(tree, "no frequencies")


@pytest.mark.parametrize(("number", "name"), [(1, "first"), (3, "third")])
def test_alerax_samples_agree_with_their_xml(number, name):
    sample = numbered(study("alerax_family2.alerec").read_text(), number)
    twin = read_tree(study(f"alerax_family2_{name}.xml"))
    assert definitions.groups(sample.blocks) == definitions.groups(twin.blocks)
    assert sorted(transfers(sample)) == sorted(transfers(twin))


def test_real_frequencies():
    tree = read_tree(corpus("ale_simulated_18.uml_rec"))
    counts = [sampled(tree)[names][0] for names, _, _ in transfers(tree)]
    assert (tree.reconciliation.samples, len(counts)) == (100, 3)
    assert {100, 53} <= set(counts)


@pytest.mark.parametrize(
    ("name", "pair"),
    [
        ("notung_bio4.ntg", ("bacsu", "gammaproteo")),
        ("notung_toy_3hgt.recphylo.xml", ("A", "n2")),
        ("ale_cyano_HBG745965.ml_rec", ("18", "28")),
        ("ale_simulated_18.uml_rec", ("11", "15")),
        ("ranger_sarbecovirus_spike.txt", ("KF5699961", "n19")),
        ("generax_topiary.recphylo.xml", ("node_2", "node_4")),
    ],
)
def test_real_transfers_lie_in_their_species_tree(name, pair):
    tree = read_tree(corpus(name))
    said, pairs = tree.reconciliation, [each[1:] for each in transfers(tree)]
    assert pair in pairs
    assert {*said.gene_species, *(name for each in pairs for name in each)} <= {*said.species.names}
    assert {each.clade[0] for each in said.transfers} == set(tree.spans(tree.claimed))


@pytest.mark.parametrize("tag", ["Ev=GeneTransfer", "Ev=TRANS", "event=horizontal_transfer"])
def test_other_words_for_a_transfer_get_a_notice(tag):
    assert told(parse_tree(f"((a,b)[&&NHX:{tag}],c);"), "not read")


def test_other_words_that_start_alike_get_none():
    for digits in range(1, 20):
        tree = parse_tree(f"((a,b)[&posterior=1,age={'5' * digits},type=Texas],c);")
        assert not told(tree, "not read")


@pytest.mark.parametrize(
    "text",
    [
        "((a.2,b.3).95:1,(c.2,d).87:1).5:0;",
        "((a.2:1,b.3:1).95:1,(c.2:1,d:1).87:1).5:0;",
        "((a.2,b.3).95:1,(c.2,d).87:1).99:0;",
    ],
)
def test_supports_without_a_leading_zero_are_no_speciations(text):
    tree = parse_tree(text)
    assert (tree.leaves, tree.supports[1]) == (("a.2", "b.3", "c.2", "d"), 0.95)


@pytest.mark.parametrize("event", ["T@Z}>W", "TZ->W", "T@Z->", "T@->W", "Q@Z"])
def test_a_damaged_event_is_told(event):
    text = "((Z_a:1,W_b:1).{}:1,X_c:1).T@Z->X:0;"
    assert told(parse_tree(text.format(event)), f"“{event}”")
    assert not told(parse_tree(text.format("T@Z->W")), "damaged")


def test_generax_lengths_are_no_supports_in_nexus():
    text = "#NEXUS\nbegin trees; tree t = ((a,b):0.3[&&NHX:S=X:{}B=0.3],c); end;"
    assert parse_tree(text.format("H=N:")).support_scale is None
    assert parse_tree(text.format("")).supports[1] == 0.3


@pytest.mark.parametrize(
    ("tag", "is_mark"),
    [("T=Y", True), ("ev=H", True), ("T=Yeast", False), ("ev=High", False), ("type=H", False)],
)
def test_single_letters_for_a_transfer(tag, is_mark):
    assert bool(told(parse_tree(f"((a,b)[&&NHX:{tag}],c);"), "marks transfers")) == is_mark


@pytest.mark.parametrize(
    "heading",
    ["{} tree :", "Rooted {} Tree:", "{} Tree 1:", "{}Tree:", "{} tree", "{} Tree (rooted):"],
)
def test_the_headings_of_a_ranger_report_may_vary(heading):
    text = samples.RANGER
    for kind in ("Gene", "Species"):
        text = text.replace(f"{kind} Tree:", heading.format(kind))
    assert transfers(parse_tree(text)) == [("Z_b", "X", "n3")]


def test_a_ranger_report_never_opens_its_species_tree_as_the_gene_tree():
    with pytest.raises(FitchLabError, match="no “Gene Tree:”"):
        parse_tree(samples.RANGER.replace("Gene Tree:", "Genes:"))
    assert parse_tree("Done.\nBest gene tree: ((a,b),c);").leaves == ("a", "b", "c")


@pytest.mark.parametrize(
    ("text", "is_mark", "is_doubted"),
    [
        ("((a,b)T,(c,d)U)R;", False, False),
        ("(((a,b)T,e)D,(c,d)S)A;", False, False),
        ("((a,b)T,c);", False, True),
        ("((a,b)T,(c,d)T)root;", True, False),
        ("((a,b)T,(c,d)D)S;", True, False),
        ("((a,b)HGT,(c,d)U)R;", True, False),
    ],
)
def test_a_label_t_may_be_a_name(text, is_mark, is_doubted):
    tree = parse_tree(text)
    assert (told(tree, "marks transfers"), told(tree, "as a name")) == (is_mark, is_doubted)
