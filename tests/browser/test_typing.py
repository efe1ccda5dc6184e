"""A dialog acts on what its fields show, although they tell Dash of it only after a timer."""

import json

import pytest

DIALOG = "[role=dialog]:visible"


def type_in_haste(app, label, text):
    """The timers that the typing sets never end, so whatever comes next overtakes them."""
    field = app.page.locator(DIALOG).get_by_label(label, exact=True)
    field.select_text()
    app.page.evaluate("() => { window.timer = setTimeout; window.setTimeout = () => 0; }")
    app.page.keyboard.insert_text(text)
    app.page.evaluate("() => { window.setTimeout = timer; }")
    return app


def test_a_new_tree_has_the_genes_that_were_just_typed(app):
    assert type_in_haste(app.press("New"), "Genes", "3").key("Enter").names() == list("abc")
    type_in_haste(app.press("New"), "Or the genes’ names", "x y")
    assert app.press("Create").names() == list("xy")
    assert app.press("Undo", "New", "Create").names() == list("xy")


def test_a_simulation_has_the_seed_that_was_just_typed(app):
    type_in_haste(app.press("Simulate"), "Seed", "77").press("Simulate", within=DIALOG)
    assert json.loads(app.current())["simulation"]["seed"] == 77


@pytest.mark.parametrize(
    ("label", "text", "name", "values"),
    [
        ("Name of the column", "Host", "Host", "aab"),
        ("Take part (−1 is the last)", "-1", "Taxon", "xyy"),
    ],
)
def test_a_column_follows_what_was_just_typed(app, label, text, name, values):
    app.load("((a_x,a_y),b_y);").press("Columns…").page.get_by_label("a separator").check()
    app.button("Only add it").wait_for()
    type_in_haste(app.wait(), label, text).press("Only add it")
    (column,) = json.loads(app.current())["columns"]
    assert (column["name"], column["values"]) == (name, list(values))
