"""What `fitchlab classify` prints."""

import json
from collections.abc import Sequence
from typing import Any

from fitchlab.components.commands.reconciler import transfer_lines
from fitchlab.core.api.classification import Classification
from fitchlab.core.basics.limits import MAX_LISTED_CONFLICTS, MAX_PAIR_LIST_BLOCKS
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import analysis_parts, claim_sentences, conditions
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.naming import edge_name
from fitchlab.core.theory.scenarios import fewest_transfers
from fitchlab.core.theory.verdicts import Status, Verdict
from fitchlab.core.writers.tables import write_delimited

# Python's JSON reader refuses integers of more than 4,300 digits.
_MOST_DIGITS = 4000
_COUNTS = ("essential", "ambiguous", "forbidden", "no_scenario")


def report(document: Document, analysis: Analysis, notices: Sequence[str]) -> dict[str, Any]:
    tree, partition, result = analysis.tree, analysis.partition, Classification(analysis)
    notices = list(notices)
    genes: list[list[str]] = [[] for _ in range(len(partition) + 1)]
    for name, block in zip(tree.leaves, partition.of_leaf.tolist(), strict=True):
        genes[block].append(name)
    fits, count, conflicts = analysis.has_scenario, analysis.count, result.conflicts
    lists_pairs = fits and len(partition) <= MAX_PAIR_LIST_BLOCKS
    if fits and not lists_pairs:
        notices.append(
            f"Pairs are listed for up to {MAX_PAIR_LIST_BLOCKS:,} blocks; see the totals."
        )
    if len(conflicts) == MAX_LISTED_CONFLICTS:
        notices.append(f"Only the first {MAX_LISTED_CONFLICTS} conflicts are listed.")
    if not fits and analysis.status is Status.R_COMPATIBLE:
        notices.append("Resolving polytomies mends this: add --refinements for those classes.")
    if analysis.refinements and analysis.pins:
        notices.append("Pins apply to the tree as drawn, so these classes ignore them.")
    elif analysis.pins:
        notices.append(f"The document’s pins apply: {conditions(document, analysis)['pins']}.")
    return {
        "status": analysis.status,
        "refinements": analysis.refinements,
        "min_support": document.work.options.threshold or None,
        "pins": [
            {"above": tree.above(edge), "transfer": transfer}
            for edge, transfer in sorted(analysis.pins.items())
            if not analysis.refinements
        ],
        "leaves": tree.leaves,
        "blocks": dict(zip(partition.names, genes, strict=False)),
        "unassigned": genes[-1],
        "scenarios": result.count_scenarios() if count.adjusted() < _MOST_DIGITS else None,
        "scenarios_log10": float(count.log10()) if count else None,
        "fewest_transfers": fewest_transfers(analysis.regions) if count else None,
        "edges": [
            {"above": above, "class": verdict}
            for above, verdict in (result.edges() if fits else {}).items()
        ],
        "pairs": [
            {"from": source, "to": target, "class": verdict}
            for source, target, verdict in (analysis.pair_list() if lists_pairs else ())
        ],
        "pair_totals": result.pair_totals() if fits else {},
        "claimed": [
            {
                "above": tree.above(edge),
                "class": analysis.edge_verdict(edge) if fits else None,
                "by": sources,
            }
            for edge, sources in document.claimants.items()
        ],
        "conflicts": [vars(conflict) for conflict in conflicts],
        "notices": notices,
    }


def as_json(content: dict[str, Any]) -> str:
    return json.dumps(content, ensure_ascii=False) + "\n"


def as_tsv(content: dict[str, Any]) -> str:
    rows = [("kind", "first", "second", "class"), ("status", "", "", content["status"])]
    rows += [("edge", e["above"][0], e["above"][-1], e["class"]) for e in content["edges"]]
    rows += [("pair", pair["from"], pair["to"], pair["class"]) for pair in content["pairs"]]
    rows += [("conflict", c["above"][0], c["above"][-1], c["kind"]) for c in content["conflicts"]]
    if "samples" in content:
        return write_delimited(_with_sample_rows(rows, content["samples"]), "\t")
    return write_delimited(rows, "\t")


def _with_sample_rows(
    rows: Sequence[tuple[str, ...]], samples: dict[str, Any]
) -> list[tuple[str, ...]]:
    """The table with a fifth column, for numbers of trees."""
    return [
        (*rows[0], "trees"),
        *((*row, "") for row in rows[1:]),
        *(("sample_status", "", "", name, str(n)) for name, n in samples["status"].items()),
        *(
            ("sample_pair", pair["from"], pair["to"], name, str(pair[name]))
            for pair in samples["pairs"]
            for name in _COUNTS
        ),
    ]


def _sample_section(samples: dict[str, Any]) -> dict[str, list[str]]:
    skipped = f" after a burn-in of {samples['burn_in']:,}" if samples["burn_in"] else ""
    heading = f"In {counted(samples['trees'], 'sampled tree')}{skipped} (each pair judged alone)"
    together = ", ".join(f"{n:,} {status}" for status, n in samples["status"].items())
    pairs = [
        f"{pair['from']} -> {pair['to']}: "
        + ", ".join(f"{pair[name]:,} {name.replace('no_', 'with no ')}" for name in _COUNTS)
        for pair in samples["pairs"]
    ]
    return {heading: [*pairs, f"All blocks together: {together}"]}


def as_text(content: dict[str, Any], document: Document, analysis: Analysis) -> str:
    tree = analysis.tree
    sections = {
        "Blocks": [
            f"{name}: {counted(len(genes), 'gene')} ({listing(genes, 4)})"
            for name, genes in content["blocks"].items()
        ],
        "Unassigned": [listing(content["unassigned"])] if content["unassigned"] else [],
        "Edges that are not forbidden": [
            f"{entry['class']}  {edge_name(tree, edge)}"
            for edge, entry in enumerate(content["edges"], 1)
            if entry["class"] is not Verdict.FORBIDDEN
        ],
        "Arcs (A -> B: B’s side received a transfer after it split from A)": [
            *(f"{pair['class']}  {pair['from']} -> {pair['to']}" for pair in content["pairs"]),
            ", ".join(f"{total:,} {verdict}" for verdict, total in content["pair_totals"].items()),
        ],
        "Claimed transfers": [*claim_sentences(document, analysis), *transfer_lines(document)],
        "Conflicts on the tree as drawn": [each["message"] for each in content["conflicts"]],
        **(_sample_section(content["samples"]) if "samples" in content else {}),
        "Notices": content["notices"],
    }
    lines = [" · ".join(analysis_parts(analysis))]
    for heading, entries in sections.items():
        if any(entries):
            lines += ["", heading, *(f"  {entry}" for entry in entries)]
    return "\n".join(lines) + "\n"
