"""Edits by hand, against the clades and splits of the tree written out as sets of names."""

import math
import random
from collections import Counter
from contextlib import suppress
from functools import cache
from itertools import product

import pytest

from fitchlab.core import FitchLabError, parse_tree
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.commands.building import (
    AddGene,
    DeleteClade,
    GroupClades,
    MoveClade,
    RenameGene,
    SetNewick,
    ShiftClade,
    SwapChildren,
)
from fitchlab.core.documents.commands.edges import Pin
from fitchlab.core.documents.commands.settings import ChooseSupport, SetThreshold
from fitchlab.core.documents.commands.tree import Contract, Ladderize
from fitchlab.core.documents.events import events_of
from fitchlab.core.documents.newick_text import newick_text
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.documents.work import Claimed
from fitchlab.core.trees.shapes import shaped
from support import definitions, samples
from support.bridge import below
from support.editing import BY_HAND, genes, random_command
from support.samples import edited


def text_after(newick, *commands):
    return newick_text(edited(samples.document(newick), *commands).tree)


def clades(tree):
    return {below(tree, vertex): vertex for vertex in range(tree.size)}


def random_document(generator):
    shape, blocks = definitions.random_case(generator, generator.randint(3, 7))
    pieces = definitions.newick(shape).split(")")
    numbered = "".join(f"{piece}){number}" for number, piece in enumerate(pieces[:-2], 10))
    document = samples.document(f"[&R]{numbered}{pieces[-2]});", blocks)
    spans = document.tree.spans(range(1, document.tree.size))
    pins = [Pin(edge=at, transfer=generator.random() < 0.5) for at in generator.sample(spans, 3)]
    column = Column.of("Host", [generator.choice("xy") + g for g in document.tree.leaves])
    claimed = Claimed(edges=tuple(sorted(generator.sample(spans, 2), key=spans.index)))
    return edited(document.with_columns([column]).with_claims("file", claimed), *pins)


@cache
def random_edits():
    edits = []
    for seed in range(640):
        generator = random.Random(seed)
        document = random_document(generator)
        stored = write_saved(document)
        with suppress(FitchLabError):
            command = random_command(generator, document, BY_HAND[seed % len(BY_HAND)])
            edits.append((document, command, command.apply(document)))
        # Undo puts back the document before, so no edit may have touched that.
        assert write_saved(document) == stored
    return edits


def test_every_edit_gives_a_valid_tree_and_leaves_the_document_before_as_it_was():
    done = Counter()
    for _, command, (after, _) in random_edits():
        tree = after.checked().tree
        assert len(set(tree.leaves)) == len(tree.leaves) == (tree.child_count == 0).sum() >= 2
        assert 1 not in tree.child_count and all(tree.leaves)
        assert parse_tree(newick_text(tree)).parent.tolist() == tree.parent.tolist()
        assert read_saved(write_saved(after)).work == after.work
        done[command.kind] += 1
    assert min(done[kind] for kind in BY_HAND) > 10


def test_all_else_stays_with_its_gene_clade_or_split_or_is_reported():
    lost = Counter()
    for before, command, (after, notices) in random_edits():
        old, new, said = before.tree, after.tree, " ".join(notices)
        if command.kind == "renameGene" or "Renamed" in said:
            assert after.work == before.work
            continue
        shared = frozenset(old.leaves) & frozenset(new.leaves)
        for gene in shared:
            was, now = old.rank[gene], new.rank[gene]
            assert after.block_ids[now] == before.block_ids[was]
            assert after.data.columns[0].cells()[now] == before.data.columns[0].cells()[was]
        # In preorder, so that the lowest vertex with these shared genes stands for them.
        had, has = ({side & shared: v for side, v in clades(t).items()} for t in (old, new))
        heir = {
            old.span(vertex): new.span(has[side])
            for side, vertex in had.items()
            if side and has.get(side) and vertex
        }
        pins = {(*heir[pin[:2]], pin[2]) for pin in before.work.pins if pin[:2] in heir}
        claims = {heir[at] for at in before.work.claims["file"].edges if at in heir}
        assert set(after.work.pins) == pins and set(after.work.claims["file"].edges) == claims
        assert (len(pins) < 3) == (" pin" in said) and (len(claims) < 2) == ("claimed" in said)
        for side, vertex in clades(new).items():
            source = had.get(side & shared) if has[side & shared] == vertex else None
            if source is None and set(old.leaves) == set(new.leaves):
                source = had.get(shared - side)
            expected = old.supports[source] if source and side & shared and vertex else math.nan
            assert str(new.supports[vertex]) == str(expected if len(side) > 1 else math.nan)
        dropped = {value for value in old.supports if value > 0} - set(new.supports)
        assert bool(dropped) == ("support" in said)
        lost.update(word for word in ("pin", "claimed", "support") if word in said)
    assert min(lost.values()) > 20 and len(lost) == 3


def test_every_move_on_small_trees_gives_the_clades_of_the_definition():
    for newick in ("(((a,b),c),(d,e));", "(a,(b,c,(d,e)),f);"):
        document = samples.document(newick)
        tree, old = document.tree, set(clades(document.tree))
        for clade, target, joins in product(range(1, tree.size), range(tree.size), (True, False)):
            moving, host = below(tree, clade), below(tree, target)
            command = MoveClade(clade=tree.span(clade), target=tree.span(target), joins=joins)
            above = {each | moving for each in old if each >= host}
            rest = {each - moving for each in old if not each >= host} - {frozenset()}
            expected = above | rest | {each for each in old if each <= moving}
            expected |= set() if joins else {host - moving}
            if host <= moving or (joins and len(host) == 1) or expected == old:
                with pytest.raises(FitchLabError):
                    command.apply(document)
            else:
                assert set(clades(edited(document, command).tree)) == expected


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (MoveClade(clade=(0, 0), target=(3, 3)), "(b:3,c:3,(a:1,d:2):2);"),
        (MoveClade(clade=(3, 3), target=(0, 1), joins=True), "((a:1,b:1,d:4):2,c:3);"),
        (MoveClade(clade=(0, 0), target=(0, 3), joins=True), "(a:1,b:3,c:3,d:4);"),
        (AddGene(clade=(3, 3)), "((a:1,b:1):2,c:3,(d:2,e):2);"),
        (DeleteClade(clade=(0, 0)), "(b:3,c:3,d:4);"),
        (RenameGene(clade=(2, 2), name=" E. coli "), "((a:1,b:1):2,'E. coli':3,d:4);"),
        (SwapChildren(clade=(0, 3)), "(d:4,c:3,(a:1,b:1):2);"),
        (ShiftClade(clade=(0, 1), by=1), "(c:3,(a:1,b:1):2,d:4);"),
        (GroupClades(clades=[(3, 3), (0, 1)]), "(((a:1,b:1):2,d:4):0,c:3);"),
    ],
)
def test_where_things_land_and_how_long_their_edges_are(command, expected):
    assert text_after("((a:1,b:1):2,c:3,d:4);", command) == expected


def test_a_support_is_removed_with_its_split_and_stays_with_one_that_is_turned_over():
    document = samples.document("((a,b),(c,(d,(e,f)70)80));")
    after, notices = MoveClade(clade=(3, 3), target=(0, 0)).apply(document)
    assert {below(after.tree, v) for v in range(after.tree.size) if after.tree.supports[v] > 0} == {
        frozenset("ef")
    }
    assert notices == ("Removed 1 support whose clade no longer exists.",)
    document = samples.document("((a,b),(c,(d,e))90);")
    after, notices = MoveClade(clade=(2, 2), target=(0, 4)).apply(document)
    assert notices == ()
    assert after.tree.supports[after.tree.edge_above("a", "b")] == 90


@pytest.mark.parametrize(
    ("newick", "joins", "kept", "is_said"),
    [
        ("((a,b),(c,(d,e))90);", True, [90], False),
        ("((a,b)90,(c,(d,e))90);", True, [90], False),
        ("((a,b)70,(c,(d,e))90);", True, [70], True),
        ("((a,b)60/,(c,(d,e))/90);", True, [60, 90], False),
        ("(a,(b,c,d,e)90);", False, [], True),
    ],
)
def test_the_two_edges_of_the_root_are_one_split(newick, joins, kept, is_said):
    after, notices = MoveClade(clade=(2, 2), target=(0, 4), joins=joins).apply(
        samples.document(newick)
    )
    kinds = after.tree.support_choices.values()
    assert [value for values in kinds for value in values if value > 0] == kept
    assert notices == ("Removed 1 support whose clade no longer exists.",) * is_said


def test_an_outgroup_gives_no_support_to_an_edge_that_had_none():
    tree = edited(samples.document("((a,b),(c,d)90);"), AddGene(clade=(0, 3))).tree
    assert [below(tree, v) for v in range(tree.size) if tree.supports[v] > 0] == [{"c", "d"}]


@pytest.mark.parametrize(
    ("newick", "command", "lost"),
    [
        ("((a,b)X,(c,d)X,e);", MoveClade(clade=(0, 0), target=(4, 4)), "1 clade label"),
        ("((a,b)[note],c,d);", MoveClade(clade=(0, 0), target=(3, 3)), "1 comment"),
        ("((a,b)X,c);", SetNewick(text="((a,b)Y,c);"), ""),
        (samples.ALE_UNDATED, DeleteClade(clade=(3, 3)), "1 duplication"),
        (samples.ALE_UNDATED, MoveClade(clade=(3, 3), target=(0, 0)), "1 duplication"),
    ],
    ids=range(5),
)
def test_what_the_file_says_of_a_clade_is_reported_when_the_clade_goes(newick, command, lost):
    said = " ".join(command.apply(samples.document(newick)).notices)
    assert lost in said if lost else not said


def test_the_blocks_of_the_file_follow_a_renamed_gene():
    document = samples.document(samples.NOTUNG)
    blocks = edited(document, RenameGene(clade=(0, 0), name="z")).tree.blocks
    assert blocks == {
        "z" if gene == "a" else gene: block for gene, block in document.tree.blocks.items()
    }


def test_a_text_that_is_only_spaced_otherwise_changes_nothing():
    document = edited(samples.document("((a_1:1,b:1)10:1,c:1,d:1);"), SetThreshold(value=50))
    assert SetNewick(text="(a_1:2.0, b:2,\n c:1, d:1)").apply(document) == (document, ())


def test_the_text_can_say_that_the_tree_is_rooted():
    document = samples.document("((a,b),c,d);")
    assert not edited(document, SetNewick(text="[&R]((a,b),c,d);")).tree.looks_unrooted


def test_an_edit_is_made_on_the_tree_as_drawn():
    document = edited(samples.document("(((a,b)10,c)90,d);"), SetThreshold(value=50))
    after, notices = GroupClades(clades=[(1, 1), (2, 2)]).apply(document)
    assert newick_text(after.drawn) == "((a,(b,c)),d);"
    assert "1 contracted edge" in notices[0]


def test_the_word_of_the_file_follows_renamed_added_and_deleted_genes():
    document = samples.document(samples.NOTUNG)
    (edge, events), *_ = events_of(document).transfers.items()
    first = document.tree.span(edge)[0]
    renamed = edited(document, RenameGene(clade=(first, first), name="other"))
    assert events_of(renamed).transfers[edge] == events
    added = edited(renamed, AddGene(clade=(first, first), name="more"))
    pruned = edited(added, DeleteClade(clade=(first + 1, first + 1)))
    for each in (added, pruned):
        assert set(events_of(each).transfers) == set(each.claimed["file"].tolist())
        assert len(events_of(each).transfers) == len(events_of(document).transfers)
    assert genes(pruned, (first, first)) == {"other"}


def test_samples_are_for_the_same_genes_only():
    generator, document = random.Random(1), samples.document("((a,b),(c,d));")
    while not document.data.samples:
        document = edited(document, random_command(generator, document, "setSamples"))
    assert edited(document, RenameGene(clade=(0, 0), name="z")).data.samples.genes == tuple("zbcd")
    after, notices = DeleteClade(clade=(0, 0)).apply(document)
    assert after.data.samples is None
    assert notices == ("Removed the samples of trees, which are for other genes.",)


def test_a_changed_name_in_the_text_keeps_its_block():
    document = samples.document("((a,b)90,c);", {"a": "X", "b": "Y"})
    after, notices = SetNewick(text="((a,\n b2),c)").apply(document)
    assert after.partition.as_mapping(after.tree) == {"a": "X", "b2": "Y"}
    assert (notices, after.tree.supports[1]) == (("Renamed b to b2.",), 90)
    _, notices = SetNewick(text="(a,(z,c));").apply(document)
    assert notices[:2] == ("Added 1 gene: z.", "Deleted 1 gene: b.")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("((a,b),c;", "column 9: Unbalanced"),
        ("((a,b,),c);", "after “b” has no name"),
        ("((a,b),a);", "Repeated: “a”"),
        ("(a,b);(c,d);", "column 7: Text follows"),
        ("", "starts with"),
        ("(a);", "two genes"),
        ("((a,b)90/95,c);", "“90/95” is not one support"),
        ("((a,b)5000,c);", "“5000” is not one support"),
        ("((a,b)[&support=90],c);", "comment"),
    ],
)
def test_a_mistake_in_the_text_is_pointed_out(text, message):
    with pytest.raises(FitchLabError, match=message):
        text_after("((a,b),c);", SetNewick(text=text))


def test_the_shapes_to_start_from():
    texts = [newick_text(shaped("abcde", shape)) for shape in ("balanced", "ladder", "star")]
    assert texts == ["(((a,b),c),(d,e));", "(a,(b,(c,(d,e))));", "(a,b,c,d,e);"]
    assert len({newick_text(shaped("abcd", "random", seed)) for seed in range(60)}) == 5


def test_an_outgroup_roots_the_tree():
    document = samples.document("((a,b),c,d);")
    for command in (AddGene(clade=(0, 3)), MoveClade(clade=(3, 3), target=(0, 3))):
        assert not edited(document, command).tree.looks_unrooted
    assert edited(document, AddGene(clade=(0, 1))).tree.looks_unrooted


def test_no_edit_gives_the_root_a_length():
    assert text_after("(a:1,(b:1,c:1):2);", DeleteClade(clade=(0, 0))) == "(b:1,c:1);"


@pytest.mark.parametrize(
    "command",
    [
        DeleteClade(clade=(0, 1)),
        MoveClade(clade=(0, 0), target=(4, 4)),
        Contract(edge=(0, 1)),
        SetNewick(text="(a,b,(c,d),e);"),
    ],
)
def test_the_scale_of_the_supports_outlives_the_highest_of_them(command):
    after = edited(samples.document("[&R]((a,b)95,(c,d)1,e);"), command)
    reopened = read_saved(write_saved(after))
    later = edited(reopened, Ladderize(), RenameGene(clade=(0, 0), name="z"))
    assert [each.tree.support_scale for each in (after, reopened, later)] == [100] * 3
    assert edited(later, SetThreshold(value=70)).drawn.size < later.tree.size


def test_each_kind_of_support_keeps_its_own_scale():
    document = samples.document("[&R]((a,b)0.9/95,(c,d)0.5/1,e);")
    after = read_saved(write_saved(edited(document, DeleteClade(clade=(0, 1)))))
    assert [edited(after, ChooseSupport(name=n)).tree.support_scale for n in "12"] == [1, 100]


@pytest.mark.parametrize(
    ("text", "scale"), [("((a,b)0.9,(c,d),e);", 100), ("((a,b)0.9,(c,d)0.5,e);", 1)]
)
def test_only_a_text_that_gives_every_support_gives_the_scale(text, scale):
    document = samples.document("[&R]((a,b)95,(c,d)1,e);")
    assert edited(document, SetNewick(text=text)).tree.support_scale == scale


def test_a_scale_that_the_supports_show_is_not_saved():
    document = samples.document("[&R]((a,b)95,(c,d)1,e);")
    assert "support_scales" not in write_saved(edited(document, DeleteClade(clade=(2, 3))))
