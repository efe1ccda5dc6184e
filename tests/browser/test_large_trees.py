import pytest

from fitchlab.core import classify
from fitchlab.core.documents.saved import read_saved
from support import samples
from support.page import clade


def test_folding_by_hand_changes_no_verdict(app):
    edges, arcs, status = app.edges(), app.arcs(), app.status()
    app.click_edge("Klebsiella", "Moraxella").press("Fold")
    ((label, classes),) = app.wedges()
    assert (label, "hides-transfer" in classes) == (
        "2 blocks · 3 genes · hides 1 transfer",
        True,
    )
    assert (app.arcs(), app.status()) == (arcs, status)
    assert app.edges()[clade("Pseudomonas")] == edges[clade("Pseudomonas")]
    assert app.reload().click_wedge(label, opener=True).edges() == edges
    app.click_edge("Pseudomonas", "Bacillus").press("Focus")
    assert app.edges().items() <= edges.items()
    assert (len(app.names()), app.arcs(), app.status()) == (4, arcs, status)
    assert app.press("Whole tree").edges() == edges


def test_wedges_are_painted_opened_and_tell_of_conflicts(app):
    app.drop({"tree.nwk": samples.balanced(4096)})
    wedges, viewport = app.wedges(), app.viewport()
    label = wedges[0][0]
    size = int(label.split()[3])
    app.click_wedge(label)
    assert read_saved(app.saved()).partition.sizes.tolist() == [4096 - size, size]
    assert (len(app.wedges()), app.viewport()) == (len(wedges), viewport)
    status = app.status()
    assert len(app.click_wedge(app.wedges()[0][0], opener=True).wedges()) > len(wedges)
    assert app.status() == status
    app.search("g4000").key("Shift+Enter")
    assert sum("hides a conflict" in label for label, _ in app.wedges()) >= 1


@pytest.mark.parametrize("shape", [samples.balanced, samples.ladder, samples.star])
def test_any_gene_of_100000_can_be_found_and_edited(app, shape):
    app.drop({"tree.nwk": "[&R]" + shape(100_000)})
    app.search("g54321").key("Enter").paint("g54321").search("")
    assert app.edges()[clade("g54321")] == "essential"
    assert app.arcs() == {("A", "B"): "essential"}
    assert app.count("*") < 1000
    app.reload()
    if shape is samples.ladder:  # too deep to be drawn from the root
        assert [label[-16:] for label, _ in app.wedges()] == ["hides 1 transfer"]
    assert "The edge leading to g54321" in app.press("Next transfer").text("#why-card")
    assert app.letters()["g54321"] == "B"
    if shape is samples.ladder:
        focus = app.text("#focus")
        assert app.press("Up").text("#focus") != focus
        assert "g99999" in app.press("Whole tree").names()


def test_a_thousand_blocks_stay_usable_and_the_classes_come_from_the_whole_tree(app):
    blocks = {f"g{n}": f"b{n // 5}" if n % 5 == 0 and n else "host" for n in range(5000)}
    table = "".join(f"{gene}\t{block}\n" for gene, block in blocks.items())
    app.drop({"tree.nwk": samples.balanced(5000), "blocks.tsv": table})
    result = classify(read_saved(app.saved()).tree, blocks)
    assert app.count("*") < 1000
    assert "Page 2 of 5" in app.press("Next", within="#graph-list").text("#graph-list")
    assert len(app.press("Arcs").names(canvas="quotient")) == 13
    assert all(result.pair(*pair) == verdict for pair, verdict in app.arcs().items())
    hidden = sum(
        int(label.split("hides ")[1].split()[0]) for label, _ in app.wedges() if "hides" in label
    )
    assert hidden + len(app.edges_with("essential")) == 999
    app.press("Matrix").page.wait_for_selector("#matrix .hm")
    assert f"{result.pair_totals()['essential']:,} essential" in app.text("#graph-caption")
    assert "b50" in app.press("950 blocks after").text("#blocks")


def test_the_nesting_of_another_document_starts_at_its_top(app):
    app.load(samples.balanced(64), {f"g{n}": f"b{n // 2}" for n in range(64)})
    assert app.page.locator("#graph-list").evaluate("(list) => (list.scrollTop = 400)")
    app.drop(
        {"tree.nwk": samples.balanced(64), "b.tsv": "".join(f"g{n}\tb{n}\n" for n in range(64))}
    )
    assert app.page.locator("#graph-list").evaluate("(list) => list.scrollTop") == 0


def test_a_row_of_the_nesting_keeps_the_focus_when_one_before_it_comes_or_goes(app):
    app.load(samples.balanced(16), {f"g{n}": f"b{n}" for n in range(16)})
    app.press("Erase").paint("g5").page.focus("#nest-6 button")
    for key in ("Control+z", "Control+y"):
        assert app.key(key).page.evaluate("document.activeElement.parentElement.id") == "nest-6"
