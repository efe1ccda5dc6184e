import io
import random
import re
import struct
import sys
from typing import get_args
from xml.etree import ElementTree

import numpy as np
import pypdf
import pytest

from fitchlab.core import FitchLabError, read_tree
from fitchlab.core.columns.column import Column
from fitchlab.core.documents import grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import FigureChoices, FigurePart
from fitchlab.core.drawing import svg
from fitchlab.core.drawing.figures.page import compose, default_parts, possible_parts
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.drawing.shapes.scene import Dot, Scene
from fitchlab.core.drawing.shapes.style import THEMES
from support import definitions, lettering, samples, studies
from support.bridge import AB, corpus, study

LAYOUTS = ("rectangular", "circular")
PARTS = get_args(FigurePart)
SMALL = samples.document("(a,(a2,((b,b2),(c,c2))));", AB | {"c": "plasmid", "c2": "plasmid"})


def page_of(document, **choices):
    return compose(Picture(document), FigureChoices(**choices))


def texts(page):
    return [each.text for each in ElementTree.fromstring(page.svg).findall(".//{*}text")]


def paths(page, name):
    found = ElementTree.fromstring(page.svg).findall(".//{*}path")
    return [each for each in found if name in each.get("class", "").split()]


def split_by(tree, **columns):
    made = [Column.of(n, [cells.get(g, "") for g in tree.leaves]) for n, cells in columns.items()]
    document = grouping.from_column(Document.new(tree, "A study").with_columns(made), made[0])
    return grouping.split(document).with_view(lengths=True, supports=True)


def oskar():
    rows = studies.rows("oskar_taxonomy.csv", ",")
    columns = {n: {row["Accession Number"]: row[n] for row in rows} for n in ("Domain", "Phylum")}
    return split_by(studies.oskar()[0], **columns).with_view(strips=("Phylum",))


def rotifer():
    groups = {row["gene"]: row["kingdom"] for row in studies.rows("rotifer_groups.tsv", "\t")}
    return split_by(studies.rotifer()[0], kingdom=groups)


def test_the_check_of_text_finds_each_fault():
    def faults(*elements):
        start = '<svg xmlns="http://www.w3.org/2000/svg" width="25.4mm" viewBox="0 0 72 72">'
        content = "".join(f"<text {each}>Fungi</text>" for each in elements)
        return [fault[0] for fault in lettering.faults(f"{start}{content}</svg>")]

    one, below = 'x="9" y="30" font-size="6"', 'x="15" y="40" font-size="6"'
    assert faults(one, below) == []
    assert faults(one, below + ' transform="rotate(-80 15 40)"') == ["overlap"]
    assert faults('x="9" y="30" font-size="4.9"', 'x="60" y="9" font-size="6"') == [
        "small",
        "clipped",
    ]


def test_a_figure_has_the_classes_the_legend_and_real_text():
    page = page_of(SMALL, parts=("tree", "legend"))
    assert [len(paths(page, name)) for name in ("essential", "ambiguous", "forbidden")] == [0, 3, 7]
    assert all(path.get("stroke-dasharray") for path in paths(page, "ambiguous"))
    assert {"a2", "plasmid", "ambiguous: may be a transfer"} <= set(texts(page))
    assert len(paths(page_of(SMALL, parts=("arcs",)), "arc")) == 4
    assert page.notices == ()
    assert page.height < 80


def test_files_have_the_size_asked_for():
    page = page_of(SMALL, width=85, height=60.5)
    assert page.svg.startswith(
        '<svg xmlns="http://www.w3.org/2000/svg" width="85mm" height="60.5mm"'
    )
    (sheet,) = pypdf.PdfReader(io.BytesIO(page.data("pdf"))).pages
    assert [float(side) / 72 * 25.4 for side in sheet.mediabox[2:]] == pytest.approx([85, 60.5])
    assert "plasmid" in sheet.extract_text()
    assert struct.unpack(">II", page.data("png")[16:24]) == pytest.approx((2008, 1429), abs=1)


def test_without_the_converter_svg_works_and_pdf_says_what_it_needs(monkeypatch):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    assert page_of(SMALL).data("svg").startswith(b"<?xml")
    with pytest.raises(FitchLabError, match="vl-convert-python"):
        page_of(SMALL).data("pdf")


def test_parts_that_the_document_lacks_are_named():
    assert default_parts(SMALL) == ("tree", "arcs", "legend", "verdict")
    assert set(PARTS) - set(possible_parts(SMALL)) == {"strips", "species", "title"}
    clash = samples.document("((a,b),(a2,b2));", AB)
    page = page_of(clash, parts=("tree", "matrix"))
    assert page.notices == ("The part “matrix” is left out, since no scenario exists.",)
    assert paths(page, "conflict")


def test_names_stay_text():
    quoted = ",".join("'" + name.replace("'", "''") + "'" for name in samples.HOSTILE)
    document = samples.document(f"({quoted});", {n: n for n in samples.HOSTILE})
    found = texts(page_of(document, width=400, parts=PARTS))
    assert all(found.count(name.replace("\t", " ")) >= 2 for name in samples.HOSTILE)


def test_the_caption_speaks_of_an_arc_that_the_result_has():
    document = samples.document("((b,(b2,a)90)40,b3);", {"a": "A", "b": "B", "b2": "B", "b3": "B"})
    caption = page_of(document.with_options(threshold=50).changed(pins=((2, 2, True),))).caption
    for words in ("B → A", "no donor", "below 50", "1 pinned edge", "10.1137/22M150736X"):
        assert words in caption
    assert "rooted on b3." in page_of(document).caption


def test_an_exercise_gives_nothing_away_and_a_scenario_shows_its_transfers():
    page = compose(Picture(SMALL, hidden=True, numbers={4: 17}), FigureChoices(parts=PARTS))
    assert "17" in texts(page)
    assert not re.search("ambiguous|forbidden|essential|Compatible", page.svg)
    scenario = np.isin(np.arange(SMALL.tree.size), (5, 8))
    page = compose(Picture(SMALL, scenario), FigureChoices(parts=PARTS))
    assert len(paths(page, "transfer")) == 2
    assert len(paths(page, "present")) == 4


def test_supports_are_all_written_where_they_fit_and_a_transfers_always():
    document = samples.document("((a,(b,b2)41)62,(a2,a3)83);", AB | {"a3": "A"})
    assert {"41", "62", "83"} & set(texts(page_of(document))) == {"41"}
    page = page_of(document.with_view(supports=True))
    assert {"41", "62", "83"} <= set(texts(page))
    assert page.notices == ()


def test_a_hand_fold_says_what_it_hides():
    document = samples.document("((a,(b,b2)),(a2,a3));", AB | {"a3": "A"})
    page = page_of(document.changed(folded=((0, 2),)))
    assert "2 blocks · 3 genes · hides 1 transfer" in texts(page)
    assert page.notices == (
        "3 of the 5 genes are folded into 1 wedge by hand. Wedges hide 1 transfer.",
    )


@pytest.mark.parametrize("shape", [samples.balanced, samples.ladder, samples.star])
def test_every_gene_of_a_huge_tree_is_named_or_counted_on_one_page(shape):
    page = page_of(samples.document(shape(30_000)))
    sizes = [re.search(r"· ([\d,]+) genes", words) for words in texts(page)]
    named = sum(bool(re.fullmatch(r"g\d+", words)) for words in texts(page))
    assert named + sum(int(size[1].replace(",", "")) for size in sizes if size) == 30_000
    assert page.height <= 230
    assert page.notices[0].startswith(f"{30_000 - named:,} of the 30,000 genes are folded")


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("make", [oskar, rotifer])
def test_a_study_fits_a_page_with_its_transfers_and_taxonomy(make, layout):
    document = make()
    page = page_of(document, layout=layout)
    assert (page.width, lettering.faults(page.svg)) == (180, [])
    assert page.height <= 230
    _, transfers, possible = Picture(document).findings
    edges = [path for path in paths(page, "essential") if "arc" not in path.get("class")]
    assert len(edges) == len(transfers)
    supports = document.tree.supports[np.union1d(transfers, possible)]
    found = texts(page)
    for support in supports[~np.isnan(supports)]:
        found.remove(f"{support:.0f}")
    groups = [name for n in document.work.view.strips for name in document.data.column(n).values]
    assert {*document.partition.names, *groups, "≥ 95", "≥ 70"} <= set(found)
    if make is oskar:
        assert set(document.tree.leaves) <= set(found)
        assert "rooted on Fungi (6 genes)" in page.caption
    else:
        assert "No transfer is hidden" in page.notices[0]


def test_no_text_overlaps_or_is_clipped_in_the_corpus_and_the_studies():
    names = [line.split("\t")[0] for line in corpus("EXPECTED.tsv").read_text().splitlines()[1:]]
    files = [*map(corpus, names)]
    files += [f for f in study("").iterdir() if f.suffix not in (".md", ".csv", ".tsv", ".txt")]
    assert len(files) > 35
    for file in files:
        document = Document.new(read_tree(file), file.name).with_view(supports=True)
        for layout in LAYOUTS:
            for lengths, parts in ((True, None), (False, PARTS)):
                page = page_of(document.with_view(lengths=lengths), layout=layout, parts=parts)
                assert lettering.faults(page.svg) == [], (file.name, layout, parts)
                assert not any("numbers of" in notice for notice in page.notices)


def test_names_give_way_to_transfers_and_what_still_lacks_room_is_told():
    blocks = {f"g{n}": "A" if n % 4 else f"b{n}" for n in range(400)}
    document = samples.document(samples.balanced(400), blocks)
    page = page_of(document, parts=("tree", "nesting"))
    assert len(paths(page, "essential")) == document.analysis.edge_totals["essential"]
    assert page.notices[0].startswith("The names of the genes are left out")
    assert re.fullmatch(r"The nesting has room for \d+ of the 101 blocks.", page.notices[-2])
    assert "Nesting of blocks (in part)" in texts(page)
    legend = page_of(document, width=40, height=40, parts=("legend",))
    lacking = 101 - sum(bool(re.fullmatch(r"b\d+", words)) for words in texts(legend)) - 1
    assert f"no room for {lacking} of the 101 blocks" in legend.notices[0]


def test_any_parts_fit_any_page():
    generator = random.Random(14)
    sizes = [(40, 40), (85, None), (85, 60), (180, None), (210, 297), (338.7, 190.5), (300, 45)]
    for number in range(70):
        leaves = generator.choice((2, 9, 60, 400))
        tree = samples.document(
            definitions.newick(definitions.random_tree(generator, leaves, 3))
        ).tree
        share = generator.choice((0.03, 0.3))
        names = [f"{'Wide name ' * generator.choice((1, 1, 9))}{n}" for n in range(leaves // 6 + 1)]
        kinds = {
            g: generator.choice(names) if generator.random() < share else "X" for g in tree.leaves
        }
        document = split_by(
            tree, kind=kinds, host={g: generator.choice("uvw") for g in tree.leaves}
        )
        shown = generator.sample(["kind", "host"], generator.randrange(3))
        document = document.with_view(strips=tuple(shown), texts=tuple(shown[1:]))
        width, height = sizes[number % len(sizes)]
        parts = tuple(part for part in PARTS if generator.random() < 0.7)
        layout = generator.choice(LAYOUTS)
        page = page_of(document, width=width, height=height, parts=parts, layout=layout)
        assert (page.width, page.height) == (width, height or page.height)
        assert lettering.faults(page.svg) == [], (leaves, width, height, layout, parts, shown)


def test_a_turned_dot_keeps_its_label_upright_beyond_its_gap():
    dot = Dot("", 50, 50, 10, 4, fill="ink", label="gene", side="right", angle=170, gap=20)
    drawn = svg.scene_group(Scene(99, 99, [dot]), THEMES["light"])
    assert '<g transform="rotate(170.0 50.0 50.0)"><rect' in drawn
    assert re.search(r'rotate\(-10.0 50.0 50.0\)"><text x="20.0".*text-anchor="end"', drawn)
