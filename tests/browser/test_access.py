import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from support.page import clade
from support.tour import CLIPPED, screens


def test_by_keyboard_alone(app):
    app.load("((a,a2),(b,b2));")
    for _ in range(40):
        if app.page.evaluate("document.activeElement.id") == "tree-area":
            break
        app.page.keyboard.press("Tab")
    app.key("End", "ArrowUp")
    assert app.page.locator("#spoken").text_content() == "b, block A. Its edge: forbidden."
    assert app.key("Enter").edges_with("essential") == {clade("b")}
    assert (
        "1 essential edge"
        in app.page.get_by_role("status").filter(has_text="Compatible").inner_text()
    )
    assert "transfer in every scenario" in app.key("w").text("#why-card")
    assert app.key("ArrowLeft", "3", "Enter").letters() == {
        "a": "A",
        "a2": "A",
        "b": "C",
        "b2": "C",
    }
    app.button("Details of block A").focus()
    app.key("Enter").button("A → C ambiguous").focus()
    assert "may have received" in app.key("Enter").text("#why-card")
    assert "Next transfer" in app.key("?").text("[role=dialog]:visible")


def test_by_touch_on_a_tablet(visit):
    app = visit(size=(820, 1180), has_touch=True)
    app.page.touchscreen.tap(*app.spot("Klebsiella", part="name"))
    assert app.wait().letters()["Klebsiella"] == "B"
    app.page.touchscreen.tap(*app.spot("Pseudomonas", part="edge"))
    assert "may be a transfer" in app.wait().text("#why-card")
    app.page.touchscreen.tap(*app.graph_spot("C", "D"))
    assert app.wait().text("#why-card").startswith("C → D")
    x, y = app.spot("Vibrio")
    finger = app.page.context.new_cdp_session(app.page)
    finger.send(
        "Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]}
    )
    app.page.get_by_text("Vibrio is in block A").wait_for()
    finger.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert app.wait().letters()["Vibrio"] == "A"


def test_presentation_mode_enlarges_the_drawing_and_clicks_stay_on_target(app):
    app.key("?").press("Presentation mode").key("Escape")
    assert app.viewport()[0] > 1.2
    assert app.reload().paint("Klebsiella").letters()["Klebsiella"] == "B"
    assert app.viewport()[0] > 1.2


def test_presenting_gives_the_drawings_the_screen_and_keeps_the_lecturers_tools(app):
    def area():
        boxes = (app.page.locator(name).bounding_box() for name in ("#tree", "#quotient"))
        return sum(box["width"] * box["height"] for box in boxes) / (1280 * 720)

    assert area() < 0.55
    app.key("Shift+P").page.wait_for_function("tree._cyreg.cy.zoom() > 1.2")
    assert area() > 0.72
    assert app.wait().paint("Klebsiella").letters()["Klebsiella"] == "B"
    app.press("Undo", "Ask").click("Vibrio")
    assert "Vibrio is in block A" in app.text("#why-card")
    assert app.key("Escape").button("Stop presenting").is_visible()
    assert not app.page.locator("#card-column").is_visible()
    assert not app.key("Escape").button("Stop presenting").is_visible()
    assert app.key("Shift+P").press("Stop presenting").button("Open").is_visible()


def test_the_verdict_says_what_fits_what(app):
    assert app.status().startswith("Compatible the blocks fit this tree, with horizontal gene")
    app.example("Blocks that cannot fit")
    assert app.status().startswith("Incompatible the blocks do not fit this tree")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(visit, scheme):
    app = visit(color_scheme=scheme)
    found = [
        (screen, violation["id"], [node["html"][:150] for node in violation["nodes"]][:3])
        for screen in screens(app)
        for violation in Axe().run(app.page).response["violations"]
        if violation["impact"] in ("serious", "critical")
    ]
    assert not found, "\n".join(map(str, found))


def presented(app):
    app.key("Shift+P")
    yield "start"
    app.click_edge("Pseudomonas").press("Scenarios", "View…")
    yield "reason, scenarios and view"
    app.press("Menu").example("A cellulase").press("Find the transfers")
    yield "transfers"
    app.press("Menu", "Learn", "2. Edges and arcs")
    yield "practice"


@pytest.mark.parametrize(
    "size", [(1280, 720), (1920, 1080), (744, 1133), (820, 1180), (1024, 768)], ids=str
)
@pytest.mark.parametrize("presenting", [False, True], ids=["normal", "presenting"])
def test_no_text_is_clipped(visit, size, presenting):
    app = visit(size=size)
    assert [
        (screen, each)
        for screen in (presented if presenting else screens)(app)
        for each in app.page.evaluate(CLIPPED)
        if "search" not in screen or each != "tree-footer"
    ] == []


def test_escape_closes_a_dialog_and_nothing_behind_it(app):
    assert "Prepare the tree" in app.press("Prepare the tree…", "Export").key("Escape").text(
        "#cards"
    )
    assert app.key("Escape").text("#cards") == ""


def test_a_dialogs_tabs_stay_in_place_and_show_which_is_open_in_the_dark(visit):
    app = visit(color_scheme="dark").press("Export")
    tab = app.page.get_by_role("tab", name="Data files")
    before = tab.bounding_box()
    tab.click()
    assert app.wait() and tab.bounding_box() == before
    line, text = "getComputedStyle(tab).borderBottomColor", "getComputedStyle(document.body).color"
    assert tab.evaluate(f"(tab) => {line} === {text}")


def test_a_dialogs_field_shows_that_it_has_the_focus_in_the_dark(visit):
    app = visit()
    app.page.emulate_media(color_scheme="dark")
    field = app.press("New").page.locator("#new-names")
    field.click()
    expect(field).to_have_css("border-top-color", "rgb(241, 242, 244)")


def test_the_warning_of_an_unrooted_tree_fits_one_line_beside_its_controls(app):
    app.load("(a,a2,(b,b2));", {"a": "A", "a2": "A", "b": "B", "b2": "B"})
    assert app.button("Other ways…").is_visible()
    assert app.page.locator("#hint .warning").bounding_box()["height"] < 20
