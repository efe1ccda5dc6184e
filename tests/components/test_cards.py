"""The cards say what is so, and their buttons do what they say."""

import json

import pytest

from fitchlab.components.panels import cards
from fitchlab.core.documents.commands import COMMANDS
from fitchlab.core.documents.commands.edges import Cut, Pin
from fitchlab.core.documents.commands.settings import SetView
from fitchlab.core.documents.commands.tree import RootOnOutgroup
from fitchlab.core.documents.work import Claimed, Simulation
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.teaching.lessons import parse_lesson
from support import samples
from support.bridge import AB

NESTED = "[&R](a,(a2,(b,b2)));"  # B lies within A: A → B is essential, and B → A forbidden
BESIDE = "[&R]((a,a2),(b,b2));"  # either edge of the root is a transfer, or both


def nodes(document, **state):
    found = [
        card
        for part in cards.parts(Screen(document, ScreenState(**state))).values()
        for card in part
    ]
    for _, _, children in found:
        found.extend(child for child in children if isinstance(child, list))
    return found


def texts(document, **state):
    children = (child for node in nodes(document, **state) for child in node[2])
    return [" ".join(child.split()) for child in children if isinstance(child, str)]


def pressed(document, label, **state):
    (button,) = (node for node in nodes(document, **state) if node[2] == [label])
    (command,) = json.loads(button[1]["data-arguments"])
    return samples.edited(document, COMMANDS[command["kind"]](**command))


def simulated():
    simulation = Simulation(species=4, rates=(0, 0, 1), seed=1, contracted={})
    document = samples.document(BESIDE, AB).changed(simulation=simulation)
    return document.with_claims("simulation", Claimed(edges=((2, 3),)))


@pytest.mark.parametrize(("label", "transfer"), [("Transfer", True), ("No transfer", False)])
def test_a_pin_button_pins_as_it_says_and_then_unpins(label, transfer):
    selection = {"kind": "edge", "at": (2, 3)}
    document = pressed(samples.document(BESIDE, AB), label, selection=selection)
    assert document.pins == {document.tree.edge_above("b", "b2"): transfer}
    assert pressed(document, label, selection=selection).pins == {}


def test_removing_a_pin_that_cannot_hold_leaves_the_others():
    sound = samples.edited(samples.document(BESIDE, AB), Pin(edge=(2, 3), transfer=True))
    broken = samples.edited(sound, Pin(edge=(0, 0), transfer=True))
    assert pressed(broken, "Remove this pin").pins == sound.pins


def test_a_block_lists_its_arcs_in_both_directions():
    shown = texts(samples.document(NESTED, AB), selection={"kind": "block", "at": (0, 0)})
    assert {"A → B essential", "B → A forbidden"} <= set(shown)


@pytest.mark.parametrize(("arc", "word"), [((0, 1), "present"), ((1, 0), "absent")])
def test_an_arc_is_held_against_the_simulated_history(arc, word):
    shown = texts(simulated(), selection={"kind": "arc", "at": arc})
    assert f"In the simulated history, this arc is {word}." in shown


def test_the_true_transfers_are_summed_up_only_once_revealed():
    sentence = "Of the 1 true transfer, the blocks force 0; 1 could lie elsewhere."
    assert sentence in texts(simulated())
    assert sentence not in texts(samples.edited(simulated(), SetView(name="claims", value=False)))


def test_scenarios_are_numbered_from_one():
    shown = texts(samples.document(BESIDE, AB), overlay={"kind": "scenario", "smallest": True})
    assert "Scenario 1 of 2, with 1 transfer." in shown


def test_cut_mode_tells_the_users_cuts_from_those_filled_in():
    shown = texts(samples.edited(samples.document(NESTED, AB), Cut(edge=(3, 3))), mode="cut")
    assert "1 cut by you and 1 filled in from a smallest scenario." in " ".join(shown)


def test_a_quiz_counts_the_right_answers():
    text = (
        f"# Lesson\n## Step\nText.\ntree: {NESTED}\nblock: A a a2\nblock: B b b2\n"
        "ask: edge b b2\nask: arc A B\nask: arc B A"
    )
    answers = dict.fromkeys(range(3), "essential")
    progress = {"text": text, "step": 0, "answers": answers, "checked": True}
    shown = texts(parse_lesson(text).steps[0].document, lesson=progress)
    assert {"This question: 2 of 3 right", "✗ You said essential. B → A is forbidden."} <= set(
        shown
    )


def test_a_small_tree_offers_bootstrap_trees_only_where_it_is_prepared():
    document, offer = samples.document(NESTED, AB), "Test on bootstrap trees…"
    assert offer in texts(document, tools="prepare")
    on_arc = texts(document, selection={"kind": "arc", "at": (0, 1)})
    assert on_arc != texts(document)
    assert offer not in on_arc


LONG = [f"Q{n}RZMDEIRA_Bacteria_Deinococcus-Thermus_{n}" for n in range(4)]


@pytest.mark.parametrize(
    ("kind", "at", "title"),
    [
        ("edge", (2, 3), "The edge leading to 2 genes"),
        ("vertex", (2, 3), "The common ancestor of 2 genes"),
        ("edge", (0, 0), "The edge leading to Q0RZMDEIRA_Bacte…hermus_0"),
        ("genes", (0, 3), "Q0RZMDEIRA_Bacte…hermus_0 → Q3RZMDEIRA_Bacte…hermus_3"),
    ],
)
def test_long_names_leave_a_title_short(kind, at, title):
    document = samples.document(
        "[&R](({},{}),({},{}));".format(*LONG), dict(zip(LONG, "AABB", strict=True))
    )
    shown = texts(document, mode="ask", selection={"kind": kind, "at": at})
    assert title in shown
    ends = "Q2RZMDEIRA_Bacte…hermus_2 and Q3RZMDEIRA_Bacte…hermus_3"
    assert (ends in shown) == (at == (2, 3))


def test_short_names_stand_in_the_title():
    shown = texts(samples.document(BESIDE, AB), selection={"kind": "edge", "at": (2, 3)})
    assert "The edge leading to the common ancestor of b and b2" in shown


def test_the_blocks_to_merge_into_say_how_many_are_not_listed():
    document = samples.document(samples.star(103), {f"g{n}": f"B{n}" for n in range(103)})
    shown = texts(document, selection={"kind": "block", "at": (0, 0)})
    assert "2 more: pick one under Blocks first" in shown


def test_a_preview_that_sets_nothing_aside_says_so():
    document = samples.document("[&R](a,a2,(b,b2));", AB)
    shown = nodes(document, tools="prepare", overlay={"kind": "repair", "repair": "set-aside"})
    assert "The blocks fit already" in json.dumps(list(shown))


@pytest.mark.parametrize(
    ("outgroup", "side"),
    [("d", "d"), ("c, d", "a clade of 2 genes (c … d)"), ("B", "B (2 genes)")],
)
def test_preparing_the_tree_says_where_the_root_now_is(outgroup, side):
    document = samples.document("(a,(b,b2),(c,d));", {"a": "A", "c": "A", "b": "B", "b2": "B"})
    assert "No root has been chosen yet." in texts(document, tools="prepare")
    rooted = samples.edited(document, RootOnOutgroup(names=outgroup))
    others = 4 if outgroup == "d" else 3
    assert f"Rooted between {side} and {others} other genes." in texts(rooted, tools="prepare")
