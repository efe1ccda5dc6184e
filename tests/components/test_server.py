import copy
import io
import json
import random

import pytest
from werkzeug.test import Client

from fitchlab.app import server
from fitchlab.core.basics import heavy_work
from fitchlab.core.basics.limits import MAX_REQUEST_BYTES
from fitchlab.core.documents.transport import document_reply
from support import samples


@pytest.fixture(scope="module")
def client():
    return Client(server)


@pytest.fixture(scope="module")
def document(client):
    reply = client.post("/_fitchlab/example", json={"number": 0}).json
    command = {"kind": "addColumn", "name": "End", "rule": {"kind": "pattern", "pattern": ".$"}}
    sent = {"key": reply["data"]["key"], "work": reply["work"], "command": command}
    reply = client.post("/_fitchlab/edit", json=sent).json
    return {"key": reply["data"]["key"], "work": reply["work"], "text": reply["data"]["text"]}


def test_nobody_can_put_a_tree_under_the_key_of_another(client, document):
    planted = {"key": "x", "text": '{"tree": "(a,b);"}', "work": {"runs": [[-1, 2]]}, "screen": {}}
    assert "parts" in client.post("/_fitchlab/render", json=planted).json
    assert client.post("/_fitchlab/render", json=planted | {"text": None}).json == {
        "unknownData": True
    }
    assert (
        "do not belong"
        in client.post("/_fitchlab/render", json=planted | {"key": document["key"]}).json["error"]
    )


@pytest.mark.parametrize(
    "route", ["_fitchlab/render", "_fitchlab/open", "_fitchlab/edit", "_dash-update-component"]
)
@pytest.mark.parametrize(
    "body", [b"", b"{", b"[]", b"[" * 100_000, b'{"tree": "\xff"}'], ids=range(5)
)
def test_a_malformed_request_is_refused(client, route, body):
    response = client.post(f"/{route}", data=body, content_type="application/json")
    assert (response.status_code, "error" in response.json) == (400, True)


def test_an_oversized_request_is_refused_unread(client):
    response = client.post(
        "/_fitchlab/render",
        data=b"{}",
        environ_overrides={"CONTENT_LENGTH": str(MAX_REQUEST_BYTES + 1)},
    )
    assert response.status_code == 413


def test_no_state_of_the_screen_however_outdated_makes_the_server_fail(client, document):
    generator, shown = random.Random(6), 0

    def span():
        return sorted(generator.randrange(11) for _ in range(2))[:: generator.choice((1, 1, 1, -1))]

    def maybe(value):
        return value if generator.random() < 0.6 else None

    for _ in range(1500):
        request = copy.deepcopy(document)
        work = request["work"]
        if generator.random() < 0.5:
            cut = generator.randint(1, 9)
            work["runs"] = (
                [[generator.randint(-1, 3), size] for size in (cut, 10 - cut)]
                if cut % 2
                else [[generator.randint(-1, 3), 1] for _ in range(10)]
            )
        work["pins"] = [
            [*span(), generator.random() < 0.5] for _ in range(generator.choice((0, 0, 2)))
        ]
        work["folded"] = [span()] if generator.random() < 0.2 else []
        work["view"] |= {
            "layout": generator.choice(("rectangular", "circular")),
            "lengths": generator.random() < 0.5,
            "supports": True,
            "strips": ["End"],
            "texts": ["End"],
            "labels": "gone",
        }
        if generator.random() < 0.4:
            work["blocks_from"] = "End"
            for block in work["blocks"]:
                block["group"] = generator.choice("xy")
        work["options"] |= {
            "refinements": generator.random() < 0.3,
            "threshold": generator.choice((0, 0, 90, 101)),
        }
        request["screen"] = {
            "mode": generator.choice(("paint", "cut", "ask")),
            "tab": generator.choice(("graph", "graph", "transfers")),
            "graph": maybe(generator.choice(("arcs", "nesting", "matrix", "genes"))),
            "sort": [
                generator.choice(("class", "group", "within", "genes", "support")),
                generator.random() < 0.5,
            ],
            "page": generator.randrange(3),
            "patient": generator.random() < 0.5,
            "tools": generator.choice(("prepare", "view")),
            "pitch": generator.choice((None, 0, 5, 12)),
            "rows": maybe([generator.randrange(12) for _ in range(generator.randrange(4))]),
            "move": maybe(
                {"to": generator.choice(("reveal", "open", "focus", "up", "whole")), "span": span()}
            ),
            "selection": maybe(
                {
                    "kind": generator.choice(
                        ("edge", "vertex", "arc", "pair", "genes", "block", "conflict")
                    ),
                    "at": span(),
                }
            ),
            "overlay": maybe(
                {
                    "kind": generator.choice(("scenario", "largest", "witness", "repair")),
                    "index": generator.randint(-5, 5),
                    "smallest": generator.random() < 0.5,
                    "present": generator.random() < 0.5,
                    "repair": generator.choice(("merge", "split", "set-aside", "resolve", "urs")),
                }
            ),
        }
        response = client.post("/_fitchlab/render", json=request)
        assert response.status_code == 200, request
        assert "parts" in response.json or "belong" in response.json["error"], request
        shown += "parts" in response.json
    assert shown > 900


def test_the_preview_of_a_figure_waits_its_turn_like_the_download(client, document, monkeypatch):
    outputs = {"figure-preview": "children", "figure-about": "children", "figure-caption": "value"}
    inputs = {"export-document": document, "export-screen": {"state": {}}}
    preview = {
        "output": f"..{'...'.join(map('.'.join, outputs.items()))}..",
        "outputs": [{"id": name, "property": each} for name, each in outputs.items()],
        "inputs": [{"id": n, "property": "data", "value": each} for n, each in inputs.items()],
        "changedPropIds": ["export-screen.data"],
    }
    download = document | {"screen": {}, "file_type": "svg"}
    monkeypatch.setattr(heavy_work, "_WAIT_SECONDS", 0)
    with heavy_work.turn(), heavy_work.turn():
        assert client.post("/_fitchlab/figure", json=download).json["busy"]
        assert "is busy" in client.post("/_dash-update-component", json=preview).text
    assert "Preview of the figure" in client.post("/_dash-update-component", json=preview).text


def about(newick, blocks=None):
    reply = document_reply(samples.document(newick, blocks))
    return {"key": reply["data"]["key"], "work": reply["work"]}


def test_the_first_transfer_is_one_that_the_list_has(client):
    sent = about("((a,a2),b,(x,(y,z)));", {"a": "A", "a2": "A", "b": "B"})
    assert client.post("/_fitchlab/first", json=sent).json == {"span": [0, 1]}


def test_a_file_of_samples_is_named_in_errors_and_its_encoding_is_told(client):
    def read(content):
        form = {"request": json.dumps(about("(a,é,c);")), "files": (io.BytesIO(content), "b.nwk")}
        return client.post("/_fitchlab/samples", data=form).json

    assert read(b"no trees here")["error"].startswith("b.nwk: ")
    assert "Windows-1252" in read("(a,(é,c));".encode("cp1252"))["notices"][0]
