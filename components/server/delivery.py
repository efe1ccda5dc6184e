"""Sparing a network that a whole class shares: small replies, each file once, few connections."""

import gzip
import hashlib
import json
import threading

from cachetools import LRUCache
from flask import Flask, Response, request

from fitchlab.components.server.routes import API
from fitchlab.core.teaching.bundled import ASSETS

_TEXTS = ("text/", "application/json", "application/javascript", "image/svg")
_ONE_PACKET = 1400

_lock = threading.Lock()
_packed_files: LRUCache[str, bytes] = LRUCache(500)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]


def module_tags(assets_address: str) -> str:
    """HTML that loads the page's modules, each under an address that changes with its content."""
    addresses = {}
    for path in sorted(ASSETS.rglob("*.js")):
        plain = assets_address + path.relative_to(ASSETS).as_posix()
        addresses[plain] = f"{plain}?v={_digest(path.read_bytes())}"
    return (
        f'<script type="importmap">{json.dumps({"imports": addresses})}</script>'
        f'<script type="module" src="{addresses[f"{assets_address}js/main.js"]}"></script>'
    )


def _packed_once(digest: str, content: bytes) -> bytes:
    with _lock:  # held throughout, since a class asks for the same file at the same moment
        if digest not in _packed_files:
            _packed_files[digest] = gzip.compress(content, 9, mtime=0)
        return _packed_files[digest]


def _let_browser_keep(response: Response, digest: str) -> None:
    response.set_etag(digest, weak=True)
    response.headers.remove("Last-Modified")  # an upgrade need not bring a later date
    if request.args.get("v") == digest:
        response.headers["Cache-Control"] = "max-age=31536000, immutable"
    response.headers.setdefault("Cache-Control", "no-cache")
    response.make_conditional(request)


def _shrink(response: Response) -> Response:
    """With gzip alone, because over plain http browsers accept nothing better."""
    if response.status_code != 200 or not (response.mimetype or "").startswith(_TEXTS):
        return response
    response.direct_passthrough = False
    content = response.get_data()
    response.vary.add("Accept-Encoding")
    # Dash puts a token of its own into each copy of the page.
    is_file = request.method != "POST" and response.mimetype != "text/html"
    digest = _digest(content) if is_file else None
    if len(content) > _ONE_PACKET and request.accept_encodings["gzip"]:
        # A click waits for its reply, so that gets the quickest level.
        response.set_data(_packed_once(digest, content) if digest else gzip.compress(content, 1))
        response.content_encoding = "gzip"
    if digest:
        _let_browser_keep(response, digest)
    return response


def _end_connection(response: Response) -> Response:
    """A browser loads the page over six connections and would keep them all. Clicks need one.

    WSGI forbids the header "Connection: close", but waitress closes after a body of unknown length.
    """
    if f"/{API}/" not in request.path and response.is_sequence:
        response.automatically_set_content_length = False
        response.headers.remove("Content-Length")
    return response


def register(server: Flask) -> None:
    server.after_request(lambda response: _end_connection(_shrink(response)))
