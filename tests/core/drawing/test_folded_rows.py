import random
from itertools import pairwise

import numpy as np
import pytest

from fitchlab.core import parse_tree
from fitchlab.core.drawing.layouts import folding
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.drawing.tree_scene import tree_layout, tree_scene
from fitchlab.core.trees.tree import is_within
from support import definitions, samples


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
        essential, hidden = tree.spans(Picture(document).findings.transfers.tolist()), []
        for dot in (dot for dot in scene.dots if dot.role == "wedge"):
            hidden.append(sum(is_within(span, dot.span) and span != dot.span for span in essential))
            needed = len(set(document.partition.of_leaf[dot.span[0] : dot.span[1] + 1])) - 1
            said = f"at least {needed} " if needed > hidden[-1] else f"{hidden[-1]} "
            assert (f"hides {said}" in dot.label) == (needed > 0)
            assert (dot.look == "hides-transfer") == (hidden[-1] > 0)
        drawn = sum(line.verdict == "essential" for line in scene.lines)
        assert any(hidden)
        assert sum(hidden) + drawn == document.analysis.edge_totals["essential"]
        assert all(
            b - a >= 20
            for a, b in pairwise(sorted(d.y for d in scene.dots if d.role in ("leaf", "wedge")))
        )
