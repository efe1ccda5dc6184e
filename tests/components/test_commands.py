import json
import socket
import subprocess
import sys
import urllib.request

import pytest

from fitchlab.app import main
from support import samples
from support.bridge import AB, ROOT
from support.browser import Server


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command line, with files given as keywords, and returns status, output and errors."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ab").write_text(json.dumps(AB))

    def command(line, **files):
        for name, text in files.items():
            (tmp_path / name).write_text(text, "utf-8")
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


def test_the_json_of_classify(run):
    status, output, errors = run("classify t ab --format json", t="[&R](a,a2,(b,b2));")
    content = json.loads(output)
    assert (status, errors, content["status"], content["leaves"]) == (0, "", "compatible", list(AB))
    assert (content["blocks"], content["unassigned"]) == ({"A": ["a", "a2"], "B": ["b", "b2"]}, [])
    assert content["edges"][1:3] == [
        {"above": ["a2"], "class": "forbidden"},
        {"above": ["b", "b2"], "class": "essential"},
    ]
    assert content["pairs"][0] == {"from": "A", "to": "B", "class": "essential"}
    assert (content["scenarios"], content["fewest_transfers"], content["conflicts"]) == (1, 1, [])


@pytest.mark.parametrize(
    ("tree", "flag", "expected"),
    [
        ("((a,b),(a2,b2));", "--refinements", 1),
        ("(a,a2,b,b2);", "", 1),
        ("(a,a2,b,b2);", "--refinements", 0),
    ],
)
def test_status_1_says_why_no_scenario_exists(run, tree, flag, expected):
    status, output, _ = run(f"classify t ab {flag} --format json", t=tree)
    content = json.loads(output)
    assert (status, bool(content["edges"]), bool(content["pairs"])) == (
        expected,
        not expected,
        not expected,
    )
    assert content["conflicts"][0]["blocks"] == ["A", "B"]
    assert "The path from a to a2 (block A)" in run(f"classify t ab {flag}")[1]


def test_rooting_threshold_and_choice_of_tree(run):
    trees = "(x,y);(a:1,a2:1,(b:1,b2:9)40:1);"

    def forward(options):
        content = json.loads(run(f"classify t ab --tree 2 --format json {options}", t=trees)[1])
        return content["pairs"][0]["class"], any(
            "unrooted" in notice for notice in content["notices"]
        )

    assert forward("") == ("essential", True)
    assert forward("--midpoint") == forward("--outgroup b") == ("forbidden", False)
    assert forward("--outgroup b --outgroup b2") == ("ambiguous", False)
    assert forward("--min-support 50 --refinements") == ("ambiguous", True)


def test_without_blocks_they_come_from_the_file_or_there_is_one(run):
    assert "pair\tA\tB\tessential\n" in run("classify t --format tsv", t=samples.NOTUNG)[1]
    assert json.loads(run("classify t --format json", t="(a,b);")[1])["blocks"] == {"A": ["a", "b"]}


def test_a_count_too_long_for_json_is_given_by_its_logarithm(run):
    content = json.loads(run("classify t b --format json", t=samples.star(20_000), b="g0,A")[1])
    assert (content["scenarios"], content["scenarios_log10"]) == (
        None,
        pytest.approx(6020.6, abs=0.01),
    )


def test_a_saved_document_opens_from_every_command_with_its_pins(run, tmp_path):
    saved = (ROOT / "tests/fixtures/version-1.fitchlab.json").read_text("utf-8")
    assert "4 scenarios with 2 pins" in run("classify d", d=saved)[1]
    assert run("draw d -o f.svg")[0] == 0
    assert ">plasmid<" in (tmp_path / "f.svg").read_text("utf-8")


def test_draw_marks_a_conflict_and_exits_with_1(run, tmp_path):
    status, output, _ = run("draw t ab -o f.PNG", t="((a,b),(a2,b2));")
    assert (status, "No scenario exists" in output) == (1, True)
    assert (tmp_path / "f.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("repair", "sizes"),
    [
        ("split", {"a": 3, "b.1": 2, "b.2": 1}),
        ("set-aside", {"a": 3, "b": 2}),
        ("merge", {"a+b": 6}),
    ],
)
def test_a_repair_makes_the_groups_of_a_pattern_fit(run, repair, sizes):
    line = f"classify t --pattern ^. --repair {repair} --format json"
    status, output, _ = run(line, t="((b,b2),(a,(a2,(a3,b3))));")
    content = json.loads(output)
    assert (status, len(content["notices"])) == (0, 1)
    assert {name: len(genes) for name, genes in content["blocks"].items()} == sizes


def test_an_outgroup_may_be_a_group_of_any_column(run):
    def rooted(options):
        files = {
            "t": "(a,a2,(b,(b2,c)));",
            "g": "gene,block,Host\na,A,x\na2,A,y\nb,B,z\nb2,B,z\nc,C,x",
        }
        content = json.loads(run(f"classify t g --format json {options}", **files)[1])
        inexact = any("No edge parts" in notice for notice in content["notices"])
        return [edge["above"] for edge in content["edges"]], inexact

    assert rooted("--outgroup C") == rooted("--outgroup c")
    assert rooted("--outgroup z --outgroup c") == rooted("--outgroup a --outgroup a2")
    assert (rooted("--outgroup y")[1], rooted("--outgroup x")[1]) == (False, True)


def test_draw_shows_columns(run, tmp_path):
    table = "gene,block,Host,Name\na,A,cow,Vibrio\nb,B,pig,"
    assert run("draw t g --annotate host --labels Name -o f.svg", t="(a,b);", g=table)[0] == 0
    text = (tmp_path / "f.svg").read_text("utf-8")
    assert all(f">{word}<" in text for word in ("Host:", "pig", "Vibrio", "b"))


def test_simulate_writes_a_document(run):
    assert run("simulate --species 8 --transfer 2 --seed 3 -o d")[0] == 0
    content = json.loads(run("classify d --format json")[1])
    assert content["claimed"]
    assert "forbidden" not in {each["class"] for each in content["claimed"]}


def test_the_experiment_is_seeded(run):
    line = "experiment --repeats 3 --seed 5 --format"
    summary = json.loads(run(f"{line} json")[1])["summary"]
    assert summary == json.loads(run(f"{line} json")[1])["summary"]
    assert (len(summary), summary[3]["rates"]) == (8, [0.5, 0.5, 1.5])
    assert 0.5 < summary[3]["decided_gene_pairs"] <= 1
    assert f"{100 * summary[3]['decided_gene_pairs']:.1f}" in run(f"{line} text")[1]
    assert run(f"{line} tsv")[1].startswith("duplication\tloss\ttransfer\ttree\tlevel")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("classify missing", "Cannot read missing"),
        ("classify ab", "ab: This is JSON"),
        ("classify t --tree 0", "no tree 0"),
        ("classify t columns", "Name it with --column"),
        ("classify t --outgroup nobody", "no leaf named"),
        ("classify t --min-support nan", "give a threshold"),
        ("classify t --format xml", "invalid choice"),
        ("classify t ab --pattern .", "not from both"),
        ("classify t --pattern z", "finds nothing"),
        ("draw t --labels Host -o f.svg", "no column “Host”"),
        ("draw t -o f.gif", ".svg, .pdf, .png or .html"),
        ("draw t -o no/folder.svg", "Cannot write"),
        ("simulate --duplication 5 --transfer 5", "would explode"),
        ("simulate --loss nan", "between 0 and 5"),
        ("experiment --repeats 0", "--repeats"),
        ("missing.nwk", "Cannot read missing.nwk"),
        ("--port 70000", "A port lies"),
    ],
)
def test_bad_input_is_one_message_and_status_2(run, line, words):
    status, output, errors = run(line, t="((a,a2)9,(b,b2));", columns="a,x,p\na2,x,p\nb,y,p")
    *notices, message = errors.splitlines()
    assert (status, output) == (2, "") and message.startswith("fitchlab")
    assert notices in ([], ["Read support values on a scale of 0 to 100."])
    assert words in errors


def test_serving_copes_with_a_busy_port():
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        Server(port=taken.getsockname()[1]) as server,
    ):
        assert server.address.startswith("http://127.0.0.1:")
        assert server.port != taken.getsockname()[1]
        with urllib.request.urlopen(server.address) as response:
            assert response.headers["Server"] == "waitress"


@pytest.mark.parametrize(
    ("command", "parts"),
    [(["classify"], []), (["transfers", "--pattern", "."], ["drawing", "documents.commands"])],
)
def test_a_command_does_not_load_what_it_does_not_use(tmp_path, command, parts):
    (tmp_path / "t").write_text("(a,b);")
    unused = {"dash", "asymmetree", *(f"fitchlab.core.{part}" for part in parts)}
    code = f"import sys; from fitchlab.app import main; main({[*command, 't']}); print(sorted({unused} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path).endswith(b"[]\n")


def test_the_support_that_counts_is_chosen_by_position(run):
    def edges(option):
        content = json.loads(
            run(f"classify t --format json {option}", t="(x,(a,b)20/90,(c,d)90/40);")[1]
        )
        return [each["above"] for each in content["edges"] if len(each["above"]) == 2]

    assert (edges("--min-support 50"), edges("--support 1 --min-support 50")) == (
        [["a", "b"]],
        [["c", "d"]],
    )
    assert run("classify t --support 3")[0] == 2
