"""`fitchlab classify` says what its classes depend on."""

import json

import pytest

from fitchlab.app import main
from fitchlab.core.documents.commands.edges import Pin
from fitchlab.core.documents.saved import write_saved
from support import samples
from support.bridge import AB


@pytest.mark.parametrize(("support", "warns"), [("40", False), ("41", True)])
def test_classify_warns_when_the_threshold_dissolves_the_root(tmp_path, capsys, support, warns):
    tree = tmp_path / "tree.nwk"
    tree.write_text("[&R](((a,b)90,c)40,(d,e)40);")
    assert main(["classify", str(tree), "--min-support", support, "--format", "json"]) == 0
    notices = json.loads(capsys.readouterr().out)["notices"]
    assert any("the root is now a polytomy" in notice for notice in notices) == warns


def test_classify_lists_the_pins_of_a_saved_document(tmp_path, capsys):
    pins = Pin(edge=(0, 1), transfer=False), Pin(edge=(2, 3), transfer=True)
    document = samples.edited(samples.document("[&R]((a,a2),(b,b2));", AB), *pins)
    saved = tmp_path / "saved.json"
    saved.write_text(write_saved(document), "utf-8")
    assert main(["classify", str(saved), "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["pins"] == [
        {"above": ["a", "a2"], "transfer": False},
        {"above": ["b", "b2"], "transfer": True},
    ]
