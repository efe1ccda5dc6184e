"""The data files that a document can be exported as."""

from collections.abc import Callable
from dataclasses import dataclass

from fitchlab.core.basics.limits import MAX_PAIR_LIST_BLOCKS
from fitchlab.core.documents.document import Document
from fitchlab.core.writers import graphs, species, tables, trees


@dataclass(frozen=True)
class Export:
    label: str
    ending: str
    write: Callable[[Document], str | bytes]

    def data(self, document: Document) -> bytes:
        content = self.write(document)
        if isinstance(content, bytes):
            return content
        # Without the mark, Excel reads a CSV file in the local code page.
        return content.encode("utf-8-sig" if self.ending.endswith(".csv") else "utf-8")


def _workbook(document: Document) -> bytes:
    analysis, sheets = document.analysis, {"Blocks": tables.block_table(document)}
    if analysis.has_scenario:
        sheets["Transfers"] = tables.transfer_table(document)
        sheets["Edges"] = tables.edge_table(document, analysis)
        if len(document.partition) <= MAX_PAIR_LIST_BLOCKS:
            sheets["Pairs"] = tables.pair_table(document, analysis)
    return tables.write_workbook(sheets)


def _csv(table: Callable[[Document], tables.Table]) -> Callable[[Document], str]:
    return lambda document: tables.write_delimited(table(document))


EXPORTS = {
    "transfers": Export("Transfers", "-transfers.csv", _csv(tables.transfer_table)),
    "blocks": Export("Blocks", "-blocks.csv", _csv(tables.block_table)),
    "edges": Export("Edges", "-edges.csv", _csv(lambda d: tables.edge_table(d, d.analysis))),
    "pairs": Export("Pairs", "-pairs.csv", _csv(lambda d: tables.pair_table(d, d.analysis))),
    "workbook": Export("All for Excel", ".xlsx", _workbook),
    "nhx": Export("NHX", ".nhx", trees.write_nhx),
    "nexus": Export("Nexus", ".nex", trees.write_nexus),
    "phyloxml": Export("phyloXML", ".xml", trees.write_phyloxml),
    "species": Export("Species tree (Newick)", "-species.nwk", species.write_species_tree),
    "graphml": Export("Quotient graph (GraphML)", ".graphml", graphs.write_graphml),
    "itol": Export("iTOL colour strip", "-itol.txt", graphs.write_itol),
}
