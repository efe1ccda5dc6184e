import io
import re
import sys
import tomllib

import pytest
from packaging.requirements import Requirement
from pypdf import PdfReader

from fitchlab.app import main
from fitchlab.core import FitchLabError, classify, draw, parse_tree
from fitchlab.core.documents.saved import write_saved
from fitchlab.core.documents.work import FigureChoices
from fitchlab.core.drawing.figures.page import Page
from support import samples
from support.bridge import AB, ROOT

NEWICK = "[&R]((a:1,a2:2)80:1,(b:1,b2:3)97:2);"
RESULT = classify(parse_tree(NEWICK), AB)


@pytest.fixture
def run(tmp_path, capsys):
    """Draws a saved document with these choices, and returns status, file and errors."""

    def command(options="", ending="svg", document=None, **choices):
        document = document or samples.document(NEWICK, AB)
        source, target = tmp_path / "saved.json", tmp_path / f"figure.{ending}"
        source.write_text(write_saved(document.changed(figure=FigureChoices(**choices))), "utf-8")
        target.unlink(missing_ok=True)
        status = main(["draw", str(source), "-o", str(target), *options.split()])
        return status, target.exists() and target.read_bytes(), capsys.readouterr().err

    return command


def size_of(pdf):
    box = PdfReader(io.BytesIO(pdf)).pages[0].mediabox
    return pytest.approx((box.width * 25.4 / 72, box.height * 25.4 / 72), abs=0.3)


@pytest.mark.parametrize(
    ("options", "size"),
    [
        ("", (100, 140)),
        ("--width 120,5", (120.5, 140)),
        ("--size a4", (210, 297)),
        ("--size slide --height 150mm", (338.7, 150)),
    ],
)
def test_options_override_the_saved_size(run, options, size):
    assert size_of(run(options, "pdf", width=100, height=140)[1]) == size


def test_saved_layout_and_parts_apply_unless_overridden(run):
    saved = {"layout": "circular", "parts": ("tree",), "width": 85}
    plain, chosen = run()[1], run(**saved)[1]
    assert chosen == run("--layout circular --parts tree --size column")[1]
    assert chosen != run("--layout rectangular", **saved)[1]
    assert chosen != run("--parts tree,legend", **saved)[1]
    assert plain == run("--layout rectangular --show both --size two-columns", **saved)[1]


def test_the_released_options_still_choose_what_is_drawn(run):
    plain, tree, graph = (run(f"--show {each}")[1] for each in ("both", "tree", "graph"))
    assert [b">a2<" in each for each in (plain, tree, graph)] == [True, True, False]
    assert plain != tree
    assert run("--lengths")[1] != plain
    assert b">97<" in run("--supports")[1]


@pytest.mark.parametrize("options", ["--show graph", "--parts arcs,legend"])
def test_without_a_scenario_there_is_no_graph_to_write(run, options):
    assert run(options, document=samples.document("((a,b),(a2,b2));", AB))[:2] == (1, False)


def test_the_command_and_the_figure_say_what_did_not_fit(run):
    newick = "[&R](" + ",".join(f"(a{n},b{n})" for n in range(400)) + ");"
    figure = draw(classify(parse_tree(newick)), width=85, height=85, parts=["tree"])
    status, _, errors = run(
        "--width 85 --height 85 --parts tree", document=samples.document(newick, {})
    )
    assert status == 0 and figure.notices
    assert figure.notices[0] in errors


def test_draw_takes_the_same_choices(tmp_path):
    draw(RESULT, width=90, height=70, parts=["tree"]).save(tmp_path / "figure.pdf")
    assert size_of((tmp_path / "figure.pdf").read_bytes()) == (90, 70)
    assert draw(RESULT, layout="circular")._repr_svg_() != draw(RESULT)._repr_svg_()
    assert "root" in draw(RESULT).caption.lower()
    assert "cow" in draw(RESULT, parts="tree, legend", annotate={"Host": {"a": "cow"}})._repr_svg_()


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"width": 39.9}, "The width must be a number of millimetres from 40 to 5000, not “39.9”."),
        ({"width": 0}, "not “0”"),
        ({"width": "50,000"}, "not “50,000”"),
        ({"height": float("nan")}, "The height must"),
        ({"height": "tall"}, "not “tall”"),
        ({"layout": "radial"}, "“rectangular” or “circular”, not “radial”"),
        ({"parts": ["tree", "bark"]}, "“caption”, not “bark”"),
        ({"parts": 3}, "not “3”"),
        ({"parts": []}, "at least one"),
        ({"parts": ["tree"], "show": "graph"}, "not both"),
    ],
)
def test_bad_choices_are_named(choices, message):
    with pytest.raises(FitchLabError, match=re.escape(message)):
        draw(RESULT, **choices)


def test_without_the_converter_only_svg_is_written(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    for ending in ("pdf", "png"):
        status, data, errors = run(ending=ending)
        assert (status, data) == (2, False)
        assert "PDF and PNG need the package vl-convert-python" in errors
    assert b"<svg" in run()[1]


@pytest.mark.parametrize(
    ("system", "machine", "has_wheel"),
    [
        ("win32", "AMD64", True),
        ("win32", "ARM64", False),
        ("darwin", "arm64", True),
        ("darwin", "x86_64", True),
        ("linux", "x86_64", True),
        ("linux", "aarch64", True),
        ("linux", "armv7l", False),
        ("freebsd14", "amd64", False),
    ],
)
def test_the_converter_is_required_only_where_it_has_a_wheel(system, machine, has_wheel):
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    (marker,) = (each.marker for each in map(Requirement, listed) if "convert" in each.name)
    assert marker.evaluate({"sys_platform": system, "platform_machine": machine}) == has_wheel


def test_a_missing_converter_is_told_in_the_same_words_everywhere(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "vl_convert", None)
    with pytest.raises(FitchLabError) as refusal:
        Page("<svg/>", 40, 40, (), "").data("pdf")
    assert str(refusal.value) in run(ending="pdf")[2]
