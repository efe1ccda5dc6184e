"""Fit, the map, the circular layout and folding."""

from itertools import pairwise

import pytest

from support import samples
from support.bridge import study
from support.page import clade

_OUTSIDE = """() => {
  const { cy } = document.getElementById("tree")._cyreg;
  return cy.nodes().filter((node) => {
    const { x, y } = node.renderedPosition();
    return x < 0 || y < 0 || x > cy.width() || y > cy.height();
  }).length;
}"""


@pytest.mark.parametrize("layout", ["Rectangular", "Circular"])
def test_fit_shows_every_gene_and_names_appear_on_zooming_in(app, layout):
    app.upload(study("oskar_raxml.nwk"), study("oskar_taxonomy.csv")).press(
        "Domain", "Find the transfers"
    )
    app.view(layout).press("Fit")
    assert (app.page.evaluate(_OUTSIDE), len(app.names()), app.count(".mark-transfer")) == (
        0,
        87,
        3,
    )
    assert app.count(".leaf[label != '']") == (87 if layout == "Circular" else 0)
    assert app.press("Zoom in", "Zoom in").count(".leaf[label != '']") == 87
    assert app.press("Zoom out", "Zoom out", "Zoom out", "Zoom out").page.evaluate(_OUTSIDE) == 0


def test_everything_works_in_the_circular_layout(app):
    app.view("Circular")
    for gene in ("Vibrio", "Listeria", "Escherichia"):  # their names point three ways
        assert app.click(gene, part="name").letters()[gene] == "B"
    app.press("Undo", "Undo", "Undo").click_edge("Acinetobacter", "Moraxella")
    assert "transfer in every scenario" in app.text("#why-card")
    ((label, _),) = app.press("Fold").wedges()
    assert label == "Block B · 2 genes"
    assert app.search("morax").key("Enter").names(".found") == ["Moraxella"]
    app.search("").page.locator("#tree-area").focus()
    assert app.key("Home", "ArrowDown", "Enter").letters()["Salmonella"] == "B"
    assert app.view("Branch lengths").reload().paint("Vibrio").letters()["Vibrio"] == "B"


@pytest.mark.parametrize("layout", ["Rectangular", "Circular"])
@pytest.mark.parametrize("shape", [samples.balanced, samples.ladder])
def test_a_large_tree_is_one_picture_that_leads_into_it(app, shape, layout):
    app.drop({"t": "[&R]" + shape(20_000)}).search("g15000").key("Shift+Enter").search("").view(
        layout
    ).press("Fit")
    assert app.count("*") == 1
    assert 5_000 < len(app.page.locator("#backdrop").inner_html()) < 400_000
    box = app.page.locator("#tree").bounding_box()
    at = app.page.evaluate(
        "document.getElementById('tree')._cyreg.cy.$('.spot').renderedPosition()"
    )
    x, y = box["x"] + at["x"], box["y"] + at["y"]
    app.page.mouse.click(x, y)
    assert "The edge leading to g15000" in app.wait().text("#why-card")
    centre = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    app.page.mouse.click(
        *(
            (x - 30, y)
            if layout == "Rectangular"
            else ((3 * x + centre[0]) / 4, (3 * y + centre[1]) / 4)
        )
    )
    assert any(abs(int(name[1:]) - 15_000) < 200 for name in app.wait().names())


def test_the_map_shows_where_one_is_and_goes_to_a_transfer(app):
    app.load(samples.balanced(140)).search("g120").key("Shift+Enter").search("")
    box, window = app.page.locator("#map").bounding_box(), app.page.locator("#map-window")
    assert window.bounding_box()["y"] == pytest.approx(box["y"], abs=2)
    sign = app.page.locator("#map path").last.bounding_box()
    app.page.mouse.click(sign["x"] + 4, sign["y"] + 4)
    top = app.wait() and window.bounding_box()
    assert top["y"] < sign["y"] < top["y"] + top["height"] < box["y"] + box["height"]


def test_one_command_folds_all_that_holds_no_transfer(app):
    transfers = app.example("A cellulase").press("Find the transfers").count(".mark-transfer")
    labels = [label for label, _ in app.view("Fold what holds no transfer").wedges()]
    assert ("Animals 1 · 7 genes" in labels, any("hide" in each for each in labels)) == (
        True,
        False,
    )
    assert (app.count(".mark-transfer"), app.names()) == (transfers, ["Trichoderma_1"])
    assert clade("Bursaphelenchus_1 Bursaphelenchus_2") in app.view("Unfold all").edges()


_RADIUS = """() => {
  const { cy } = document.getElementById("tree")._cyreg;
  const heights = cy.nodes(".vertex").map((node) => node.renderedPosition("y"));
  return (Math.max(...heights) - Math.min(...heights)) / 2;
}"""


@pytest.mark.parametrize(
    "files",
    [("oskar_raxml.nwk",), ("rotifer_rna_ligase.treefile", "rotifer_groups.tsv")],
    ids=["oskar", "rotifer"],
)
def test_zooming_in_never_shrinks_a_circle(app, files):
    radii = [app.upload(*map(study, files)).view("Circular").page.evaluate(_RADIUS)]
    radii += [app.press("Zoom in").page.evaluate(_RADIUS) for _ in range(4)]
    # Which vertices are drawn changes a little when clades are folded.
    assert all(later > 0.93 * earlier for earlier, later in pairwise(radii)), radii
    assert radii[-1] > 1.1 * radii[0]


def test_zooming_into_a_circle_keeps_its_middle_in_place(app):
    root = "tree._cyreg.cy.nodes('.vertex').roots()[0].renderedPosition()"
    app.drop({"tree.nwk": "[&R]" + samples.balanced(128)}).view("Circular")
    before = app.page.evaluate(root)
    assert app.press("Zoom in", "Zoom in").page.evaluate(root) == pytest.approx(before, abs=20)


def test_a_clade_that_the_whole_tree_shows_open_can_be_folded(app):
    app.drop({"tree.nwk": "[&R]" + samples.balanced(192)})
    assert app.wedges()
    span = app.page.evaluate("tree._cyreg.cy.nodes('.wedge')[0].id().slice(2).split('-')")
    app.press("Fit").click_edge(*(f"g{rank}" for rank in span))
    assert len(app.press("Fold").wedges()) == 1
