from fitchlab.core.documents.opening import Source, open_tree
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame, Role
from fitchlab.core.drawing.species_scene import species_scene
from support import samples


def labels(text, width):
    scene = species_scene(Picture(open_tree(Source(text)).document), Frame(width, 300))
    return {dot.label for dot in scene.dots if dot.role is Role.SPECIES} - {""}


def test_inner_species_are_named_if_a_transfer_touches_them_and_there_is_room():
    leaves = {"X", "Y", "Z", "W"}
    assert labels(samples.NOTUNG, 400) == leaves | {"ZW"}
    assert labels(samples.NOTUNG, 100) == leaves
