"""`fitchlab transfers`, for one family and for many."""

import csv
import gc
import io
import json
import os
import subprocess
import sys
import weakref
from pathlib import Path

import pytest

from fitchlab.app import main
from fitchlab.components.commands import families
from fitchlab.core import Tree, find_transfers, parse_tree
from fitchlab.core.documents import shared_table
from fitchlab.core.documents.saved import write_saved
from fitchlab.core.documents.transfers import CAVEAT
from support import samples
from support.bridge import corpus


def newick(family):
    return "((b1#,b2#)90,(a1#,(a2#,(a3#,b3#)70)80)90);".replace("#", family)


def groups(family):
    return {gene: gene[0].upper() for gene in parse_tree(newick(family)).leaves}


@pytest.fixture(autouse=True)
def three_families(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("trees").mkdir()
    rows = ["gene,Taxon,Host"]
    for family in "xyz":
        Path(f"trees/{family}").write_text(newick(family))
        rows += [f"{gene},{group},{gene[:2]}" for gene, group in groups(family).items()]
    Path("table").write_text("\n".join(rows))


@pytest.fixture
def run(capsys):
    def command(line, *more):
        return main(["transfers", *line.split(), *map(str, more)]), *capsys.readouterr()

    return command


@pytest.fixture
def found(run):
    return lambda line, *more: json.loads(run(f"--format json {line}", *more)[1])["families"]


@pytest.mark.parametrize(
    ("tree", "table", "options", "fewest", "firm"),
    [
        ("oskar_raxml.nwk", "oskar_taxonomy.csv", "--column Domain --outgroup Fungi", 3, 2),
        ("rotifer_rna_ligase.treefile", "rotifer_groups.tsv", "--midpoint", 22, 13),
    ],
)
def test_the_studies(found, tree, table, options, fewest, firm):
    (family,) = found(
        options, corpus(f"../studies/{tree}"), "--table", corpus(f"../studies/{table}")
    )
    rows = [row for row in family["transfers"] if row["firm"]]
    assert (family["fewest_transfers"], len(rows)) == (fewest, firm)
    if "oskar" in tree:
        assert [rows[0][key] for key in ("group", "within", "genes")] == ["Eukarya", "Bacteria", 39]


@pytest.mark.parametrize("trees", ["trees --jobs 1", "trees/* --jobs 2"])
def test_one_table_serves_all_families_and_is_read_once(found, monkeypatch, trees):
    calls, entries = [], shared_table.read_entries
    monkeypatch.setattr(
        shared_table, "read_entries", lambda *a, **k: calls.append(1) or entries(*a, **k)
    )
    results = found(f"{trees} --table table --column Taxon")
    assert (len(calls), [Path(each["file"]).name for each in results]) == (1, list("xyz"))
    for name, family in zip("xyz", results, strict=True):
        assert (
            family["transfers"]
            == find_transfers(parse_tree(newick(name)), groups(name)).transfers()
        )
        assert family["notices"] == ["Read support values on a scale of 0 to 100."]


def test_a_family_gets_its_own_rows_however_they_are_spelled(found):
    Path("t").write_text("((a,'b c'),(d,e));")
    Path("table").write_text("gene,Taxon\na,X\nA,other family\nB_c,X\nd,NA\nstranger,Y")
    (family,) = found("t --table table")
    notices = " ".join(family["notices"])
    assert (family["fewest_transfers"], "stranger" in notices) == (1, False)
    assert all(words in notices for words in ("1 name by ignoring", "1 leaf: e", "Read “NA”"))
    Path("table").write_text("a d\ne")
    assert found("t --table table")[0]["error"] is None


def test_bad_files_never_stop_the_rest(run, monkeypatch):
    def faulty(source, number, open_tree=families.open_tree):
        return 1 / 0 if source.data == b"fault" else open_tree(source, number)

    monkeypatch.setattr(families, "open_tree", faulty)
    errors = {
        "missing": (None, "Cannot read"),
        "cut": ("((a,b)", "line 1"),
        "foreign": ("(p,q);", "No name in table"),
        "rootless": ("(a1x,a2x);", "no leaf named “B”"),
        "fault": ("fault", "ZeroDivisionError"),
    }
    for name, (text, _) in list(errors.items())[1:]:
        Path(name).write_text(text)
    line = f"{' '.join(errors)} trees/z --table table --column Taxon --outgroup B --jobs 1"
    status, output, _ = run(f"{line} --format json")
    *bad, good = json.loads(output)["families"]
    assert (status, good["error"], good["fewest_transfers"]) == (2, None, 2)
    for family, (_, words) in zip(bad, errors.values(), strict=True):
        assert (words in family["error"], family["transfers"]) == (True, []), family
    assert run(f"{line} --format tsv")[2].count("Error:") == run(line)[1].count("Error:") == 5


DYING = """
import multiprocessing, os, sys
from fitchlab.app import main
from fitchlab.components.commands import families

opened = families.open_tree
families.open_tree = lambda source, n: os._exit(9) if source.data == b"die" else opened(source, n)
if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    status = main(sys.argv[2:])
    print(status, sorted({"dash", "scipy"} & set(sys.modules)), file=sys.stderr)
"""


def script(*arguments):
    Path("script.py").write_text(DYING)
    done = subprocess.run(
        [sys.executable, "script.py", *arguments], capture_output=True, timeout=120
    )
    return json.loads(done.stdout)["families"], done.stderr.decode().splitlines()[-1]


def test_a_process_that_dies_costs_only_its_family():
    Path("die").write_text("die")
    trees = ["trees"] * 5 + ["die"] + ["trees"] * 5
    results, last = script(
        "spawn", "transfers", *trees, "--pattern=^.", "--jobs=2", "--format=json"
    )
    assert [each["fewest_transfers"] for each in results] == [2] * 15 + [None] + [2] * 15
    assert ("ended abruptly" in results[15]["error"], last) == (True, "2 []")


def test_it_loads_neither_dash_nor_scipy():
    options = ("--table=table", "--column=Taxon", "--outgroup=b1", "--format=json")
    assert script("spawn", "transfers", "trees/x", *options)[1] == "0 []"


def test_no_family_is_kept_once_it_is_printed(run):
    def live_trees():
        gc.collect()
        return sum(type(each) is Tree for each in gc.get_objects())

    before = live_trees()
    for support in (10, 75):
        assert run(f"trees --pattern ^. --min-support {support} --jobs 1")[0] == 0
    assert live_trees() <= before


@pytest.mark.skipif(not os.path.isdir("/dev/fd"), reason="needs paths for pipes")
def test_a_tree_may_come_through_a_pipe(found):
    source, sink = os.pipe()
    os.write(sink, newick("x").encode())
    os.close(sink)
    assert found(f"/dev/fd/{source} --table table --column Taxon")[0]["fewest_transfers"] == 2
    os.close(source)


def test_without_table_or_pattern_the_blocks_are_those_of_the_file(found):
    Path("reconciled").write_text(samples.NOTUNG)
    Path("clashing").write_text(write_saved(samples.document(newick("x"), groups("x"))))
    reconciled, clashing, plain = found("reconciled clashing trees/x --jobs 1")
    assert {(row["firm"], row["claimed"]) for row in reconciled["transfers"]} == {(None, True)}
    assert [row["above"] for row in clashing["transfers"] if row["firm"]] == [["b3x"]]
    assert "--table FILE" in plain["error"]


def test_text_is_for_people_and_tsv_disarms_formulas(run):
    _, text, errors = run("trees --table table --column Taxon --jobs 1")
    assert text.count("2 transfers explain Taxon · 1 is firm") == 3
    assert ("  B.2 lies within A: b3y, firm\n" in text, text.count(CAVEAT), errors) == (True, 1, "")
    Path("=t").write_text("(a,a2,=b);")
    _, table, errors = run("=t --pattern ^. --format tsv")
    (row,) = csv.DictReader(io.StringIO(table), delimiter="\t")
    assert (row["file"], row["first_leaf"], row["firm"]) == ("'=t", "'=b", "yes")
    assert "=t: This tree looks unrooted" in errors


def test_a_terminal_gets_a_progress_bar(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "/3 " in run("trees --pattern ^. --format json --jobs 1")[2]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--table table", "Name it with --column"),
        ("--table table --column Phylum", "no block column"),
        ("--table missing", "Cannot read missing"),
        ("--table trees/x", "This is a tree"),
        ("--pattern (", "not valid"),
        ("--jobs 0", "--jobs"),
    ],
)
def test_what_is_wrong_for_all_families_is_said_once(run, options, words):
    status, output, errors = run(f"trees --format json {options}")
    assert (status, output, errors.count("\n"), words in errors) == (2, "", 1, True)


def test_only_small_families_are_open_together(found, monkeypatch):
    Path("large").write_text(newick("x") + " " * 60_000)
    Path("broken").write_text("((a,b);")
    trees, alive, open_tree = weakref.WeakSet(), [], families.open_tree

    def counting(*arguments):
        alive.append(len(trees))
        opened = open_tree(*arguments)
        trees.add(opened.document.tree)
        return opened

    monkeypatch.setattr(families, "open_tree", counting)
    paths = ["trees/x", "broken", "trees/y", "large", "large"] * 4
    results = found(f"{' '.join(paths)} --pattern ^. --jobs 1")
    assert [(each["file"], each["fewest_transfers"]) for each in results] == [
        (path, None if path == "broken" else 2) for path in paths
    ]
    assert alive == [0, 1, 1, 0, 0] * 4


def test_a_block_column_that_starts_late_in_a_long_table_is_found(run):
    Path("early").write_text(samples.balanced(128))
    rows = [f"g{n},s{n % 7}," for n in range(1200)]
    rows += [f"{gene},s0,{group}" for gene, group in groups("x").items()]
    Path("long").write_text("\n".join(["gene,species,block", *rows]))
    assert "trees/x: 2 transfers explain block" in run("early trees/x --table long")[1]
