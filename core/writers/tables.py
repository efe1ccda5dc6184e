"""Tables of blocks, edges and pairs. No cell is ever run as a formula."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from operator import itemgetter
from typing import Any

from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import conditions
from fitchlab.core.documents.transfers import Transfers
from fitchlab.core.readers.matching import FORMULA_START
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.verdicts import VERDICTS

Table = list[Sequence[object]]
TRANSFER_HEADINGS = (
    *("first_leaf", "last_leaf", "genes", "class", "firm", "group", "within", "groups_tied"),
    *("support", "component", "claimed", "donor", "recipient", "frequency"),
)
_MOST_REPEATED = 20_000_000  # characters


def block_table(document: Document) -> Table:
    names = [*document.partition.names, ""]
    blocks = [names[block] for block in document.partition.of_leaf.tolist()]
    return [("gene", "block"), *zip(document.tree.leaves, blocks, strict=True)]


def edge_table(document: Document, analysis: Analysis) -> Table:
    """An edge is named by the first and the last leaf below it."""
    tree, claimed = analysis.tree, document.claimants
    names = [*analysis.partition.names, ""]
    codes, colours = analysis.edge_codes.tolist(), analysis.colouring.edge.tolist()
    pins = {} if analysis.refinements else analysis.pins
    table: Table = [
        (
            "first_leaf",
            "last_leaf",
            "leaves_below",
            "class",
            "block",
            "pin",
            "claimed",
            "claimed_by",
        )
    ]
    for edge in range(1, tree.size):
        first, last = tree.span(edge)
        table.append(
            (
                tree.leaves[first],
                tree.leaves[last],
                last - first + 1,
                VERDICTS[codes[edge]].value,
                names[colours[edge]],
                {True: "transfer", False: "vertical", None: ""}[pins.get(edge)],
                "yes" if edge in claimed else "",
                " ".join(claimed.get(edge, ())),
            )
        )
    stated = conditions(document, analysis)
    del stated["pins"]  # each stands in the row of its edge
    return with_conditions(table, stated)


def transfer_rows(records: Iterable[Mapping[str, Any]]) -> Table:
    """The records of `Transfers` under TRANSFER_HEADINGS."""
    others = itemgetter(*TRANSFER_HEADINGS[2:])
    return [(each["above"][0], each["above"][-1], *map(_cell, others(each))) for each in records]


def _cell(value: object) -> object:
    return "" if value is None else "yes" if value is True else "no" if value is False else value


def transfer_table(document: Document) -> Table:
    """The list as the page shows it at first, with the blocks that the tree and figures name."""
    transfers = Transfers.of(document)
    cells = dict(zip(transfers.edges.tolist(), transfer_rows(transfers.records()), strict=True))
    rows = [
        (*cells[row.edge], *(end.name if end else "" for end in (row.lower, row.upper)))
        for row in transfers.rows(transfers.in_order(transfers.listed, "class", reverse=False))
    ]
    headings = (*TRANSFER_HEADINGS, "block", "within_block")
    return with_conditions([headings, *rows], conditions(document, document.analysis))


def pair_table(document: Document, analysis: Analysis) -> Table:
    pairs = ((source, target, verdict.value) for source, target, verdict in analysis.pair_list())
    return with_conditions([("from", "to", "class"), *pairs], conditions(document, analysis))


def with_conditions(table: Table, stated: Mapping[str, str]) -> Table:
    """In every row, so that they survive sorting and filtering, unless that makes the file huge."""
    header, *rows = table
    first = list(stated.values())
    later = [text if len(text) * len(rows) < _MOST_REPEATED else "as in row 1" for text in first]
    return [
        (*header, *stated),
        *((*row, *(later if number else first)) for number, row in enumerate(rows)),
    ]


def write_delimited(table: Iterable[Sequence[object]], delimiter: str = ",") -> str:
    """A leading apostrophe disarms a formula. FitchLab's reader takes it off again."""
    rows = list(table)
    distinct = set(chain.from_iterable(rows))
    formulas = {cell for cell in distinct if isinstance(cell, str) and FORMULA_START.match(cell)}
    if formulas:
        rows = [[f"'{cell}" if cell in formulas else cell for cell in row] for row in rows]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return text.getvalue()


def write_workbook(sheets: Mapping[str, Table]) -> bytes:
    """Cells are typed as text, so that 007 and OCT4 survive, which CSV cannot promise."""
    import openpyxl  # slow to import, and rarely needed
    from openpyxl.cell import WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        for row in table:
            cells = [WriteOnlyCell(sheet, value) for value in row]
            for cell, value in zip(cells, row, strict=True):
                if isinstance(value, str):
                    cell.data_type, cell.number_format = "s", "@"
            sheet.append(cells)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
