"""From a document and the state of the screen to the picture that all panels show."""

from dataclasses import dataclass
from functools import cached_property

from fitchlab.core.documents import cutting
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.screen import overlays
from fitchlab.core.screen.lesson import CurrentLesson
from fitchlab.core.screen.selection import Selected
from fitchlab.core.screen.state import Overlay, ScreenState


@dataclass(frozen=True, eq=False)
class Screen:
    document: Document
    state: ScreenState

    @cached_property
    def lesson(self) -> CurrentLesson | None:
        return CurrentLesson(self.state.lesson) if self.state.lesson else None

    @property
    def is_question(self) -> bool:
        return bool(self.lesson and self.lesson.is_question)

    @cached_property
    def selected(self) -> Selected:
        return Selected(self.document, None if self.is_question else self.state.selection)

    @cached_property
    def overlay(self) -> Overlay | None:
        overlay = None if self.is_question else self.state.overlay
        return overlay if overlay and overlays.applies(overlay, self.selected) else None

    @cached_property
    def stepping(self) -> overlays.Stepping | None:
        if self.overlay and self.overlay.kind in ("scenario", "largest"):
            return overlays.Stepping(self.document, self.overlay)
        return None

    @cached_property
    def focus(self) -> int | None:
        """The block whose arcs are shown when there are too many for all."""
        chosen = self.selected.at("block", "arc")
        return self.picture.document.block_index(chosen[0] if chosen else self.state.active)

    @cached_property
    def picture(self) -> Picture:
        document, selected, overlay = self.document, self.selected, self.overlay
        if self.stepping:
            return self.stepping.picture(selected)
        if overlay and overlay.kind == "repair":
            return overlays.repair_picture(document, overlay.repair)
        if overlay:
            return overlays.witness_picture(selected, overlay.present)
        numbers = self.lesson.edge_numbers(document) if self.lesson else {}
        if self.is_question:
            return Picture(document, hidden=True, numbers=numbers)
        evidence = selected.evidence
        block = document.block_index(selected.block_id) if selected.block_id is not None else None
        return Picture(
            document,
            scenario=cutting.shown_transfers(document) if self.state.mode == "cut" else None,
            numbers=numbers,
            lit_edges=evidence.edges if evidence else (),
            lit_vertices=evidence.vertices if evidence else (),
            lit_blocks=() if block is None else (block,),
            lit_arc=selected.arc,
        )
