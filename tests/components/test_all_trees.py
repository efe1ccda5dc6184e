import json
import os
import sys
import tracemalloc

import pytest

from fitchlab.app import main
from support.bridge import AB

# Rooted on a, the first has no scenario, and in the others B lies within A.
TREES = "((a,b),(a2,b2));\n((a,a2),(b,b2));\n(a,a2,(b,b2));\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    files = {"ab": json.dumps(AB), "t": TREES, "one": "(a,(a2,(b,b2)));", "other": "(a,a2,b);"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return lambda line: (main(f"classify {line}".split()), *capsys.readouterr())


def test_counts_are_printed_though_the_shown_tree_has_no_scenario(run):
    status, output, errors = run("t ab --outgroup a --all-trees --format json")
    samples = json.loads(output)["samples"]
    assert (status, errors, samples["trees"]) == (1, "", 3)
    assert samples["status"] == {"compatible": 2, "r-compatible": 0, "incompatible": 1}
    counts = {"essential": 2, "ambiguous": 0, "forbidden": 0, "no_scenario": 1}
    assert samples["pairs"][0] == {"from": "A", "to": "B", **counts}


def test_another_file_with_a_burn_in(run):
    status, output, _ = run("one ab --samples t --burn-in 34%")
    assert (status, "In 2 sampled trees after a burn-in of 1" in output) == (0, True)
    assert "B -> A: 0 essential, 0 ambiguous, 2 forbidden, 0 with no scenario" in output
    rows = [row.split("\t") for row in run("one ab --samples t --format tsv")[1].splitlines()]
    assert ["sample_pair", "A", "B", "essential", "2"] in rows
    assert set(map(len, rows)) == {5}


def test_a_terminal_gets_a_bar(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Reading" in run("t ab --all-trees")[2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--burn-in 1", "needs --all-trees"),
        ("--all-trees --burn-in 3", "leaves no tree"),
        ("--samples other", "other: Tree 1 of the samples is on other genes"),
    ],
)
def test_bad_input(run, options, message):
    status, output, errors = run(f"t ab {options}")
    assert (status, output, message in errors) == (2, "", True)


MARKED = [
    "[&R] (a,(a2,(b,b2)));",
    "[&r] (b,(b2,(a,a2)));",
    "(b,(b2,(a,a2)));",
    "[&U] (a,b,(a2,b2));",
]


@pytest.mark.parametrize("form", ["text", "json", "tsv"])
@pytest.mark.parametrize("frame", ["{}", "#NEXUS\nbegin trees;\n{}\nend;"])
def test_moved_roots_are_told(run, tmp_path, form, frame):
    start = "" if frame == "{}" else "tree t = "
    trees = "\n".join(start + tree for tree in [MARKED[1], *MARKED])
    (tmp_path / "marked").write_text(frame.format(trees))
    said = "".join(run(f"one ab --samples marked --burn-in 1 --format {form}")[1:])
    assert "rerooted to match the shown tree, which moved the root in 3 of 4 trees" in said
    assert "marks 2 of the samples as rooted, and the root moved in 1 of them" in said


@pytest.mark.skipif(sys.platform == "win32", reason="a pipe has no path there")
def test_the_trees_may_come_through_a_pipe(run):
    reading, writing = os.pipe()
    os.write(writing, TREES.encode())
    os.close(writing)
    with open(reading):
        assert "In 3 sampled trees" in run(f"/dev/fd/{reading} ab --all-trees")[1]


def test_more_trees_cost_little_more_memory_than_their_file(run, tmp_path):
    newick = f"((a,a2),(b,b2),{','.join(f'g{number}:0.12345' for number in range(196))});\n"

    def peak(count):
        (tmp_path / "many").write_text(newick * count)
        tracemalloc.start()
        try:
            assert f"In {count} sampled trees" in run("many ab --all-trees")[1]
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(2)  # which loads the modules
    assert peak(600) - peak(200) < 1.3 * 400 * len(newick)
