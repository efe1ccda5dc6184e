import csv
import io

import pytest

from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.lessons import parse_lesson
from support.page import clade


def answering(*answers):
    def act(app):
        assert (set(app.edges().values()), app.arcs()) == ({None}, {})
        app.press(*answers, "Check")
        assert f"{len(answers)} of {len(answers)} right" in app.text("#quiz-card")

    return act


def unscolded(app):
    assert app.text("#lesson .lesson-text .caption").startswith("There is more to do.")
    return app


def click_arrow(app):
    spot = app.page.evaluate(
        """() => {
          const cy = document.getElementById("species-tree")._cyreg.cy;
          const box = cy.container().getBoundingClientRect();
          const { x, y } = cy.$(".speciesTransfer")[0].renderedMidpoint();
          return [box.x + x, box.y + y];
        }"""
    )
    app.page.mouse.click(*spot)
    app.wait()


def group_a_and_a2(app):
    app.click("a", "b")
    for gene in ("a", "a2"):
        app.page.locator(".ticks").get_by_label(gene, exact=True).check()
    app.press("Group the ticked")


def refined(app, genes):
    assert clade(genes) in app.edges()


# What a student does at each step, following its text.
SOLUTIONS = [
    [
        lambda app: app.click("Weevil", "Ladybird"),
        click_arrow,
        lambda app: app.click_edge("Weevil", "Ladybird"),
        lambda app: app.click("Moth1", "Moth2"),
    ],
    [
        lambda app: app.click_edge("g4", "g5"),
        lambda app: app.click_edge("g1"),
        lambda app: unscolded(app.paint("g4")).paint("g5"),
    ],
    [
        lambda app: unscolded(app.paint("g3")).paint("g5"),
        lambda app: app.paint("g4"),
        lambda app: app.press("Split blocks", "Apply"),
    ],
    [
        lambda app: unscolded(app.press("Taxon")).press("Find the transfers"),
        lambda app: unscolded(app.click_edge("Vibrio")).click_edge("Weevil", "Ladybird"),
        lambda app: app.paint("Weevil"),
        lambda app: app.click("Ladybird1").press("Delete"),
        lambda app: app.paint("Moth2"),
    ],
    [
        lambda app: app.click_edge("b", "b2"),
        lambda app: app.click_edge("c", "c2").press("No transfer"),
        answering("Edge 1: ambiguous", "Edge 2: forbidden", "Edge 3: essential"),
    ],
    [
        lambda app: app.click_graph("A", "B"),
        lambda app: app.press("Genes"),
        lambda app: app.paint("x"),
        lambda app: unscolded(unscolded(app.press("+ New block")).paint("c")).paint("c2"),
        answering("C → B: essential", "B → A: forbidden", "A → C: ambiguous"),
    ],
    [
        group_a_and_a2,
        lambda app: app.press("All refinements"),
        lambda app: app.press("Resolve the polytomies", "Apply"),
        lambda app: app.click_edge("a3"),
        lambda app: app.click_edge("b", "b2"),
        lambda app: refined(app.click_edge("c", "c2").press("Without it"), "c c2 d d2"),
        answering(
            "Edge 1: essential", "Edge 2: forbidden", "Edge 3: ambiguous", "Edge 4: ambiguous"
        ),
        lambda app: app.click_graph("A", "B"),
        lambda app: app.click_graph("A", "B").press("The other direction"),
        lambda app: app.click_graph("B", "C"),
        lambda app: refined(app.click_graph("B", "C").press("Without it"), "c c2"),
        answering("A → D: essential", "C → D: ambiguous", "B → A: forbidden", "B → C: essential"),
    ],
    [
        lambda app: app.click_edge("b3").press("Root here"),
        lambda app: app.click_edge("b", "b3").press("Root here"),
        answering("B → A: essential", "A → B: forbidden", "A → C: ambiguous"),
    ],
    [
        lambda app: app.drag(["a2"], ["a"]),
        lambda app: app.drag(["b3"], ["b2"]),
    ],
]


def test_every_lesson_can_be_completed_and_leaving_restores_the_work(app):
    own = app.paint("Vibrio").saved()
    app.press("Learn").page.get_by_role("button", name="1. A gene jumps").click()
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


def test_a_word_of_a_lesson_opens_the_glossary_at_its_entry(app):
    app.press("Learn").page.get_by_role("button", name="1. A gene jumps").click()
    app.wait().click("Weevil", "Ladybird")
    for word, entry in (("vertex", "Vertex"), ("clade", "Clade")):
        app.page.locator("#lesson").get_by_role("link", name=word).last.click()
        assert app.wait().text(".glossary .asked dt") == entry
        assert 0 < app.page.locator(".glossary .asked").bounding_box()["y"] < 200
        app.page.locator("#term-transfer").scroll_into_view_if_needed()
        assert "✓" in app.key("Escape").text("#lesson")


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


@pytest.mark.parametrize("size", [(1280, 720), (1024, 720)])
def test_the_answers_of_an_exercise_lead_to_the_glossary(visit, size):
    app = visit(size=size).press("Learn", "3. Polytomies")
    assert app.page.locator(".lesson-text").evaluate("(e) => e.scrollHeight <= e.clientHeight")
    links = app.page.locator("#lesson .term").all_inner_texts()
    assert links[-3:] == ["Essential", "ambiguous", "forbidden"]


def test_homework_does_not_end_on_a_button_that_discards_the_result(app):
    app.press("Learn", "Set homework…").click_edge("Vibrio").press("Add the question", "Try it")
    app.press("Edge 1: forbidden", "Check")
    assert app.page.locator(":is(#lesson, #cards) .primary").all_inner_texts() == ["Save my result"]
    assert "Finish" not in app.text("#lesson")


def test_after_checking_a_click_on_a_gene_asks_and_does_not_paint(app):
    app.press("Learn", "Set homework…").click_edge("Vibrio").press("Add the question", "Try it")
    before = app.press("Edge 1: forbidden", "Check").letters()
    assert app.click("Vibrio").letters() == before
    assert app.reload().click("Vibrio").letters() == before


def test_a_presentation_keeps_the_witnesses_and_the_way_back_in_view(app):
    app.key("Shift+P").click_edge("Pseudomonas")
    app.page.add_style_tag(content="#cards { padding-top: 400px }")  # as under a long message
    app.button("With it").scroll_into_view_if_needed()
    scrolled = app.press("With it").page.locator("#card-column").evaluate("(e) => e.scrollTop")
    assert scrolled > 300
    assert app.press("Go back to it").status().startswith("Compatible")
