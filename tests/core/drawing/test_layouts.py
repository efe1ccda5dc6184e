import gc
import math
import random
import weakref
from itertools import combinations, pairwise

import pytest

from fitchlab.core.columns.column import Column
from fitchlab.core.documents.commands.blocks import Paint
from fitchlab.core.documents.commands.columns import BlocksFromColumn
from fitchlab.core.drawing.layouts.circular import READABLE_PITCH
from fitchlab.core.drawing.layouts.outline import Projection, outline
from fitchlab.core.drawing.layouts.places import Wording
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene
from fitchlab.core.drawing.wedges import blocks_in, wedge_label, wedge_name
from fitchlab.core.theory.partition import UNASSIGNED
from support import definitions, samples

FRAME = Frame(700, 540)


def laid_out(newick, pitch, **view):
    picture = Picture(samples.document(newick).with_view(**view))
    return picture, tree_layout(picture, range(len(picture.tree.leaves) + 1), FRAME, 300, pitch)


@pytest.mark.parametrize("layout", ["rectangular", "circular"])
def test_the_whole_tree_fits_the_frame_and_names_never_touch(layout):
    generator = random.Random(1)
    for size in (2, 9, 40, 90, 200):
        _, found = laid_out(
            definitions.newick(definitions.random_tree(generator, size)), 0, layout=layout
        )
        assert (found.width, found.height) == pytest.approx((FRAME.width, FRAME.height))
        rows = [(place.x, place.y) for place in found.places if place.is_row]
        assert min(math.dist(*pair) for pair in pairwise(rows)) >= 0.98 * found.rows.font
        assert bool(found.rows.font) == (size <= 40) or size == 90


def test_circular_branch_lengths_are_radii():
    _, found = laid_out("((a:1,b:3):1,c:2);", None, layout="circular", lengths=True)
    root, a, b, c = (
        math.dist(found.centre, (p.x, p.y)) for p in found.places if p.is_row or not p.vertex
    )
    assert (a - root, c - root) == pytest.approx(((b - root) / 2,) * 2, abs=0.05)


def test_a_vertex_shrinks_beside_a_short_branch():
    picture, found = laid_out("(((a:1,b:1):0.01,c:1):1,d:2);", None, lengths=True)
    root, upper, lower = (
        dot.width for dot in tree_scene(picture, found).dots if dot.role == "vertex"
    )
    assert root == 11 > 4 > upper == lower


@pytest.mark.parametrize("shape", [samples.balanced, samples.ladder, samples.star])
def test_an_outline_has_few_lines_that_reach_every_height(shape):
    tree, projection = samples.document(shape(30_000)).tree, Projection("rectangular", FRAME, 12)
    found = outline(tree, projection, lengths=False)
    assert len(found.paths) < 4000
    assert len(set(found.y[found.edges] // 4)) >= projection.extent // 4


def test_a_wedge_does_not_crowd_the_names_out_of_a_small_circle():
    picture = Picture(samples.document("(((a,b),c),(d,e));").with_view(layout="circular"))
    scene = tree_scene(picture, tree_layout(picture, [0, 2, 3, 4, 5], FRAME, 300, 0))
    assert {"Block A · 2 genes", "c", "d", "e"} <= {dot.label for dot in scene.dots}


def long_names(count):
    return "(" + ",".join(f"gene{at}_{'Bacteroidetes_' * 5}" for at in range(count)) + ");"


@pytest.mark.parametrize("count", [4, 30, 90])
def test_a_fitted_circle_shortens_long_names(count):
    _, found = laid_out(long_names(count), 0, layout="circular")
    labels = [place.label for place in found.places if place.is_row]
    assert all(label.startswith(f"gene{at}") and "…" in label for at, label in enumerate(labels))
    assert (found.width, found.height) == pytest.approx((FRAME.width, FRAME.height))
    assert found.rows.pitch < READABLE_PITCH  # so that zooming in shows more of them


def test_supports_are_written_all_around_a_circle_and_never_touch():
    clades = ",".join(f"(((a{at},b{at})71,c{at})82,d{at})93" for at in range(6))
    _, found = laid_out(f"({clades});", 0, layout="circular", supports=True)
    labelled = [place for place in found.places if place.label and not place.is_row]
    assert sum(place.label == "93" for place in labelled) >= 5
    assert len(labelled) >= 14
    for one, other in combinations(labelled, 2):
        assert abs(one.x - other.x) > 13 or abs(one.y - other.y) > 10


def test_an_outline_keeps_the_steps_of_a_backbone_apart():
    """Single genes branch off above a large clade, which must not pass for a polytomy."""
    tree = samples.document(f"(a,(b,(c,{samples.balanced(700).rstrip(';')})));").tree
    found = outline(tree, Projection("rectangular", FRAME, 12), lengths=False)
    backbone = [tree.edge_above(gene, tree.leaves[-1]) for gene in ("b", "c", tree.leaves[3])]
    assert all(later - earlier > 4 for earlier, later in pairwise(found.x[backbone]))


def test_a_short_wedge_label_keeps_the_name_of_its_block():
    document = Paint(genes=((0, 0),), block=UNASSIGNED).edit(samples.document("((a,b),c);"))
    assert (
        wedge_label(wedge_name(document, blocks_in(document, (0, 1))), (0, 1), Wording.FULL)
        == "Block A and no block · 2 genes"
    )
    assert (
        wedge_label(wedge_name(document, blocks_in(document, (0, 1))), (0, 1), Wording.SIZE)
        == "Block A… · 2 genes"
    )


def test_windows_of_two_sizes_on_one_tree_each_keep_their_layout():
    picture = Picture(samples.document(samples.balanced(8)))
    frames = [FRAME, Frame(900, 600)]
    first, again = ([tree_layout(picture, range(9), each, 300) for each in frames] for _ in "12")
    assert first == again
    assert [layout.width for layout in first] == [700, 900]


def test_what_is_kept_of_a_drawing_keeps_neither_tree_nor_column_alive():
    document = samples.document("((a,b),c);").with_columns([Column.of("Host", "xyx")])
    picture = Picture(document.with_view(strips=("Host",), texts=("Host",), labels="Host"))
    scene = tree_scene(picture, tree_layout(picture, range(4), FRAME, 300))
    assert {"strip1:0-0", "text0:0-0"} <= {dot.id for dot in scene.dots}
    large = weakref.ref(picture.tree), weakref.ref(picture.document.data.columns[0])
    del document, picture
    gc.collect()
    assert [each() for each in large] == [None, None]


def test_a_strip_follows_its_column_and_the_colours_of_its_blocks():
    def fills(document):
        picture = Picture(document.with_view(strips=("Host",)))
        scene = tree_scene(picture, tree_layout(picture, range(4), FRAME, 300))
        return [dot.fill for dot in scene.dots if dot.id.startswith("strip1:")]

    plain = samples.document("((a,b),c);")
    one, other = (plain.with_columns([Column.of("Host", cells)]) for cells in ("xxy", "xyx"))
    x, _, y = fills(one)
    assert fills(other) == [x, y, x] != fills(one)
    grouped = samples.edited(one, BlocksFromColumn(column="Host"))
    assert fills(grouped) == [grouped.used_blocks[at].colour for at in (0, 0, 1)]
