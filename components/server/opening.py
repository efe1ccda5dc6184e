"""Opening files, pasted text, links and examples."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from flask import request as http

from fitchlab.components.server.routes import Route
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_SAVED_BYTES
from fitchlab.core.basics.models import Model
from fitchlab.core.basics.phrases import printable
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.links import read_link
from fitchlab.core.documents.opening import Choices, Opened, Source, Start, open_sources
from fitchlab.core.documents.transport import WithDocument, document_reply
from fitchlab.core.readers.trees import without_root_warning
from fitchlab.core.teaching.bundled import examples
from fitchlab.core.teaching.example_links import EXAMPLE_PREFIX, read_example_link


class OpenRequest(Model):
    """The files come beside this, as uploads. With none, it is about the files of `Start`."""

    current: WithDocument | None = None
    tree: int | None = None
    xenologs: bool = False
    afresh: bool = False


def uploads() -> list[Source]:
    """Pasted text is uploaded under the name "-"."""
    return [
        Source(
            file.read(MAX_SAVED_BYTES + 1),
            "" if file.filename == "-" else printable(file.filename or ""),
        )
        for file in http.files.getlist("files")
    ]


def _reply(opened: Opened, before: Document | None = None) -> dict[str, Any]:
    """`isNew` tells another document from new blocks for the current one."""
    record = opened.document.tree.reconciliation
    is_new = before is None or opened.document.tree is not before.tree
    return document_reply(opened.document, None if is_new else before) | {
        "isNew": is_new,
        # The status bar warns of an unrooted tree for as long as it is one.
        "notices": without_root_warning(opened.notices),
        "hasSamples": bool(record and record.samples > 1),
        "treeCount": opened.tree_count,
        "hasEarlierWork": opened.has_earlier_work,
    }


def _open(start: Start, request: OpenRequest) -> dict[str, Any]:
    try:
        current = request.current.document() if request.current else None
    except FitchLabError:  # a damaged document must not keep the user from opening another
        current = None
    sources: Sequence[Source] = uploads()
    choices = Choices(request.tree, None, request.xenologs, request.afresh, asks_later=True)
    if not sources:
        if not start.sources:
            return _reply(Opened(examples()[0]))
        if request.tree is None:
            return _reply(start.opened)
        sources, choices = (
            start.sources,
            replace(start.choices, tree=request.tree, afresh=request.afresh),
        )
    return _reply(open_sources(sources, current, choices), current)


class ExampleRequest(Model):
    number: int


def _example(request: ExampleRequest) -> dict[str, Any]:
    if not 0 <= request.number < len(examples()):
        raise FitchLabError("There is no such example.")
    return document_reply(examples()[request.number])


class LinkRequest(Model):
    fragment: str


def _link(request: LinkRequest) -> dict[str, Any]:
    read = read_example_link if request.fragment.startswith(EXAMPLE_PREFIX) else read_link
    return document_reply(read(request.fragment))


def routes(start: Start) -> dict[str, Route]:
    return {
        "example": Route(ExampleRequest, _example),
        "open": Route(OpenRequest, partial(_open, start), heavy=True),
        "openLink": Route(LinkRequest, _link, heavy=True),
    }
