"""Where the document comes from: its note, its claimed transfers, and a simulation's trees."""

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.nodes import Child, Node, button, card, field, node, paragraph, row
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import claims_sentence
from fitchlab.core.screen.screen import Screen
from fitchlab.core.simulation.history import MOST_BEST_MATCH_GENES, RESOLUTIONS

_PRIMER = (
    "A block holds genes with no transfer between them. An arc A → B says that B’s side received a "
    "transfer after it split from A; it does not name the donor."
)


def origin_card(screen: Screen) -> Node | None:
    document = screen.document
    work = document.work
    in_lesson = screen.state.lesson is not None
    simulated = bool(work.claims and work.claims.source == "simulation")
    claims = (
        claims_sentence(document, document.analysis) if work.view.claims and not in_lesson else ""
    )
    if screen.state.mode == "cut" and not in_lesson:
        claims = "Go back to Paint to see how many of these transfers the blocks alone recover."
    revealing = None
    if simulated:
        label = "Reveal the true transfers"
        revealing = button(label, "toggle", "claims", pressed=work.view.claims)
    content: list[Child] = [
        paragraph(claims),
        row(revealing),
        *_resolutions(document),
        paragraph(work.note, "note"),
        *_pins(document),
    ]
    if not in_lesson:
        content += [
            paragraph(_PRIMER, "caption"),
            row(button("New to this? Take a lesson", "dialog", "learn")),
        ]
    return card("origin", "About this tree", *content) if any(content) else None


def _pins(document: Document) -> list[Child]:
    if not (pins := document.work.pins):
        return []
    asleep = len(pins) if document.analysis.refinements else len(pins) - len(document.pins)
    note = (
        f"Pins apply to edges of the tree as drawn, so {counted(asleep, 'is', 'are')} ignored now."
    )
    return [
        paragraph(note) if asleep else None,
        row(button("Remove all pins", "unpin", [pin[:2] for pin in pins])),
    ]


def _resolutions(document: Document) -> list[Child]:
    if not (simulation := document.work.simulation):
        return []
    kinds = [kind for kind in RESOLUTIONS if kind == "true" or kind in simulation.contracted]
    chooser = node(
        "select",
        acts("resolution") | {"value": document.work.view.resolution},
        *(node("option", {"value": kind}, RESOLUTIONS[kind]) for kind in kinds),
    )
    missing = f"The two best match trees are built for up to {MOST_BEST_MATCH_GENES} genes."
    return [
        field("Tree", chooser),
        paragraph(missing, "caption") if len(kinds) < len(RESOLUTIONS) else None,
    ]
