"""A double click on a button acts once, whether or not the page has changed in between."""

import pytest

TREE = "[&R]((a,b,c),(d,e));"
DIALOG = "[role=dialog]:visible"


@pytest.fixture(params=["before the reply", "after the reply"])
def twice(request, app):
    def clicks(x, y):
        app.page.mouse.move(x, y)
        for count in (1, 2):
            app.page.mouse.down(click_count=count)
            app.page.mouse.up(click_count=count)
            if request.param == "after the reply":
                app.wait()

    def double_click(name):
        app.button(name).scroll_into_view_if_needed()
        box = app.button(name).bounding_box()
        middle = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        if request.param == "after the reply":
            clicks(*middle)
        else:
            with app.replies_held():
                clicks(*middle)
        return app.wait()

    return double_click


def test_an_edit_is_made_once(app, twice):
    before = app.load(TREE).press("Edit").newick()
    for genes, name in (
        ("d", "Add a gene on this edge"),
        ("de", "Swap children"),
        ("a", "Delete"),
    ):
        once = app.click(*genes).press(name).newick()
        app.press("Undo").key("Escape").click(*genes)
        assert (twice(name).newick(), app.text("#messages")) == (once, ""), name
        assert app.press("Undo").key("Escape").newick() == before, name


def test_each_quick_click_moves_a_gene_one_place(app, twice):
    app.load("[&R]((a,b,c,d),e);").press("Edit").click("a")
    assert twice("Down among its siblings").names() == list("bcade")
    assert twice("Up among its siblings").names() == list("abcde")
    app.button("Down among its siblings").click(click_count=3)
    assert (app.wait().names(), app.text("#messages")) == (list("bcdae"), "")
    app.press("Up among its siblings")
    assert (twice("Down among its siblings").names(), app.text("#messages")) == (list("bcdae"), "")


def test_a_dialog_stays_open_and_its_button_acts_once(app, twice):
    before = app.current()
    assert twice("New").text(DIALOG).startswith("New tree")
    assert twice("Create").names() == list("abcd")
    assert app.press("Undo").current() == before


def test_what_a_button_opens_stays_open(app, twice):
    assert twice("View…").text("#cards").startswith("View")
    app.key("Escape").press("Edit").click("Vibrio")
    assert twice("Rename").page.get_by_label("Name of the gene").is_visible()
    app.key("Escape", "Escape", "Shift+P")
    assert twice("Menu").button("Open").is_visible()


def test_a_file_is_saved_once(app, twice):
    app.page.evaluate(
        """() => {
          window.saved = [];
          HTMLAnchorElement.prototype.click = function () { saved.push(this.download); };
        }"""
    )
    app.press("Share")
    twice("Save a handout")
    assert len(app.page.evaluate("saved")) == 1


def test_undo_and_steppers_repeat(app, twice):
    before = app.current()
    app.paint("Vibrio", "Klebsiella")
    assert twice("Undo").current() == before
    app.press("Scenarios")
    assert "Scenario 3 of 4" in twice("Next").text("#cards")


def test_the_same_answer_can_be_given_row_after_row(app):
    """A touch screen counts quick taps as one run if they are close, even on two buttons."""
    app.press("Learn", "1. Edges")
    for count in (1, 2, 3):
        app.button(f"Edge {count}: essential").hover()
        app.page.mouse.down(click_count=count)
        app.page.mouse.up(click_count=count)
    assert app.wait().page.locator(".quiz [aria-pressed=true]").count() == 3
