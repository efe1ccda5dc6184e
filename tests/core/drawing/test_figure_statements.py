"""What a figure says of itself is true."""

import pytest

from fitchlab.components.panels import tree as tree_panel
from fitchlab.core import FitchLabError, classify, contract_below, draw, find_transfers, parse_tree
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import grouping
from fitchlab.core.documents.commands.edges import FoldAll
from fitchlab.core.documents.work import FigureChoices, Simulation
from fitchlab.core.drawing.figures.page import compose
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.wedges import blocks_in, wedge_name
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from support import samples
from support.cases import ladder

PARTLY = "[&R]((a,(u1,(u2,u3))),(b1,b2));", {"a": "Fungi", "b1": "B", "b2": "B"}


def test_a_wedge_does_not_count_genes_without_a_block_to_one():
    document = samples.document(*PARTLY)
    assert wedge_name(document, blocks_in(document, (0, 3))) == "Fungi and no block"


def test_folding_all_leaves_possible_transfers_in_view():
    assert FoldAll().edit(samples.document(*PARTLY)).work.folded == ((1, 3), (4, 5))


def test_the_caption_does_not_deny_an_earlier_contraction():
    tree = parse_tree("(((a,b)20,d)90,c);")
    assert "No edge is contracted" in draw(classify(tree)).caption
    assert "No edge is contracted" not in draw(classify(contract_below(tree, 70))).caption


def test_the_caption_names_the_root_as_the_figure_does():
    result = classify(parse_tree("((a,b),c);"))
    assert "rooted on Homo." in draw(result, labels={"c": "Homo"}).caption


def test_a_graph_alone_needs_a_scenario():
    result = classify(parse_tree("((a,b),(c,d));"), dict(zip("abcd", "ABAB", strict=True)))
    with pytest.raises(FitchLabError):
        draw(result, parts=["arcs", "legend"])


def test_missing_and_negative_lengths_are_mentioned():
    figure = draw(classify(parse_tree("((a:1,b:-1)90:1,c);")), lengths=True)
    assert figure.notices == ("2 edges with a missing or negative length are drawn with none.",)


def notices(document, **choices):
    return " ".join(compose(Picture(document), FigureChoices(**choices)).notices)


def test_dots_say_which_of_several_supports_they_show():
    tree = samples.balanced(128).replace(")", ")[&posterior=0.99,bootstrap=50]")
    document = samples.document(tree).with_view(supports=True)
    words = "The dots show only “posterior”"
    assert words in notices(document.with_view(all_supports=True), width=85)
    assert words not in notices(document, width=85)


def split_by(heading, values):
    document, column = samples.document(samples.balanced(len(values))), Column.of(heading, values)
    return grouping.split(grouping.from_column(document.with_columns([column]), column))


@pytest.mark.parametrize(("groups", "is_cut"), [(4, False), (128, True)])
def test_the_legend_says_that_pieces_share_an_entry(groups, is_cut):
    document = split_by("kind", [f"Group {n % groups}" for n in range(256)])
    said = notices(document, width=60, height=40, parts=("legend",))
    assert ("share an entry" in said, "no room" in said) == (True, is_cut)


def test_the_legend_says_that_a_heading_is_shortened():
    document = split_by("The phylum of the host, as the curators revised it", list("AABB"))
    assert "shortens the heading “Blocks (The phylum" in notices(document, width=85)
    assert notices(split_by("Phylum", list("AABB")), width=85) == ""


@pytest.mark.parametrize(
    ("choices", "is_drawn", "is_offered"),
    [
        ({}, True, False),
        ({"width": 85}, False, True),
        ({"height": 60}, False, True),
        ({"parts": ("tree",)}, False, False),
    ],
)
def test_the_species_tree_is_drawn_where_it_fits_and_else_offered(choices, is_drawn, is_offered):
    species = samples.balanced(32).replace("g0", "(X,Y)n2").replace("g1)", "(Z,W)n3)", 1)
    document = samples.document(samples.RANGER.replace("((X,Y)n2,(Z,W)n3)n1;", species))
    page = compose(Picture(document), FigureChoices(**choices))
    assert ("species-transfer" in page.svg) == is_drawn
    assert ("To add it" in " ".join(page.notices)) == is_offered


def test_an_unpainted_tree_claims_no_result():
    svg = draw(classify(parse_tree("((a,b),c);")))._repr_svg_()
    assert "says nothing about transfers" in svg and "no transfer needed" not in svg


def test_a_page_that_has_stopped_growing_says_so():
    result = classify(ladder(300))
    assert "stops at 230 mm" in draw(result).notices[-1]
    assert "stops" not in " ".join(draw(result, height=230).notices)


def test_the_caption_spells_out_a_less_resolved_tree():
    simulation = Simulation(species=4, rates=(0, 0, 1), seed=1, contracted={"lrt": ()})
    document = samples.document(*PARTLY).changed(simulation=simulation)
    page = compose(Picture(document.with_options(resolution="lrt")), FigureChoices())
    assert "as drawn (least resolved tree)" in page.caption


@pytest.mark.parametrize(("blocks", "is_said"), [(None, True), ({}, False)])
def test_genes_in_no_block_are_not_said_to_be_in_one(blocks, is_said):
    figure = draw(classify(parse_tree("(a,b,c);"), blocks))
    assert ("All genes are in one block" in figure._repr_svg_()) == is_said


def test_a_figure_tells_firm_transfers_from_those_on_a_tie():
    def said(newick):
        tree = parse_tree(newick)
        figure = draw(find_transfers(tree, {gene: gene[0] for gene in tree.leaves}))
        return figure.caption, figure._repr_svg_()

    caption, svg = said("[&R](a,(a2,(a3,(b,(b2,(a4,a5))))));")
    assert "on a tie" in caption and "must be a transfer, but on a tie" in svg
    caption, svg = said("[&R](a,(a2,(a3,b)));")
    assert "firm" in caption and "but on a tie" not in svg


def test_a_wedge_of_several_blocks_holds_a_transfer_for_certain():
    blocks = {"a": "A", "a2": "A", "b": "B", "c": "C"}
    document = samples.document("[&R](a,(a2,(b,c)));", blocks).changed(folded=((2, 3),))
    screen = tree_panel.parts(Screen(document, ScreenState()))
    assert "hides at least 1 transfer" in repr(screen)
    assert "hides at least 1 transfer" in compose(Picture(document), FigureChoices()).svg
