"""What can be shown in place of a document's classes: scenarios, witnesses and repairs."""

from dataclasses import dataclass, replace
from functools import cached_property

from fitchlab.core.basics.arrays import Ints, mask_of
from fitchlab.core.documents import reshaping
from fitchlab.core.documents.commands.blocks import Repair, RepairKind
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.screen.selection import Selected
from fitchlab.core.screen.state import Overlay
from fitchlab.core.theory.evidence import edge_witness, pair_witness
from fitchlab.core.theory.explanations import explain_pair
from fitchlab.core.theory.scenarios import Scenarios, independent_components
from fitchlab.core.theory.verdicts import Status, Verdict

_MOST_STEPPED = 2**53


def applies(overlay: Overlay, selected: Selected) -> bool:
    """False once an edit has outdated the overlay."""
    analysis = selected.document.analysis
    if overlay.kind == "witness":
        return bool(selected.explanation and selected.explanation.verdict is Verdict.AMBIGUOUS)
    if overlay.kind == "repair":
        return (
            overlay.repair not in ("resolve", "urs") or analysis.status is not Status.INCOMPATIBLE
        )
    return analysis.as_drawn.has_scenario


@dataclass(frozen=True, eq=False)
class Stepping:
    """Where the user is among the scenarios, or among the components of the largest."""

    document: Document
    overlay: Overlay

    @cached_property
    def scenarios(self) -> Scenarios:
        return self.document.analysis.scenarios(self.overlay.smallest)

    @cached_property
    def number(self) -> int:
        """Stepping wraps around, unless the scenarios are too many to number in the browser."""
        index, count = self.overlay.index, self.scenarios.count()
        return index % int(count) if count <= _MOST_STEPPED else max(index, 0)

    @cached_property
    def components(self) -> list[Ints]:
        return independent_components(self.document.analysis.regions)

    def picture(self, selected: Selected) -> Picture:
        overlay = self.overlay
        lit: tuple[int, ...] = (selected.edge,) if selected.edge else ()
        if overlay.kind == "largest":
            transfers = self.document.analysis.regions.largest_scenario
            if self.components:
                lit = tuple(self.components[overlay.index % len(self.components)].tolist())
        elif overlay.seed is None:
            transfers = self.scenarios.nth(self.number)
        else:
            transfers = self.scenarios.sample(overlay.seed)
        return replace(_scenario(self.document, transfers), lit_edges=lit, lit_arc=selected.arc)


def repair_picture(document: Document, repair: RepairKind) -> Picture:
    return Picture(Repair(how=repair).apply(document).document.with_options(refinements=False))


def witness_picture(selected: Selected, present: bool) -> Picture:
    """A scenario with the selected edge or arc, or one without it."""
    document, edge, arc = selected.document, selected.edge, selected.arc
    if edge is not None:
        witness = edge_witness(document.analysis, edge, present)
    else:
        assert arc
        witness = pair_witness(document.analysis, *arc, present)
    if document.analysis.refinements:
        document = document.changed(pins=())  # those classes ignore them, and so does the witness
    if witness.refinement:
        document = reshaping.refined(document, witness.refinement).document
        edge = edge and int(witness.refinement.edge[edge])
    picture = _scenario(document, witness.transfers)
    if edge:
        return replace(picture, lit_edges=(edge,))
    assert arc
    return replace(picture, lit_edges=explain_pair(picture.analysis, *arc).edges, lit_arc=arc)


def _scenario(document: Document, transfers: Ints) -> Picture:
    if document.work.options.refinements:
        document = document.with_options(refinements=False)
    return Picture(document, mask_of(transfers, document.drawn.size))
