import pytest
from axe_playwright_python.sync_playwright import Axe

from support.page import clade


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


def screens(app):
    yield "start"
    app.click_edge("Pseudomonas").press("Scenarios", "Matrix").page.wait_for_selector("#matrix .hm")
    yield "reason, scenarios and matrix"
    app.press("Prepare the tree…", "Details of block A").search("a")
    yield "tools, block and search"
    app.press("View…", "Circular")
    yield "view"
    app.search("").example("A star").press("Merge blocks")
    yield "repair"
    app.key("Escape").example("A cellulase")
    yield "groups"
    app.press("Find the transfers")
    yield "transfers"
    app.press("Graph", "Nesting", "Choose Bacteria", "Enlarge the panel")
    yield "nesting"
    app.press("Enlarge the panel")
    for dialog in (
        "Columns…",
        "Examples",
        "Open",
        "Learn",
        "Share",
        "Export",
        "Help and display",
        "Simulate",
    ):
        app.press(dialog)
        yield dialog
        app.key("Escape")
    app.press("Simulate", "The paper’s experiment…")
    yield "experiment"
    app.key("Escape").press("Learn", "2. Edges and arcs")
    yield "practice"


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


_OVERFLOWING = """() => [...document.querySelectorAll(
  "header, .status-bar, #hint, .tree-footer, .graphs, .tabs button, #graph-caption, #graph-legend, .card, .switch > *, .quiz button"
)].filter((each) => each.offsetParent && (each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 2))
  .map((each) => each.id || each.className || each.textContent)"""


@pytest.mark.parametrize("size", [(1280, 720), (1920, 1080), (820, 1180), (1024, 768)], ids=str)
@pytest.mark.parametrize("presenting", [False, True], ids=["normal", "presenting"])
def test_no_text_is_clipped(visit, size, presenting):
    app = visit(size=size)
    if presenting:
        app.key("?").press("Presentation mode").key("Escape")
    assert [
        (screen, each)
        for screen in screens(app)
        for each in app.page.evaluate(_OVERFLOWING)
        if "search" not in screen or each != "tree-footer"
    ] == []


def test_escape_closes_a_dialog_and_nothing_behind_it(app):
    assert "Prepare the tree" in app.press("Prepare the tree…", "Export").key("Escape").text(
        "#cards"
    )
    assert app.key("Escape").text("#cards") == ""
