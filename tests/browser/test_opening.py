import gzip

import pytest

from support import samples
from support.bridge import AB
from support.page import clade

TABLE = "gene,block\na,A\na2,A\nb,B\nb2,B\nbb2,B\n"


@pytest.mark.parametrize("order", [1, -1])
def test_tree_and_table_drop_together_in_any_order(app, order):
    app.drop(dict([("t.nwk", "((a,a2),(b,b2));"), ("blocks.csv", TABLE)][::order]))
    assert app.letters() == AB
    assert "Matched 4 of 4 leaves" in app.text("#report")
    assert "“bb2”" in app.text("#report")


def test_upload_of_a_gzipped_tree_and_a_workbook_with_a_choice_of_columns(app, tmp_path):
    (tmp_path / "t.gz").write_bytes(gzip.compress(b"((a,a2),(b,b2));"))
    rows = [["gene", "host", "site"], *([g, b, "pq"[g == "a"]] for g, b in AB.items())]
    (tmp_path / "t.xlsx").write_bytes(samples.workbook(S=rows))
    app.upload(tmp_path / "t.gz", tmp_path / "t.xlsx")
    assert "Which column holds the groups?" in app.text("#cards")
    assert app.press("host").letters() == AB
    app.page.get_by_label("Blocks from").select_option("site")
    assert set(app.wait().names(canvas="quotient")) == {"q", "p"}


def test_a_bad_file_leaves_the_work_untouched(app):
    before = app.paint("Vibrio").letters()
    app.drop({"bad.nwk": "((a,b),c;"})
    assert "bad.nwk: At line 1, column 9: Unbalanced brackets" in app.text("#messages")
    assert "FASTA" in app.paste(">a\nACGT").text("#open-message")
    assert "No name in the table matches" in app.paste("x,A\ny,B").text("#open-message")
    assert app.key("Escape").letters() == before
    assert app.press("Undo").letters()["Vibrio"] == "A"


def test_pasting_onto_the_page_and_xenolog_pairs(visit):
    app = visit(permissions=["clipboard-read", "clipboard-write"])
    app.page.evaluate("navigator.clipboard.writeText('((a,a2),(b,b2));')")
    assert app.key("Control+v").names() == list(AB)
    app.press("Open").page.get_by_label("pairs of xenologs").check()
    assert app.paste("a b\na b2\na2 b\na2 b2").letters() == AB


def test_the_chooser_for_several_trees_keeps_the_blocks(app):
    app.paste("((a,a2),(b,b2));(a,(a2,(b,b2)));").click("b", "b2")
    app.page.get_by_label("Show tree").fill("2")
    assert app.key("Enter").edges_with("essential") == {clade("b b2")}
    assert app.letters() == AB


def test_a_reconciliation_shows_which_of_its_transfers_are_forced(app):
    app.paste(samples.ALE_UNDATED)
    assert app.count(".mark-claimed") == 3
    assert "Of the file’s 3 transfers, the blocks force 1; 2 could lie elsewhere." in app.text(
        "#about"
    )


def test_rooting_keeps_the_blocks_and_can_be_undone(app):
    app.load("(a:1,a2:1,(b:1,b2:9)80:1);", AB)
    assert "looks unrooted" in app.text("#hint")
    app.press("Other ways…", "Root at the midpoint")
    assert (app.letters(), app.arcs()) == (AB, {("B", "A"): "essential"})
    assert "unrooted" not in app.text("#hint")
    app.page.get_by_label("Outgroup").fill("a, A2")
    assert set(app.press("Root on it").arcs().values()) == {"ambiguous"}
    assert app.click_edge("a").press("Root here").arcs() == {("A", "B"): "essential"}
    assert app.press("Ladderize").names() == ["a", "a2", "b", "b2"]
    assert "looks unrooted" in app.press("Undo", "Undo", "Undo", "Undo").text("#hint")
    assert "unrooted" not in app.press("Keep this root").reload().text("#hint")


def test_the_slider_shows_which_directions_survive(app):
    app.example("Weak support").view("Supports").press("Prepare the tree…")
    assert app.count("[label = '40']") == 1
    app.slide(0.6).press("All refinements")
    assert clade("a2 b b2") not in app.edges()
    assert app.arcs()["A", "B"] == "essential"
    assert app.slide(1).arcs()["A", "B"] == "ambiguous"
    assert clade("a2 b b2") in app.press("Undo", "Undo", "Undo").edges()
    assert clade("b b2") not in app.click_edge("b", "b2").press("Contract").edges()


def test_another_column_keeps_the_root_and_the_pins(app):
    app.drop({"t": "(a,a2,(b,b2));", "b": "gene,block,site\na,A,p\na2,A,q\nb,B,q\nb2,B,q"})
    app.click_edge("b2").press("Root here").click_edge("a").press("Transfer")
    edges = set(app.edges())
    app.page.get_by_label("Blocks from").select_option("site")
    assert app.wait().names(canvas="quotient") == ["q", "p"]
    assert (set(app.edges()), app.edges_with("essential")) == (edges, {clade("a")})
    assert "with 1 pin" in app.status()


def test_the_report_goes_with_its_document_through_undo(app):
    app.paste("((a,b),(c,d));((w,x),(y,z));").page.get_by_label("Show tree").fill("2")
    assert "this is number 2" in app.key("Enter").text("#report")
    assert "this is number 1" in app.press("Undo").text("#report")
    assert app.page.get_by_label("Show tree").input_value() == "1"
    assert app.press("Undo").text("#report") == ""
