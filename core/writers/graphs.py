"""The quotient graph as GraphML, and the blocks as an iTOL colour strip."""

from xml.etree import ElementTree

from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import conditions
from fitchlab.core.theory.verdicts import Verdict

_KEYS = (
    ("name", "node", "string"),
    ("colour", "node", "string"),
    ("genes", "node", "int"),
    ("class", "edge", "string"),
    ("reading", "graph", "string"),
    ("min_support", "graph", "string"),
    ("pins", "graph", "string"),
)


def write_graphml(document: Document) -> str:
    """Essential and ambiguous arcs. The nodes' ids are the blocks' letters."""
    root = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for key, domain, kind in _KEYS:
        attributes = {"id": key, "for": domain, "attr.name": key, "attr.type": kind}
        ElementTree.SubElement(root, "key", attributes)
    graph = ElementTree.SubElement(root, "graph", id="quotient", edgedefault="directed")
    for key, value in conditions(document, document.analysis).items():
        ElementTree.SubElement(graph, "data", key=key).text = value

    def add(tag: str, attributes: dict[str, str], values: dict[str, str]) -> None:
        element = ElementTree.SubElement(graph, tag, attributes)
        for key, value in values.items():
            ElementTree.SubElement(element, "data", key=key).text = value

    for block, size in zip(document.used_blocks, document.partition.sizes.tolist(), strict=True):
        values = {"name": block.name, "colour": block.colour, "genes": str(size)}
        add("node", {"id": block.letter}, values)
    letters = {block.name: block.letter for block in document.used_blocks}
    for source, target, verdict in document.analysis.pair_list():
        if verdict is not Verdict.FORBIDDEN:
            add("edge", {"source": letters[source], "target": letters[target]}, {"class": verdict})
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'


def write_itol(document: Document) -> str:
    """iTOL has no quoting, so the separator is one that no gene name holds, if there is one."""
    blocks, leaves = document.used_blocks, document.tree.leaves
    genes = "".join(leaves)
    word, separator = ("COMMA", ",") if "\t" in genes and "," not in genes else ("TAB", "\t")
    rows = [
        ["DATASET_LABEL", "Blocks"],
        ["COLOR", "#000000"],
        ["LEGEND_TITLE", "Blocks"],
        ["LEGEND_SHAPES", *("1" for _ in blocks)],
        ["LEGEND_COLORS", *(block.colour for block in blocks)],
        ["LEGEND_LABELS", *(block.name for block in blocks)],
        ["DATA"],
    ]
    for gene, index in zip(leaves, document.partition.of_leaf.tolist(), strict=True):
        if index >= 0:
            rows.append([gene, blocks[index].colour, blocks[index].name])
    lines = [separator.join(cell.replace(separator, " ") for cell in row) for row in rows]
    return "\n".join(["DATASET_COLORSTRIP", f"SEPARATOR {word}", *lines, ""])
