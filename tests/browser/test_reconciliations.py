from support import samples
from support.bridge import AB, corpus, study
from support.page import clade

_ARROW = """() => {
  const { cy } = document.getElementById("species-tree")._cyreg;
  const { x, y } = cy.$(".speciesTransfer")[0].renderedMidpoint();
  const box = cy.container().getBoundingClientRect();
  return [box.x + x, box.y + y];
}"""


def test_an_arrow_and_its_edge_light_each_other(app):
    app.paste(samples.NOTUNG).press("Species")
    app.page.mouse.move(*app.page.evaluate(_ARROW))
    assert app.edges_with("pointed") == {clade("b")}
    app.page.mouse.down()
    app.page.mouse.up()
    assert "The file marks this edge as a transfer: X → ZW." in app.wait().text("#why-card")
    app.key("Escape").page.mouse.move(*app.spot("b", part="edge"))
    assert app.count("edge.pointed", "species-tree") == 1
    assert app.reload().count(".speciesTransfer", "species-tree") == 1


_OUT_OF_VIEW = """(selector) => {
  const { cy } = document.getElementById("species-tree")._cyreg;
  const { y1, y2 } = cy.extent();
  const ends = cy.$(selector).connectedNodes();
  return [ends.length > 0, ends.filter((end) => end.position("y") < y1 || end.position("y") > y2).length];
}"""


def test_a_species_tree_opens_whole_and_shows_both_ends_of_a_chosen_transfer(app):
    for name in ("notung_bio4.ntg", "ranger_sarbecovirus_spike.txt"):
        app.upload(corpus(name)).press("Species")
        assert app.page.evaluate(_OUT_OF_VIEW, "edge") == [True, 0]
    lit = 0
    for _ in range(4):
        found, hidden = app.press("Next transfer").page.evaluate(_OUT_OF_VIEW, "edge.lit")
        lit += found
        assert hidden == 0
    assert lit
    assert app.key("Escape").page.evaluate(_OUT_OF_VIEW, "edge") == [True, 0]


def test_frequencies_are_shown_and_samples_stepped_through(app):
    app.upload(corpus("ale_simulated_18.uml_rec")).press("Transfers")
    assert [app.count(f".mark-frequency[label = '{share} %']") for share in (100, 53)] == [1, 1]
    heading = "This sample lacks 2 transfers found in at least 10 % of the 100 samples"
    assert heading in app.text("#graph-list")
    card = app.click_edge("n18_31", "n17_30").text("#why-card")
    assert "in 53 of the file’s 100 samples" in card and "is no frequency in the samples" in card
    app.key("Escape").press("The next one", "The next one", "The one before")
    assert (
        app.reload().page.get_by_label("Show sample").input_value(),
        "Samples" in app.text("#graph-list"),
    ) == ("2", True)


def test_the_user_chooses_the_support_that_counts_and_can_show_all(app):
    app.load("(x,(a,b)0.2/90,(c,d)0.9/40);").press("Prepare the tree…", "Show all")
    assert app.count("[label = '0.20/90']") == 1
    assert clade("c d") not in app.slide(0.5).edges()
    app.page.get_by_label("The support that counts").select_option("1")
    assert {clade("a b"), clade("c d")} & set(app.wait().slide(0.5).edges()) == {clade("c d")}


def choose_samples(app, path):
    with app.page.expect_file_chooser() as chooser:
        app.button("Choose the file…").click()
    chooser.value.set_files(path)


def test_an_arc_is_counted_in_samples_of_trees(app, tmp_path):
    others = ",".join(f"x{n}" for n in range(10))
    shapes = ["(a,(a2,(b,b2)))"] * 5 + ["(b,(b2,(a,a2)))"] * 2 + ["((a,b),(a2,b2))"]
    trees = [f"(({others}),{shape});" for shape in shapes]
    (tmp_path / "good").write_text("\n".join(trees))
    (tmp_path / "bad").write_text("(a,b,c);")
    app.load(trees[0], AB).click_graph("A", "B").press("Test on bootstrap trees…")
    choose_samples(app, tmp_path / "bad")
    assert "“c”" in app.wait().text("#samples-message")
    app.page.get_by_label("Burn-in").fill("25%")
    choose_samples(app, tmp_path / "good")
    expected = "Of 6 sampled trees, each rerooted to match this one, it is essential in 3, ambiguous in 0 and forbidden in 2. In 1 the two blocks do not fit."
    assert expected in app.wait().text("#why-card")
    assert expected in app.reload().click_graph("A", "B").text("#why-card")


def test_reading_samples_can_be_cancelled(app):
    before = (
        app.upload(corpus("raxml_h3_bipartitions.nwk"))
        .press("Prepare the tree…", "Test on bootstrap trees…")
        .current()
    )
    with app.replies_held():
        choose_samples(app, study("raxml_h3_bootstraps.nwk"))
        app.press("Cancel")
    assert (app.text("#samples-progress"), app.current()) == ("Cancelled", before)


def test_one_species_tree_replaces_another(app):
    steps = [
        f"## {species}\ntree: (a,(b,c));\nspecies: {species}\n"
        for species in ("((a,b),c);", "(a,(b,c));")
    ]
    app.drop({"lesson.txt": "# Two\n" + "".join(steps)}).press("Next step")
    parents = app.page.evaluate(
        """() => ["b", "c"].map((name) => document.getElementById("species-tree")._cyreg.cy
          .nodes(`[name = "${name}"]`).incomers("node").id())"""
    )
    assert parents[0] == parents[1]
