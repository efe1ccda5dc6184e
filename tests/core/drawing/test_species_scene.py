from dataclasses import replace

import pytest

from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Source, open_tree
from fitchlab.core.documents.work import FigureChoices
from fitchlab.core.drawing.figures.page import compose
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame, Role
from fitchlab.core.drawing.species_scene import species_scene
from fitchlab.core.trees.reconciliation import TransferEvent
from support import samples


def labels(text, width):
    scene = species_scene(Picture(open_tree(Source(text)).document), Frame(width, 300))
    return {dot.label for dot in scene.dots if dot.role is Role.SPECIES} - {""}


def test_inner_species_are_named_if_a_transfer_touches_them_and_there_is_room():
    leaves = {"X", "Y", "Z", "W"}
    assert labels(samples.NOTUNG, 400) == leaves | {"ZW"}
    assert labels(samples.NOTUNG, 100) == leaves


def crossed_by_arrows():
    """ZW is a recipient, and an arrow from Z down to W runs through its fork."""
    document = samples.document(samples.NOTUNG)
    record = document.tree.reconciliation
    crossing = TransferEvent(clade=((0, 0),), donor="Z", recipient="W")
    record = record.model_copy(update={"transfers": (*record.transfers, *[crossing] * 9)})
    return Document.new(replace(document.tree, reconciliation=record))


def test_an_inner_name_gives_way_to_arrows():
    scene = species_scene(Picture(crossed_by_arrows()), Frame(400, 300))
    assert {dot.label for dot in scene.dots} - {""} == {"X", "Y", "Z", "W"}


@pytest.mark.parametrize("is_crossed", [False, True])
def test_a_figure_names_an_ancestor_or_says_that_it_does_not(is_crossed):
    document = crossed_by_arrows() if is_crossed else samples.document(samples.NOTUNG)
    page = compose(Picture(document), FigureChoices(parts=("species",)))
    assert (">ZW<" not in page.svg) == is_crossed
    assert ("no room for the name of 1 ancestor" in " ".join(page.notices)) == is_crossed


@pytest.mark.parametrize(("donor", "side"), [("X", "bottom"), ("W", "top")])
def test_the_name_of_a_selected_ancestor_is_clear_of_its_arrow(donor, side):
    document = samples.document(samples.NOTUNG)
    arrow = TransferEvent(clade=((0, 0),), donor=donor, recipient="ZW")
    record = document.tree.reconciliation.model_copy(update={"transfers": (arrow,)})
    document = Document.new(replace(document.tree, reconciliation=record))
    picture = Picture(document, selected_edge=document.tree.clade((0, 0)))
    dots = species_scene(picture, Frame(400, 300)).dots
    assert [dot.side for dot in dots if dot.label == "ZW"] == [side]
