"""What the file says reaches the reader of a command's text, even if the command fails."""

import pytest

from fitchlab.app import main
from support.bridge import corpus


@pytest.mark.parametrize("command", ["transfers", "classify"])
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("notung_bio4.ntg", ["bacsu → gammaproteo"]),
        ("ale_simulated_18.uml_rec", ["in 100 % of 100 samples", "in 53 % of 100 samples"]),
    ],
)
def test_the_text_has_species_and_frequencies(command, name, expected, capsys):
    assert main([command, str(corpus(name))]) == 0
    output = capsys.readouterr().out
    assert [each for each in expected if each not in output] == []


@pytest.mark.parametrize(
    "line",
    [
        "transfers t",
        "transfers t --format tsv",
        "transfers t --format json",
        "transfers t --pattern (.) --outgroup z",
        "transfers t --table strangers",
        "classify t strangers",
        "classify t --outgroup z",
        "classify t --all-trees --burn-in 5",
        "draw t -o t.svg --labels z",
        "serve t strangers",
    ],
)
def test_notices_come_before_an_error(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t").write_text("((a,b)T:1,c)S;")
    (tmp_path / "strangers").write_text("x,P\ny,P\nz,Q\n")
    assert main(line.split()) == 2
    said = "".join(capsys.readouterr())
    assert said.count("marks transfers") == 1
    assert "marks transfers" not in said.splitlines()[-1]
