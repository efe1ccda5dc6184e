"""A document's verdict in a sentence, for the screen, figures and the command line."""

import numpy as np

from fitchlab.core.basics.arrays import Mask
from fitchlab.core.basics.phrases import big_number, counted, listing, shortened
from fitchlab.core.documents import grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import ClaimSource
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.parsimony import Ties
from fitchlab.core.theory.scenarios import fewest_transfers
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN, VERDICTS, Status, Verdict

LOOKS_UNROOTED = "This tree looks unrooted, and directions depend on the root."
ONE_BLOCK = "All genes are in one block so far, which says nothing about transfers."


def is_untouched(document: Document) -> bool:
    """Whether all genes are in one block only because nobody has said anything else."""
    work = document.work
    has_word = work.claims or work.blocks_from or work.pins or document.tree.claimed is not None
    return len(work.runs) == len(document.partition) == 1 and not has_word


def scenario_count(analysis: Analysis) -> str:
    return f"{big_number(analysis.count)} scenario{'' if analysis.count == 1 else 's'}"


def analysis_parts(analysis: Analysis) -> list[str]:
    """The phrases of the verdict; the first is its headline."""
    if not analysis.has_scenario:
        if analysis.status is Status.COMPATIBLE:
            return ["No scenario", "the pins contradict the blocks or each other"]
        found = analysis.collisions(1)[0]
        names = [shortened(analysis.partition.names[block], 20) for block in found.blocks]
        if analysis.status is Status.R_COMPATIBLE:
            return [
                "Only a refinement fits (r-compatible)",
                f"blocks {listing(names, 3)} meet in a vertex",
            ]
        return [
            "Incompatible",
            f"blocks {listing(names, 3)} need the same edge",
            "no scenario exists",
        ]
    totals = analysis.edge_totals
    edges = (
        f"{counted(totals[Verdict.ESSENTIAL], 'essential edge')}, "
        f"{totals[Verdict.AMBIGUOUS]:,} ambiguous"
    )
    if analysis.refinements:
        fewest = max(len(analysis.partition) - 1, 0)
        fits = analysis.status is Status.COMPATIBLE
        headline = "Compatible" if fits else "Only a refinement fits (r-compatible)"
        last = "classes over all refinements"
    else:
        fewest = fewest_transfers(analysis.regions)
        headline, last = "Compatible", scenario_count(analysis)
        if analysis.pins:
            last += f" with {counted(len(analysis.pins), 'pin')}"
    transfers = f"at least {counted(fewest, 'transfer')}" if fewest else "no transfer needed"
    return [headline, transfers, edges, last]


def _explaining(document: Document, ties: Ties) -> list[str]:
    """The verdict in terms of the transfers that explain the groups, where that says more."""
    analysis, parts = document.analysis, analysis_parts(document.analysis)
    column = grouping.source_column(document)
    subject = shortened(column.name, 20) if column else "the groups"
    if left_out := grouping.genes_set_aside(document):
        subject = f"{shortened(document.work.blocks_from, 12)} less {counted(left_out, 'gene')}"
    transfers = counted(ties.score, "transfer")
    if analysis.status is Status.INCOMPATIBLE and document.work.blocks_from:
        return [f"{transfers} would explain {subject}", "Incompatible as they are", parts[1]]
    if analysis.status is Status.INCOMPATIBLE:
        return [*parts[:2], f"{transfers} would explain them"]
    plain = analysis.refinements or analysis.pins or not document.work.blocks_from
    if plain or not ties.score or not grouping.is_split(document, ties):
        return parts
    firm = int(ties.firm.sum())
    sure = f"{firm:,} {'is' if firm == 1 else 'are'} firm" if firm else "none is firm"
    return [
        f"{transfers} explain{'s' * (ties.score == 1)} {subject} · {sure}",
        parts[0],
        *parts[2:],
    ]


def verdict_parts(
    document: Document, scenario: Mask | None = None, ties: Ties | None = None
) -> list[str]:
    """`ties` are those of `grouping.to_split`, if they are known."""
    if scenario is None:
        return _explaining(document, ties) if ties else analysis_parts(document.analysis)
    return [
        "One scenario",
        counted(int(scenario.sum()), "transfer"),
        counted(len(document.partition), "block"),
    ]


def claim_sentences(document: Document, analysis: Analysis, hidden: bool = False) -> list[str]:
    """For each source, how many of its transfers the blocks alone force.

    With `hidden`, only for the user's own cuts.
    """
    sources = sorted(source for source in document.work.claims if source == "cuts" or not hidden)
    return [_claim_sentence(document, analysis, s) for s in sources if analysis.has_scenario]


def _claim_sentence(document: Document, analysis: Analysis, source: ClaimSource) -> str:
    total, edges = document.work.claims[source].total, document.claimed[source]
    subject = {
        "file": f"the file’s {counted(total, 'transfer')}",
        "cuts": f"your {counted(total, 'cut')}",
        "simulation": f"the {counted(total, 'true transfer')}",
    }[source]
    counts = np.bincount(analysis.edge_codes[edges], minlength=len(VERDICTS)).tolist()
    forcing = "blocks and pins" if analysis.pins and not analysis.refinements else "blocks"
    parts = [f"Of {subject}, the {forcing} force {counts[ESSENTIAL]:,}"]
    for number, fate in (
        (counts[AMBIGUOUS], "could lie elsewhere"),
        (counts[FORBIDDEN], f"cannot be there with these {forcing}"),
        (total - len(edges), "lay on edges that this tree lacks"),
    ):
        if number:
            parts.append(f"{number:,} {fate}")
    return "; ".join(parts) + "."


def root_warning(document: Document) -> str:
    """What to say if the threshold contracts the edge that the root lies on."""
    tree = document.tree
    if not document.work.options.threshold or tree.child_count[0] != 2:
        return ""
    weak = [edge for edge in (1, int(tree.end[1])) if document.weak_edges[edge]]
    if not weak:
        return ""
    return (
        f"The threshold contracts the root’s own edge (support {tree.supports[weak].min():g}), so "
        "the root is now a polytomy."
    )


def conditions(document: Document, analysis: Analysis) -> dict[str, str]:
    """What the classes depend on beside the tree and the blocks, for files that list classes."""
    tree, options = analysis.tree, document.work.options
    pins = {} if analysis.refinements else analysis.pins
    resolution = document.work.simulation and options.resolution != "true"
    return {
        "reading": ("all refinements" if analysis.refinements else "as drawn")
        + (f" ({options.resolution})" if resolution else ""),
        "min_support": f"{options.threshold:g}" if options.threshold else "",
        "pins": "; ".join(
            f"{'transfer' if pins[edge] else 'no transfer'} above {' and '.join(tree.above(edge))}"
            for edge in sorted(pins)
        ),
    }
