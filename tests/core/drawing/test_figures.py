import io
import random
import struct
from itertools import pairwise
from xml.etree import ElementTree

import numpy as np
import pypdf
import pytest

from fitchlab.core import parse_tree
from fitchlab.core.drawing.figure import figure
from fitchlab.core.drawing.layouts import folding
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene
from support import definitions, samples
from support.bridge import AB


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).findall(".//{*}text")]


def paths(svg, name):
    found = ElementTree.fromstring(svg).findall(".//{*}path")
    return [each for each in found if name in each.get("class", "").split()]


def test_a_figure_has_the_classes_the_legend_and_real_text():
    picture = Picture(
        samples.document("(a,(a2,((b,b2),(c,c2))));", AB | {"c": "plasmid", "c2": "plasmid"})
    )
    svg = figure(picture, "tree", "svg")
    assert [len(paths(svg, name)) for name in ("essential", "ambiguous", "forbidden")] == [0, 3, 7]
    assert all(path.get("stroke-dasharray") for path in paths(svg, "ambiguous"))
    assert {"a2", "plasmid", "ambiguous: may be"} <= set(texts(svg))
    assert len(paths(figure(picture, "graph", "svg"), "arc")) == 4
    (page,) = pypdf.PdfReader(io.BytesIO(figure(picture, "both", "pdf"))).pages
    assert "plasmid" in page.extract_text()
    assert struct.unpack(">I", figure(picture, "both", "png")[16:20])[0] > 3000


def test_names_stay_text():
    quoted = ",".join("'" + name.replace("'", "''") + "'" for name in samples.HOSTILE)
    svg = figure(
        Picture(samples.document(f"({quoted});", {n: n for n in samples.HOSTILE})), "both", "svg"
    )
    assert all(texts(svg).count(name.replace("\t", " ")) >= 2 for name in samples.HOSTILE)


def test_a_ladder_of_50000_leaves_is_drawn_whole():
    picture = Picture(samples.document(samples.ladder(50_000)))
    assert figure(picture, "tree", "svg").count(b">g") == 50_000
    (page,) = pypdf.PdfReader(io.BytesIO(figure(picture, "both", "pdf"))).pages
    assert "g0 and 49," in page.extract_text()


@pytest.mark.parametrize("shape", [samples.balanced, samples.ladder, samples.star])
def test_few_rows_reach_every_leaf_whatever_the_blocks(shape):
    tree = parse_tree(shape(20_000))
    for blocks in (np.zeros(20_000, int), np.arange(20_000)):
        for rank in (0, 1, 7777, 19_999):
            target = (rank, rank)
            bounds = folding.plan(tree, blocks, folding.around(tree, target), target)
            assert folding.are_rows(tree, bounds)
            assert folding.shows(bounds, target)
        bounds = folding.plan(tree, blocks, folding.whole(tree))
        for _ in range(20):
            assert folding.are_rows(tree, bounds)
            wedge = max(
                ((a, b - 1) for a, b in pairwise(bounds)), key=lambda span: span[1] - span[0]
            )
            if wedge[0] < wedge[1]:
                bounds = folding.opened(tree, blocks, bounds, wedge)
                assert (wedge[0], wedge[1] + 1) not in pairwise(bounds)


def test_wedges_tell_exactly_what_they_hide():
    generator = random.Random(8)
    for _ in range(10):
        newick = definitions.newick(
            definitions.random_tree(generator, 900, generator.choice((3, 60)))
        )
        document = samples.document(
            newick, {f"g{n}": "A" if n % 9 else f"b{n}" for n in range(900)}
        )
        tree = document.tree
        bounds = folding.plan(tree, document.partition.of_leaf, folding.whole(tree))
        scene = tree_scene(
            Picture(document), tree_layout(Picture(document), bounds, Frame(700, 500), 300)
        )
        hidden = [
            int(dot.label.split("hides ")[1].split()[0])
            for dot in scene.dots
            if dot.look == "hides-transfer"
        ]
        drawn = sum(line.verdict == "essential" for line in scene.lines)
        assert hidden
        assert sum(hidden) + drawn == document.analysis.edge_totals["essential"]
        assert all(
            b - a >= 20
            for a, b in pairwise(sorted(d.y for d in scene.dots if d.role in ("leaf", "wedge")))
        )
