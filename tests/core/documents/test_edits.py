from fitchlab.core.documents import edits
from fitchlab.core.documents.opening import Choices, Source, open_sources
from fitchlab.core.documents.summary import claims_sentence
from support import samples
from support.bridge import AB, below


def blocks(document):
    return document.partition.as_mapping(document.tree)


def pins(document):
    return {"".join(sorted(below(document.drawn, edge))): on for edge, on in document.pins.items()}


def test_a_tree_without_blocks_starts_in_a_with_an_empty_b():
    document = samples.document("((a,b),c);")
    assert [block.name for block in document.work.blocks] == ["A", "B"]
    assert document.work.runs == ((0, 3),)


def test_blocks_named_by_letters_get_those_letters():
    document = samples.document("((a,b),c);", {"a": "plants", "b": "A", "c": "D"})
    assert [(b.letter, b.name) for b in document.work.blocks] == [
        ("A", "A"),
        ("B", "plants"),
        ("D", "D"),
    ]


def test_cutting_keeps_the_names_of_the_blocks_that_remain():
    document = samples.document(
        "((a,a2),(x,(b,b2)));", dict.fromkeys(["a", "a2", "x", "b", "b2"], "host")
    )
    once = edits.toggle_cut(document, (3, 4))
    assert blocks(once) == {"a": "host", "a2": "host", "x": "host", "b": "B", "b2": "B"}
    twice = edits.toggle_cut(once, (2, 2))
    assert (
        claims_sentence(twice, twice.analysis)
        == "Of your 2 cuts, the blocks force 0; 2 could lie elsewhere."
    )
    assert blocks(edits.toggle_cut(twice, (2, 2))) == blocks(once)


def test_pins_follow_their_edges_through_rerooting():
    document = samples.document("((a,b),((c,d),e));").changed(
        pins=((2, 3, True), (0, 1, False), (0, 0, False))
    )
    rooted = edits.root_on_outgroup(document, ["c"])
    assert pins(rooted) == {"abe": True, "a": False}
    assert edits.lost_pins(document, rooted) == ["Removed 1 pin from edges that no longer exist."]
    assert pins(edits.ladderize(document)) == pins(document)


def test_a_pin_sleeps_while_its_edge_is_contracted():
    document = samples.document("((a,b)40,(c,d)90);").changed(pins=((0, 1, False), (2, 3, False)))
    assert pins(document.with_threshold(50)) == {"cd": False}
    assert pins(document.with_threshold(50).with_threshold(0)) == {"ab": False, "cd": False}


def test_resolving_marks_the_new_vertices_and_keeps_the_blocks():
    document = samples.document("((a,b)10,(a2,b2)10);", AB).with_threshold(50)
    resolved = edits.repair(document, "resolve")
    assert (resolved.analysis.status, blocks(resolved)) == ("compatible", AB)
    assert (resolved.tree.leaves, resolved.work.added) == (("a", "a2", "b", "b2"), ((0, 1), (2, 3)))


def test_tree_and_table_open_in_either_order():
    sources = [Source(b"a,A\na2,A\nb,B\nb2,B", "x"), Source(b"((a,a2),(b,b2));", "y")]
    for order in (sources, sources[::-1]):
        assert blocks(open_sources(order, None, Choices()).document) == AB


def test_another_tree_of_the_same_file_keeps_the_blocks():
    current = samples.document("((a,a2),(b,b2));", AB)
    source = Source("((a,a2),(b,b2));(b2,(a,(b,a2)));")
    assert blocks(open_sources([source], current, Choices(tree=2)).document) == AB


def test_a_cut_elsewhere_leaves_a_gene_in_no_block():
    document = samples.document("((a,a2),(x,(b,b2)));", AB)
    assert "x" not in blocks(edits.toggle_cut(document, (0, 0)))
    assert blocks(edits.toggle_cut(document, (2, 2))) == AB | {"x": "C"}
