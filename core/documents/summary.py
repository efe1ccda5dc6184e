"""A document's verdict in a sentence, for the screen, figures and the command line."""

import numpy as np

from fitchlab.core.basics.arrays import Mask
from fitchlab.core.basics.phrases import big_number, counted, listing, shortened
from fitchlab.core.documents.document import Document
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.scenarios import fewest_transfers
from fitchlab.core.theory.verdicts import VERDICTS, Status, Verdict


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


def verdict_parts(document: Document, scenario: Mask | None = None) -> list[str]:
    if scenario is None:
        return analysis_parts(document.analysis)
    return [
        "One scenario",
        counted(int(scenario.sum()), "transfer"),
        counted(len(document.partition), "block"),
    ]


def claim_counts(document: Document, analysis: Analysis) -> dict[Verdict, int]:
    codes = np.bincount(analysis.edge_codes[document.claimed], minlength=len(VERDICTS))
    return dict(zip(VERDICTS, codes.tolist(), strict=True))


def claims_sentence(document: Document, analysis: Analysis) -> str:
    """How many of the claimed transfers the blocks alone force."""
    claims = document.work.claims
    if not claims or not claims.edges or not analysis.has_scenario:
        return ""
    total = len(claims.edges)
    subject = {
        "file": f"the file’s {counted(total, 'transfer')}",
        "cuts": f"your {counted(total, 'cut')}",
        "simulation": f"the {counted(total, 'true transfer')}",
    }[claims.source]
    counts = claim_counts(document, analysis)
    forcing = "blocks and pins" if analysis.pins and not analysis.refinements else "blocks"
    parts = [f"Of {subject}, the {forcing} force {counts[Verdict.ESSENTIAL]:,}"]
    for number, fate in (
        (counts[Verdict.AMBIGUOUS], "could lie elsewhere"),
        (counts[Verdict.FORBIDDEN], f"cannot be there with these {forcing}"),
        (total - len(document.claimed), "went with contracted edges"),
    ):
        if number:
            parts.append(f"{number:,} {fate}")
    return "; ".join(parts) + "."
