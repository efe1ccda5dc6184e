import csv
import io

import pytest

from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.lessons import parse_lesson


def answering(*answers):
    def act(app):
        assert (set(app.edges().values()), app.arcs()) == ({None}, {})
        app.press(*answers, "Check")
        assert f"{len(answers)} of {len(answers)} right" in app.text("#quiz-card")

    return act


# What a student does at each step, following its text.
SOLUTIONS = [
    [
        lambda app: app.click_edge("g4", "g5"),
        lambda app: app.click_edge("g1"),
        lambda app: app.paint("g4", "g5"),
    ],
    [
        lambda app: app.paint("g3", "g5"),
        lambda app: app.paint("g4"),
        lambda app: app.press("Split blocks", "Apply"),
    ],
    [
        lambda app: app.click_edge("b", "b2"),
        lambda app: app.click_edge("c", "c2").press("No transfer"),
        answering("Edge 1: ambiguous", "Edge 2: forbidden", "Edge 3: essential"),
    ],
    [
        lambda app: app.click_graph("A", "B"),
        lambda app: app.paint("x"),
        lambda app: app.press("+ New block").paint("c", "c2"),
        answering("C → B: essential", "B → A: forbidden", "A → C: ambiguous"),
    ],
    [
        lambda app: app.press("All refinements"),
        lambda app: app.press("Resolve the polytomies", "Apply"),
        answering("A → B: essential", "A → C: ambiguous", "B → A: forbidden"),
    ],
    [
        lambda app: app.click_edge("b3").press("Root here"),
        lambda app: app.click_edge("b", "b3").press("Root here"),
        answering("B → A: essential", "A → B: forbidden", "A → C: ambiguous"),
    ],
]


def test_every_lesson_can_be_completed_and_leaving_restores_the_work(app):
    own = app.paint("Vibrio").saved()
    app.press("Learn").page.get_by_role("button", name="1. A transfer").click()
    app.wait()
    for text, solution in zip(lesson_texts(), SOLUTIONS, strict=True):
        for step, solve in zip(parse_lesson(text).steps, solution, strict=True):
            assert app.text("#lesson h2") == step.title
            assert "✓" not in app.text("#app")
            assert app.page.locator(".lesson-text").evaluate(
                "(e) => e.scrollHeight <= e.clientHeight"
            ), step.title
            solve(app)
            assert "✓" in app.text("#app"), step.title
            app.page.locator("#lesson .primary").click()
            app.wait()
    assert app.saved() == own
    assert app.press("Undo").letters()["Vibrio"] == "A"


def test_a_lecturer_loads_a_lesson_and_a_reload_keeps_the_step_and_the_own_work(app, tmp_path):
    app.paint("Vibrio").press("Learn")
    path = tmp_path / "mine.txt"
    template = app.download("Download a lesson to adapt")[1].decode()
    for text, where, words in (
        (
            template.replace("block: A a a2", "block: A nobody"),
            "#learn-message",
            "no leaf named “nobody”",
        ),
        (
            template.replace("An edge that must", "My <b>edge</b> must"),
            "#lesson",
            "My <b>edge</b>",
        ),
    ):
        path.write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
        with app.page.expect_file_chooser() as chooser:
            app.button("Load a lesson file…").click()
        chooser.value.set_files(path)
        assert words in app.wait().text(where)
    assert "step 2 of 3" in app.press("Skip").paint("a").reload().text("#lesson")
    assert app.press("Leave").reload().letters()["Vibrio"] == "B"


@pytest.mark.parametrize("level", ["1. Edges", "2. Edges and arcs", "3. Polytomies"])
def test_practice_hides_the_verdicts_and_its_link_gives_the_same_exercise(visit, level):
    app = visit().press("Learn", level)
    before = app.letters()
    assert "hidden" in app.click("g1").click_edge("g2").status()
    assert (app.letters(), set(app.edges().values()), app.arcs()) == (before, {None}, {})
    same = visit(app.press("Link").page.input_value("#link"))
    assert (same.edges(), same.letters(), same.text("#cards")) == (
        app.edges(),
        before,
        app.text("#cards"),
    )
    for button in same.page.locator(".quiz").get_by_role("button", name="essential").all():
        button.click()
    results = same.wait().press("Check").text("#quiz-card")
    assert "✗ You said essential." in results
    assert None not in same.edges().values()
    assert "hidden" in same.press("Another").status()


def test_simulating_revealing_and_the_less_resolved_trees(app):
    app.press("Simulate").page.get_by_label("Duplication rate").fill("5")
    assert "would explode" in app.press("Simulate", within="[role=dialog]:visible").text(
        "#simulate-problem"
    )
    app.page.get_by_label("Duplication rate").fill("0.5")
    app.press("Simulate", within="[role=dialog]:visible")
    assert "Simulated with AsymmeTree" in app.text("#about")
    assert app.count(".mark-claimed") == 0
    assert (
        app.press("Reveal the true transfers").count(".mark-claimed")
        >= len(app.edges_with("essential"))
        > 0
    )
    assert "true transfers, the blocks force" in app.text("#about")
    true = set(app.edges())
    for kind in ("Orthology cotree", "Least resolved tree", "Binary-resolvable tree"):
        app.page.locator("#about select").select_option(label=kind)
        assert set(app.wait().edges()) < true
        assert "over all refinements" in app.status()


def test_the_experiment_runs_plots_downloads_and_cancels(app):
    app.press("Simulate", "The paper’s experiment…")
    app.page.get_by_label("Histories per triple").fill("4")
    app.page.get_by_label("best match trees").check()
    assert "Done: 32 of 32" in app.press("Run").text("#experiment-progress")
    app.page.locator("#experiment-results .boxlayer .trace").first.wait_for()
    assert "contradicts: 0." in app.text("#experiment-results")
    app.page.get_by_label("Least resolved tree").check()
    app.page.get_by_text("Shares per history: least resolved tree").wait_for()
    rows = list(csv.DictReader(io.StringIO(app.download("Download the table")[1].decode())))
    assert len({(row["tree"], row["level"]) for row in rows}) == 12
    app.page.get_by_label("Histories per triple").fill("5000")
    app.button("Run").click()
    app.page.get_by_text("of 40,000 histories").wait_for()
    app.page.keyboard.press("Escape")
    app.page.mouse.click(*app.spot("Pseudomonas"))
    app.page.locator("#status").get_by_text("Incompatible").wait_for()
    for name in ("Simulate", "The paper’s experiment…", "Cancel"):
        app.button(name).click()
    assert "Cancelled" in app.wait().text("#experiment-progress")
