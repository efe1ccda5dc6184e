import json

import pytest

from fitchlab.core.documents.work import BLOCK_COLOURS
from fitchlab.core.drawing.shapes.style import text_on
from fitchlab.core.theory.partition import letter
from support import samples
from support.bridge import AB, corpus
from support.browser import Server
from support.page import clade

TREE = "[&R]((a,a2),(x,(b,b2)));"


def test_it_opens_on_all_three_classes_with_nothing_to_scroll(visit):
    app = visit()
    assert set(app.edges().values()) == {"essential", "ambiguous", "forbidden"}
    assert app.page.evaluate(
        "[document.documentElement.scrollWidth, document.documentElement.scrollHeight]"
    ) == [1280, 720]
    requested = app.page.evaluate(
        "performance.getEntriesByType('resource').map((each) => each.name)"
    )
    assert all(address.startswith(app.address) for address in requested)


def test_clicks_change_the_edges_and_arcs(app):
    app.load(TREE)
    assert (set(app.edges().values()), app.arcs()) == ({"forbidden"}, {})
    app.click("b")
    assert (app.edges_with("essential"), app.arcs()) == ({clade("b")}, {("A", "B"): "essential"})
    app.click("b2", part="name")
    assert app.edges_with("essential") == {clade("b b2")}
    app.click("x", "b")
    assert app.edges_with("ambiguous") == {clade("a a2"), clade("x b b2")}
    assert app.arcs() == {("A", "B"): "ambiguous", ("B", "A"): "ambiguous"}
    assert (
        app.status() == "Compatible the blocks fit this tree, with horizontal gene transfer "
        "at least 1 transfer · 0 essential edges, 2 ambiguous · 3 scenarios"
    )
    assert app.key("Control+z").edges_with("essential") == {clade("b b2")}
    assert app.press("Undo").edges_with("essential") == {clade("b")}
    assert app.press("Redo").key("Control+y").letters()["x"] == "B"


def test_a_box_takes_several_genes(app):
    app.load(TREE)
    (x, top), (_, bottom) = app.spot("a2", part="name"), app.spot("b", part="name")
    app.page.keyboard.down("Shift")
    app.page.mouse.move(x + 40, top - 15)
    app.page.mouse.down()
    app.page.mouse.move(x - 4, bottom + 15, steps=5)
    app.page.mouse.up()
    app.page.keyboard.up("Shift")
    assert "".join(app.wait().letters().values()) == "ABBBA"


def test_search_finds_and_assigns(app):
    app.load(TREE).search("B")
    assert app.names(".found") == ["b", "b2"]
    assert "".join(app.press("Put all in B").letters().values()) == "AAABB"
    assert "0 matches" in app.search("nobody").text("#search")


def test_the_palette(app):
    app.load(TREE, AB).key("3").paint("x")
    assert app.letters()["x"] == "C"
    seat = app.graph_spot("A")
    app.press("Details of block C")
    app.page.get_by_label("Name", exact=True).fill("plasmid")
    app.key("Enter")
    app.page.get_by_label("Colour").fill("#123456")
    assert app.wait().count("[name = 'plasmid'][fill = '#123456']", "quotient") == 1
    app.page.get_by_label("Name", exact=True).fill("A")
    assert "already called “A”" in app.key("Enter").text("#messages")
    app.page.get_by_label("Merge into").select_option(label="B")
    assert "".join(app.wait().letters().values()) == "AABBB"
    assert app.graph_spot("A") == seat
    assert app.press("Erase").paint("a").letters()["a"] == ""
    assert app.edges_with("loose") == {clade("a")}
    assert set(app.press("Details of block B", "Delete").letters().values()) == {"A", ""}
    assert set(app.press("Clear all").letters().values()) == {""}
    assert app.press("+ New block").paint("b").letters()["b"] == "B"


def test_the_switch_and_what_shows_when_the_blocks_do_not_fit(app):
    assert not app.button("All refinements").is_visible()
    app.example("One essential edge")
    assert app.view("Forbidden arcs").arcs() == {("A", "B"): "essential", ("B", "A"): "forbidden"}
    assert set(app.press("All refinements").arcs().values()) == {"ambiguous"}
    app.example("A direction despite a polytomy")
    assert "Only a refinement fits" in app.status()
    assert "over all refinements" in app.status()
    assert app.button("All refinements").get_attribute("aria-pressed") == "true"
    assert app.arcs() == {("B", "A"): "essential"}
    app.example("Blocks that cannot fit")
    assert app.status().startswith("Incompatible")
    assert (app.edges_with("conflict"), app.count("*", "quotient")) == (
        {clade("a b"), clade("a2 b2")},
        0,
    )


def test_pointing_lights_up_the_other_view(app):
    app.load(TREE, AB | {"x": "A"})
    app.page.mouse.move(*app.graph_spot("B"))
    assert app.names(".pointed") == ["b", "b2"]
    app.page.mouse.move(*app.graph_spot("A", "B"))
    assert len(app.names(".pointed")) == 5
    app.page.mouse.move(*app.spot("a"))
    assert app.names(".pointed", "quotient") == ["A"]
    app.page.mouse.move(*app.spot("b", "b2", part="edge"))
    assert app.count("edge.pointed", "quotient") == 1


def test_pan_zoom_fit_and_lengths(app):
    app.load(samples.balanced(100))
    start = app.viewport()
    app.paint("g99")
    zoom, pan = app.viewport()
    assert (zoom, pan["y"] < -1000) == (1, True)
    assert app.paint("g98").viewport() == [zoom, pan]
    assert app.press("Zoom in").viewport()[0] == 1.25
    assert app.press("Zoom out").viewport()[0] == start[0]
    app.page.mouse.move(*app.spot("g99"))
    app.page.mouse.wheel(0, -5000)
    x, y = app.spot("g3")
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x, y - 60, steps=4)
    app.page.mouse.up()
    assert (app.wait().viewport()[1]["y"] < -40, app.letters()["g3"]) == (True, "A")
    app.load("((a:1,b:3):1,c:2);").view("Branch lengths")
    (a, _), (b, _), (c, _) = map(app.spot, "abc")
    assert a == pytest.approx(c)
    assert b > a + 100


@pytest.mark.parametrize("delay", [0, 400])
def test_thirty_fast_clicks_lose_none(app, delay):
    app.load(samples.balanced(20))
    app.delay_replies(delay)
    spots = [app.spot(f"g{n}") for n in range(20)]
    for spot in spots:
        app.page.mouse.click(*spot)
    app.page.keyboard.press("3")
    for spot in spots[:8] + spots[:2]:
        app.page.mouse.click(*spot)
    assert "".join(app.wait().letters().values()) == "C" * 8 + "B" * 12
    assert app.edges_with("essential") == {frozenset(f"g{n}" for n in range(8))}
    assert app.arcs() == {("B", "C"): "essential"}
    for _ in range(29):  # 28 clicks changed something, and one key made a block
        app.page.keyboard.press("Control+z")
    assert set(app.wait().letters().values()) == {"A"}


def test_leaves_and_palette_do_not_wait_for_a_late_reply(app):
    app.load(TREE)
    with app.replies_held():
        app.key("3").paint("x")
        assert (app.letters()["x"], app.edges_with("essential")) == ("C", set())
        assert app.button("Block C, 1 gene").get_attribute("aria-pressed") == "true"
    assert app.edges_with("essential") == {clade("x")}


def test_fast_cuts_lose_none_although_each_needs_the_server(app):
    app.load(samples.balanced(16)).press("Cut")
    app.delay_replies(100)
    for spot in [app.spot(f"g{n}", part="edge") for n in range(8)]:
        app.page.mouse.click(*spot)
    assert app.wait().edges_with("transfer") == {clade(f"g{n}") for n in range(8)}


def test_a_click_carries_neither_the_tree_nor_what_is_unchanged(app):
    app.load(samples.balanced(140)).paint("g5")
    with app.page.expect_response("**/render") as answer:
        app.paint("g4")
    reply = answer.value.json()
    assert "g139" not in answer.value.request.post_data
    assert len(reply["parts"]) < len(reply["digests"]) / 3
    assert "matrix" not in reply["parts"]
    assert app.page.evaluate("typeof Plotly") == "undefined"


def test_two_tabs_do_not_disturb_each_other(visit):
    one = visit().load(TREE).paint("b")
    two = visit(beside=one).load(TREE).paint("a")
    one.paint("b2")
    assert "".join(two.reload().letters().values()) == "BAAAA"
    assert "".join(one.reload().letters().values()) == "AAABB"


def test_the_biotin_family_from_the_command_line(visit):
    with Server(corpus("notung_bio4_input.nwk"), corpus("notung_bio4_blocks.tsv")) as server:
        app = visit(server.address)
        assert len(app.edges_with("essential")) == 3
        assert list(app.arcs().values()) == ["essential"] * 9
        assert len(json.loads(app.saved())["blocks"]) == 4


def test_the_page_and_python_agree_on_letters_and_text_colours(app):
    ids, colours = [0, 25, 26, 701, 702, 20_000], [*BLOCK_COLOURS, "#757575", "#767676"]
    found = app.page.evaluate(
        """async ([ids, colours]) => [
          ids.map((await import("./assets/js/document/runs.js")).letter),
          colours.map((await import("./assets/js/panels/palette.js")).textOn),
        ]""",
        [ids, colours],
    )
    assert found == [list(map(letter, ids)), list(map(text_on, colours))]
