"""What is selected, overlaid and in view is what the screen shows."""

import pytest

from fitchlab.core.documents.commands.edges import Fold
from fitchlab.core.screen.rows import shown_rows
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.theory.verdicts import Verdict
from support import samples
from support.bridge import AB

NESTED = "[&R](a,(a2,(b,b2)));"  # B lies within A: A → B is essential, and B → A forbidden
BESIDE = "[&R]((a,a2),(b,b2));"  # either edge of the root is a transfer, or both


def screen(newick, **state):
    return Screen(samples.document(newick, AB), ScreenState(**state))


@pytest.mark.parametrize(("kind", "at"), [("arc", (0, 1)), ("genes", (1, 2))])
def test_a_selected_arc_keeps_its_direction(kind, at):
    forward = screen(NESTED, selection={"kind": kind, "at": at})
    backward = screen(NESTED, selection={"kind": kind, "at": at[::-1]})
    assert (forward.picture.lit_arc, backward.picture.lit_arc) == ((0, 1), (1, 0))
    assert forward.selected.explanation.verdict is Verdict.ESSENTIAL
    assert backward.selected.explanation.verdict is Verdict.FORBIDDEN


@pytest.mark.parametrize("present", [True, False])
def test_the_witness_of_an_arc_has_or_lacks_it_as_asked(present):
    picture = screen(
        BESIDE,
        selection={"kind": "arc", "at": (0, 1)},
        overlay={"kind": "witness", "present": present},
    ).picture
    assert picture.scenario[picture.tree.edge_above("b", "b2")] == present


@pytest.mark.parametrize(("smallest", "sizes"), [(False, [1, 1, 2]), (True, [1, 1])])
def test_stepping_visits_each_scenario_and_wraps_around(smallest, sizes):
    overlays = [{"kind": "scenario", "smallest": smallest, "index": at} for at in range(6)]
    shown = {tuple(screen(BESIDE, overlay=each).picture.scenario) for each in overlays}
    assert sorted(map(sum, shown)) == sizes


def test_a_folded_clade_takes_one_row():
    document = samples.edited(samples.document(BESIDE, AB), Fold(clade=(0, 1)))
    assert list(shown_rows(Screen(document, ScreenState()), on_own_tree=True)) == [0, 2, 3, 4]
