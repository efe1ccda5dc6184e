import pytest

from fitchlab.core import FitchLabError
from fitchlab.core.documents.commands.edges import Pin
from fitchlab.core.documents.commands.settings import SetThreshold
from fitchlab.core.documents.opening import Choices, Source, open_sources
from fitchlab.core.readers import decoding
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


TABLE = Source("gene,Domain,Host\na,X,p\na2,X,q\nb,Y,q\nb2,Y,p")


def with_work():
    sources = [Source("((a,a2)80,(b,b2));"), TABLE]
    document = open_sources(sources, None, Choices(column="Domain")).document
    pins = Pin(edge=(0, 1), transfer=False), Pin(edge=(2, 3), transfer=True)
    return samples.edited(document, *pins, SetThreshold(value=5))


def test_the_app_keeps_all_columns_and_leaves_the_choice_for_later():
    current = samples.document("((a,a2),(b,b2));", AB)
    opened = open_sources([TABLE], current, Choices(asks_later=True))
    assert ([each.name for each in opened.document.data.columns], blocks(opened.document)) == (
        ["Domain", "Host"],
        AB,
    )
    with pytest.raises(FitchLabError, match="Several columns"):
        open_sources([TABLE], current, Choices())


def test_another_tree_for_the_same_genes_keeps_the_work_and_says_what_it_could_not():
    opened = open_sources([Source("(new,(a,(a2,(b2,b))));")], with_work(), Choices())
    document = opened.document
    assert (blocks(document), document.work.blocks_from) == (blocks(with_work()), "Domain")
    assert document.data.column("Host").cells() == ["", "p", "q", "p", "q"]
    assert document.work.pins == ((3, 4, True),)
    assert opened.notices[:3] == (
        "Kept from the tree before: the blocks, 2 columns and 1 pin.",
        "Not kept: 1 pin whose clade this tree lacks and the support threshold.",
        "New, and in no block: new.",
    )


@pytest.mark.parametrize(
    ("newick", "choices"),
    [("(a,(x,(y,z)));", Choices()), ("(a,(a2,(b,b2)));", Choices(afresh=True))],
)
def test_a_tree_of_other_genes_or_one_opened_afresh_keeps_nothing(newick, choices):
    document = open_sources([Source(newick)], with_work(), choices).document
    assert (len(document.partition), document.data.columns) == (1, ())


def test_a_reconciliation_keeps_its_own_blocks_and_takes_the_columns():
    opened = open_sources([Source(samples.NOTUNG)], with_work(), Choices())
    assert (blocks(opened.document), opened.document.data.column("Host").cells()) == (
        {"a": "A", "a2": "A", "b": "B"},
        ["p", "q", "q"],
    )
    assert "the blocks (this file has its own)" in opened.notices[1]


def test_another_tree_of_the_file_takes_its_new_genes_from_the_table():
    sources = [Source("((a,a2),(b,x));((a,a2),(b,b2));"), TABLE]
    first = open_sources(sources, None, Choices(column="Domain")).document
    second = open_sources(sources, first, Choices(tree=2, asks_later=True)).document
    assert (blocks(second)["b2"], second.data.column("Host").cells()) == ("Y", ["p", "q", "q", "p"])


def test_blocks_and_a_root_that_are_not_kept_are_named():
    painted = samples.document("[&R]((a,a2),b);", {"a": "A", "a2": "B"})
    tagged = Source("(a[&&NHX:block=X],a2[&&NHX:block=X],b[&&NHX:block=Y]);")
    assert (
        open_sources([tagged], painted, Choices()).notices[0]
        == "Not kept: the blocks (this file has its own) and the root."
    )


def test_the_app_offers_the_ranks_of_a_lineage_instead_of_taking_it_whole():
    table = Source("gene\tlineage\na\td__X;p__P\nb\td__X;p__Q\nc\td__Y;p__R")
    document = open_sources([Source("(a,b,c);"), table], None, Choices(asks_later=True)).document
    assert ([each.name for each in document.data.columns], len(document.partition)) == (
        ["lineage", "Domain", "Phylum"],
        1,
    )


@pytest.mark.parametrize("painted", [{"b": "A"}, {"a": "B"}, {"a": "C"}])
def test_painting_over_the_blocks_of_a_reconciliation_is_not_dropped_silently(painted):
    sources = [Source(samples.NOTUNG)]
    first = open_sources(sources, None, Choices()).document
    assert not open_sources(sources, first, Choices()).has_earlier_work
    opened = open_sources(sources, first.with_blocks(blocks(first) | painted), Choices())
    assert opened.notices[:2] == (
        "Not kept: the blocks (this file has its own).",
        "Undo brings back the tree before, as you left it.",
    )


def test_each_file_is_decoded_once(monkeypatch):
    calls, decoded = [], decoding._decoded
    monkeypatch.setattr(decoding, "_decoded", lambda data: calls.append(data) or decoded(data))
    files = [b"((a,a2),(b,b2));", b"a,A\na2,A\nb,B\nb2,B"]
    open_sources([Source(data) for data in files], None, Choices())
    assert calls == files
