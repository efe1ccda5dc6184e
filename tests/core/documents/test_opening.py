from fitchlab.core.documents.opening import Choices, Source, open_sources
from support import samples
from support.bridge import AB


def blocks(document):
    return document.partition.as_mapping(document.tree)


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


def test_tree_and_table_open_in_either_order():
    sources = [Source(b"a,A\na2,A\nb,B\nb2,B", "x"), Source(b"((a,a2),(b,b2));", "y")]
    for order in (sources, sources[::-1]):
        assert blocks(open_sources(order, None, Choices()).document) == AB


def test_another_tree_of_the_same_file_keeps_the_blocks():
    current = samples.document("((a,a2),(b,b2));", AB)
    source = Source("((a,a2),(b,b2));(b2,(a,(b,a2)));")
    assert blocks(open_sources([source], current, Choices(tree=2)).document) == AB
