"""A control appears when the document has something for it."""

import pytest

from fitchlab.components.panels import palette, status
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from support import samples
from support.bridge import AB

HIDDEN_TRANSFER = "[&R](a,a2,b,b2);"


@pytest.mark.parametrize(
    ("newick", "blocks", "overlay", "labels"),
    [
        ("[&R]((a,a2),(b,b2));", AB, None, ["Scenarios", "Next transfer"]),
        ("[&R](a,(a2,(b,b2)));", AB, None, ["Next transfer"]),
        ("[&R]((a,a2),(b,b2));", dict.fromkeys(AB, "A"), None, []),
        ("[&R]((a,b),(a2,b2));", AB, None, ["Next conflict"]),
        (HIDDEN_TRANSFER, AB, None, []),
        (HIDDEN_TRANSFER, AB, {"kind": "repair", "repair": "resolve"}, []),
    ],
)
def test_the_buttons_beside_the_verdict(newick, blocks, overlay, labels):
    screen = Screen(samples.document(newick, blocks), ScreenState(overlay=overlay))
    assert [label for _, _, (label,) in status.parts(screen)["#status-tools"]] == labels


@pytest.mark.parametrize(
    ("newick", "options", "caption"),
    [
        ("[&R]((a,b)40,(c,d)90);", {}, []),
        ("[&R](((a,b)40,c)90,d);", {"threshold": 50}, ["1 polytomy"]),
        ("[&R]((a,b),(c,d));", {"refinements": True}, ["0 polytomies"]),
    ],
)
def test_refinements_are_offered_for_polytomies_and_can_always_be_left(newick, options, caption):
    screen = Screen(samples.document(newick).with_options(**options), ScreenState())
    assert palette.parts(screen)["#polytomies"] == caption
