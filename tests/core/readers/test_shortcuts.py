"""Each shortcut for plain input gives what the general reader gives, or leaves the text to it."""

import random

import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.documents import shared_table
from fitchlab.core.documents.opening import Source
from fitchlab.core.readers import newick, plain_tables
from fitchlab.core.readers.names import words_of, words_of_each

PIECES = [*"(),:; _'\"[]#\t\xa0", "a", "b c", "1", ":0.5", ":1_0", ":nan", ": 2 ", "#H1", ""]


def test_plain_newick():
    generator, taken = random.Random(1), 0
    for _ in range(4000):
        pieces = list(generator.choice(["((a:1,b)9:2,(c,d,e));", "(a,(b))x", "(,(,));", "a;"]))
        for _ in range(generator.randrange(3)):
            at = generator.randrange(len(pieces) + 1)
            pieces[at : at + generator.randrange(2)] = [generator.choice(PIECES)]
        text = "".join(pieces)
        if draft := newick._plain_tree(text):
            taken += 1
            assert repr(draft) == repr(newick._Parser(text, 0, len(text)).run()), text
    assert 1500 < taken < 3500


@pytest.mark.parametrize("odd", ["", "_A__b.1|", "-", "é_É", "two\nlines"])
def test_the_words_of_many_names(odd):
    names = ["AB1|Alpha|x", odd, " g1.1 "]
    assert words_of_each(names) == [words_of(name).encode() for name in names]


ROWS = [f"g{n},T{n % 3},H{n % 5}" for n in range(1300)]
TREES = [parse_tree(text) for text in ("(g1,(g1200,g1202));", "(G1100,(g1299_x,g7,g0),new);")]


@pytest.mark.parametrize(
    ("lines", "column", "is_plain"),
    [
        (["gene,Taxon,Host", *ROWS], "Taxon", True),
        (["gene,Taxon,Host", *ROWS], None, True),
        ([row.replace(",", "\t") for row in ROWS], "3", True),
        ([";".join(row.split(",")[::-1]) for row in ["gene,Taxon,Host", *ROWS]], "Host", True),
        (["gene,Taxon,Host", *ROWS, "g1100,other,", "new,,"], "Taxon", True),
        (["gene,Taxon,Host", *ROWS], "Nothing", False),
        (["A title,,", "gene,Taxon,Host", *ROWS], "Taxon", False),
        (["gene,Taxon,Host", *ROWS, "#new,X,Y"], "Taxon", False),
        (["gene,Taxon,Host", *ROWS, "x", "new,X,Y,Z,W"], "Taxon", False),
        (["gene,Taxon,Host", *ROWS, 'new,"X",Y'], "Taxon", False),
    ],
)
def test_plain_tables(monkeypatch, lines, column, is_plain):
    taken = []

    def shortcut(*arguments):
        taken.append(plain_tables.plain_table(*arguments))
        return taken[-1]

    def read(way):
        monkeypatch.setattr(shared_table, "plain_table", way)
        try:
            table = shared_table.SharedTable.read(Source("\n".join(lines)), column, TREES[:1], True)
        except FitchLabError as error:
            return str(error)
        columns, notices = table.columns(TREES[1])
        return table.text, table.notices, notices, [(each.name, each.cells()) for each in columns]

    assert read(shortcut) == read(lambda *_: None)
    assert any(taken) is is_plain
