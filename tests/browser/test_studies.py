"""From a tree and its taxonomy to the transfers."""

import csv
import io

from support import samples
from support.bridge import study
from support.page import clade


def rows(app):
    return [
        " ".join(text.split())
        for text in app.page.locator("#graph-list tr[data-span]").all_inner_texts()
    ]


def test_six_clicks_from_the_oskar_files_to_the_conclusion(app):
    app.upload(study("oskar_raxml.nwk"), study("oskar_taxonomy.csv"))  # two clicks
    assert app.press("Domain").status().startswith("3 transfers would explain Domain")
    assert app.count(".mark-conflict") == 0
    app.page.get_by_label("Root on a group").select_option("Phylum: Fungi")  # two clicks
    card = app.wait().press("Find the transfers").text("#why-card")
    assert card.startswith("Eukarya 1 lies within Bacteria 1")
    assert "39 genes, all Arthropoda (Phylum). Support 50. Firm" in card
    assert "This reverses if the root lies in the shaded clade" in card
    assert max(map(len, app.edges_with("shade-2"))) < 39 < len(app.edges_with("shade-2"))
    app.upload(study("oskar_mrbayes.con.tre"))
    assert "Kept from the tree before: the blocks and 6 columns." in app.text("#report")
    assert app.press("Ask").reload().page.get_by_label("Blocks from").input_value() == "Domain"
    assert app.button("Ask").get_attribute("aria-pressed") == "true"


def test_the_rotifer_study_from_its_names_alone(app):
    app.upload(study("rotifer_rna_ligase.treefile")).press("Take it from the names…")
    words = "Fungi\nMetazoa\nEukaryota\nBacteria\nArchaea\nViruses\nAVAG, ARIC = Bdelloid"
    app.page.get_by_label("Words to look for").fill(words)
    app.page.get_by_text("7 groups for 177 of 180 genes").wait_for()
    app.press("Add it as blocks", "Root it…", "Root at the midpoint", "Prepare the tree…")
    assert "22 transfers, 13 firm Set genes aside 42 of 177 genes" in app.text("#conflict-card")
    assert (
        app.press("Find the transfers")
        .status()
        .startswith("22 transfers explain Taxon · 13 are firm")
    )
    assert sum("firm" in row for row in rows(app)) == 13


def test_the_list_sorts_leads_to_the_tree_and_exports(app):
    app.example("A cellulase").press("Find the transfers")
    assert rows(app)[0].startswith("B Fungi 1")
    assert rows(app.press("Genes", within="#graph-list"))[0].startswith("A Bacteria Streptomyces_1")
    assert "ambiguous on a tie" in rows(app)[1]  # its component stands together
    app.page.locator("#graph-list tr", has_text="Neocallimastix").locator("td").last.click()
    assert app.wait().text("#why-card").startswith("Fungi 2 lies within Bacteria")
    assert clade("Neocallimastix_1 Piromyces_1 Orpinomyces_1") in app.edges_with("lit")
    exported = csv.DictReader(io.StringIO(app.download("Save the list")[1].decode("utf-8-sig")))
    first = next(exported)
    assert (first["block"], first["within"], first["firm"]) == ("Fungi 1", "Bacteria", "yes")
    app.page.get_by_label("Blocks from").select_option("Habitat")
    assert "would explain Habitat" in app.wait().status()


def test_the_list_has_room_for_the_names_of_a_clade(app):
    app.example("A cellulase").press("Find the transfers")
    assert "Neocallimastix_1 to Orpinomyces_1" in " ".join(rows(app))
    cut = "(all) => all.filter((each) => each.scrollWidth > each.clientWidth).length"
    assert app.page.locator(".transfers td span").evaluate_all(cut) == 0


def test_columns_are_shown_searched_and_edited(app):
    app.drop(
        {
            "t": "[&R]((a,b),(c,d));",
            "c": "gene,Phylum,Lineage\na,Firmicutes,d__X;p__P\nb,Firmicutes,d__X;p__Q\nc,FIrmicutes,d__Y;p__R\nd,unclassified,d__Y;p__R",
        }
    )
    app.press("Columns…", "Phylum: Strip", "Phylum: merge “FIrmicutes” into “Firmicutes”")
    assert app.text("#column-legend") == "Phylum Firmicutes unclassified"
    assert (
        app.press("Phylum: mark “unclassified” as unknown").text("#column-legend")
        == "Phylum Firmicutes"
    )
    app.press("Split into ranks", "Domain: Labels", "Phylum (2): Text")
    assert (app.count(".leaf[label = 'X']"), app.count("[label = 'R']")) == (2, 2)
    app.page.get_by_role("tab", name="Values").click()
    app.wait().page.get_by_label("Name of Firmicutes").fill("Bacillota")
    assert app.key("Tab").text("#column-legend") == "Phylum Bacillota"
    assert app.key("Escape").search("bacill").names(".found") == ["a", "b", "c"]


def test_a_bad_pattern_or_table_loses_nothing(app):
    before = app.load(f"({'a' * 60}!,b);").paint("b").current()
    app.press("Columns…").page.get_by_label("a pattern").check()
    for pattern, words in (
        ("zz", "finds nothing"),
        ("(", "not valid"),
        ("^(a|aa|aaa)*$", "too long"),
    ):
        app.page.get_by_label("A regular expression").fill(pattern)
        app.page.locator("#rule-preview .alarm").get_by_text(words).wait_for()
    assert "No name in the table matches" in app.key("Escape").drop(
        {"c": "gene,Domain\nx,X\ny,Y"}
    ).text("#messages")
    assert app.current() == before


def test_the_nesting_opens_on_many_blocks_and_gives_both_arcs(app):
    app.upload(study("paramecium_1043.recphylo.xml"))
    assert (app.page.locator("#graph-list button.node").count(), app.count("*", "quotient")) == (
        36,
        0,
    )
    height = app.page.locator("#graph-list").bounding_box()["height"]
    assert (
        app.press("Enlarge the panel").page.locator("#graph-list").bounding_box()["height"]
        > height + 100
    )
    card = app.press("Choose D, within A", "Choose A").text("#why-card")
    assert ("D → A forbidden" in card, "A → D essential" in card) == (True, True)
    assert "With the root on the side of A" not in card and "With the root on the side of D" in card
    app.page.get_by_role("button", name="Choose H, within D").hover()
    assert app.count(".pointed") > 0


def test_slow_outcomes_follow_the_click(app):
    table = "gene,Host\n" + "".join(f"g{n},{'xy'[n % 97 == 0]}\n" for n in range(4000))
    app.drop({"t": "[&R]" + samples.balanced(4000), "c": table})
    assert app.status().startswith("42 transfers would explain Host")
    assert "41 of 4,000 genes" in app.text("#conflict-card")
    assert "These go: g" in app.press("Set genes aside").text("#conflict-card")
    assert "Set aside 41 genes" in app.press("Apply").text("#messages")


def test_a_preview_hides_the_letters_that_it_changes_and_a_shared_result_opens_for_asking(visit):
    app = visit().example("A cellulase")
    letter = app.page.locator("#blocks .chip").first
    app.press("Merge blocks")
    assert not letter.is_visible()
    app.press("Cancel")
    assert letter.is_visible()
    link = app.press("Find the transfers", "Share", "Copy the link").page.input_value("#link")
    colleague = visit(link)
    assert colleague.click("Streptomyces_1").letters() == app.letters()
