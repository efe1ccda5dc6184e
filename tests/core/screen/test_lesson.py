import pytest

from fitchlab.core.documents.commands.tree import Contract
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.lessons import parse_lesson
from support import samples

STEP = "# Lesson\n## Step\nText.\ntree: (a,(a2,(b,b2)));\nblock: A a a2\nblock: B b b2\n"


def screen(settings, mode="paint", **progress):
    text = STEP + settings
    state = ScreenState(mode=mode, lesson={"text": text, "step": 0, **progress})
    return Screen(parse_lesson(text).steps[0].document, state)


def is_done(shown):
    return shown.lesson.is_done(shown.selected, shown.state)


@pytest.mark.parametrize("checked", [False, True])
def test_the_verdicts_show_only_once_the_answers_are_checked(checked):
    assert screen("ask: edge b b2", checked=checked).picture.has_verdicts == checked


def test_a_step_is_done_only_when_all_its_goals_hold():
    goals = "goal: blocks 2\ngoal: mode ask"
    assert [is_done(screen(goals, mode)) for mode in ("paint", "ask")] == [False, True]


@pytest.mark.parametrize(
    ("goal", "holds"),
    [
        ("arc A B essential", True),
        ("arc B A essential", False),
        ("clade a2 b b2", True),
        ("clade a2 b", False),
    ],
)
def test_a_goal_holds_only_if_it_is_true(goal, holds):
    assert is_done(screen(f"goal: {goal}")) == holds


def test_questions_lose_their_numbers_when_an_edit_renumbers_the_edges():
    shown = screen("ask: edge b b2", checked=True)
    assert shown.lesson.edge_numbers(shown.document)
    contracted = samples.edited(shown.document, Contract(edge=(1, 3)))
    assert shown.lesson.edge_numbers(contracted) == {}


def test_the_first_lesson_lights_what_was_clicked_and_no_path_of_a_block():
    text = lesson_texts()[0]
    document = parse_lesson(text).steps[0].document
    tree = document.tree

    def lit(kind, vertex):
        selection = {"kind": kind, "at": tree.span(vertex)}
        state = ScreenState(lesson={"text": text, "step": 0}, selection=selection)
        return set(Screen(document, state).picture.lit_edges)

    for vertex in range(1, tree.size):
        assert lit("edge", vertex) == {vertex}
        assert lit("vertex", vertex) == set(range(vertex + 1, tree.end[vertex]))
