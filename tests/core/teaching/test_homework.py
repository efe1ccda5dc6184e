import csv
import io
import json
import random

import pytest

from fitchlab.core import FitchLabError
from fitchlab.core.documents.commands.building import RenameGene
from fitchlab.core.documents.commands.edges import Pin
from fitchlab.core.documents.commands.settings import SetThreshold
from fitchlab.core.documents.links import read_lesson_link, write_lesson_link
from fitchlab.core.teaching.homework import (
    generated_question,
    giveaway,
    homework_text,
    question_text,
)
from fitchlab.core.teaching.lessons import Question, edge_numbers, parse_lesson
from fitchlab.core.teaching.marking import items_of, marked, score
from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.writers.tables import write_delimited
from support import cases, definitions, samples
from support.bridge import AB, ROOT, below
from support.samples import edited

TREE = "[&R](a,(a2,(b,b2)20));"
ASKED = [Question(edge=4), Question(arc=(1, 0))]
TEXT = homework_text("Week 1", [question_text(samples.document(TREE, AB), ASKED)] * 2)
RIGHT = {"0": "essential", "1": "forbidden"}


def result(name, answers, lesson=TEXT, **changes):
    content = {"format": "fitchlab-result", "version": 1, "name": name, "answers": answers}
    return json.dumps(content | {"lesson": lesson} | changes)


def test_a_question_has_the_answers_of_the_enumeration_and_shows_none():
    generator = random.Random(4)
    for _ in range(40):
        shape, blocks = cases.fitting_case(generator, 5)
        document = samples.document(f"[&R]{definitions.newick(shape)}", blocks)
        if len(document.partition) < 2 or document.analysis.refinements:
            continue
        edge, names = generator.randrange(1, document.tree.size), document.partition.names
        text = question_text(document, [Question(edge=edge), Question(arc=(1, 0))])
        edges, arcs = definitions.verdicts(shape, blocks, definitions.scenarios(shape, blocks))
        solutions = [item.solution for item in items_of(parse_lesson(homework_text("", [text])))]
        assert solutions == [edges[below(document.tree, edge)], arcs[names[1], names[0]]]
        assert not any(verdict in text for verdict in Verdict)


@pytest.mark.parametrize("name", [name for name in samples.HOSTILE if '"' not in name])
def test_a_question_keeps_any_name(name):
    quoted = name.replace("'", "''")
    document = samples.document(f"[&R](a,('{quoted}',c));")
    document = document.with_blocks({"a": name, document.tree.leaves[1]: "other"})
    text = homework_text(name, [question_text(document, [Question(edge=3), Question(arc=(0, 1))])])
    (step,) = parse_lesson(read_lesson_link(write_lesson_link(text))).steps
    assert step.document.tree.leaves == document.tree.leaves
    assert set(step.document.partition.names) == set(document.partition.names)


def test_a_question_is_about_the_tree_as_drawn_and_has_no_pins():
    document = samples.document(TREE, AB)
    text = question_text(edited(document, SetThreshold(value=50)), [Question(arc=(0, 1))])
    assert "(a,(a2,b,b2));" in text and "over all refinements" in text
    with pytest.raises(FitchLabError, match="no pins"):
        question_text(edited(document, Pin(edge=(2, 3), transfer=True)), ASKED)


def test_generated_exercises_join_the_set():
    lesson = parse_lesson(homework_text("", [generated_question(1, 7), generated_question(3, 7)]))
    assert [(each.title, len(each.questions)) for each in lesson.steps] == [
        ("Question 1", 4),
        ("Question 2", 6),
    ]


def test_marks_count_every_question_and_name_what_was_missed():
    (marks,), problems = marked(
        [
            ("1", result("=Zoe", {0: RIGHT, 1: RIGHT})),
            ("2", result("Ada", {0: RIGHT | {"1": "ambiguous"}, 1: RIGHT})),
            ("3", result("Bo", {1: RIGHT}, TEXT.replace("\n", "\r\n"))),
        ]
    )
    assert problems == []
    assert [score(marks.items, each.answers) for each in marks.students] == [4, 3, 2]
    assert [(each.item.label, each.students, each.instead) for each in marks.missed()] == [
        ("Question 1: B → A", 2, ["ambiguous", None]),
        ("Question 1: Edge 1", 1, [None]),
    ]
    rows = list(csv.reader(io.StringIO(write_delimited(marks.table()))))
    assert rows[1][0] == "'=Zoe"
    assert rows[2][:8] == ["Ada", "2", "3", "4", "essential", "1", "ambiguous", "0"]


@pytest.mark.parametrize(
    ("text", "words", "listed"),
    [
        (result(" ada ", {0: RIGHT}), "repeats “first”, and counts once", 1),
        (result("Ada", {1: RIGHT}), "both by “Ada”, with different answers", 2),
        (result("Bo", {0: RIGHT})[:-9], "damaged", 1),
        (result("Bo", {0: RIGHT}, version=2), "newer", 1),
        (result("Bo", {5: RIGHT}), "do not belong", 1),
        (result(" ", {0: RIGHT}), "no student’s name", 1),
        (result("Bo", {}, "# No steps"), "A lesson starts", 1),
        ("(a,b);", "no result file", 1),
    ],
)
def test_bad_and_repeated_files_are_named(text, words, listed):
    (marks,), (problem,) = marked([("first", result("Ada", {0: RIGHT})), ("second", text)])
    assert problem.startswith("“second”") and words in problem
    assert len(marks.students) == listed


def test_results_of_other_homework_get_a_table_of_their_own():
    other = TEXT.replace("Week 1", "Week 2")
    sets, (problem,) = marked([("1", result("Ada", {}, other)), ("2", result("Ada", {}))])
    assert [each.lesson.title for each in sets] == ["Week 2", "Week 1"]
    assert "2 different sets" in problem


def test_released_result_files_and_lesson_links_stay_readable():
    fixtures = ROOT / "tests/fixtures"
    (marks,), problems = marked([("", (fixtures / "result-1.json").read_text("utf-8"))])
    assert (problems, score(marks.items, marks.students[0].answers)) == ([], 3)
    link = (fixtures / "lesson-link-1.txt").read_text("utf-8").strip()
    assert parse_lesson(read_lesson_link(link)).steps[1].subjects == ["Edge 1", "B → A"]


def test_a_question_that_students_would_get_otherwise_is_refused():
    document = samples.document(TREE, AB)
    with pytest.raises(FitchLabError, match="in a block"):
        question_text(document.changed(runs=((-1, 4),)), [Question(edge=4)])
    # Read from a text, this name is a gene “a” with ALE's record of a transfer.
    renamed = edited(document, RenameGene(clade=(0, 0), name="a.T@x->y"))
    for each in (renamed, renamed.with_blocks({"a2": "A", "b": "B"})):
        with pytest.raises(FitchLabError, match=r"“a\.T@x->y”\. Rename"):
            question_text(each, [Question(edge=4)])


def test_the_lecturer_is_told_when_an_earlier_question_gives_the_answers_away():
    document = samples.document(TREE, AB)
    first, second = (question_text(document, [each]) for each in ASKED)
    repainted = question_text(document.with_blocks({"a": "A", "b": "B"}), ASKED[:1])
    assert "question 2 " in giveaway([repainted, first], second)
    assert giveaway([repainted], second) == ""


def test_an_edge_that_is_asked_twice_is_called_by_the_number_that_is_drawn():
    (step,) = parse_lesson("# T\n## S\ntree: (a,b);\nask: edge a\nask: edge a").steps
    assert set(step.subjects) == {f"Edge {n}" for n in edge_numbers(step.questions).values()}
