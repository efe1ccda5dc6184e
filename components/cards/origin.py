"""Where the document comes from: its note, its claimed transfers, and a simulation's trees."""

import numpy as np

from fitchlab.components.cards import samples
from fitchlab.components.markup.controls import edits
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import (
    Child,
    Node,
    button,
    card,
    edit_button,
    field,
    node,
    paragraph,
    row,
)
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents.commands.edges import Unpin
from fitchlab.core.documents.commands.settings import SetResolution
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.summary import claim_sentences
from fitchlab.core.screen.screen import Screen
from fitchlab.core.simulation.history import MOST_BEST_MATCH_GENES, RESOLUTIONS

_PRIMER = (
    "In horizontal gene transfer, a gene jumps to another lineage. A block holds genes with no "
    "transfer between them. An arc X → Y says that Y’s side received a transfer after it split "
    "from X; it does not name the donor."
)


def origin_card(screen: Screen) -> Node | None:
    document = screen.document
    work = document.work
    in_lesson = screen.state.lesson is not None
    claims = [] if in_lesson else claim_sentences(document, document.analysis, not work.view.claims)
    if screen.state.mode == "cut" and not in_lesson:
        claims = [_whose_transfers(screen)]
    revealing = None
    if "simulation" in work.claims:
        label = "Reveal the true transfers"
        revealing = button(label, Action.TOGGLE, "claims", pressed=work.view.claims)
    content: list[Child] = [
        *map(paragraph, claims),
        row(revealing),
        *_resolutions(document),
        paragraph(work.note, "note"),
        *samples.attached(screen),
        *_pins(document),
    ]
    if not in_lesson:
        content += [
            paragraph(_PRIMER, "caption"),
            row(button("New to this? Take a lesson", Action.DIALOG, "learn")),
        ]
    return card("origin", "About this tree", *content) if any(content) else None


def _whose_transfers(screen: Screen) -> str:
    """Cut mode needs a whole scenario, of which the user may have made only a part."""
    shown, claimants = screen.picture.scenario, screen.document.claimants
    if shown is None or screen.overlay:
        return ""
    sources = [claimants.get(edge, []) for edge in np.flatnonzero(shown).tolist()]
    own = sum("cuts" in each for each in sources)
    from_file = sum("file" in each and "cuts" not in each for each in sources)
    shares = {
        "cut by you": own,
        "from the file": from_file,
        "filled in from a smallest scenario": len(sources) - own - from_file,
    }
    parts = [f"{number:,} {words}" for words, number in shares.items() if number]
    advice = "Go back to Paint to see how many of them the blocks alone recover."
    return f"Transfers shown: {listing(parts)}. {advice}" if parts else ""


def _pins(document: Document) -> list[Child]:
    if not (pins := document.work.pins):
        return []
    asleep = len(pins) if document.analysis.refinements else len(pins) - len(document.pins)
    note = (
        f"Pins apply to edges of the tree as drawn, so {counted(asleep, 'is', 'are')} ignored now."
    )
    return [
        paragraph(note) if asleep else None,
        row(edit_button("Remove all pins", Unpin())),
    ]


def _resolutions(document: Document) -> list[Child]:
    if not (simulation := document.work.simulation):
        return []
    kinds = [kind for kind in RESOLUTIONS if kind == "true" or kind in simulation.contracted]
    chooser = node(
        "select",
        edits(SetResolution(), "value") | {"value": document.work.options.resolution},
        *(node("option", {"value": kind}, RESOLUTIONS[kind]) for kind in kinds),
    )
    missing = f"The two best match trees are built for up to {MOST_BEST_MATCH_GENES} genes."
    return [
        field("Tree", chooser),
        paragraph(missing, "caption") if len(kinds) < len(RESOLUTIONS) else None,
    ]
