"""Gestures made before the server has answered land where they were aimed, and in order."""

import json

import pytest

from fitchlab.core.documents.links import read_link
from fitchlab.core.documents.saved import read_saved
from support.page import clade

TREE = "[&R]((((a,b),c),d),(e,f));"


def pinned(app):
    return [(pin["above"], pin["transfer"]) for pin in json.loads(app.saved())["pins"]]


@pytest.mark.parametrize("delay", [0, 200])
def test_a_double_click_on_root_here_roots_there(app, delay):
    app.load(TREE).click_edge("d").delay_replies(delay).button("Root here").dblclick(delay=40)
    assert {clade("d"), clade("a b c e f")} <= set(app.wait().edges())
    assert clade("a b c d") in app.press("Undo").edges()


@pytest.mark.parametrize("genes", ["ab", "ac"])
def test_a_pin_behind_a_reordering_lands_on_its_edge(app, genes):
    app.load(TREE).press("Prepare the tree…").click_edge(*genes)
    with app.replies_held():
        app.press("Ladderize", "Transfer")
    document = read_saved(app.reload().saved())
    (edge,) = document.pins
    assert (document.tree.leaves[0], edge) == ("e", document.tree.edge_above(*genes))
    assert app.text("#messages") == ""


def test_a_selection_and_a_cut_behind_a_reordering_do_too(app):
    app.load(TREE).press("Prepare the tree…")
    with app.replies_held():
        app.press("Ladderize").key("c").click_edge("e", "f").key("p").click_edge("a", "b")
    assert "common ancestor of a and b" in app.text("#why-card")
    assert {gene for gene, block in app.letters().items() if block == "B"} == {"e", "f"}


def test_behind_a_new_root_an_edge_is_found_by_its_other_side(app):
    app.load(TREE).press("Prepare the tree…").click_edge("a", "c")
    with app.replies_held():
        app.page.get_by_label("Outgroup").fill("a")
        app.press("Root on it", "Transfer")
    assert pinned(app) == [(["d", "f"], True)]


def test_a_command_whose_edge_or_document_is_gone_is_refused(app):
    app.load(TREE).click_edge("a", "b")
    with app.replies_held():
        app.press("Contract", "Transfer")
    assert ("no longer in the tree" in app.text("#messages"), pinned(app)) == (True, [])
    with app.replies_held():
        app.drop({"other.nwk": "((a,b),(c,d));"}).click("a")
    assert "Another document was opened" in app.text("#messages")
    assert set(app.letters().values()) == {"A"}


def test_nothing_overtakes_a_waiting_paint(app):
    app.load(TREE).press("Prepare the tree…")
    with app.page.expect_download() as download, app.replies_held():
        app.press("Ladderize").search("f").press("Put it in B").key("3").paint("a").press("Save")
    document = read_saved(download.value.path().read_text())
    blocks = document.partition.as_mapping(document.tree)
    assert (blocks["f"], blocks["a"], blocks["b"]) == ("B", "C", "A")


def test_the_copied_link_has_what_was_just_typed(visit):
    app = visit(permissions=["clipboard-read", "clipboard-write"]).press("Share").delay_replies(500)
    app.page.get_by_label("A note").press_sequentially("hi there", delay=40)
    app.press("Copy the link").page.get_by_text("Copied", exact=True).wait_for()
    copied = app.page.evaluate("navigator.clipboard.readText()")
    assert read_link(copied[copied.index("#") :]).work.note.endswith("hi there")


def test_the_slider_loses_no_key_and_each_drag_is_one_step(app):
    def threshold():
        return json.loads(app.current())["options"]["threshold"]

    app.example("Weak support").press("Prepare the tree…").delay_replies(60, seed=1)
    app.page.get_by_role("slider").focus()
    for _ in range(15):
        app.page.keyboard.press("ArrowRight", delay=30)
    assert app.wait() and threshold() == 15
    assert app.slide(0.4).slide(0.7).press("Undo") and threshold() == 40


@pytest.mark.parametrize("then", ["Contract", "Transfer"])
def test_a_contracted_root_edge_is_not_taken_for_its_sibling(app, then):
    app.load("[&R]((a,b),(c,d));").click_edge("a", "b")
    with app.replies_held():
        app.press("Contract", then)
    assert (clade("c d") in app.edges(), pinned(app)) == (True, [])
