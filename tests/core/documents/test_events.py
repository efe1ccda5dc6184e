import json

import pytest

from fitchlab.core import FitchLabError, classify, parse_tree, read_tree
from fitchlab.core.documents.commands.settings import ChooseSupport, SetThreshold
from fitchlab.core.documents.commands.tree import Ladderize, RootOnOutgroup
from fitchlab.core.documents.events import events_of, percentage
from fitchlab.core.documents.opening import Choices, Source, Start, open_sources, open_tree
from fitchlab.core.documents.saved import read_saved, write_saved
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.drawing.species_scene import species_scene
from fitchlab.core.readers.newick import parse_newick
from fitchlab.core.writers.exports import EXPORTS
from support import samples
from support.bridge import below, corpus


def routes(document):
    return {
        " ".join(sorted(below(document.drawn, edge))): [
            (each.donor, each.recipient) for each in found
        ]
        for edge, found in events_of(document).transfers.items()
    }


def opened(text):
    return open_tree(Source(text)).document


def test_donors_follow_their_clade_through_edits_and_saving():
    document = opened(samples.ALE_UNDATED)
    before = routes(document)
    assert before["W_c"] == [("Z", "W")]
    assert routes(read_saved(write_saved(samples.edited(document, Ladderize())))) == before
    # With the root inside it, a clade is none, and the file's word no longer fits that edge.
    assert before.keys() - routes(samples.edited(document, RootOnOutgroup(names="X_d"))).keys() == {
        "X_d Y_d"
    }
    assert document.data.column("Species").cells()[:2] == ["X", "Z"]


def test_each_arrow_runs_from_the_donors_branch_to_the_recipients():
    document = opened(samples.ALE_UNDATED)
    scene = species_scene(Picture(document), Frame(400, 300))
    dots = {dot.id: dot for dot in scene.dots}
    height = {dot.name: dot.y for dot in scene.dots if dot.name}
    arrows = {
        line.title: (dots[line.source].y, dots[line.target].y) for line in scene.lines if line.arrow
    }
    assert arrows == {
        f"{a} → {b}": (height[a], height[b])
        for found in routes(document).values()
        for a, b in found
    }
    hidden = species_scene(Picture(document.with_view(claims=False)), Frame(400, 300))
    assert not any(line.arrow for line in hidden.lines)


def test_the_species_tree_is_exported_with_its_inner_names():
    document = opened(samples.ALE_UNDATED)
    draft, species = (
        parse_newick(EXPORTS["species"].data(document).decode()),
        document.tree.reconciliation.species,
    )
    assert (tuple(draft.parent), tuple(draft.labels)) == (species.parent, species.names)
    with pytest.raises(FitchLabError, match="no species tree"):
        EXPORTS["species"].data(opened("(a,b);"))


def test_a_damaged_species_tree_is_refused():
    saved = json.loads(write_saved(opened(samples.ALE_UNDATED)))
    saved["reconciliation"]["species"]["parent"][2] = 5
    with pytest.raises(FitchLabError, match="not in preorder"):
        read_saved(json.dumps(saved))


def test_the_rows_give_the_files_word():
    rows = classify(read_tree(corpus("notung_bio4.ntg"))).transfers()
    assert ("bacsu", "gammaproteo", None) in [
        (row["donor"], row["recipient"], row["frequency"]) for row in rows
    ]
    rows = classify(read_tree(corpus("ale_simulated_18.uml_rec"))).transfers()
    assert sorted(row["frequency"] for row in rows if row["claimed"]) == [0.32, 0.53, 1]


def test_stepping_through_samples_keeps_quiet_about_the_files_own_columns():
    source = Source.from_path(corpus("ale_simulated_18.uml_rec"))
    second = open_sources([source], open_tree(source).document, Choices(tree=2))
    assert (second.has_earlier_work, len(second.document.data.columns)) == (False, 1)


def test_only_none_and_all_are_0_and_100_percent():
    assert list(map(percentage, (0, 0.001, 0.53, 0.999, 1))) == [
        "0 %",
        "<1 %",
        "53 %",
        ">99 %",
        "100 %",
    ]


def test_choosing_another_support_resets_the_threshold():
    newick = "(x,(a,b)0.2/90,(c,d)0.9/40);"
    chosen, notices = ChooseSupport(name="1").apply(
        samples.edited(opened(newick), SetThreshold(value=50))
    )
    assert (chosen.tree.supports[2], chosen.work.options.threshold, len(notices)) == (0.2, 0, 1)
    assert read_saved(write_saved(chosen)).tree.support_name == "1"
    assert "counts is “1”" in " ".join(parse_tree(newick, support=1).notices)


@pytest.mark.parametrize("in_app", [False, True])
def test_blocks_and_saved_columns_have_the_colours_of_an_itol_file(in_app):
    strip = "DATASET_COLORSTRIP\nSEPARATOR COMMA\nDATASET_LABEL,Site\nDATA\na,#112233,soil\nb,#445566,gut"
    document = Start([Source("(a,b);"), Source(strip)], Choices(asks_later=in_app)).opened.document
    colours = {"soil": "#112233", "gut": "#445566"}
    assert {block.name: block.colour for block in document.used_blocks} == colours
    assert read_saved(write_saved(document)).data.columns[0].colours == colours
