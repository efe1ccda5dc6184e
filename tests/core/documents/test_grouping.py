import random
from collections import Counter

import pytest

from fitchlab.core import FitchLabError
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import grouping
from fitchlab.core.documents.commands.blocks import Paint, RecolourBlock, RenameBlock, Repair
from fitchlab.core.documents.commands.columns import (
    AddColumn,
    BlocksFromColumn,
    MarkUnknown,
    RemoveColumn,
    RenameValue,
    ShowColumn,
)
from fitchlab.core.documents.commands.edges import Cut
from fitchlab.core.documents.commands.settings import SetThreshold
from fitchlab.core.documents.commands.tree import RootAtMidpoint, RootOnGroup, RootOnOutgroup
from fitchlab.core.documents.opening import Choices, Source, Start
from fitchlab.core.documents.outgroups import offered_outgroups
from fitchlab.core.documents.summary import verdict_parts
from fitchlab.core.documents.transfers import Transfers, split_ties
from fitchlab.core.theory.nesting import nesting
from support import definitions, samples
from support.bridge import below, study
from support.samples import edited

SPLIT = Repair(how="split")
TREE = "[&R]((b1,(b2,(e1,e2)70)),(b3,(b4,e3)));"


def grouped(newick=TREE, **cells):
    """By the first letter of each name, unless a gene is given another value."""
    document = samples.document(newick)
    names = {"b": "Bacteria", "e": "Eukarya", "a": "Archaea"}
    values = [cells.get(leaf, names.get(leaf[0], "")) for leaf in document.tree.leaves]
    return edited(
        document.with_columns([Column.of("Domain", values)]), BlocksFromColumn(column="Domain")
    )


def blocks(document):
    return document.partition.as_mapping(document.tree)


def headline(document):
    return verdict_parts(document, ties=split_ties(document))[0]


def opened(*names, column=None):
    return Start(
        [Source.from_path(study(name)) for name in names], Choices(column=column)
    ).opened.document


def test_pieces_keep_their_groups_name_and_hue():
    whole = grouped()
    split = edited(whole, SPLIT)
    assert [(b.letter, b.name, b.group) for b in split.work.blocks] == [
        ("A", "Bacteria", "Bacteria"),
        ("B", "Eukarya 1", "Eukarya"),
        ("C", "Eukarya 2", "Eukarya"),
    ]
    assert [b.colour for b in split.work.blocks] == [
        whole.work.blocks[at].colour for at in (0, 1, 1)
    ]
    assert (blocks(split)["e3"], headline(split)) == (
        "Eukarya 2",
        "2 transfers explain Domain · 2 are firm",
    )
    assert edited(split, SPLIT).work == split.work


def test_the_verdict_names_the_column_only_while_the_blocks_are_its_groups():
    moved = edited(grouped(), Paint(genes=[(6, 6)], block=0), SPLIT)
    assert headline(moved) == "1 transfer explains the groups · 1 is firm"
    assert headline(edited(grouped(), Repair(how="merge"))) == "Compatible"
    assert set(blocks(edited(grouped(), Repair(how="merge"))).values()) == {"Bacteria+Eukarya"}


def test_any_split_is_a_smallest_one_and_its_rows_are_the_engines():
    generator, tied = random.Random(1), Counter()
    for _ in range(120):
        shape = definitions.random_tree(generator, generator.randint(4, 7))
        cells = {
            gene: generator.choice(["x", "x 1", "y", ""]) for gene in definitions.leaves(shape)
        } | {"g0": "x"}
        split = edited(grouped(definitions.newick(shape), **cells), SPLIT)
        assert definitions.is_finer(
            blocks(split), {gene: cell for gene, cell in cells.items() if cell}
        )
        assert grouping.source_column(split) and split_ties(split)
        edges, _ = definitions.verdicts(
            shape, blocks(split), definitions.scenarios(shape, blocks(split))
        )
        transfers = Transfers.of(split)
        rows = {
            below(split.tree, split.tree.edge_above(*row["above"])): row
            for row in transfers.records()
        }
        assert {edge: row["class"] for edge, row in rows.items()} == {
            e: v for e, v in edges.items() if v != "forbidden"
        }
        for edge, row in rows.items():
            assert row["genes"] == len(edge)
            if row["class"] == "essential":
                assert (
                    row["group"] in {cells[gene] for gene in edge} and row["within"] != row["group"]
                )
            tied[row["firm"]] += 1
        for key in ("class", "group", "within", "genes", "support"):
            order = transfers.component[transfers.in_order(transfers.edges, key, False)].tolist()
            assert order == sorted(order, key=order.index)
    assert min(tied[True], tied[False]) > 20


def test_the_list_sorts_both_ways():
    transfers = Transfers.of(edited(grouped(), SPLIT))
    for reverse, sizes in ((False, [2, 1]), (True, [1, 2])):
        assert [
            transfers.row(e).genes for e in transfers.in_order(transfers.edges, "genes", reverse)
        ] == sizes
        assert (
            transfers.row(transfers.in_order(transfers.edges, "support", reverse)[0]).support == 70
        )


def test_setting_aside_names_the_genes():
    document, notices = Repair(how="set-aside").apply(grouped())
    assert (document.analysis.status, notices[0][:22]) == ("compatible", "Set aside 1 gene: e3. ")


def test_split_blocks_follow_a_merged_or_unknown_value_but_edited_ones_stay():
    split = edited(
        grouped(e3="EUkarya"), SPLIT, RenameValue(column="Domain", value="EUkarya", name="Eukarya")
    )
    assert blocks(edited(split, SPLIT))["e3"] == "Eukarya 2"
    unknown = edited(grouped(), SPLIT, MarkUnknown(column="Domain", value="Eukarya"))
    assert (set(blocks(unknown)), unknown.data.columns[0].cells()[2]) == (
        {"b1", "b2", "b3", "b4"},
        "Eukarya",
    )
    painted = edited(grouped(), Paint(genes=[(0, 0)], block=1))
    after, notices = MarkUnknown(column="Domain", value="Eukarya").apply(painted)
    assert (blocks(after), "The blocks stay" in notices[0]) == (blocks(painted), True)


def test_columns_are_never_overwritten_and_leave_no_trace_when_removed():
    document, notices = AddColumn(name="Domain", rule={"kind": "pattern", "pattern": "."}).apply(
        grouped()
    )
    assert ([each.name for each in document.data.columns], len(notices)) == (
        ["Domain", "Domain (2)"],
        1,
    )
    shown = edited(
        document,
        ShowColumn(column="Domain", display="strip"),
        ShowColumn(column="Domain (2)", display="labels"),
    )
    assert (shown.work.view.strips, shown.work.view.labels) == (("Domain",), "Domain (2)")
    gone = edited(shown, RemoveColumn(column="Domain"))
    assert (gone.work.view.strips, gone.work.view.labels, gone.work.blocks_from) == (
        (),
        "Domain (2)",
        "",
    )
    assert blocks(gone) == blocks(document)


def test_a_column_with_a_value_for_each_gene_is_kept_but_makes_no_blocks():
    table = "gene,Description\n" + "".join(f"g{n},protein {n}\n" for n in range(3000))
    start = Start([Source(samples.balanced(3000)), Source(table)], Choices(asks_later=True))
    document = start.opened.document
    assert "3,000 different values for 3,000 genes" in start.opened.notices[-1]
    assert (len(document.partition), len(document.data.columns[0].values)) == (1, 3000)
    for command in (
        BlocksFromColumn(column="Description"),
        ShowColumn(column="Description", display="strip"),
    ):
        with pytest.raises(FitchLabError, match="as text or as labels"):
            command.apply(document)


def test_rooting_on_a_group_by_name():
    document = grouped("(a1,(b1,(b2,(e1,e2))),a2);")
    assert {each.label for each in offered_outgroups(document)} == {
        "Domain: Archaea",
        "Domain: Eukarya",
    }
    for command in (RootOnGroup(group="Domain: Archaea"), RootOnOutgroup(names="archaea")):
        rooted, notices = command.apply(document)
        assert (
            {"a1", "a2"} in [below(rooted.tree, child) for child in rooted.tree.children(0)],
            notices,
        ) == (True, ())
    (notice,) = RootOnGroup(group="Bacteria").apply(document).notices
    assert "No edge parts “Bacteria”" in notice and "1 other edge comes as close" in notice
    with pytest.raises(FitchLabError, match="may mean “Domain: Eukarya” and “Block: Eukarya”"):
        edited(document, Paint(genes=[(0, 0)], block=2), RootOnGroup(group="Eukarya"))


def test_the_oskar_study():
    document = edited(opened("oskar_raxml.nwk", "oskar_taxonomy.csv", column="Domain"), SPLIT)
    assert any(
        (row["group"], row["within"]) == ("Bacteria", "Eukarya") and row["genes"] > 39
        for row in Transfers.of(document).records()
    )
    document = edited(document, RootOnGroup(group="Fungi"))
    assert headline(document) == "3 transfers explain Domain · 2 are firm"
    firm = [
        (r["group"], r["within"], r["genes"], r["support"])
        for r in Transfers.of(document).records()
        if r["firm"]
    ]
    assert firm == [("Eukarya", "Bacteria", 39, 50), ("Bacteria", "Eukarya", 1, None)]


def test_the_rotifer_study():
    document = edited(opened("rotifer_rna_ligase.treefile", "rotifer_groups.tsv"), RootAtMidpoint())
    assert headline(edited(document, SPLIT)) == "22 transfers explain kingdom · 13 are firm"
    assert len(blocks(document)) - len(blocks(edited(document, Repair(how="set-aside")))) == 42


def test_of_36_blocks_none_has_the_hue_of_the_one_it_lies_within():
    document = opened("paramecium_1043.recphylo.xml")
    found, colours = nesting(document.analysis), [block.colour for block in document.used_blocks]
    links = [(found.block[at], found.block[found.parent[at]]) for at in range(1, len(found.block))]
    assert (
        len(colours),
        [link for link in links if min(link) >= 0 and colours[link[0]] == colours[link[1]]],
    ) == (36, [])


NESTED = "((b1,b2),(b3,(a1,(a2,(a3,b4)))));"


def test_a_cut_piece_stays_in_its_group_and_merged_blocks_are_no_groups():
    cut = edited(grouped(NESTED), SPLIT, Cut(edge=(0, 0)))
    assert (split_ties(cut), len(cut.groups)) == (None, 2)
    assert headline(edited(cut, SPLIT)).startswith("2 transfers explain Domain")
    merged = edited(grouped("((a1,b1),(a2,b2),(e1,e2));"), Repair(how="merge"))
    assert (headline(merged), merged.partition.names) == (
        "Compatible",
        ("Archaea+Bacteria", "Eukarya"),
    )


def test_no_block_takes_the_name_of_another_blocks_group():
    with pytest.raises(FitchLabError, match="already called “Bacteria”"):
        edited(grouped(NESTED), SPLIT, RenameBlock(block=2, name="Bacteria"))


def test_editing_a_value_keeps_the_names_and_hues_that_the_user_gave():
    steps = (
        SPLIT,
        RenameBlock(block=1, name="my transfer"),
        RecolourBlock(block=2, colour="#123456"),
    )
    document = edited(
        grouped(NESTED), *steps, RenameValue(column="Domain", value="Archaea", name="Other")
    )
    assert [block.name for block in document.work.blocks] == ["Bacteria 1", "my transfer", "Other"]
    assert document.work.blocks[2].colour == "#123456"


def test_a_split_group_can_be_the_outgroup_without_its_column():
    document = edited(grouped(), SPLIT, RemoveColumn(column="Domain"))
    assert "No edge parts “Eukarya”" in RootOnGroup(group="Eukarya").apply(document).notices[0]


def test_transfers_at_a_polytomy_come_with_a_warning_and_are_firm_only_as_drawn():
    assert Transfers.of(edited(grouped(), SPLIT)).polytomy_warning == ""
    document = edited(grouped("(a1,a2,b1,b2,b3);"), SPLIT)
    assert "may need fewer transfers" in Transfers.of(document).polytomy_warning
    assert {
        row["firm"] for row in Transfers.of(document.with_options(refinements=True)).records()
    } == {None}


def test_a_threshold_that_raises_the_count_says_so():
    document = edited(
        grouped("(b0,(b1,(b2,((e1,e2)10,e3)10)90)90);"), SetThreshold(value=50), SPLIT
    )
    assert "raised the count from 1 to 2" in Transfers.of(document).polytomy_warning


def test_the_verdict_counts_the_genes_that_were_set_aside():
    assert (
        headline(edited(grouped(), Repair(how="set-aside")))
        == "1 transfer explains Domain less 1 gene · 1 is firm"
    )
