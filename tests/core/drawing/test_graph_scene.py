import math

import pytest

from fitchlab.core.drawing.graph_scene import arc_point, gene_scene, quotient_scene
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame
from support import samples

SCENES = {
    "genes": lambda picture, frame: gene_scene(picture, frame, symmetric=False),
    "symmetrized": lambda picture, frame: gene_scene(picture, frame, symmetric=True),
    "blocks": quotient_scene,
}


@pytest.mark.parametrize("frame", [Frame(380, 245), Frame(360, 200), Frame(700, 500)], ids=str)
@pytest.mark.parametrize("kind", SCENES)
@pytest.mark.parametrize("count", range(3, 9))
def test_no_arc_passes_behind_a_node(count, kind, frame):
    genes = "abcdefgh"[:count]
    star = samples.document(f"[&R]({','.join(genes)});", {gene: gene.upper() for gene in genes})
    scene = SCENES[kind](Picture(star), frame)
    nodes = {dot.id: dot for dot in scene.dots if dot.role}
    assert len(nodes) == count and len(scene.lines) >= math.comb(count, 2)
    for line in scene.lines:
        ends = nodes[line.source], nodes[line.target]
        points = [arc_point(*ends, line, step / 60) for step in range(61)]
        for dot in (dot for dot in nodes.values() if dot not in ends):
            gap = min(math.dist(point, (dot.x, dot.y)) for point in points) - dot.width / 2
            assert gap > 2, (line.id, dot.id)


def test_a_lone_block_lies_in_the_middle_with_its_name():
    picture = Picture(samples.document("(a,b);", {"a": "Fungi", "b": "Fungi"}))
    dot, _ = quotient_scene(picture, Frame(400, 300)).dots
    assert (dot.x, dot.y, dot.label) == (200, 150, "Fungi")
