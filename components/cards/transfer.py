"""What the card of an edge or arc says in the user's own terms: groups, support and the root."""

import numpy as np

from fitchlab.components.markup.nodes import Child, node, paragraph, swatch
from fitchlab.core.basics.phrases import counted, shortened
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.grouping import is_grouping
from fitchlab.core.documents.transfers import Transfer
from fitchlab.core.drawing.shapes.style import SHADE, SHADE_OPACITIES
from fitchlab.core.screen.screen import Screen
from fitchlab.core.theory.verdicts import Verdict

_MOSTLY = 0.8
_MOST_COLUMNS = 2


def selected_transfer(screen: Screen) -> Transfer | None:
    edge, transfers = screen.selected.edge, screen.transfers
    if edge is None or not transfers or transfers.document is not screen.document:
        return None
    transfer = transfers.row(edge)
    return None if transfer.verdict is Verdict.FORBIDDEN else transfer


def headline(transfer: Transfer) -> str:
    """Only for blocks that have names of the user's."""
    lower, upper = transfer.lower, transfer.upper
    if not lower or not upper or lower is upper or not (lower.group or upper.group):
        return ""
    return f"{shortened(lower.name, 30)} lies within {shortened(upper.name, 30)}"


def _what_they_are(document: Document, transfer: Transfer) -> str:
    """What the other columns say of most genes in the clade, where that sets them apart."""
    first, last = document.drawn.span(transfer.edge)
    found = []
    for column in document.data.columns:
        codes = column.groups.of_leaf[first : last + 1]
        if column.name == document.work.blocks_from or not is_grouping(column) or codes.max() < 0:
            continue
        counts = np.bincount(codes[codes >= 0])
        group, count = int(counts.argmax()), int(counts.max())
        if count >= _MOSTLY * len(codes) and len(column.groups) > 1:
            how_many = (
                "" if len(codes) == 1 else "all " if count == len(codes) else f"{count:,} of them "
            )
            found.append(
                f"{how_many}{shortened(column.groups.names[group], 30)} "
                f"({shortened(column.name, 20)})"
            )
    return "".join(f", {words}" for words in found[:_MOST_COLUMNS])


def facts(screen: Screen, transfer: Transfer) -> Child:
    document = screen.document
    if not (document.work.blocks_from or transfer.firm is not None):
        return None
    size = (
        document.drawn.above(transfer.edge)[0]
        if transfer.genes == 1
        else counted(transfer.genes, "gene")
    )
    sentences = [f"{shortened(size)}{_what_they_are(document, transfer)}."]
    if transfer.support is not None:
        sentences.append(f"Support {transfer.support:.4g}.")
    if transfer.firm:
        sentences.append("Firm: every explanation with the fewest transfers has one here.")
        sentences += ["They differ on the groups at its ends."] * transfer.has_tied_groups
    elif transfer.firm is not None and document.analysis.colouring.leads_to_assigned[transfer.edge]:
        sentences.append(
            "It depends on a tie: another split with as few transfers has none here. What "
            "follows holds for this split."
        )
    return paragraph(" ".join(sentences))


def root_sentences(screen: Screen) -> list[Child]:
    return [
        node(
            "p",
            {"class": "root-zone"},
            swatch(SHADE, SHADE_OPACITIES[shade]) if shade else None,
            text,
        )
        for shade, text in (screen.root_zones.sentences if screen.root_zones else ())
    ]
