"""What single commands do, on examples small enough to check by eye."""

from fitchlab.core.documents.commands.blocks import RemoveBlock
from fitchlab.core.documents.commands.settings import SetResolution
from fitchlab.core.documents.work import Simulation
from support import samples
from support.bridge import AB, clades

TREE = "[&R]((a,a2),(b,b2));"


def test_the_genes_of_a_removed_block_go_into_the_chosen_one_or_into_none():
    document = samples.document(TREE, AB | {"b2": "C"})
    assert samples.edited(document, RemoveBlock(block=1, into=2)).block_ids.tolist() == [0, 0, 2, 2]
    assert samples.edited(document, RemoveBlock(block=1)).block_ids.tolist() == [0, 0, -1, 2]


def test_a_less_resolved_tree_is_read_over_its_refinements_and_the_true_one_as_drawn():
    simulation = Simulation(species=4, rates=(0, 0, 1), seed=1, contracted={"lrt": ((0, 1),)})
    true = samples.document(TREE, AB).changed(simulation=simulation)
    less = samples.edited(true, SetResolution(value="lrt"))
    assert clades(true.drawn) - clades(less.drawn) == {frozenset({"a", "a2"})}
    assert less.analysis.refinements
    assert not samples.edited(less, SetResolution(value="true")).analysis.refinements
