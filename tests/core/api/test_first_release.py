"""The calls that the first release documented, with its names for the arguments."""

from fitchlab import core
from support.bridge import AB, ROOT

EXAMPLES = ROOT / "docs/examples"


def test_reading():
    assert core.parse_tree(text="(a,b);(c,d);", number=2).leaves == ("c", "d")
    tree = core.read_tree(path=EXAMPLES / "family.nwk", number=1)
    assert (tree.blocks, tree.transfers, "unrooted" in tree.notices[-1]) == (None, (), True)
    path, choices = EXAMPLES / "blocks.csv", {"tree": tree, "column": None, "xenologs": False}
    blocks = core.read_blocks(path=path, **choices)
    assert blocks == core.parse_blocks(text=path.read_text("utf-8"), **choices)
    assert (blocks["Vibrio"], type(blocks.notices)) == ("A", tuple)


def test_preparing_and_exchanging():
    tree = core.parse_tree("((a:1,b:1)50:1,c:1,d:9);")
    for rooted in (
        core.root_on_outgroup(tree, "d"),
        core.root_on_edge(tree, "d"),
        core.root_at_midpoint(tree=tree),
    ):
        assert core.ladderize(tree=rooted).leaves == ("d", "c", "a", "b")
    for star in (core.contract_edge(tree, "a", "b"), core.contract_below(tree=tree, support=60)):
        assert core.to_newick(tree=star).count("(") == 1
    assert core.from_biopython(tree=core.to_biopython(tree=tree)).leaves == tree.leaves


def test_classifying():
    tree = core.parse_tree("((a,a2),(b,b2));")
    result = core.classify(tree=tree, blocks=AB, refinements=False, pins={("a", "a2"): True})
    assert result.edges() == core.classify(tree, AB, False, {("a", "a2"): True}).edges()
    assert (result.status, result.has_scenario) == (core.Status.COMPATIBLE, True)
    assert (result.conflicts, result.block_names) == ((), ("A", "B"))
    assert result.edge("a", "a2") is result.pair(source="B", target="A") is core.Verdict.ESSENTIAL
    assert (result.pair_matrix()[0, 1], result.pair_totals()["essential"]) == ("ambiguous", 1)
    assert (result.count_scenarios(smallest=False), result.count_with_transfer("b", "b2")) == (2, 1)
    smallest = result.scenario(index=0, smallest=True)
    assert smallest == result.sample_scenario(seed=1, smallest=True) == (("a", "a2"),)
    assert (result.fewest_transfers(), len(result.largest_scenario())) == (1, 2)
    assert result.merge_blocks() == result.split_blocks() == AB
    assert result.resolve_polytomies(urs=False).leaves == tree.leaves
