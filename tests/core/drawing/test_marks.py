"""Each mark is on its own edge, and the legend says whose it is."""

import pytest

from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.documents.commands.blocks import Paint
from fitchlab.core.documents.commands.edges import Cut
from fitchlab.core.documents.commands.settings import SetView
from fitchlab.core.documents.work import Claimed
from fitchlab.core.drawing.legend import tree_legend
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame, Look, Mark
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene
from support import samples
from support.bridge import AB

TREE = "[&R]((a,a2),(b,b2));"


def drawn(picture):
    return tree_scene(picture, tree_layout(picture, range(5), Frame(600, 400), 100))


def test_a_scenario_draws_its_transfers_and_no_others():
    document = samples.document(TREE, AB)
    transfers = mask_of([document.tree.edge_above("b", "b2")], document.tree.size)
    looks = {line.span: line.look for line in drawn(Picture(document, transfers)).lines}
    assert (looks[0, 1], looks[2, 3]) == (Look.VERTICAL, Look.TRANSFER)


@pytest.mark.parametrize(
    ("source", "label"), [("file", "transfer in the file"), ("simulation", "true transfer")]
)
def test_the_legend_says_who_claims_a_transfer(source, label):
    picture = Picture(samples.document(TREE, AB).with_claims(source, Claimed(edges=((2, 3),))))
    assert tree_legend(picture, drawn(picture))[-1].label == label


def test_hiding_the_claims_leaves_the_cuts():
    document = samples.document(TREE, AB).with_claims("file", Claimed(edges=((2, 3),)))
    document = samples.edited(document, Cut(edge=(0, 0)))
    hidden = samples.edited(document, SetView(name="claims", value=False))
    both = {Mark.CLAIMED, Mark.CUT}
    assert both & drawn(Picture(document)).marks() == both
    assert both & drawn(Picture(hidden)).marks() == {Mark.CUT}


def test_a_click_draws_again_only_the_pieces_that_it_changes():
    document = samples.document(samples.balanced(64))
    painted = samples.edited(document, Paint(genes=[(63, 63)], block=1))
    before, after = (
        tree_scene(Picture(each), tree_layout(Picture(each), range(65), Frame(600, 400), 100))
        for each in (document, painted)
    )
    assert [one is other for one, other in zip(before.pieces, after.pieces, strict=True)] == [
        *[True] * 15,
        False,
    ]
    assert after.marks() == {None, "transfer"} != before.marks()


def test_a_phone_has_room_for_the_branches_and_for_what_a_wedge_hides():
    blocks = {f"g{n}": "B" if n == 1 else "A" for n in range(16)}
    picture = Picture(samples.document(samples.balanced(16), blocks))
    scene = tree_scene(picture, tree_layout(picture, (0, 4, 8, 16), Frame(390, 400), 175))
    assert scene.width <= 390
    assert [dot.label for dot in scene.dots if dot.shape == "wedge"] == [
        "2 blocks (4, hides 1)",
        "Block A (4)",
        "Block A (8)",
    ]
