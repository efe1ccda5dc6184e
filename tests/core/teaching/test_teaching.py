import hashlib

import pytest

from fitchlab.core import FitchLabError
from fitchlab.core.documents.commands.blocks import Repair
from fitchlab.core.documents.commands.tree import RootOnOutgroup
from fitchlab.core.documents.events import events_of, route
from fitchlab.core.teaching.bundled import examples, lesson_texts
from fitchlab.core.teaching.facts import StudentState, parse_fact
from fitchlab.core.teaching.lessons import parse_lesson
from fitchlab.core.teaching.practice import LEVELS, exercise
from fitchlab.core.theory.scenarios import independent_components
from support import definitions, samples
from support.bridge import below, nested
from support.samples import edited

AB = {"a": "A", "b": "B"}


def put(block, *genes):
    return lambda d: d.with_blocks(d.partition.as_mapping(d.tree) | dict.fromkeys(genes, block))


def threshold(value):
    return lambda d: d.with_options(threshold=value)


def opened(document):
    return document


# Everything that the note of each example says, with what it asks the reader to do.
CLAIMS = {
    "A cellulase and its taxonomy": [
        (lambda d: d, "status incompatible; blocks 4"),
        (
            lambda d: edited(d, Repair(how="split")),
            'blocks 6; arc "Bacteria" "Animals 1" essential',
        ),
    ],
    "A resistance gene on the move": [
        (
            opened,
            "edge Acinetobacter Moraxella essential; edge Pseudomonas ambiguous; "
            "edge Bacillus Enterococcus ambiguous; edge Pseudomonas Bacillus ambiguous; scenarios 4",
        ),
        (put("A", "Pseudomonas"), "scenarios 1; edge Bacillus Enterococcus essential"),
    ],
    "Blocks that cannot fit": [
        (opened, "status incompatible"),
        (put("C", "b2"), "status compatible"),
    ],
    "A star": [
        (opened, "status r-compatible; arc A B ambiguous; arc B A ambiguous"),
        (lambda d: edited(d, Repair(how="resolve")), "status compatible"),
    ],
    "One essential edge": [
        (opened, "scenarios 1; edge b b2 essential; arc A B essential; arc B A forbidden"),
        (
            lambda d: d.with_options(refinements=True),
            "edge b b2 ambiguous; arc A B ambiguous; arc B A ambiguous",
        ),
    ],
    "Two sisters": [
        (
            opened,
            "scenarios 3; edge a a2 ambiguous; edge b b2 ambiguous; arc A B ambiguous; arc B A ambiguous",
        )
    ],
    "A direction despite a polytomy": [
        (opened, "status r-compatible; arc B A essential; arc A B forbidden")
    ],
    "A transfer within a transfer": [
        (
            opened,
            "arc A B essential; arc A C essential; arc B C essential; arc B A forbidden; arc C A forbidden; arc C B forbidden",
        ),
        (put("B", "c", "c2"), "blocks 2; scenarios 1; edge b c essential"),
    ],
    "Arcs both ways": [
        (opened, "arc B C essential; arc C B essential; arc B A forbidden; arc C A forbidden")
    ],
    "Two choices that multiply": [
        (opened, "scenarios 16"),
        (lambda d: d.changed(pins=((1, 2, False),)), "pinned b b2; scenarios 4"),
    ],
    "A gene of unknown block": [
        (opened, "edge b b2 ambiguous; edge unknown b ambiguous; arc A B essential"),
        (put("A", "unknown"), "edge b b2 essential"),
        (put("B", "unknown"), "edge unknown b essential"),
    ],
    "Weak support": [
        (threshold(41), "status compatible; arc A B essential"),
        (threshold(91), "status r-compatible; arc A B essential"),
        (threshold(96), "arc A B ambiguous"),
    ],
    "The root decides": [
        (opened, "arc A B essential; arc B A forbidden"),
        (lambda d: edited(d, RootOnOutgroup(names="b3")), "arc B A essential; arc A B forbidden"),
    ],
}


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.work.title)
def test_each_claim_of_the_gallery_holds(example):
    assert example.work.note.endswith("The data are invented.")
    for act, facts in CLAIMS[example.work.title]:
        document = act(example)
        for fact in facts.split("; "):
            assert parse_fact(fact, document.tree).holds(StudentState(document)), fact


def test_the_first_example_shows_all_three_classes_and_the_halves_are_independent():
    assert all(examples()[0].analysis.edge_totals.values())
    assert [len(each) for each in independent_components(examples()[9].analysis.regions)] == [3, 3]


def test_no_step_of_a_lesson_is_done_before_the_student_acts():
    assert len(lesson_texts()) == 9
    for text in lesson_texts():
        for step in parse_lesson(text).steps:
            assert step.questions or not all(
                goal.holds(StudentState(step.document, step.mode)) for goal in step.goals
            ), step.title


@pytest.mark.parametrize(
    ("step", "message"),
    [
        ("Some text.", "Line 2 of the lesson: The first step needs a “tree:”"),
        ("tree: ((a,b);", "Line 3 of the lesson: At line 1"),
        ("tree: (a,b);\nblock: A a z", "Line 4 of the lesson: The tree has no leaf named “z”"),
        ("tree: (a,b);\ngoal: edge a certain", "Line 4.*essential, ambiguous, forbidden"),
        ("tree: (a,b);\ngoal: arc A", "arc BLOCK BLOCK CLASS"),
        ("tree: (a,b);\ngaol: blocks 2", "Line 4.*“gaol” should be one of"),
        ("tree: (a,b);\nask: arc A Z", "Line 4.*block named “Z”"),
        ("tree: (a,b);\nask: edge a\ngoal: blocks 2", "not both"),
        ("tree: (a,b);\nspecies: ((X,Y);", "Line 4 of the lesson: At line 1"),
        ("tree: (a,b);\ntransfer: X Y b", "Line 4.*in a step with “species:”"),
        ("tree: (a,b);\nspecies: (X,Y);\ntransfer: X Z b", "Line 5.*the name “Z” just once"),
        ("tree: (a,b);\nspecies: (X,Y);\ntransfer: X Y z", "Line 5.*no leaf named “z”"),
        ("tree: (a,b);\nduplication: a a", "Line 4.*by two genes"),
        ("tree: (a,b);\ntaxon: X a\ntaxon: Y a", "Line 5.*“a” is in two taxa"),
    ],
)
def test_a_faulty_lesson_names_its_line(step, message):
    with pytest.raises(FitchLabError, match=message):
        parse_lesson(f"# Title\n## Step\n{step}")


def test_a_story_gives_the_species_tree_its_events_and_the_taxa():
    first, second = parse_lesson(
        "# Title\n## One\ntree: ((a,a2),(b,c));\nspecies: (X,(Y,Z)YZ);\ntransfer: X YZ b c\n"
        "duplication: a a2\ntaxon: Fungi b c\n## Two"
    ).steps
    for step in (first, second):
        document, tree = step.document, step.document.tree
        events = events_of(document)
        assert step.has_species_tree and len(document.partition) == 1
        assert route(events.transfers[tree.edge_above("b", "c")]) == "X → YZ"
        assert events.duplications == {tree.edge_above("a", "a2")}
        assert document.data.column("Taxon").cells() == ["", "", "Fungi", "Fungi"]


def test_sentences_that_start_like_the_settings_of_a_story_stay_text():
    text = "# Title\n## Step\ntree: (a,b);\nSpecies: two. This is a\ntransfer: a jump."
    assert parse_lesson(text).steps[0].paragraphs == ("Species: two. This is a transfer: a jump.",)


@pytest.mark.parametrize("level", LEVELS)
def test_the_answers_to_exercises_agree_with_enumeration(level):
    for seed in range(4):
        (step,) = parse_lesson(exercise(level, seed)).steps
        document = step.document
        shape, names = nested(document.tree), document.partition.names
        blocks = document.partition.as_mapping(document.tree)
        search = definitions.scenarios_of_refinements if level == 3 else definitions.scenarios
        edges, arcs = definitions.verdicts(shape, blocks, search(shape, blocks))
        assert len(step.questions) == LEVELS[level].edges + LEVELS[level].arcs
        for question in step.questions:
            expected = (
                edges[below(document.tree, question.edge)]
                if question.edge
                else arcs[tuple(names[b] for b in question.arc)]
            )
            assert question.answer(document).verdict == expected


def test_links_to_exercises_keep_their_meaning():
    texts = [exercise(level, seed) for level in LEVELS for seed in range(30)]
    settings = "".join(line for text in texts for line in text.splitlines() if ": " in line)
    assert len(set(texts)) == 90
    assert hashlib.sha256(settings.encode()).hexdigest()[:16] == "9815245f6bbc4691"


@pytest.mark.parametrize(
    ("newick", "blocks", "fewest"),
    [
        ("((b,a),(c,(d,e)));", AB, 0),
        ("(b,(c,(d,(e,a))));", AB, 1),
        ("(a,b,(c,(d,e)));", AB, 1),
        ("((a,e),(c,(d,b)));", AB, 2),
        ("((a,b),(c,(d,e)));", {"a": "B"}, None),
        ("((a,b),(c,d));", AB, None),
    ],
)
def test_the_goal_of_few_moved_genes(newick, blocks, fewest):
    start = samples.document("((a,b),(c,(d,e)));", AB)
    student = StudentState(samples.document(newick, blocks), start=start)
    holding = [n for n in range(7) if parse_fact(f"moved {n}", start.tree).holds(student)]
    assert holding == ([] if fewest is None else list(range(fewest, 7)))
