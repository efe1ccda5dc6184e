from support import definitions, samples
from support.bridge import AB
from support.page import clade


def test_an_edge_gives_its_reason_and_evidence_and_is_never_painted(app):
    before = app.letters()
    app.click_edge("Acinetobacter", "Moraxella")
    assert "leads from a vertex of block A to one of block B" in app.text("#why-card")
    assert clade("Klebsiella") in app.edges_with("lit")
    app.click("Vibrio", "Bacillus", button="right")
    assert "has the colour of block A" in app.text("#why-card")
    app.press("Ask").click("Vibrio").click("Bacillus")
    assert "With Vibrio in A and Bacillus in C" in app.text("#why-card")
    assert "forbidden" in app.press("The other direction").text("#why-card")
    assert app.letters() == before
    assert app.button("Undo").is_disabled()


def test_an_ambiguous_edge_has_a_count_and_a_scenario_either_way(app):
    app.click_edge("Pseudomonas")
    assert "a transfer in 3 of the 4 scenarios" in app.text("#why-card")
    for label, present in (("With it", True), ("Without it", False)):
        transfers = app.press(label).edges_with("transfer")
        assert definitions.separates(transfers, app.letters())
        assert (clade("Pseudomonas") in transfers) == present
    assert app.key("Escape").edges_with("transfer") == set()


def test_an_arc_may_need_a_refinement_to_go(app):
    app.example("One essential edge").press("All refinements").click_graph("A", "B")
    assert app.press("With it").arcs().keys() == {("A", "B")}
    assert app.press("Without it").arcs().keys() == {("B", "A")}
    assert (app.edges_with("transfer"), app.count(".mark-added")) == ({clade("a a2")}, 1)
    assert app.click("a").letters() == AB


def test_a_matrix_cell_gives_its_reason(app):
    app.example("One essential edge").press("Matrix")
    box = app.page.locator("#matrix .nsewdrag").bounding_box()
    for across, down, words in ((0.75, 0.25, "A → B essential"), (0.25, 0.75, "B → A forbidden")):
        app.page.mouse.move(
            box["x"] + across * box["width"], box["y"] + down * box["height"], steps=3
        )
        app.page.locator("#graph-legend").get_by_text(words.split()[-1] + ":").wait_for()
        app.page.mouse.down()
        app.page.mouse.up()
        app.page.locator("#why-card h2").get_by_text(words[:5]).wait_for()
        assert app.text("#why-card").startswith(words)
    assert app.press("Arcs").click_graph("A", "B").text("#why-card").startswith("A → B")


def test_cut_mode_and_what_the_blocks_recover(app):
    app.load("((a,a2),(x,(b,b2)));").press("Cut").click_edge("b", "b2")
    assert app.arcs() == {("A", "B"): "present"}
    app.click_edge("x")
    assert "".join(app.letters().values()) == "AACBB"
    assert set(app.arcs()) == {("A", "B"), ("A", "C"), ("B", "C"), ("C", "B")}
    assert "Of your 2 cuts, the blocks force 0; 2 could lie elsewhere." in app.press("Paint").text(
        "#about"
    )
    assert "".join(app.press("Cut").click_edge("x").letters().values()) == "AAABB"


def test_gene_level_graphs(app):
    app.example("One essential edge").press("Genes")
    assert app.arcs() == {(x, y): "essential" for x in ("a", "a2") for y in ("b", "b2")}
    assert app.press("Symmetrized").count("edge[!arrow]", "quotient") == 4
    app.load(samples.balanced(30)).paint("g0").press("Directed")
    app.page.wait_for_selector("#matrix .hm")
    cells = app.page.evaluate(
        "document.querySelector('#matrix .js-plotly-plot').calcdata[0][0].z.map((row) => [...row])"
    )
    assert (len(cells), cells[5][0], cells[0][5], app.count("*", "quotient")) == (30, 2, 0, 0)


def test_stepping_and_sampling_through_scenarios(app):
    app.example("Two sisters").press("Scenarios")
    seen = [(app.press("Next").edges_with("transfer"), set(app.arcs())) for _ in range(3)]
    assert {frozenset(transfers) for transfers, _ in seen} == set(
        definitions.scenarios((("a", "a2"), ("b", "b2")), AB)
    )
    assert all(arcs == definitions.arcs(transfers, AB) for transfers, arcs in seen)
    assert "Scenario 2 of 2, with 1 transfer" in app.press("Fewest transfers", "Previous").text(
        "#cards"
    )
    assert len(app.press("Random").edges_with("transfer")) == 1
    app.example("Two choices that multiply").press("Scenarios", "Largest (H*)")
    first = app.edges_with("lit")
    assert (len(first), len(app.edges_with("transfer"))) == (3, 6)
    assert first | app.press("Next").edges_with("lit") == app.edges_with("transfer")


def test_a_huge_count_is_given_in_powers_of_ten(app):
    app.load(samples.ladder(60), {f"g{n}": f"b{n}" for n in range(60)})
    # The recurrence in test_scenarios.py gives ((2 + √2)^60 + (2 - √2)^60) / 4.
    assert "2.49 × 10³¹ scenarios" in app.status()
    assert "Scenario 2 of 2.49 × 10³¹" in app.press("Scenarios", "Next").text("#cards")


def test_pins_narrow_the_classes_and_their_conflicts_are_named(app):
    app.example("Two sisters").click_edge("a", "a2").press("No transfer")
    assert (app.edges_with("essential"), app.arcs()) == ({clade("b b2")}, {("A", "B"): "essential"})
    assert "1 scenario with 1 pin" in app.status()
    app.click_edge("b", "b2").press("No transfer")
    assert app.status().startswith("No scenario")
    assert "leaves nothing to part block A from block B" in app.text("#conflict-card")
    assert "3 scenarios" in app.press("Remove these pins").status()


def test_repairs_are_previewed_applied_and_undone(app):
    app.example("Blocks that cannot fit")
    assert app.names(".lit") == ["a", "b", "a2", "b2"]
    for repair, blocks in (("Merge blocks", 1), ("Split blocks", 3)):
        assert app.press(repair).status().startswith("Preview: compatible")
        shown = app.letters()
        assert app.press("Cancel").letters() == AB
        assert (app.press(repair, "Apply").letters(), len(set(shown.values()))) == (shown, blocks)
        assert app.press("Undo").status().startswith("Incompatible")
    for repair in ("Resolve the polytomies", "Resolve fully"):
        app.example("A star").press(repair, "Apply")
        assert (app.status().split()[0], app.count(".mark-added")) == ("Compatible", 2)
        assert app.press("Undo").count(".mark-added") == 0


def test_a_cut_is_told_apart_from_the_files_transfers(app):
    app.paste(samples.ALE_UNDATED).press("Cut").click_edge("Y_d")
    assert "Transfers shown: 1 cut by you and 3 from the file." in app.text("#about")
    about = app.press("Paint").text("#about")
    assert ("Of your 1 cut," in about, "Of the file’s 3 transfers," in about) == (True, True)
    assert (app.count(".mark-cut"), app.count(".mark-claimed")) == (1, 3)


def test_the_slider_warns_before_the_root_is_trusted(app):
    app.load("(a,b,(c,(d,e)20)50);").click_edge("c", "e").press("Root here", "Prepare the tree…")
    assert "root’s own edge" not in app.slide(0.3).text("#hint")
    assert "root’s own edge (support 50)" in app.slide(0.7).text("#hint")


def test_a_pin_that_is_ignored_or_cut_through_says_so(app):
    app.load("[&R]((a,a2),(b,b2,b3));", AB | {"b3": "B"})
    app.click_edge("a", "a2").press("No transfer", "All refinements")
    assert "Its pin is ignored over all refinements" in app.text("#why-card")
    assert "go against a pin" in app.press("As drawn", "Cut").click_edge("a", "a2").text("#hint")
    assert "0 transfers" in app.press("Paint", "Remove all pins", "Clear all", "Cut").status()
    assert "Go back to Paint" not in app.text("#about")
