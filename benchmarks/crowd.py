"""A class clicking at once, as the page's own requests to a server on this machine."""

import json
import random
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection

from benchmarks.cases import even_blocks, ms, random_newick, report
from fitchlab.components.markup.nodes import Node
from fitchlab.core import parse_tree
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import verdict_parts
from fitchlab.core.documents.transport import document_reply
from support.browser import Server

_USERS, _SECONDS = 30, 60

# The body of each request without its digests, and the verdict that it must get.
_Script = tuple[dict[str, object], list[tuple[object, list[str]]]]


def _script(user: int) -> _Script:
    """Each user has a tree of their own, and puts a random gene in a new block with each click."""
    newick = random_newick(100, user, f"user{user}_")
    blocks, generator = even_blocks(parse_tree(newick), 5), random.Random(user)
    document = Document.new(parse_tree(newick))
    clicks = []
    for _ in range(_SECONDS + 1):
        edited = document.with_blocks(blocks | {generator.choice(document.tree.leaves): "F"})
        clicks.append((edited.work.model_dump(mode="json"), verdict_parts(edited)))
    data = document_reply(document)["data"]
    return {"key": data["key"], "text": data["text"], "screen": {}}, list(clicks)


def _first_text(content: Node | str) -> str:
    return content if isinstance(content, str) else _first_text(content[2][0])


def _play(port: int, user: int, script: _Script) -> tuple[list[float], int]:
    """The time of each reply, and how many were errors or not this user's."""
    request, clicks = script
    connection = HTTPConnection("127.0.0.1", port, timeout=30)
    generator, start = random.Random(user), time.perf_counter()
    times, faults, parts = [], 0, {}
    for second, (work, verdict) in enumerate(clicks):
        # Once in every second, at a random moment of it.
        time.sleep(max(start + second + generator.random() - time.perf_counter(), 0))
        body = json.dumps(request | {"work": work}).encode()
        sent = time.perf_counter()
        connection.request("POST", "/_fitchlab/render", body)
        data = connection.getresponse().read()
        times.append(time.perf_counter() - sent)
        reply = json.loads(data)
        if "parts" not in reply:
            faults += 1
            continue
        parts |= reply["parts"]
        request = request | {"text": None, "have": reply["digests"]}
        shown = [_first_text(line) for line in parts["#status"]]
        drawn = (part for name, part in reply["parts"].items() if name.startswith("treeShapes/"))
        names = [shape["name"] for part in drawn for shape in part if shape.get("name")]
        is_own = all(name.startswith(f"user{user}_") for name in names)
        faults += shown != [verdict[0], " · ".join(verdict[1:])] or not is_own
    connection.close()
    return times[1:], faults  # the first request opens the tree


def crowd() -> None:
    scripts = [_script(user) for user in range(_USERS)]
    with Server() as server, ThreadPoolExecutor(_USERS) as threads:
        alone, faults = _play(server.port, 0, scripts[0])
        results = list(threads.map(partial(_play, server.port), range(_USERS), scripts))
    together = [seconds for times, _ in results for seconds in times]
    faults += sum(count for _, count in results)
    lone, crowded = (statistics.quantiles(times, n=20)[-1] for times in (alone, together))
    report(
        f"{_USERS} users, {len(together):,} clicks, 95th percentile",
        f"{ms(crowded)}; alone {ms(lone)}: {crowded / lone:.1f}×; {faults} wrong replies",
        "at most 3×, none",
        crowded <= 3 * lone and not faults,
    )
