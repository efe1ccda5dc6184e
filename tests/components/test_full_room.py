"""A whole class at once, on a server that may open only as many files as macOS usually allows."""

import json
import re
import shlex
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path

import pytest

from support.bridge import ROOT
from support.networks import WIFI, class_server

resource = pytest.importorskip("resource", reason="Windows has no such limit")

TABS, CONNECTIONS_OF_A_TAB = 120, 5
# Well below the two minutes after which waitress would free a connection by default.
PATIENCE = 60


def few_files():
    resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))


@contextmanager
def own_server(log):
    with class_server(WIFI, preexec_fn=few_files, stderr=log) as server:
        yield server.port


@contextmanager
def documented_line(log):
    text = (ROOT / "docs/serving.md").read_text("utf-8").replace("\\\n", "")
    (line,) = re.findall(r"^waitress-serve .*", text, re.MULTILINE)
    program, *options = shlex.split(line, comments=True)
    words = [Path(sys.executable).with_name(program), "--listen=127.0.0.1:0", *options]
    with subprocess.Popen(words, preexec_fn=few_files, stderr=subprocess.PIPE, text=True) as server:
        rest = None
        try:
            port = int(re.search(r"127.0.0.1:(\d+)", server.stderr.readline())[1])
            rest = ThreadPoolExecutor(1).submit(server.stderr.read)
            yield port
        finally:
            server.terminate()
            log.write(rest.result() if rest else "")


@pytest.fixture(params=[own_server, documented_line])
def port(request, tmp_path):
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 1024), hard))  # for the students' ends
    with (tmp_path / "log").open("w") as log, request.param(log) as number:
        yield number
    assert re.findall(r".*(?:Error|Traceback).*", (tmp_path / "log").read_text())[:3] == []


def fetch(connection, path, request=None):
    body = request and json.dumps(request)
    connection.request("POST" if body else "GET", path, body)
    response = connection.getresponse()
    assert response.status == 200, path
    return response.read()


def test_sixty_students_with_two_tabs_each_are_all_served(port):
    def tab(_):
        """Like a browser, it closes no connection itself."""
        connections = [
            HTTPConnection("127.0.0.1", port, timeout=PATIENCE) for _ in range(CONNECTIONS_OF_A_TAB)
        ]
        for connection in connections:
            kept.enter_context(closing(connection))
        files = re.findall(r'(?:src|href)="(/[^"]+)"', fetch(connections[0], "/").decode())
        assert len(files) > 10
        for number, path in enumerate(files):
            fetch(connections[number % len(connections)], path)
        opened = json.loads(fetch(connections[0], "/_fitchlab/example", {"number": 0}))
        click = {"key": opened["data"]["key"], "work": opened["work"], "screen": {}}
        return b"scenarios" in fetch(connections[0], "/_fitchlab/render", click)

    with ExitStack() as kept, ThreadPoolExecutor(TABS) as threads:
        assert list(threads.map(tab, range(TABS))) == [True] * TABS


def test_phones_that_connect_and_fall_silent_do_not_lock_the_others_out(port):
    with ExitStack() as kept:
        for _ in range(300):
            kept.enter_context(socket.create_connection(("127.0.0.1", port), PATIENCE))
        late = kept.enter_context(closing(HTTPConnection("127.0.0.1", port, timeout=PATIENCE)))
        assert b"FitchLab" in fetch(late, "/")
