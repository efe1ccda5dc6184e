"""Why the selected edge, vertex, arc or pair of genes is what it is, and what can be done to it."""

import math
from itertools import pairwise

from fitchlab.components.markup import Child, Node, button, card, paragraph, row
from fitchlab.components.server.stage import Stage
from fitchlab.core.basics.phrases import big_number, capitalized, shortened
from fitchlab.core.documents.summary import scenario_count
from fitchlab.core.theory.naming import edge_name, leaf_name, vertex_name
from fitchlab.core.theory.verdicts import Verdict


def why_card(stage: Stage) -> Node | None:
    reason = stage.explanation
    if not reason or (stage.overlay and stage.overlay.kind == "repair"):
        return None
    tree = stage.document.drawn
    if stage.edge is not None:
        title, more = capitalized(edge_name(tree, stage.edge)), _about_edge(stage, stage.edge)
    elif stage.vertex is not None:
        title = vertex_name(tree, stage.vertex)
        title = title if tree.is_leaf(stage.vertex) else capitalized(title)
        more = _about_vertex(stage, stage.vertex)
    else:
        title, more = _about_arc(stage)
    return card(
        "why",
        title,
        paragraph(reason.text),
        *_witnesses(stage),
        *more,
        tag=reason.verdict,
        close="selection",
    )


def _witnesses(stage: Stage) -> list[Child]:
    if not stage.explanation or stage.explanation.verdict is not Verdict.AMBIGUOUS:
        return []
    overlay = stage.overlay if stage.overlay and stage.overlay.kind == "witness" else None
    buttons = []
    for label, present in (("With it", True), ("Without it", False)):
        pressed = bool(overlay and overlay.present == present)
        wanted = None if pressed else {"kind": "witness", "present": present}
        buttons.append(button(label, "show", "overlay", wanted, pressed=pressed))
    refined = stage.picture.document.tree is not stage.document.tree and overlay
    note = "This takes a refinement of the tree. Diamonds mark its new vertices." if refined else ""
    return [_share(stage), row(*buttons, label="Show a scenario"), paragraph(note, "caption")]


def _share(stage: Stage) -> Child:
    analysis = stage.document.analysis
    if stage.edge is None or analysis.refinements:
        return None
    narrowed = analysis.with_transfer(stage.edge)
    count = big_number(narrowed.count) if narrowed else "none"
    return paragraph(f"It is a transfer in {count} of the {scenario_count(analysis)}.")


def _about_edge(stage: Stage, edge: int) -> list[Child]:
    document = stage.document
    tree, span, pin = document.drawn, document.drawn.span(edge), document.pins.get(edge)
    if document.analysis.refinements and pin is None:
        pinning = None
    else:
        pinning = row(
            *(
                button(label, "pin", span, None if pin is value else value, pressed=pin is value)
                for label, value in (("Transfer", True), ("No transfer", False))
            ),
            label="Pin as",
        )
    support = float(tree.supports[edge])
    show_support = document.work.view.supports and not math.isnan(support)
    claimed = ""
    if stage.picture.claimed[edge] and document.work.claims and not stage.overlay:
        claimed = {
            "file": "The file marks this edge as a transfer.",
            "cuts": "You cut this edge.",
            "simulation": "In the simulated history, this edge is a transfer.",
        }[document.work.claims.source]
    return [
        paragraph(claimed),
        paragraph(f"Its support is {support:g}.", "caption") if show_support else None,
        pinning,
        row(
            button("Root here", "edit", "root", span),
            None if tree.is_leaf(edge) else button("Contract", "edit", "contract", span),
            *_folding(stage, edge),
        ),
    ]


def _folding(stage: Stage, vertex: int) -> list[Child]:
    tree, rows = stage.document.drawn, stage.screen.rows or []
    if tree.is_leaf(vertex) or vertex == 0:
        return []
    span = tree.span(vertex)
    folded = span in stage.document.work.folded or (span[0], span[1] + 1) in pairwise(rows)
    return [
        button("Unfold", "unfold", span) if folded else button("Fold", "fold", span),
        button("Focus", "move", "focus", span, title="Show only this clade"),
    ]


def _about_vertex(stage: Stage, vertex: int) -> list[Child]:
    tree = stage.document.drawn
    if tree.is_leaf(vertex):
        return [paragraph("Ask about a second gene for the arc between the two.", "caption")]
    label = tree.labels.get(vertex)
    return [
        paragraph(f"Its label in the file is {shortened(label)}.", "caption") if label else None,
        row(*_folding(stage, vertex)),
    ]


def _about_arc(stage: Stage) -> tuple[str, list[Child]]:
    document, selection = stage.document, stage.screen.selection
    assert selection
    if stage.genes:
        names = [leaf_name(document.tree, rank) for rank in stage.genes]
    else:
        names = [shortened(document.partition.names[block]) for block in stage.arc or ()]
    truth = ""
    if stage.arc and stage.picture.true_pairs:
        present = stage.picture.true_pairs.verdict(*stage.arc) is Verdict.ESSENTIAL
        truth = f"In the simulated history, this arc is {'present' if present else 'absent'}."
    reverse = button("The other direction", "select", selection.kind, selection.at[::-1])
    return " → ".join(names), [
        paragraph(truth),
        paragraph("An arc does not say who the donor was.", "caption"),
        row(reverse),
    ]
