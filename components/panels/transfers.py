"""The list of transfers."""

from itertools import groupby

import numpy as np

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, Node, button, chip, node, pager, paragraph
from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.transfers import Transfer, Transfers
from fitchlab.core.documents.work import Block
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Verdict

_PAGE = 100
_HEADINGS = {
    "group": "Clade",
    "within": "Within",
    "genes": "Genes",
    "support": "Support",
    "class": "Class",
}


def _heading(screen: Screen, key: str) -> Node:
    by, reverse = screen.state.sort
    descending = reverse == (key in ("group", "within"))
    arrow = (" ▾" if descending else " ▴") * (by == key)
    sort = button(
        _HEADINGS[key] + arrow, Action.SHOW, "sort", [key, by == key and not reverse], kind="quiet"
    )
    order = {"aria-sort": "descending" if descending else "ascending"} if by == key else {}
    return node("th", {"scope": "col"} | order, sort)


def _end(block: Block | None) -> Node:
    if block is None:
        return node(
            "span", {"class": "end caption", "title": "This end of the edge is uncoloured"}, "open"
        )
    name = "" if block.name == block.letter else block.name
    return node(
        "span",
        {"class": "end", "title": block.name},
        chip(block),
        node("span", {"class": "name"}, name),
    )


def _certainty(transfer: Transfer) -> str:
    if transfer.firm is None:
        return ""
    if not transfer.firm:
        return "on a tie"
    return "firm, groups tied" if transfer.has_tied_groups else "firm"


def _row(screen: Screen, transfers: Transfers, transfer: Transfer) -> Node:
    document = transfers.document
    span = document.drawn.span(transfer.edge)
    first, *last = document.drawn.above(transfer.edge)
    genes = f"{first} … {last[0]}" if last else first
    go = acts(Action.SHOW_EDGE, span)
    clade = node(
        "button",
        go | {"title": genes},
        _end(transfer.lower),
        node("span", {"class": "caption"}, genes),
    )
    is_selected = document is screen.document and transfer.edge == screen.selected.edge
    return node(
        "tr",
        go | {"class": "selected" if is_selected else "", "data-span": f"{span[0]}-{span[1]}"},
        node("td", {}, clade),
        node("td", {}, _end(transfer.upper)),
        node("td", {}, f"{transfer.genes:,}"),
        node("td", {}, "" if transfer.support is None else f"{transfer.support:.4g}"),
        node("td", {}, transfer.verdict, node("span", {"class": "caption"}, _certainty(transfer))),
    )


def _component(screen: Screen, transfers: Transfers, edges: list[int], size: int) -> Node:
    rows = [_row(screen, transfers, transfers.row(edge)) for edge in edges]
    if transfers.analysis.edge_verdict(edges[0]) is not Verdict.AMBIGUOUS or size == 1:
        return node("tbody", {}, *rows)
    words = f"The blocks do not say which of these {size:,} edges are transfers:"
    heading = node("tr", {}, node("td", {"colspan": len(_HEADINGS), "class": "caption"}, words))
    return node("tbody", {"class": "component"}, heading, *rows)


def _notes(transfers: Transfers, listed: Ints) -> list[Child]:
    loose = len(transfers.edges) - len(listed)
    notes = ["Genes: all below the edge, those of nested blocks too. Open: an end in no block."]
    if transfers.ties and not transfers.analysis.refinements:
        notes.append(
            "Firm: on this edge however the groups are explained with the fewest transfers. On a "
            "tie: other explanations with as few do without it."
        )
    if loose:
        notes.append(f"Not listed: {counted(loose, 'edge')} leading only to genes in no block.")
    return [paragraph(note, "caption") for note in notes]


def table(screen: Screen) -> list[Node]:
    transfers = screen.transfers
    assert transfers
    listed = transfers.listed
    if not listed.size:
        return [node("p", {"class": "caption"}, "These blocks need no transfer.")]
    ordered = transfers.in_order(listed, *screen.state.sort)
    pages = -(-len(ordered) // _PAGE)
    page = min(screen.state.page, pages - 1)
    component = transfers.component
    bodies = [
        _component(screen, transfers, list(edges), int(np.count_nonzero(component[listed] == key)))
        for key, edges in groupby(ordered[page * _PAGE :][:_PAGE].tolist(), component.__getitem__)
    ]
    head = node("thead", {}, node("tr", {}, *(_heading(screen, key) for key in _HEADINGS)))
    content = [
        paragraph(transfers.polytomy_warning, "warning"),
        node("table", {"class": "transfers"}, head, *bodies),
        pager(page, pages),
    ]
    return [each for each in (*content, *_notes(transfers, listed)) if isinstance(each, list)]
