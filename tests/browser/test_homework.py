import csv
import io
import json
from pathlib import Path

from fitchlab.core.documents.links import write_lesson_link
from support.bridge import AB
from support.browser import Server
from support.phone import SIDEWAYS, TOUCH, UPRIGHT

RIGHT = [
    ["Edge 1: essential"],
    ["Edge 1: forbidden"],
    ["A → B: essential"],
    ["Edge 1: ambiguous", "B → A: ambiguous"],
]


def five_questions(app):
    app.load("[&R](a,(a2,(b,b2)));", AB).press("Learn", "Set homework…")
    app.click_edge("a").click_edge("b", "b2").click_edge("a").press("Add the question")
    app.click_edge("a2").press("Add the question")
    app.click_graph("A", "B").press("Add the question", "Edit").drag(["a2"], ["a"]).press("Paint")
    app.click_graph("B", "A").click_edge("b", "b2").press("Add the question")
    app.page.get_by_label("Add an exercise").select_option("1")
    app.wait().page.get_by_label("Title of the homework").fill("Week <1>")
    return app.key("Tab")


def saved(page, button, folder, name):
    with page.expect_download() as download:
        button.tap()
    download.value.save_as(folder / name)
    return folder / name


def answer_in_the_app(student, answers, name, folder):
    for number, choices in enumerate(answers):
        assert (set(student.edges().values()), student.arcs()) == ({None}, {})
        for label in (*choices, "Check", *["Next question"] * (number < 4)):
            student.button(label).tap()
            student.wait()
        if number == 1:
            student.reload()
    student.page.get_by_label("Your name").fill(name)
    return saved(student.page, student.button("Save my result"), folder, f"{name}.json")


def test_from_five_questions_to_the_marked_table(visit, browser, tmp_path):
    guesses = [f"Edge {number}: essential" for number in range(1, 5)]
    with Server() as server:
        lecturer = five_questions(visit(server.address))
        lecturer.reload().press("Learn", "Set homework…", "Hand it out…")
        link = lecturer.page.input_value("#link")
        for label, name in (("Save as a file", "week.txt"), ("Save a handout", "week.html")):
            (tmp_path / name).write_bytes(lecturer.download(label)[1])

        ada = visit(link, size=UPRIGHT, **TOUCH)
        first = answer_in_the_app(ada, [*RIGHT, guesses], "Ada", tmp_path)
        total = 5 + ada.page.locator("#quiz-card strong", has_text="is essential").count()
        assert ada.text("#total-card h2") == f"Your total: {total} of 9 right"
        bo = visit(server.address, size=SIDEWAYS, **TOUCH)
        bo.drop({"week.txt": (tmp_path / "week.txt").read_text()})
        wrong = [["Edge 1: ambiguous"], *RIGHT[1:], guesses]
        second = answer_in_the_app(bo, wrong, "Bo", tmp_path)

    with browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True) as context:
        page, errors = context.new_page(), []
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto((tmp_path / "week.html").as_uri())
        for section, choices in zip(page.locator("section").all(), wrong[:4], strict=False):
            for label in choices:
                section.get_by_label(label).tap()
            section.get_by_role("button", name="Check").tap()
        page.reload()
        assert page.inner_text("#total") == "Your total: 4 of 9 right, 4 not answered yet"
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        page.locator("[data-key=e2-3]").first.scroll_into_view_if_needed()
        box = page.locator("[data-key=e2-3] .target").first.bounding_box()
        page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        assert "b and b2: essential" in page.inner_text("#reason")
        page.get_by_role("button", name="Close").tap()
        page.get_by_label("Your name").fill("Cy")
        third = saved(page, page.get_by_role("button", name="Save my result"), tmp_path, "Cy.json")
        assert errors == []

    files = {path.name: Path(path).read_text("utf-8") for path in (first, second, third)}
    marker = visit().drop(files | {"again.json": files["Bo.json"], "essay.txt": "Dear all"})
    marks = marker.text("#marks")
    assert "Week <1> · 3 results" in marks and "“again.json” repeats “Bo.json”" in marks
    assert "“essay.txt” is left out" in marks
    assert "Question 1: Edge 1 is essential. 2 of 3 missed it. Most often given: ambiguous" in marks
    table = csv.DictReader(io.StringIO(marker.download("Save as CSV")[1].decode("utf-8-sig")))
    assert [(row["name"], int(row["right"])) for row in table] == [
        ("Ada", total),
        ("Bo", total - 1),
        ("Cy", 4),
    ]
    assert marker.press("Start again", "Keep them").text("#marks") == marks
    assert marker.text("#marks-message") == ""
    assert not marker.press("Start again", "Clear the marks").button("Start again").is_visible()
    assert "· 1 result" in marker.drop({"Bo.json": files["Bo.json"]}).text("#marks")


def test_nothing_that_leaves_an_open_question_shows_its_verdicts(visit):
    app = visit().load("[&R](a,(a2,(b,b2)));", AB).press("Learn", "Set homework…")
    app.click_edge("b", "b2").press("Add the question", "Try it")
    assert "essential" not in app.saved() and "ask: edge b b2" in app.saved()
    other = visit(app.press("Share").page.input_value("#link"))
    assert "hidden" in other.status() and set(other.edges().values()) == {None}
    assert b"essential" not in other.press("Export").download("SVG")[1]
    other.page.get_by_role("tab", name="Data files").click()
    assert other.wait().page.locator("#data-files button").count() == 0


def two_questions(visit):
    """A student who has opened the link of a homework, and that link."""
    text = "# Week 1\n## One\ntree: (a,b);\nask: edge a\n## Two\ntree: (c,d);\nask: edge c\n"
    student = visit()
    link = student.address + write_lesson_link(text)
    student.page.goto(link)
    student.page.wait_for_selector("#quiz-card")
    return student.wait(), link


def test_answers_last_until_the_result_is_saved(visit):
    student, link = two_questions(visit)
    student.press("Edge 1: forbidden", "Check", "Next question", "Edge 1: ambiguous", "Back")
    student.press("Next question").reload()
    assert student.button("Edge 1: ambiguous").get_attribute("aria-pressed") == "true"
    student.press("Check", "Leave")
    assert "not saved" in student.text("#messages")
    assert "1 of 2 right" in student.press("Go back to it").text("#total-card")

    again = visit(link, beside=student)
    assert "1 of 1 right" in again.text("#quiz-card")
    again.press("Next question").page.get_by_label("Your name").fill("Ada")
    answers = json.loads(again.download("Save my result")[1])["answers"]
    assert answers == {"0": {"0": "forbidden"}, "1": {"0": "ambiguous"}}
    assert "Hand in “Ada.result.json”" in again.text("#messages")
    assert again.press("Leave").text("#messages") == ""


def test_the_next_student_at_a_computer_can_start_afresh(visit):
    student, link = two_questions(visit)
    student.press("Edge 1: forbidden", "Check")
    following = visit(link, beside=student).press("Start afresh")
    assert "hidden" in following.status() and following.text("#messages") == ""


def test_a_question_that_is_not_drawn_yet_is_shared_as_a_question(visit):
    student, link = two_questions(visit)
    with student.press("Edge 1: forbidden", "Check").replies_held():
        student.press("Next question", "Share")
    assert student.page.input_value("#link") == link


def test_the_homework_on_the_card_is_what_is_handed_out(visit):
    def add_exercise(tab):
        tab.page.get_by_label("Add an exercise").select_option("1")
        tab.wait()

    one = visit().press("Learn", "Set homework…")
    add_exercise(one)
    add_exercise(visit(beside=one).press("Learn", "Set homework…"))
    one.page.bring_to_front()
    assert one.wait().page.locator("#homework-card li").count() == 2
    one.page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    add_exercise(one)
    assert "would not survive a reload" in one.text("#messages")
    assert one.press("Hand it out…").download("Save as a file")[1].count(b"## Question") == 3


def test_a_link_waits_for_a_busy_server_and_its_question_keeps_its_blocks(app):
    app.page.route(
        "**/lesson", lambda route: route.fulfill(json={"error": "Busy.", "busy": True}), times=1
    )
    app.page.evaluate("location.hash = '#practice=1.5'")
    before = app.press("Try again").letters()
    assert "hidden" in app.status()
    assert "keeps its blocks" in app.drop({"blocks.csv": "g1,X\ng2,Y"}).text("#problem-card")
    assert app.letters() == before


def test_a_double_click_adds_one_question_without_a_complaint(app):
    app.press("Learn", "Set homework…").click_edge("Pseudomonas")
    with app.replies_held():
        app.button("Add the question").dblclick()
    assert (app.page.locator(".questions li").count(), app.text("#messages")) == (1, "")
