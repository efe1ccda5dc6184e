"""The list of transfers."""

from itertools import groupby

import numpy as np

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, Node, button, chip, node, pager, paragraph
from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents.events import FREQUENT, events_of, percentage, route
from fitchlab.core.documents.transfers import Transfer, Transfers
from fitchlab.core.documents.work import Block
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Verdict

_PAGE, _MOST_LACKING = 100, 30
_HEADINGS = {
    "group": "Clade",
    "within": "Within",
    "genes": "Genes",
    "support": "Support",
    "frequency": "Samples",
    "class": "Class",
}


def _keys(transfers: Transfers) -> list[str]:
    absent = {
        "support": transfers.document.drawn.support_scale is None,
        "frequency": events_of(transfers.document).samples == 1,
    }
    return [key for key in _HEADINGS if not absent.get(key)]


def _heading(screen: Screen, key: str) -> Node:
    by, reverse = screen.state.sort
    descending = reverse == (key in ("group", "within"))
    arrow = (" ▾" if descending else " ▴") * (by == key)
    sort = button(
        _HEADINGS[key] + arrow, Action.SHOW, "sort", [key, by == key and not reverse], kind="quiet"
    )
    order = {"aria-sort": "descending" if descending else "ascending"} if by == key else {}
    return node("th", {"scope": "col", "class": f"by-{key}"} | order, sort)


def _end(block: Block | None) -> Node:
    if block is None:
        return node(
            "span",
            {"class": "end caption", "title": "This end of the edge is uncoloured"},
            "no block",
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


def _row(screen: Screen, transfers: Transfers, transfer: Transfer, keys: list[str]) -> list[Node]:
    document = transfers.document
    span = document.drawn.span(transfer.edge)
    first, *last = document.drawn.above(transfer.edge)
    genes = [first, *(f"to {gene}" for gene in last)]
    go = acts(Action.SHOW_EDGE, span)
    clade = node(
        "button",
        go | {"title": " ".join(genes)},
        _end(transfer.lower),
        node("span", {"class": "caption genes"}, *(node("span", {}, gene) for gene in genes)),
    )
    is_selected = document is screen.document and transfer.edge == screen.selected.edge
    events = events_of(document)
    cells: dict[str, tuple[Child, ...]] = {
        "group": (clade,),
        "within": (_end(transfer.upper),),
        "genes": (f"{transfer.genes:,}",),
        "support": ("" if transfer.support is None else f"{transfer.support:.4g}",),
        "frequency": (percentage(events.frequency(transfer.edge) or 0),),
        "class": (transfer.verdict, node("span", {"class": "caption"}, _certainty(transfer))),
    }
    attributes = go | {
        "class": "selected" if is_selected else "",
        "data-span": f"{span[0]}-{span[1]}",
    }
    rows = [
        node("tr", attributes, *(node("td", {"class": f"by-{key}"}, *cells[key]) for key in keys))
    ]
    if species := route(events.transfers.get(transfer.edge, [])):
        whose = "Simulation" if "simulation" in document.work.claims else "File"
        whose = "Story" if screen.lesson else whose
        said = node("td", {"colspan": len(keys), "class": "caption species"}, f"{whose}: {species}")
        rows.append(node("tr", attributes, said))
    return rows


def _lacking(transfers: Transfers) -> list[Node]:
    """The frequent transfers of the file's other samples."""
    document = transfers.document
    events, record = events_of(document), document.tree.reconciliation
    if not record or events.samples == 1:
        return []
    items = []
    for found, edge in events.lacking[:_MOST_LACKING]:
        genes = [gene for first, last in found.clade for gene in record.genes[first : last + 1]]
        species = route([found])
        words = f"{percentage(found.count / events.samples)} · {listing(genes, 2, 24)}"
        words += f" · {found.pair_count:,} of {found.count:,} say {species}" * bool(species)
        go = edge and button(words, Action.SHOW_EDGE, document.drawn.span(edge), kind="quiet")
        items.append(node("li", {}, go or f"{words} (no clade of this tree)"))
    count = len(events.lacking)
    title = (
        f"This sample lacks {counted(count, 'transfer') if count else 'no transfer'} found in at "
        f"least {percentage(FREQUENT)} of the {events.samples:,} samples"
    )
    title += f" (the first {_MOST_LACKING} are listed)" * (count > _MOST_LACKING)
    return [
        node("h3", {"class": "caption"}, title),
        *([node("ul", {"class": "lacking"}, *items)] * bool(items)),
    ]


def _component(
    screen: Screen, transfers: Transfers, edges: list[int], size: int, keys: list[str]
) -> Node:
    rows = [each for edge in edges for each in _row(screen, transfers, transfers.row(edge), keys)]
    if transfers.analysis.edge_verdict(edges[0]) is not Verdict.AMBIGUOUS or size == 1:
        return node("tbody", {}, *rows)
    words = f"The blocks do not say which of these {size:,} edges are transfers:"
    heading = node("tr", {}, node("td", {"colspan": len(keys), "class": "caption"}, words))
    return node("tbody", {"class": "component"}, heading, *rows)


def _notes(transfers: Transfers, listed: Ints) -> list[Child]:
    loose = len(transfers.edges) - len(listed)
    notes = ["Genes: all below the edge, those of nested blocks too."]
    if transfers.ties and not transfers.analysis.refinements:
        notes.append(
            "Firm: every explanation with the fewest transfers has one on this edge. On a tie: "
            "some of them do not."
        )
    if loose:
        notes.append(f"Not listed: {counted(loose, 'edge')} leading only to genes in no block.")
    return [paragraph(note, "caption") for note in notes]


def table(screen: Screen) -> list[Node]:
    transfers = screen.transfers
    assert transfers
    listed = transfers.listed
    if not listed.size:
        return [
            node("p", {"class": "caption"}, "These blocks need no transfer."),
            *_lacking(transfers),
        ]
    ordered = transfers.in_order(listed, *screen.state.sort)
    pages = -(-len(ordered) // _PAGE)
    page = min(screen.state.page, pages - 1)
    component, keys = transfers.component, _keys(transfers)
    bodies = [
        _component(
            screen, transfers, list(edges), int(np.count_nonzero(component[listed] == key)), keys
        )
        for key, edges in groupby(ordered[page * _PAGE :][:_PAGE].tolist(), component.__getitem__)
    ]
    head = node("thead", {}, node("tr", {}, *(_heading(screen, key) for key in keys)))
    content = [
        paragraph(transfers.polytomy_warning, "warning"),
        node("table", {"class": "transfers"}, head, *bodies),
        pager(page, pages),
        *_lacking(transfers),
    ]
    return [each for each in (*content, *_notes(transfers, listed)) if isinstance(each, list)]
