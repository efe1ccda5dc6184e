import base64
import json
import sys

import pytest

from support.browser import Server

WITHOUT_CONVERTER = (
    "import sys; sys.modules['vl_convert'] = None; from fitchlab.app import main; main()"
)


def previewed(app):
    address = app.page.get_by_alt_text("Preview of the figure").get_attribute("src")
    return base64.b64decode(address.partition(",")[2])


def choices(app):
    return json.loads(app.current())["figure"]


def type_side(app, side, text):
    app.page.get_by_label(f"{side} in mm").fill(text)
    return app.key("Enter")


def test_choices_change_the_preview_are_undone_and_survive_a_reload(app):
    seen = [previewed(app.press("Export"))]
    for label in ("A4", "Circular", "Legend"):
        seen.append(previewed(app.press(label, within="#figure-choices")))
    assert len(set(seen)) == 4
    assert "210 × 297 mm" in app.text("#figure-about")
    assert app.page.get_by_label("Height in mm").input_value() == "297"
    assert app.download("SVG")[1] == seen[3]
    assert previewed(app.reload().press("Export")) == seen[3]
    assert previewed(app.key("Escape").press("Undo", "Export")) == seen[2]
    assert previewed(app.press("Reset the figure")) == seen[0]


def test_a_bad_number_is_refused_and_an_empty_height_is_free(app):
    type_side(app.press("Export", "A4"), "Width", "wide")
    assert "millimetres from 40 to 5000, not “wide”" in app.text("#export-message")
    assert choices(app)["width"] == 210
    type_side(type_side(app, "Width", "120.5"), "Height", "")
    assert (choices(app)["width"], choices(app)["height"]) == (120.5, None)
    assert app.text("#export-message") == ""
    assert app.text("#figure-about").startswith("120.5 × ")


def test_quick_choices_all_count_and_the_keyboard_keeps_its_place(app):
    app.press("Export")
    with app.replies_held():
        app.press("Legend", "Verdict", within="#figure-parts")
    assert {"tree", "legend", "verdict"} & set(choices(app)["parts"]) == {"tree"}
    assert "verdict" in choices(app.key("Space"))["parts"]


def test_the_scenario_on_the_screen_stays_while_choosing(app):
    classes = previewed(app.example("Two sisters").press("Export"))
    scenario = previewed(app.key("Escape").press("Scenarios", "Export"))
    assert scenario != classes
    assert previewed(app.press("One column", "Two columns")) == scenario
    assert app.download("SVG")[1] == scenario


def test_an_unanswered_exercise_keeps_its_verdicts_hidden(app):
    assert b"essential" in previewed(app.press("Export")).lower()
    app.key("Escape").press("Learn", "2. Edges and arcs", "Export", "A4")
    assert b"essential" not in previewed(app).lower()
    assert "essential" not in app.page.input_value("#figure-caption")
    assert not {"Arcs", "Verdict"} & set(app.text("#figure-parts").split())
    assert app.download("SVG")[1] == previewed(app)


def test_nothing_is_previewed_while_the_dialog_is_closed(app):
    asked = []
    app.page.on("request", lambda r: asked.append("figure-preview" in (r.post_data or "")))
    app.reload().paint("Vibrio")
    assert not any(asked)
    app.press("Export").key("Escape").paint("Pseudomonas").press("Undo")
    assert sum(asked) == 1


def test_only_what_the_document_has_is_offered(app):
    app.load("((a,b),(a2,b2));", {"a": "A", "a2": "A", "b": "B", "b2": "B"}).press("Export")
    assert not {"Arcs", "Strips", "Species"} & set(app.text("#figure-parts").split())
    app.page.get_by_role("tab", name="Data files").click()
    for label in app.page.locator("#data-files button").all_inner_texts():
        assert app.download(label, "#data-files")[1]
    app.key("Escape").press("Simulate").press("Simulate", within="[role=dialog]:visible")
    assert "Species tree" in app.press("Export").text("#figure-parts")
    app.page.get_by_role("tab", name="Data files").click()
    assert app.download("Species tree (Newick)")[1].startswith(b"[&R]")


def test_the_caption_is_copied(visit):
    app = visit(permissions=["clipboard-read", "clipboard-write"])
    app.press("Export", "Copy the caption").page.get_by_text("Copied", exact=True).wait_for()
    caption = app.page.input_value("#figure-caption")
    assert caption and app.page.evaluate("navigator.clipboard.readText()") == caption


@pytest.mark.parametrize("size", [(1280, 720), (390, 800)])
def test_the_dialog_fits(visit, size):
    app = visit(size=size).press(*["Menu"] * (size[0] < 900), "Export")
    hidden = app.page.locator("[role=dialog]:visible, #figure-choices").evaluate_all(
        "(all) => all.map((e) => [e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight])"
    )
    assert [across for across, _ in hidden] == [0, 0]
    assert size[0] < 900 or [down for _, down in hidden] == [0, 0]


def test_without_the_converter_the_dialog_says_what_is_needed(visit):
    with Server(command=(sys.executable, "-c", WITHOUT_CONVERTER)) as server:
        app = visit(server.address).press("Export")
        assert "PDF and PNG need the package vl-convert-python" in app.text("#figure-files")
        assert app.button("PDF").is_disabled() and app.button("PNG").is_disabled()
        assert app.download("SVG")[1] == previewed(app)


def test_the_preview_of_a_tall_page_can_be_enlarged_and_scrolled(app):
    type_side(app.press("Export", "One column"), "Height", "600")
    picture, frame = (
        app.page.get_by_alt_text("Preview of the figure"),
        app.page.locator("#figure-preview"),
    )
    whole = picture.bounding_box()
    assert whole["height"] <= frame.bounding_box()["height"]
    picture.click()
    assert app.page.get_by_label("Enlarge the preview").is_checked()
    assert picture.bounding_box()["height"] > 600 / 25.4 * 96  # larger than in print
    app.page.mouse.wheel(0, 500)
    app.page.wait_for_function("document.getElementById('figure-preview').scrollTop > 0")
    app.page.get_by_label("Enlarge the preview").uncheck()
    assert picture.bounding_box() == whole
