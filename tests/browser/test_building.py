import pytest

from fitchlab.core import parse_tree
from support.bridge import below, corpus
from support.page import clade

AB = {"a": "A", "a2": "A", "b": "B", "b2": "B"}
TREE = "[&R]((a,b)90,(c,(d,e)70)80);"
TALL = " ".join(f"gene_number_{number}" for number in range(80))


def group(app, vertex, *children):
    app.click(*vertex)
    for child in children:
        app.page.locator(".ticks").get_by_label(child, exact=True).check()
    return app.press("Group the ticked")


def swipe(app, start, end):
    fingers = app.page.context.new_cdp_session(app.page)
    (x, y), (to_x, to_y) = start, end
    for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
        point = {"x": x + share * (to_x - x), "y": y + share * (to_y - y)}
        fingers.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    fingers.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    app.wait()


def test_the_worked_cases_are_built_without_typing_a_bracket(app):
    app.new_tree("a a2 b b2", "Star").key("2").paint("b", "b2").press("Edit")
    both = {("A", "B"): "ambiguous", ("B", "A"): "ambiguous"}
    assert (app.newick(), app.arcs()) == ("(a,a2,b,b2);", both)
    assert "r-compatible" in app.status()

    group(app, ("a", "b2"), "b", "b2")
    assert (app.newick(), app.arcs()) == ("(a,a2,(b,b2));", {("A", "B"): "essential"})
    assert app.edges_with("essential") == {clade("b b2")}

    app.drag(["a2"], ["a"])
    assert (app.newick(), app.arcs()) == ("((a,a2),(b,b2));", both)
    assert "3 scenarios" in app.status()

    app.drag(["b"], ["a", "a2"], "node")
    assert (app.newick(), app.arcs()) == ("((a,a2,b),b2);", {("B", "A"): "essential"})

    app.drag(["a2"], ["b2"])
    assert app.newick() == "((a,b),(a2,b2));"
    assert app.status().startswith("Incompatible")


def test_a_drag_foretells_the_verdict_and_can_be_called_off(app):
    before = app.load("[&R](a,(a2,(b,b2)));", AB).press("Edit").current()
    app.drag(["a2"], ["a"], drop=False)
    assert "0 essential edges, 2 ambiguous Onto the edge leading to a" in app.text("#landing-note")
    assert app.page.locator("#landing circle").count() == 1
    app.key("Escape").page.mouse.up()
    assert (app.wait().current(), app.text("#landing-note")) == (before, "")

    app.drag(["a2", "b"], ["b2"], drop=False)
    assert app.text("#landing-note") == "A clade cannot be moved into itself."
    app.page.mouse.up()
    assert "cannot be moved into itself" in app.wait().text("#problem-card")
    assert app.current() == before


def test_a_move_says_what_it_drops_and_undo_brings_it_back(app):
    before = app.load(TREE).click_edge("d", "e").press("Transfer", "Edit").current()
    app.drag(["e"], ["a"])
    assert "1 pin" in app.text("#edit-card") and "supports" in app.text("#edit-card")
    assert app.press("Undo").current() == before


def test_a_drag_on_an_outdated_drawing_moves_what_was_seen(app):
    app.load(TREE).press("Edit").click("a", "e")
    with app.replies_held():
        app.press("Swap children").drag(["e"], ["a"])
    assert app.newick() == "((c,d),((e,a),b));"


def test_adding_renaming_and_deleting(app):
    app.load(TREE, {"a": "X", "b": "Y"}).press("Edit").click("c")
    app.page.get_by_label("Name of the new gene").fill("new one")
    app.press("Add a gene on this edge").page.mouse.dblclick(*app.spot("a", part="name"))
    app.wait().page.keyboard.type("<b>z</b>\n")
    assert app.wait().newick() == "(('<b>z</b>',b),((c,'new one'),(d,e)));"
    assert app.letters()["<b>z</b>"] == "X"
    app.click("b").press("Rename").page.keyboard.type("c\n")
    assert "called “c” already" in app.wait().text("#problem-card")
    app.click("b").press("Rename").page.keyboard.type("never")
    assert app.key("Escape").click("d", "e").press("Delete").names()[1:] == ["b", "c", "new one"]


def test_the_text_follows_the_drawing_and_a_mistake_in_it_changes_nothing(app):
    before = app.load(TREE).press("Edit").current()
    app.page.fill("#newick-text", "((a,b)(c,(d,e)));")
    app.key("Enter")
    assert "column 7" in app.text("#newick-mistake") and app.current() == before
    app.page.keyboard.type(",(\n")
    assert app.wait().text("#newick-mistake") == ""
    app.page.fill("#newick-text", "(e,(d,(c,(b,a))));")
    assert app.press("Draw this text").names() == list("edcba")
    assert app.press("Undo").newick() == "((a,b),(c,(d,e)));"


def test_all_of_it_by_keyboard(app):
    app.load(TREE).key("e").page.locator("#tree-area").focus()
    app.key("Home", "m", "End")
    assert "leading to e" in app.text("#landing-note")
    assert app.key("Enter").newick() == "(b,(c,(d,(a,e))));"
    assert app.key("Shift+ArrowDown").newick() == "(b,(c,(d,(e,a))));"
    assert app.key("m", "Home", "ArrowLeft", "j").newick() == "(b,(c,(d,e)),a);"
    app.key("g", "F2").page.keyboard.type("z\n")
    assert app.wait().key("ArrowLeft", "s").newick() == "(b,(c,(d,e)),(z,a));"
    assert app.key("Delete").newick() == "(b,(c,(d,e)));"


@pytest.mark.parametrize("layout", ["Rectangular", "Circular"])
def test_by_touch(visit, layout):
    app = visit(has_touch=True).load(TREE).view(layout).press("Edit")
    swipe(app, app.spot("a"), app.spot("e", part="edge"))
    assert app.newick() == "(b,(c,(d,(a,e))));"
    app.page.touchscreen.tap(*app.spot("d"))
    app.wait().button("Move…").tap()
    app.wait().page.touchscreen.tap(*app.spot("b", part="edge"))
    assert app.wait().newick() == "((b,d),(c,(a,e)));"


def test_the_tree_moves_through_places_in_between(visit):
    app = visit(reduced_motion="no-preference").load(TREE).press("Edit")
    start = app.spot("a")[1]
    app.page.evaluate(
        """() => { const cy = document.getElementById("tree")._cyreg.cy; window.heights = [];
          cy.on("position add", "[name = 'a']", ({ target }) => heights.push(target.position().y)); }"""
    )
    app.drag(["a"], ["e"])
    heights = app.page.evaluate("heights")
    assert app.names() == list("bcdae") and app.spot("a")[1] > start
    assert heights[1] < heights[-1] and heights[1:] == sorted(heights[1:])


def test_a_lesson_can_ask_for_one_move(app):
    app.press("Learn").page.get_by_role("button", name="Move a branch").click()
    app.wait().drag(["a2"], ["a"]).press("Next step").drag(["b3"], ["b2"])
    assert "One misplaced gene" in app.text("#lesson")


def test_moving_a_clade_across_a_tree_of_720_leaves(app):
    app.upload(corpus("dendropy_geba.nwk")).press("Edit")
    old = parse_tree(app.current())
    cherry = next(old.above(v) for v in range(old.size) if len(below(old, v)) == 2)
    far = old.leaves[-1]
    app.search(cherry[0]).key("Enter").click(*cherry).press("Move…")
    app.search(far).key("Enter").click_edge(far)
    new = parse_tree(app.current())
    assert below(new, new.edge_above(*cherry, far)) == {*cherry, far}
    assert len(new.leaves) == 720 and set(cherry) <= set(app.names())
    other = app.names()[app.names().index(far) - 4]
    moved = parse_tree(app.drag([far], [other]).current())
    assert below(moved, moved.edge_above(other, far)) == {other, far}
    assert len(below(new, new.span_lca((new.rank[other], new.rank[far])))) > 2


def test_a_late_reply_does_not_cut_the_motion_short(visit):
    app = visit(reduced_motion="no-preference").load("[&R]((a,a2),(b,b2));", AB).press("Edit")
    app.drag(["a"], ["b2"], drop=False)
    app.page.evaluate("() => { const now = performance.now(); performance.now = () => now; }")
    app.page.mouse.up()
    # This count comes with the second reply.
    app.page.get_by_text("1 of 4 genes").wait_for()
    assert app.names() == ["a", "a2", "b", "b2"]
    app.page.evaluate("delete performance.now")
    assert app.wait().names() == ["a2", "b", "a", "b2"]


def test_a_click_that_slips_is_still_a_click(app):
    x, y = app.load(TREE).press("Edit").spot("c")
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x + 9, y + 1)
    assert app.wait().text("#landing-note").startswith("Drop it on an edge")
    app.page.mouse.up()
    assert app.wait().text("#messages") == "" and app.text("#clade-card").startswith("Gene c")


def test_letting_go_outside_a_tall_tree_moves_nothing(app):
    before = app.new_tree(TALL).newick()
    x, y = app.spot("gene_number_3")
    box = app.page.locator("#tree").bounding_box()
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x, box["y"] + box["height"] + 5, steps=2)
    app.page.mouse.up()
    assert app.wait().newick() == before


def test_a_swipe_over_the_names_scrolls_a_tall_tree(visit):
    app = visit(has_touch=True).new_tree(TALL)
    before, (x, y) = app.newick(), app.spot("gene_number_12", part="name")
    swipe(app, (x + 30, y), (x + 30, y - 150))
    assert app.newick() == before and app.spot("gene_number_12")[1] < y
    x, y = app.spot("gene_number_12", part="name")
    app.page.touchscreen.tap(x + 30, y)
    assert app.wait().text("#clade-card").startswith("Gene gene_number_12")
    swipe(app, app.spot("gene_number_12"), app.spot("gene_number_20", part="edge"))
    assert "(gene_number_12,gene_number_20)" in app.newick()


def test_a_move_by_keyboard_names_its_keys(app):
    app.load(TREE).key("e").page.locator("#tree-area").focus()
    assert "arrow keys" in app.key("Home", "m").text("#landing-note")
    assert app.key("End").text("#landing-note").endswith("leading to e Enter moves it here.")
    assert "J joins the vertex" in app.key("ArrowLeft").text("#landing-note")


def test_the_keys_go_on_after_an_edit_from_the_card(app):
    app.load(TREE).press("Edit").click("c").page.get_by_label("Name of the new gene").focus()
    assert app.key("x", "Enter", "y", "Enter").newick() == "((a,b),((c,(x,y)),(d,e)));"
    app.button("Delete").focus()
    assert app.key("Enter", "Home", "Delete").newick() == "(b,((c,x),(d,e)));"


def test_a_spoilt_text_can_be_put_back(app):
    text = app.load(TREE).press("Edit").newick()
    assert not app.button("Restore").is_visible()
    for put_back in (lambda: app.key("Escape"), lambda: app.press("Restore")):
        app.page.fill("#newick-text", "((a,b),(c")
        assert app.key("Enter").text("#newick-mistake")
        assert (put_back().newick(), app.text("#newick-mistake")) == (text, "")


def test_root_here_is_off_where_the_root_is(app):
    assert app.load(TREE).press("Edit").click("a", "b").button("Root here").is_disabled()
    assert app.click("a").press("Root here").newick() == "(a,(b,(c,(d,e))));"


def test_enter_after_the_number_of_genes_creates_the_tree(app):
    app.press("New").page.fill("#new-size", "3")
    assert app.key("Enter").names() == list("abc")


def test_the_stem_and_the_marks_stay_on_the_moving_tree(visit):
    app = visit(reduced_motion="no-preference").load("[&R]((a,a2),(b,b2));", AB).press("Edit")
    app.drag(["a"], ["b2"], drop=False)
    app.page.evaluate("() => { const now = performance.now(); performance.now = () => now; }")
    app.page.mouse.up()
    app.page.get_by_text("1 of 4 genes").wait_for()
    stem, root, mark, top, end = app.page.evaluate(
        """(ids) => ids.map((id) => document.getElementById("tree")._cyreg.cy.$id(id).position())""",
        ["stem", "v:0-3", "conflict:2-3", "v:1-3", "v:2-3"],
    )
    assert (stem["x"] + 6, stem["y"]) == pytest.approx((root["x"], root["y"]), abs=1)
    assert (mark["x"], mark["y"]) == pytest.approx(((top["x"] + end["x"]) / 2, end["y"]), abs=1)


def test_a_clade_is_carried_through_the_picture_of_the_whole_tree(app):
    app.new_tree(" ".join(f"g{number}" for number in range(400)), "Ladder")
    app.click("g1").press("Move…", "Fit")
    assert app.text("#landing-note").startswith("Zoom in")
    app.page.locator("#tree").click()
    assert app.wait().text("#landing-note").startswith("Choose an edge")


def test_a_key_right_after_a_click_means_what_was_clicked(app):
    app.load(TREE).press("Edit")
    with app.replies_held():
        app.click("d").key("Delete")
    assert app.click("c").key("End").click("c").key("Delete").names() == ["a", "b", "e"]


def test_a_reply_in_the_middle_of_a_drag_ends_it_with_a_word(app):
    app.load(TREE).press("Edit").click("a", "e")
    with app.replies_held():
        app.press("Swap children").drag(["e"], ["a"], drop=False)
    app.page.mouse.up()
    assert "so it was not moved" in app.wait().text("#problem-card")
    with app.replies_held():
        app.drag(["e"], ["a"]).page.focus("#newick-text")
    assert app.newick() == "((c,d),((e,a),b));"
