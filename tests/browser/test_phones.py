import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from support.bridge import AB
from support.page import clade
from support.phone import SIDEWAYS, TOUCH, UPRIGHT, Phone
from support.tour import CLIPPED, screens

_FAULTS = """() => {
  const shown = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility({ visibilityProperty: true }));
  const name = (each) => each.ariaLabel || each.id || each.textContent || each.className;
  const box = (each) => each.getBoundingClientRect();
  return [
    ...shown("html, [role=dialog]").filter((each) => each.scrollWidth > each.clientWidth).map((each) => `too wide: ${each.localName}`),
    ...shown("button, select").filter((each) => box(each).height < 43.5 || box(each).width < 40).map((each) => `too small: ${name(each)}`),
    ...shown("input, select, textarea").filter((each) => parseFloat(getComputedStyle(each).fontSize) < 16).map((each) => `zooms: ${name(each)}`),
  ];
}"""


@pytest.fixture(params=[UPRIGHT, SIDEWAYS], ids=["upright", "sideways"])
def phone(request, visit):
    return visit(size=request.param, kind=Phone, **TOUCH)


def in_sight(phone, selector):
    box = phone.page.locator(selector).first.bounding_box()
    return phone.shows(box["x"] + 10, box["y"] + 10, selector)


def test_every_screen_suits_a_phone(phone):
    assert "horizontal gene transfer" in phone.status() and in_sight(phone, "#status")
    assert not [
        each["id"]
        for each in Axe().run(phone.page).response["violations"]
        if each["impact"] in ("serious", "critical")
    ]
    faults, width = [], phone.page.locator("#tree").bounding_box()["width"]
    assert width >= UPRIGHT[0]
    for screen in screens(phone):
        found = phone.page.evaluate(_FAULTS) + phone.page.evaluate(CLIPPED)
        found += re.findall(r"Ctrl|\bEsc\b|Right-click|Shift", phone.text("body"))
        faults += [(screen, each) for each in found]
        assert phone.page.locator("#tree").bounding_box()["width"] == width
    assert faults == []


def test_taps_land_after_scrolling_turning_and_unfolding_the_menu(phone):
    assert phone.paint("Klebsiella").letters()["Klebsiella"] == "B"
    phone.page.evaluate("scrollTo(0, 70)")
    assert phone.paint("Vibrio").letters()["Vibrio"] == "B"
    assert phone.press("Menu").paint("Salmonella").letters()["Salmonella"] == "B"
    phone.turn().press("Block D, 1 gene").paint("Listeria")
    assert "".join(phone.letters().values()) == "ABBBBBDCDC"


@pytest.mark.parametrize("gene", ["Escherichia", "Enterococcus"])
def test_a_reason_rises_without_hiding_its_edge(phone, gene):
    assert gene in phone.click_edge(gene).text("#why-card h2")
    assert in_sight(phone, "#why-card") and phone.shows(*phone.where(gene, part="edge"), "#tree")
    assert phone.turn().shows(*phone.where(gene, part="edge"), "#tree")


@pytest.mark.parametrize("size", [SIDEWAYS, (667, 375)], ids=str)
def test_sideways_the_cards_stand_beside_the_drawings(visit, size):
    phone = visit(size=size, kind=Phone, **TOUCH)
    assert wholly_in_sight(phone.click_edge("Vibrio"), "#why-card")
    start_lesson(phone, "1. A gene jumps", 1).click_edge("Weevil", "Ladybird")
    assert all(wholly_in_sight(phone, each) for each in ("#tree", "#species-tree", "#why-card"))
    assert wholly_in_sight(phone.press("Learn", "2. Edges and arcs"), "#tree")
    assert phone.page.evaluate(CLIPPED) == []


def test_a_reason_rises_without_hiding_its_arc(phone):
    assert phone.click_graph("C", "D").text("#why-card").startswith("C → D")
    assert in_sight(phone, "#why-card") and phone.shows(*phone.graph_spot("C", "D"), "#quotient")


def test_a_finger_may_miss_a_thin_edge_and_still_hits_a_short_one(visit):
    phone = visit(size=UPRIGHT, kind=Phone, **TOUCH)
    x, y = phone.spot("Vibrio", part="edge")
    assert "Vibrio" in phone.tap(x, y + 14).text("#why-card h2")
    phone.load("[&R]" + "".join(f"({gene}," for gene in "abcdefghijklmnopq") + "r" + ")" * 17 + ";")
    assert "edge" in phone.click_edge("e", "f").text("#why-card h2")
    assert set(phone.letters().values()) == {"A"}


def test_a_swipe_moves_a_tall_tree_and_otherwise_the_page(phone):
    before, view = phone.letters(), phone.viewport()
    x, y = phone.spot("Vibrio", part="name")
    phone.swipe((x, y), (x, y - 100))
    assert phone.scrolled() > 50 and (phone.letters(), phone.viewport()) == (before, view)
    x, y = phone.example("A cellulase").page.evaluate("[100, tree.getBoundingClientRect().y + 90]")
    top = phone.viewport()[1]["y"]
    assert phone.swipe((x, y), (x, y - 80)).viewport()[1]["y"] < top - 40
    assert phone.scrolled() == 0


def test_next_transfer_keeps_the_tree_on_the_screen(phone):
    phone.example("A cellulase").press("Find the transfers", "Next transfer")
    assert in_sight(phone, "#why-card") and in_sight(phone, "#tree")


def test_in_a_small_window_the_wheel_scrolls_the_page(visit):
    app = visit(size=UPRIGHT)
    app.page.mouse.move(*app.spot("Vibrio"))
    app.page.mouse.wheel(0, 200)
    app.page.wait_for_function("scrollY === 200")
    assert app.paint("Vibrio").letters()["Vibrio"] == "B"


def test_editing(phone):
    phone.load("[&R](a,(a2,(b,b2)));", AB).press("Edit")
    phone.spot("a2")
    phone.swipe(phone.where("a2"), phone.where("a", part="edge"))
    assert clade("a a2") in phone.edges()
    phone.press("Undo").click("b2").press("Move…")
    assert "Esc" not in phone.text("#landing-note")
    assert clade("a b2") in phone.click_edge("a").edges()
    phone.click("b").press("Rename").page.get_by_label("Name of the gene").fill("c")
    assert "c" in phone.key("Enter").names()


def test_a_lesson_stays_in_sight_and_leaves_room_for_the_tree(phone):
    phone.press("Help and display", "Start the first lesson")
    text = phone.page.locator(".lesson-text").bounding_box()
    assert text["width"] > 0.9 * phone.page.viewport_size["width"] and text["height"] > 60
    assert phone.shows(*phone.where(phone.names()[0]), "#tree")
    phone.page.evaluate("scrollTo(0, 400)")
    assert in_sight(phone, ".lesson-text")
    assert "step 2" in phone.press("Skip" if phone.button("Skip").count() else "Next step").text(
        "#lesson"
    )


def test_practice(phone):
    phone.press("Learn", "2. Edges and arcs")
    assert in_sight(phone, "#quiz-card") and in_sight(phone, ".lesson-text")
    for choice in phone.page.locator(".quiz button", has_text="essential").all():
        choice.tap()
    assert re.fullmatch(r"\d+ of \d+ right", phone.press("Check").text("#quiz-card h2"))
    assert in_sight(phone, "#quiz-card") and in_sight(phone, "#lesson button")


def start_lesson(phone, title, skipping=0):
    phone.press("Learn").page.get_by_role("button", name=title).tap()
    return phone.wait().press(*["Skip"] * skipping)


def wholly_in_sight(phone, selector):
    box = phone.page.locator(selector).bounding_box()
    x = box["x"] + box["width"] / 2
    return all(phone.shows(x, box["y"] + down, selector) for down in (3, box["height"] - 3))


@pytest.mark.parametrize(
    ("title", "skipping", "drawing"),
    [
        ("1. A gene jumps", 1, "#species-tree"),
        ("4. Where blocks", 1, "#species-tree"),
        ("6. The direction", 0, "#quotient"),
        ("8. Why the root", 0, "#quotient"),
    ],
)
def test_a_step_about_two_drawings_shows_both(phone, title, skipping, drawing):
    start_lesson(phone, title, skipping)
    assert wholly_in_sight(phone, "#tree") and wholly_in_sight(phone, drawing)
    assert in_sight(phone, ".lesson-text")


def test_the_first_lesson_gives_the_screen_to_its_two_trees(phone):
    start_lesson(phone, "1. A gene jumps", 1)
    assert not phone.page.locator("[data-action=show]", has_text="Paint").is_visible()
    phone.click_edge("Weevil", "Ladybird")
    assert all(wholly_in_sight(phone, each) for each in ("#tree", "#species-tree", "#why-card"))
    species = phone.page.locator("#species-tree").bounding_box()
    assert species["x"] + species["width"] > 0.9 * phone.page.viewport_size["width"]
    assert "two blocks" in phone.press("Next step").click_edge("Weevil", "Ladybird").text("#lesson")


def test_sideways_the_first_screen_shows_all_its_blocks(visit):
    blocks = visit(size=SIDEWAYS, kind=Phone, **TOUCH).page.locator("#blocks")
    assert blocks.evaluate("(row) => row.scrollWidth - row.clientWidth") == 0


def test_a_step_shows_the_whole_tree(phone):
    assert wholly_in_sight(start_lesson(phone, "2. A transfer"), "#tree")


def test_the_sheet_leaves_the_tree_of_a_lesson_whole(visit):
    phone = start_lesson(visit(size=UPRIGHT, kind=Phone, **TOUCH), "7. Polytomies", 5)
    assert wholly_in_sight(phone.click_edge("c", "c2").press("Without it"), "#tree")


def test_the_sheet_works_when_the_scripts_arrive_before_the_page(visit):
    phone = visit(size=UPRIGHT, kind=Phone, **TOUCH)
    phone.page.add_init_script(
        """const fetchNow = fetch;
        const sheet = () => import("/assets/js/panels/sheet.js");
        const patience = () => new Promise((resolve) => setTimeout(resolve, 2000));
        window.fetch = async (address, ...rest) => {
          if (`${address}`.includes("_dash-layout")) await Promise.race([sheet(), patience()]);
          return fetchNow(address, ...rest);
        };"""
    )
    phone.reload().click_graph("C", "D")
    assert phone.errors == [] and phone.shows(*phone.graph_spot("C", "D"), "#quotient")
