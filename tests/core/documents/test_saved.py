import base64
import hashlib
import json
import random
import zlib

import pytest
from hypothesis import given

from fitchlab.core import FitchLabError, classify, parse_tree, read_tree, to_newick
from fitchlab.core.basics.limits import MAX_BYTES
from fitchlab.core.documents.links import PREFIX, read_link, write_link
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.documents.work import Claimed, Options
from support import samples
from support.bridge import ROOT

FILE = ROOT / "tests/fixtures/version-1.fitchlab.json"
LINK = ROOT / "tests/fixtures/version-1.link.txt"


def test_the_version_1_fixtures_are_never_changed():
    text = FILE.read_text("utf-8") + LINK.read_text("utf-8")
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "5451a883b81e6ee7"


@pytest.mark.parametrize(
    "read",
    [lambda: read_saved(FILE.read_text("utf-8")), lambda: read_link(LINK.read_text().strip())],
)
def test_version_1_opens_whole(read):
    document = read()
    work = document.work
    assert document.tree.leaves == ("a", "a two", "b", "β", "c", "5'c", "free")
    assert (document.tree.supports[2], document.tree.lengths[2], document.tree.labels) == (
        95,
        0.1,
        {1: "inner"},
    )
    assert document.tree.comments == {6: ("&&NHX:S=x",)}
    assert (work.title, work.note) == ("Version 1 fixture", "Invented data that uses every field.")
    assert [(b.letter, b.name, b.colour) for b in work.blocks] == [
        ("A", "A", "#0072b2"),
        ("B", "plasmid", "#123456"),
        ("C", "C", "#009e73"),
        ("AB", "AB", "#aa4499"),
    ]
    assert work.runs == ((0, 2), (1, 2), (2, 2), (-1, 1))
    assert work.pins == ((0, 1, False), (4, 5, True))
    assert work.claims == {"simulation": Claimed(edges=((2, 3), (4, 5)))}
    assert (work.added, work.folded) == (((0, 3),), ((4, 5),))
    view = work.view
    assert (view.lengths, view.supports, view.forbidden_arcs, view.claims) == (True,) * 4
    assert work.options == Options(refinements=False, threshold=30, resolution="cotree")
    assert (work.simulation.rates, work.simulation.contracted["cotree"]) == (
        (0.5, 0.25, 1),
        ((4, 6),),
    )
    assert document.analysis.count == 4  # the edges above “inner” and “free” are open


def test_version_1_cuts_stay_the_scenario_that_cut_mode_shows():
    work = read_saved(changed(claims={"source": "cuts", "edges": [["a", "β"], ["b", "β"]]})).work
    assert work.scenario == work.claims["cuts"].edges == ((0, 3), (2, 3))
    assert read_saved(changed(claims=None)).work.claims == {}


@pytest.mark.parametrize("name", ["version-2.fitchlab.json", "version-2.link.txt"])
def test_version_2_opens_whole(name):
    text = (FILE.parent / name).read_text("utf-8")
    document = read_link(text.strip()) if "link" in name else read_saved(text)
    expected = json.loads((FILE.parent / "version-2.fitchlab.json").read_text("utf-8"))

    def within(part, whole):
        if isinstance(part, dict):
            return all(within(value, whole[key]) for key, value in part.items())
        if isinstance(part, list):
            return len(part) == len(whole) and all(map(within, part, whole))
        return part == whole

    assert within(expected, json.loads(write_saved(document)) | {"version": 2})
    assert document.work.claims["file"] == Claimed(edges=((2, 2),), lost=1)


def test_python_reads_a_document_as_drawn_with_its_blocks():
    tree = read_tree(FILE)
    assert tree.child_count[0] == 3
    assert classify(tree).block_names == ("A", "plasmid", "C")
    assert tree.transfers == (("b", "β"), ("c", "5'c"))


@given(samples.documents())
def test_files_and_links_return_the_document(document):
    for again in (read_saved(write_saved(document)), read_link(write_link(document))):
        assert again.work == document.work
        assert to_newick(again.tree) == to_newick(document.tree)


def changed(**fields):
    return json.dumps(json.loads(FILE.read_text("utf-8")) | fields)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (changed(version=3), "version 3, from a newer FitchLab"),
        (changed(version="1"), "damaged. “version”"),
        (changed(tree="((a,b);"), "damaged. At line 1"),
        (changed(tree="(a,b);"), "damaged. The tree has no leaf named “a two”"),
        (
            changed(blocks=[{"letter": "A", "name": "A", "colour": "url(x)", "genes": []}]),
            "blocks.0.colour",
        ),
        (
            changed(
                blocks=[{"letter": x, "name": x, "colour": "#000000", "genes": ["a"]} for x in "AB"]
            ),
            "“a” is in two blocks",
        ),
        (
            changed(
                blocks=[{"letter": x, "name": "N", "colour": "#000000", "genes": []} for x in "AB"]
            ),
            "Two blocks are called",
        ),
        (changed(view={"lenghts": True}), "view.lenghts"),
        (FILE.read_text("utf-8")[:300], "damaged or cut off"),
    ],
    ids=range(9),
)
def test_a_damaged_or_newer_file_gets_a_clear_message(text, message):
    with pytest.raises(FitchLabError, match=message):
        parse_tree(text)


def test_mutated_documents_open_or_are_refused():
    generator, refused = random.Random(4), 0
    for _ in range(800):
        try:
            assert parse_tree(samples.mutated(changed(), generator)).leaves
        except FitchLabError:
            refused += 1
    assert 400 < refused < 800


def test_links_are_bounded_both_ways():
    assert write_link(samples.document(samples.balanced(20_000))) is None
    bomb = base64.urlsafe_b64encode(zlib.compress(b" " * 30_000_000)).decode()
    with pytest.raises(FitchLabError, match="more than 10 MB"):
        read_link(PREFIX + bomb)
    for damaged in (LINK.read_text()[:200], PREFIX + "é!", PREFIX):
        with pytest.raises(FitchLabError, match="damaged or cut off"):
            read_link(damaged)


@pytest.mark.parametrize(
    "newick",
    [
        "(((1,2):1.0,3):1.0,4);",
        "((a[&support=7],b)[&support=5000],c);",
        "((a,b)[&support=5000][&support=9],c)[&support=2000];",
    ],
)
def test_a_tree_that_opened_is_saved_and_opens_the_same(newick):
    tree = parse_tree(newick)
    again = read_saved(write_saved(samples.document(newick))).tree
    assert (again.comments, to_newick(again)) == (tree.comments, to_newick(tree))
    assert parse_tree(to_newick(tree)).leaves == tree.leaves


def test_whole_lengths_before_numbered_leaves_are_no_decimal_commas():
    saved = {"format": "fitchlab", "version": 1, "tree": "(((1,2):1,3):1,4);", "blocks": []}
    assert parse_tree(json.dumps(saved)).leaves == ("1", "2", "3", "4")


def test_a_note_keeps_its_line_breaks():
    assert read_saved(changed(note="one\r\ntwo\n\nthree\x07")).work.note == "one\ntwo\n\nthree "


def test_a_document_opens_although_saving_made_it_larger_than_a_tree_file_may_be(tmp_path):
    names = [f"{letter}{'x' * 14_000_000}" for letter in "ab"]
    (tmp_path / "saved").write_text(write_saved(samples.document(f"({','.join(names)});")))
    assert (tmp_path / "saved").stat().st_size > MAX_BYTES
    assert read_tree(tmp_path / "saved").leaves == tuple(names)
