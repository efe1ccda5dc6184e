import itertools
import json
import re

import pytest

from fitchlab.components.panels import cards, graphs, lesson, status, tree
from fitchlab.components.server.editing import NextRequest, next_transfer
from fitchlab.core import FitchLabError
from fitchlab.core.documents.transport import document_reply
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.teaching import glossary
from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.lessons import parse_lesson
from support import samples
from support.bridge import AB

STEP = "# Lesson\n## Step\ntree: ((a,a2),(b,b2));\n"


def shown(text, painted=(), **state):
    document = parse_lesson(STEP + text).steps[0].document
    if painted:
        blocks = document.partition.as_mapping(document.tree)
        document = document.with_blocks(blocks | dict.fromkeys(painted, "B"))
    screen = Screen(document, ScreenState(lesson={"text": STEP + text, "step": 0}, **state))
    return lesson.parts(screen)["#lesson"][2][2]


@pytest.mark.parametrize(
    ("painted", "advice"),
    [
        ([], []),
        (["b"], ["There is more to do. If a move was wrong, Restart takes it back."]),
        (["b", "a2"], ["a2 belongs in block A. Undo takes back a move."]),
        (["b", "b2"], ["✓ Done."]),
    ],
)
def test_only_a_move_against_a_goal_is_called_wrong(painted, advice):
    paragraphs = shown("goal: in B b b2\ngoal: in A a a2", painted)
    assert [children[0] for _, _, children in paragraphs] == advice


def test_every_use_of_a_word_is_a_link_and_the_first_is_underlined():
    ((_, _, children),) = shown("Choose “Root here” for <b>roots</b>, as the root says.")
    links = [(each[2], each[1]["class"]) for each in children if isinstance(each, list)]
    assert links == [(["Root"], "term plain"), (["roots"], "term"), (["root"], "term plain")]
    assert " here” for <b>" in children


@pytest.mark.parametrize(("present", "is_done"), [(True, False), (False, True), (None, False)])
def test_the_goal_of_a_witness(present, is_done):
    text = "block: A a a2\nblock: B b b2\ngoal: witness without"
    overlay = None if present is None else {"kind": "witness", "present": present}
    paragraphs = shown(text, selection={"kind": "arc", "at": (0, 1)}, overlay=overlay)
    assert ("Done." in json.dumps(paragraphs)) == is_done


@pytest.mark.parametrize(
    ("blocks", "words"),
    [(AB, "edges that a polytomy hides"), ({"a": "A", "b": "A"}, "Paint a second block")],
)
def test_next_transfer_says_why_there_is_none(blocks, words):
    document = samples.document("[&R]((a,a2,b),b2);", {"a2": "A", "b2": blocks["b"]} | blocks)
    reply = document_reply(document)
    request = NextRequest(key=reply["data"]["key"], work=reply["work"], screen=ScreenState())
    with pytest.raises(FitchLabError, match=words):
        next_transfer(request)


def words(nodes):
    return " ".join(each if isinstance(each, str) else words(each[2]) for each in nodes)


def terms(text):
    return {term.name for _, term in glossary.pieces(text) if term}


def test_the_first_lesson_shows_no_word_that_it_has_not_come_to():
    text, known, said = lesson_texts()[0], set(), set()
    for number, step in enumerate(parse_lesson(text).steps):
        known |= terms(" ".join([*step.paragraphs, step.then]))
        genes = step.document.tree
        for kind, vertex in itertools.product(("edge", "vertex"), range(1, genes.size)):
            state = ScreenState(
                lesson={"text": text, "step": number},
                mode=step.mode,
                selection={"kind": kind, "at": genes.span(vertex)},
            )
            screen = Screen(step.document, state)
            parts = cards.parts(screen) | status.parts(screen)
            seen = " ".join(map(words, parts.values()))
            assert terms(seen) <= known and "file" not in seen, seen
            said |= set(re.findall(r"In the story.*?\.", seen))
    assert said == {
        "In the story, the gene passed from parent to offspring here.",
        "In the story, this edge is a transfer: Erwinia → Beetles.",
        "In the story, there is a duplication here.",
    }


@pytest.mark.parametrize("source", ["story", "file"])
def test_every_panel_has_the_same_word_for_who_claims_a_transfer(source):
    text = lesson_texts()[0]
    document = parse_lesson(text).steps[1].document
    edge = document.tree.span(document.tree.edge_above("Weevil", "Ladybird"))
    state = ScreenState(
        lesson={"text": text, "step": 1} if source == "story" else None,
        tab="species",
        selection={"kind": "edge", "at": edge},
    )
    for panel, part in ((tree, "#signs"), (graphs, "#graph-caption"), (cards, "#cards")):
        seen = words(panel.parts(Screen(document, state))[part])
        assert set(re.findall("story|file", seen)) == {source}


QUESTION = "block: A a a2\nblock: B b b2\nask: edge a\n"


def first_step(text, checked):
    progress = {"text": STEP + text, "step": 0, "checked": checked, "answers": {0: "forbidden"}}
    return Screen(parse_lesson(STEP + text).steps[0].document, ScreenState(lesson=progress))


@pytest.mark.parametrize(("second", "unit"), [("ask: edge b", "question"), ("Read this.", "step")])
def test_a_lesson_of_questions_alone_counts_questions(second, unit):
    seen = words(lesson.parts(first_step(f"{QUESTION}## Two\n{second}", True))["#lesson"])
    assert f"{unit} 1 of 2" in seen and f"Next {unit}" in seen


@pytest.mark.parametrize(
    ("species", "checked", "tabs"),
    [
        ("", False, ""),
        ("", True, "Arcs Nesting Matrix Genes"),
        ("species: ((a,a2),(b,b2));", False, "Graph Species"),
    ],
)
def test_a_hidden_graph_has_no_forms_to_choose_from(species, checked, tabs):
    assert words(graphs.parts(first_step(QUESTION + species, checked))["#graph-tabs"]) == tabs
