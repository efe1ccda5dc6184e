"""Opening files, pasted text, links, examples and stored work."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import dash_mantine_components as dmc
from dash import html
from flask import request as http

from fitchlab.components.markup.controls import control, dialog, slot
from fitchlab.components.server.routes import Route
from fitchlab.components.server.wire import WithDocument, document_reply, opened_reply
from fitchlab.core.basics.limits import MAX_SAVED_BYTES
from fitchlab.core.basics.phrases import printable
from fitchlab.core.documents.links import read_link
from fitchlab.core.documents.opening import Choices, Opened, Source, Start, holds_tree, open_sources
from fitchlab.core.documents.work import Model
from fitchlab.core.teaching.bundled import examples


def layout() -> list[Any]:
    opening = dialog(
        "open",
        "Open a tree, its blocks, or both",
        html.Div(
            [
                control("Choose files…", "chooseFiles", className="primary"),
                html.Span("or drop them anywhere on the page", className="caption"),
            ],
            className="drop-zone",
        ),
        html.P(
            "Trees: Newick, NHX, Nexus, phyloXML, NeXML. Reconciliations: recPhyloXML, Notung, "
            "GeneRax, RANGER-DTL, ALE. Blocks: a table of gene and block (CSV, TSV, Excel), one "
            "block a line, or JSON. Also saved FitchLab documents.",
            className="caption",
        ),
        dmc.Textarea(
            id="pasted",
            label="Or paste a tree, or blocks for the current tree",
            placeholder="((a,a2),(b,b2));",
            autosize=True,
            minRows=3,
            maxRows=6,
            spellCheck=False,
        ),
        html.Div(
            [
                control("Open the text", "openPasted"),
                dmc.Checkbox(id="xenologs", label="The table lists pairs of xenologs"),
            ],
            className="row",
        ),
        slot("recent", className="stack"),
    )
    replacing = dialog(
        "link",
        "Open this link?",
        html.P("It will replace the work in this tab, which you have not saved as a file."),
        html.Div(
            [
                control("Save my work, then open it", "acceptLink", True, className="primary"),
                control("Open it", "acceptLink", False),
                control("Keep my work", "closeDialogs"),
            ],
            className="row",
        ),
    )
    return [opening, replacing, slot("file-inputs", hidden=True)]


class OpenRequest(Model):
    """The files come beside this, as uploads. With none, it is about the files of `Start`."""

    current: WithDocument | None = None
    tree: int | None = None
    column: str | None = None
    xenologs: bool = False
    blocks_only: bool = False


def uploads() -> list[Source]:
    """Pasted text is uploaded under the name "-"."""
    return [
        Source(
            file.read(MAX_SAVED_BYTES + 1),
            "" if file.filename == "-" else printable(file.filename or ""),
        )
        for file in http.files.getlist("files")
    ]


def _open(start: Start, request: OpenRequest) -> dict[str, Any]:
    current = request.current.document() if request.current else None
    sources: Sequence[Source] = uploads()
    choices = Choices(request.tree, request.column, request.xenologs)
    if not sources:
        if not start.sources:
            return opened_reply(Opened(examples()[0]))
        if choices == Choices():
            return opened_reply(start.opened)
        sources, given = start.sources, start.choices
        choices = Choices(
            request.tree or given.tree, request.column or given.column, given.xenologs
        )
    if request.blocks_only:
        sources = [source for source in sources if not holds_tree(source)]
    return opened_reply(open_sources(sources, current, choices), current)


class LinkRequest(Model):
    fragment: str


def routes(start: Start) -> dict[str, Route]:
    return {
        "open": Route(OpenRequest, partial(_open, start), heavy=True),
        "open-link": Route(
            LinkRequest, lambda link: document_reply(read_link(link.fragment)), heavy=True
        ),
    }
