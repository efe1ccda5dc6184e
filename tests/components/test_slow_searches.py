"""Slow searches for genes to set aside leave the server threads for clicks."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor, as_completed
from itertools import count, islice
from types import SimpleNamespace

import pytest
from werkzeug.test import Client

from fitchlab.app import server
from fitchlab.core.basics.limits import SET_ASIDE_SECONDS
from fitchlab.core.documents.transport import document_reply
from fitchlab.core.theory import setting_aside
from support import samples

THREADS, HELD = 16, 4
PATIENT = "render", {"screen": {"patient": True}}
PREVIEW = "render", {"screen": {"overlay": {"kind": "repair", "repair": "set-aside"}}}
APPLY = "edit", {"command": {"kind": "repair", "how": "set-aside"}}
NEEDS_SEARCH, OBVIOUS = "((c,c1),(b,(b1,(c2,c3))))", "((c,b),(c1,b1))"
_numbers = count()


def new_document(newick=NEEDS_SEARCH):
    """Its length makes it unlike any other, so no answer for it is known."""
    document = samples.document(f"{newick}:{next(_numbers)};")
    reply = document_reply(document.with_blocks({gene: gene[0] for gene in document.tree.leaves}))
    return {"key": reply["data"]["key"], "work": reply["work"]}


def post(document, route, fields):
    reply = Client(server).post(f"/_fitchlab/{route}", json=document | fields)
    return json.dumps(reply.json, ensure_ascii=False)


@pytest.fixture
def slow(monkeypatch):
    """The server's threads. A full search ends only when told to, and no short one gets far."""
    search, may_end, searches = setting_aside.fewest_set_aside, threading.Event(), []

    def held_up(tree, partition, seconds):
        if seconds < SET_ASIDE_SECONDS:
            return search(tree, partition, 0)
        searches.append(tree)
        may_end.wait()
        return search(tree, partition, seconds)

    monkeypatch.setattr(setting_aside, "fewest_set_aside", held_up)
    with ThreadPoolExecutor(THREADS) as threads:
        yield SimpleNamespace(threads=threads, may_end=may_end, searches=searches)
        may_end.set()


@pytest.mark.parametrize(
    ("asked", "at_once", "later"),
    [
        (PATIENT, "at most 2 of 6 genes", '"1 of 6 genes"'),
        (PREVIEW, "busy with other searches", "These go: b1."),
        (APPLY, "busy with other searches", "Set aside 1 gene: b1."),
    ],
)
def test_clicks_are_answered_however_many_search(slow, asked, at_once, later):
    documents = [new_document() for _ in range(2 * THREADS)]
    replies = [slow.threads.submit(post, each, *asked) for each in documents]
    assert "Incompatible" in slow.threads.submit(
        post, new_document(), "render", {"screen": {}}
    ).result(60)
    for reply in islice(as_completed(replies, 60), len(replies) - HELD):
        assert at_once in reply.result()
    assert "Set aside 1 gene" in slow.threads.submit(post, new_document(OBVIOUS), *APPLY).result(60)
    assert len(slow.searches) == 1
    slow.may_end.set()
    assert sum(later in reply.result(60) for reply in replies) == HELD
    assert later in post(documents[-1], *asked)


def test_a_class_on_one_tree_shares_one_search(slow):
    document = new_document()
    replies = [slow.threads.submit(post, document, *PATIENT) for _ in range(HELD + 1)]
    next(as_completed(replies, 60))
    slow.may_end.set()
    assert sum('"1 of 6 genes"' in reply.result(60) for reply in replies) == HELD
    assert len(slow.searches) == 1
