import random
from collections import Counter
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fitchlab.core import FitchLabError, to_newick
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import cutting
from fitchlab.core.documents.commands import COMMANDS
from fitchlab.core.documents.commands.blocks import Paint, RemoveBlock, RenameBlock, Repair
from fitchlab.core.documents.commands.edges import Cut, Fold, Pin, Unfold, Unpin
from fitchlab.core.documents.commands.settings import SetThreshold
from fitchlab.core.documents.commands.tree import Contract, Ladderize, RootOnEdge, RootOnOutgroup
from fitchlab.core.documents.links import read_link, write_link
from fitchlab.core.documents.reshaping import with_contractions_kept
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.documents.summary import claim_sentences, root_warning
from fitchlab.core.documents.transport import WithDocument, document_reply
from fitchlab.core.documents.work import Claimed, LeafSpan
from support import definitions, samples
from support.bridge import AB, ROOT, below, clades
from support.editing import BY_HAND, genes, random_command, split
from support.samples import edited


def blocks(document):
    return document.partition.as_mapping(document.tree)


def pins(document):
    return {"".join(sorted(below(document.drawn, edge))): on for edge, on in document.pins.items()}


def sentences(document):
    return claim_sentences(document, document.analysis)


def walk(document, generator, steps):
    """Each random command that was not refused, with the document before it and its outcome."""
    for _ in range(steps):
        kind = generator.choice([*COMMANDS, "paint", "pin", "cut", "fold", "rootOnEdge"])
        with suppress(FitchLabError):
            command = random_command(generator, document, kind)
            outcome = command.apply(document)
            yield document, command, outcome
            document = outcome.document


def starts():
    fixture = read_saved((ROOT / "tests/fixtures/version-1.fitchlab.json").read_text("utf-8"))
    texts = (
        samples.ALE_UNDATED,
        samples.NOTUNG,
        "(((1,2):1.0,3):1.0,4);",
        "(a,b,c,d,(e,f,g)0.9/40,h);",
    )
    return [with_lineages(each) for each in (fixture, *map(samples.document, texts))]


def with_lineages(document):
    cells = [f"d__D{rank % 2};p__P{rank % 3}" for rank in range(len(document.tree.leaves))]
    return document.with_columns([Column.of("Lineage", cells)])


def walks():
    for seed in range(200):
        yield from walk(starts()[seed % 5], random.Random(seed), 16)


def assert_opens_to_itself(document):
    reply = document_reply(document)
    sent = WithDocument(key="elsewhere", text=reply["data"]["text"], work=reply["work"])
    for again in (
        read_saved(write_saved(document)),
        read_link(write_link(document)),
        sent.document(),
    ):
        assert again.work == document.work
        assert again.data.key == document.data.key
        assert to_newick(again.drawn) == to_newick(document.drawn)


def test_any_document_reached_by_edits_saves_and_opens_to_itself():
    done = Counter()
    for _, command, outcome in walks():
        assert_opens_to_itself(outcome.document)
        done[command.kind] += 1
    assert done.keys() == COMMANDS.keys()


@settings(max_examples=60)
@given(samples.documents(), st.integers(0, 1000))
def test_so_does_one_with_any_names_and_lengths(document, seed):
    for _, _, outcome in walk(document, random.Random(seed), 8):
        assert_opens_to_itself(outcome.document)


def test_a_tree_edit_takes_all_work_along_and_reports_lost_pins():
    reshaped = Counter()
    for before, command, (after, notices) in walks():
        if after.tree is before.tree or command.kind in BY_HAND:
            continue
        # These make the contractions final, and may then put a new edge where one of those was.
        if command.kind == "repair" or (before.work.simulation and not after.work.simulation):
            before = with_contractions_kept(before).document
        # Only a new root can turn an edge around, so that its other side names it.
        name = split if command.kind.startswith("root") else genes
        left = {name(after, after.tree.span(edge)) for edge in range(1, after.tree.size)}

        def splits(document, spans, name=name):
            return {name(document, span) for span in spans}

        assert blocks(after) == blocks(before)
        for old, new in zip(before.data.columns, after.data.columns, strict=True):
            assert set(zip(before.tree.leaves, old.cells(), strict=True)) == set(
                zip(after.tree.leaves, new.cells(), strict=True)
            )
        assert after.work.claims.keys() == before.work.claims.keys()
        for source, claimed in before.work.claims.items():
            assert (
                splits(after, after.work.claims[source].edges)
                == splits(before, claimed.edges) & left
            )
            assert after.work.claims[source].total == claimed.total
        assert splits(after, after.work.scenario) == splits(before, before.work.scenario) & left
        assert {genes(after, span) for span in after.work.folded} == {
            genes(before, span) for span in before.work.folded
        } & clades(after.tree)
        added = {genes(after, span) for span in after.work.added}
        if command.kind == "repair":
            assert added >= clades(after.tree) - clades(before.drawn)
        else:
            assert splits(after, after.work.added) == splits(before, before.work.added) & left
        if after.work.simulation:
            for kind, spans in before.work.simulation.contracted.items():
                assert splits(after, after.work.simulation.contracted[kind]) == splits(
                    before, spans
                )
        had, has = ({(split(d, pin), pin[2]) for pin in d.work.pins} for d in (before, after))
        assert has <= had
        assert had == has or any("Removed" in notice for notice in notices)
        reshaped.update(
            name for name in ("folded", "added", "claims", "pins") if getattr(after.work, name)
        )
    assert min(reshaped.values()) > 20 and len(reshaped) == 4


def test_no_root_changes_whether_the_pins_can_hold():
    generator, outcomes = random.Random(3), Counter()
    for _ in range(150):
        shape, partition = definitions.random_case(generator, generator.randint(4, 6))
        document = samples.document(definitions.newick(shape), partition)
        spans = document.tree.spans(range(1, document.tree.size))
        chosen = generator.sample(spans, 3)
        document = edited(
            document, *(Pin(edge=at, transfer=generator.random() < 0.3) for at in chosen)
        )
        fits = document.analysis.as_drawn.has_scenario
        outcomes[fits] += 1
        for span in spans:
            assert edited(document, RootOnEdge(edge=span)).analysis.as_drawn.has_scenario == fits
    assert min(outcomes.values()) > 20


def test_rooting_on_a_pinned_edge():
    document = samples.document("(a,a2,(b,b2));", AB)
    vertical = edited(document, Pin(edge=(2, 3), transfer=False), RootOnEdge(edge=(2, 3)))
    assert (pins(vertical), vertical.analysis.has_scenario) == ({"bb2": False, "aa2": False}, False)
    assert pins(edited(vertical, RootOnOutgroup(names="a"))) == {"bb2": False}
    rooted, notices = RootOnEdge(edge=(2, 3)).apply(
        edited(document, Pin(edge=(2, 3), transfer=True))
    )
    assert pins(rooted) == {"bb2": True}
    assert "could also lie on the root’s other edge" in notices[0]


def test_pins_follow_their_edges_through_rerooting():
    document = samples.document("((a,b),((c,d),e));").changed(
        pins=((2, 3, True), (0, 1, False), (0, 0, False))
    )
    rooted, notices = RootOnOutgroup(names="c").apply(document)
    assert pins(rooted) == {"abe": True, "a": False}
    assert notices == ("Removed 1 pin from edges that no longer exist.",)
    assert pins(edited(document, Ladderize())) == pins(document)
    assert pins(edited(document, Unpin(edges=[(0, 1)]))) == {"cd": True, "a": False}
    assert pins(edited(document, Unpin())) == {}


def test_rooting_twice_on_an_edge_is_rooting_once():
    once = edited(
        samples.document("[&R]((((a:1,b:1):1,c:1):1,d:8):1,e:1);"), RootOnEdge(edge=(3, 3))
    )
    for half in ((0, 0), (1, 4)):
        assert to_newick(edited(once, RootOnEdge(edge=half)).tree) == to_newick(once.tree)


def test_an_edge_may_be_named_by_either_side_but_a_clade_may_not():
    document = samples.document("(a,(b,(c,(d,e))));")
    assert pins(edited(document, Pin(edge=(0, 2), transfer=True))) == {"de": True}
    for command in (
        Fold(clade=(0, 2)),
        Pin(edge=(1, 2), transfer=True),
        Cut(edge=(0, 4)),
        Contract(edge=(3, 9)),
    ):
        with pytest.raises(FitchLabError, match="no longer"):
            command.apply(document)


def test_a_command_made_on_another_tree_is_refused():
    document = samples.document("(((a,b),c),d);")
    pin = Pin(on=document.data.key, edge=(0, 1), transfer=True)
    assert pins(edited(document, pin)) == {"ab": True}
    with pytest.raises(FitchLabError, match="made on another tree"):
        edited(document, Ladderize(), pin)


def test_the_browser_can_find_every_field_that_points_into_the_tree():
    carried = (ROOT / "assets/js/commands/carrying.js").read_text().partition("const CARRIERS")[2]
    pointing = {
        name
        for command in COMMANDS.values()
        for name, field in command.model_fields.items()
        if str(LeafSpan) in str(field.annotation)
    }
    assert pointing >= {"edge", "genes"}
    assert [name for name in pointing if f"  {name}:" not in carried] == []


def test_the_threshold_contracts_what_is_below_it_and_a_pin_there_sleeps():
    document = samples.document("(x,(a,b)40,(c,d)90);").changed(pins=((1, 2, False), (3, 4, False)))
    assert pins(edited(document, SetThreshold(value=40))) == {"ab": False, "cd": False}
    assert pins(edited(document, SetThreshold(value=40.5))) == {"cd": False}
    assert pins(edited(document, SetThreshold(value=50), SetThreshold(value=0))) == pins(document)


def test_a_threshold_that_dissolves_the_root_is_warned_of():
    document = edited(samples.document("(a,b,(c,(d,e)20)50);"), RootOnOutgroup(names="a, b"))
    assert root_warning(edited(document, SetThreshold(value=50))) == ""
    assert "root’s own edge (support 50)" in root_warning(edited(document, SetThreshold(value=51)))


def test_resolving_marks_the_new_vertices_and_keeps_the_blocks():
    document = edited(samples.document("((a,b)10,(a2,b2)10);", AB), SetThreshold(value=50))
    resolved, notices = Repair(how="resolve").apply(document)
    assert (resolved.analysis.status, blocks(resolved)) == ("compatible", AB)
    assert (resolved.tree.leaves, resolved.work.added) == (("a", "a2", "b", "b2"), ((0, 1), (2, 3)))
    assert "2 contracted edges" in notices[0]


def test_cutting_keeps_the_names_of_the_blocks_that_remain():
    document = samples.document(
        "((a,a2),(x,(b,b2)));", dict.fromkeys(["a", "a2", "x", "b", "b2"], "host")
    )
    once = edited(document, Cut(edge=(3, 4)))
    assert blocks(once) == {"a": "host", "a2": "host", "x": "host", "b": "B", "b2": "B"}
    twice = edited(once, Cut(edge=(2, 2)))
    assert sentences(twice) == ["Of your 2 cuts, the blocks force 0; 2 could lie elsewhere."]
    assert blocks(edited(twice, Cut(edge=(2, 2)))) == blocks(once)


def test_a_cut_elsewhere_leaves_a_gene_in_no_block():
    document = samples.document("((a,a2),(x,(b,b2)));", AB)
    assert "x" not in blocks(edited(document, Cut(edge=(0, 0))))
    assert blocks(edited(document, Cut(edge=(2, 2)))) == AB | {"x": "C"}


def test_claims_are_kept_apart_by_source():
    document = samples.document(
        "((a,(b,b2)),(a2,(a3,(c,c2))));", AB | {"a3": "A", "c": "C", "c2": "C"}
    )
    document = document.with_claims("file", Claimed(edges=((1, 2), (5, 6))))
    cut = edited(document, Cut(edge=(6, 6)))
    assert [text.partition(",")[0] for text in sentences(cut)] == [
        "Of your 1 cut",
        "Of the file’s 2 transfers",
    ]
    assert cutting.shown_transfers(cut).sum() == 3
    assert edited(cut, Cut(edge=(6, 6))).work.claims == document.work.claims
    assert sentences(edited(document, Cut(edge=(1, 2)))) == [
        "Of the file’s 2 transfers, the blocks force 1; 1 cannot be there with these blocks."
    ]
    assert sentences(edited(document, Contract(edge=(1, 2)))) == [
        "Of the file’s 2 transfers, the blocks force 1; 1 lay on edges that this tree lacks."
    ]


def test_a_cut_does_not_reveal_a_simulation_or_claim_what_it_only_starts_from():
    document = samples.document("((a,a2),(b,b2));", AB).with_view(claims=False)
    cut = edited(document.with_claims("simulation", Claimed(edges=((2, 3),))), Cut(edge=(0, 0)))
    assert (cut.work.claims["cuts"].edges, cut.work.view.claims) == (((0, 0),), False)
    assert [text[:13] for text in claim_sentences(cut, cut.analysis, hidden=True)] == [
        "Of your 1 cut"
    ]


@pytest.mark.parametrize("edge", [(0, 1), (2, 3)])
def test_cut_mode_starts_from_a_scenario_with_the_pins_and_earlier_cuts(edge):
    document = samples.document("((a,a2),(b,b2));", AB)
    for start in (
        document.with_claims("cuts", Claimed(edges=(edge,))),
        edited(document, Pin(edge=edge, transfer=True)),
    ):
        assert start.tree.spans(cutting.shown_transfers(start).nonzero()[0]) == (edge,)


def test_commands_on_blocks():
    document = samples.document("((a,a2),(b,b2));", AB)
    assert blocks(edited(document, Paint(genes=[(1, 2)], block=-1))) == {"a": "A", "b2": "B"}
    assert set(blocks(edited(document, RemoveBlock(block=0, into=1))).values()) == {"B"}
    assert blocks(
        edited(document, RenameBlock(block=1, name=" plasmid "), RemoveBlock(block=0))
    ) == {"b": "plasmid", "b2": "plasmid"}
    for command in (
        RenameBlock(block=1, name="A"),
        Paint(genes=[], block=5),
        RemoveBlock(block=0, into=0),
    ):
        with pytest.raises(FitchLabError, match=r"already called|no longer exists"):
            command.apply(document)


def test_unfolding_opens_the_way_to_a_clade():
    folds = [Fold(clade=span) for span in ((0, 1), (0, 2), (3, 4))]
    document = edited(samples.document("(((a,b),c),(d,e));"), *folds)
    assert edited(document, Unfold(clade=(0, 1), itself=False)).work.folded == ((0, 1), (3, 4))
    assert edited(document, Unfold(clade=(0, 1))).work.folded == ((3, 4),)


def test_a_cut_on_a_contracted_edge_outlasts_other_cuts():
    steps = Cut(edge=(0, 1)), SetThreshold(value=50), Cut(edge=(3, 3))
    document = edited(samples.document("(((a,b)40,c)95,(d,e)95);"), *steps)
    assert document.work.claims["cuts"].edges == ((0, 1), (3, 3))
