"""Trees with their blocks and classes, as NHX, Nexus and phyloXML.

The tags are `block` or `unassigned` on leaves, `class` and `pin` on edges, and
`classes=refinements` on the root. `newick.support_tags` adds those for several kinds of support.
Their values are percent-encoded, since no other escape survives every reader of comments. The
comments of the source file are left out: their transfer tags would contradict edited blocks.
Biopython's writers recurse on the depth of the tree, so they are not used.
"""

import math
from xml.sax.saxutils import escape, quoteattr

from fitchlab.core.documents.document import Document
from fitchlab.core.theory.verdicts import VERDICTS
from fitchlab.core.trees import newick
from fitchlab.core.trees.newick import encoded
from fitchlab.core.trees.tree import UNNAMED_SUPPORT


def _tags(document: Document) -> list[dict[str, str]]:
    tree, analysis = document.drawn, document.analysis
    tags: list[dict[str, str]] = [{} for _ in range(tree.size)]
    names = [*map(encoded, document.partition.names)]
    for leaf, block in zip(
        tree.leaf_vertex.tolist(), document.partition.of_leaf.tolist(), strict=True
    ):
        tags[leaf] = {"block": names[block]} if block >= 0 else {"unassigned": "Y"}
    if analysis.has_scenario:
        for edge, code in enumerate(analysis.edge_codes[1:].tolist(), 1):
            tags[edge]["class"] = VERDICTS[code]
    for edge, transfer in document.pins.items():
        tags[edge]["pin"] = "transfer" if transfer else "vertical"
    if analysis.refinements:
        tags[0]["classes"] = "refinements"
    for vertex, supports in newick.support_tags(tree).items():
        tags[vertex] |= supports
    return tags


def _tagged_newick(document: Document, labels: dict[int, str], nhx: bool) -> str:
    tree, tags = document.drawn, _tags(document)
    for vertex, support in enumerate(tree.supports.tolist()):
        if not math.isnan(support) and vertex in labels:
            tags[vertex]["B" if nhx else "support"] = newick.number(support)
        elif not math.isnan(support):
            labels[vertex] = newick.number(support)

    def comment(vertex: int) -> str:
        fields = [f"{key}={value}" for key, value in tags[vertex].items()]
        if not fields:
            return ""
        return f"[&&NHX:{':'.join(fields)}]" if nhx else f"[&{','.join(fields)}]"

    return newick.write_newick(tree, labels, comment)


def write_nhx(document: Document) -> str:
    tree = document.drawn
    # Some readers choke on a leading comment, so it is written only where it changes the reading.
    needed = tree.looks_unrooted != (tree.child_count[0] == 3)
    mark = newick.rooting_mark(tree) if needed else ""
    return mark + _tagged_newick(document, newick.quoted_labels(tree), nhx=True) + "\n"


def _nexus_word(name: str) -> str:
    return name if name.isalnum() else "'" + name.replace("'", "''") + "'"


def write_nexus(document: Document) -> str:
    """Names stand in the translation only, where no Nexus reader takes them for tree syntax."""
    tree = document.drawn
    names = [*map(_nexus_word, tree.leaves)]
    labels = {vertex: _nexus_word(label) for vertex, label in tree.labels.items()}
    labels |= {vertex: str(n) for n, vertex in enumerate(tree.leaf_vertex.tolist(), 1)}
    taxa = "".join(f"    {name}\n" for name in names)
    translation = ",\n".join(f"    {n} {name}" for n, name in enumerate(names, 1))
    mark = "[&U]" if tree.looks_unrooted else "[&R]"
    return (
        f"#NEXUS\nbegin taxa;\n  dimensions ntax={len(names)};\n  taxlabels\n{taxa}  ;\nend;\n"
        f"begin trees;\n  translate\n{translation}\n  ;\n"
        f"  tree genes = {mark} {_tagged_newick(document, labels, nhx=False)}\nend;\n"
    )


def write_phyloxml(document: Document) -> str:
    tree, tags = document.drawn, _tags(document)
    names = tree.vertex_names()
    lengths = tree.lengths.tolist()
    # The kind that counts comes first, for readers that take only one.
    kinds = {tree.support_name: tree.supports, **tree.support_choices}
    supports = [
        (quoteattr("unknown" if name == UNNAMED_SUPPORT else name), values.tolist())
        for name, values in kinds.items()
    ]
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<phyloxml xmlns="http://www.phyloxml.org">',
        f'<phylogeny rooted="{"false" if tree.looks_unrooted else "true"}">',
    ]
    for vertex, entering in newick.walk(tree):
        if not entering:
            lines.append("</clade>")
            continue
        line = "<clade>"
        if (name := names.get(vertex)) is not None:
            line += f"<name>{escape(name)}</name>"
            # phyloXML collapses the white space of a name, and some programs write NULL for none.
            if name != " ".join(name.split()) or name == "NULL":
                tags[vertex]["name"] = encoded(name)
        if not math.isnan(lengths[vertex]):
            line += f"<branch_length>{newick.number(lengths[vertex])}</branch_length>"
        for kind, values in supports:
            if not math.isnan(values[vertex]):
                line += f"<confidence type={kind}>{newick.number(values[vertex])}</confidence>"
        for key, value in tags[vertex].items():
            subject = "parent_branch" if key in ("class", "pin", "all_supports") else "node"
            line += (
                f'<property ref="fitchlab:{key}" datatype="xsd:string" applies_to="{subject}">'
                f"{value}</property>"
            )
        lines.append(line)
    return "\n".join([*lines, "</phylogeny>", "</phyloxml>", ""])
