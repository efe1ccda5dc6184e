"""From a document and the state of the screen to the picture that all panels show."""

from dataclasses import dataclass, field
from typing import Literal, TypeVar

from fitchlab.core.basics.caching import cached_property
from fitchlab.core.basics.errors import BusyError
from fitchlab.core.documents import cutting, grouping, results
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.transfers import Transfers
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.screen import overlays
from fitchlab.core.screen.lesson import CurrentLesson
from fitchlab.core.screen.roots import RootZones, root_zones
from fitchlab.core.screen.selection import Selected
from fitchlab.core.screen.state import Overlay, ScreenState, Selection
from fitchlab.core.teaching.lessons import Question, edge_numbers
from fitchlab.core.theory.parsimony import Ties
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.repairs import finest_coarsening
from fitchlab.core.theory.sampled_pairs import SampledPairs
from fitchlab.core.theory.setting_aside import SetAside
from fitchlab.core.theory.verdicts import Status

Known = TypeVar("Known")
_MOST_WHOLE_ROWS = 200
_MOST_VERTICES_AT_ONCE = 2500


@dataclass(frozen=True, eq=False)
class Screen:
    document: Document
    state: ScreenState
    postponed: set[str] = field(default_factory=set)  # what a patient request would add

    @cached_property
    def lesson(self) -> CurrentLesson | None:
        return CurrentLesson(self.state.lesson) if self.state.lesson else None

    @property
    def is_question(self) -> bool:
        return bool(self.lesson and self.lesson.is_question)

    @property
    def is_first_lesson(self) -> bool:
        return bool(self.lesson and self.lesson.is_first)

    @property
    def source_name(self) -> Literal["file", "story"]:
        """A lesson's events are kept like a file's, but the student has opened none."""
        return "story" if self.lesson else "file"

    @property
    def is_overview(self) -> bool:
        """Whether the whole tree is in view, and too large to be anything but one picture."""
        return self.state.pitch == 0 and len(self.document.tree.leaves) > _MOST_WHOLE_ROWS

    @cached_property
    def selected(self) -> Selected:
        return Selected(self.document, None if self.is_question else self.state.selection)

    @cached_property
    def asked(self) -> dict[Question, Selection]:
        """The edges and arcs that are marked for the next question of the homework."""
        homework, found = None if self.lesson else self.state.homework, {}
        for selection in homework.asked if homework else ():
            marked = Selected(self.document, selection)
            if marked.edge is not None:
                found[Question(edge=marked.edge)] = selection
            elif marked.arc:
                found[Question(arc=marked.arc)] = selection
        # The edges come first, so that their numbers have no gaps.
        return dict(sorted(found.items(), key=lambda item: item[0].edge is None))

    @property
    def is_editing(self) -> bool:
        return self.state.mode == "edit" and not self.is_question

    @property
    def edited_clade(self) -> int | None:
        return self.selected.vertex if self.is_editing else None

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
        chosen = self.selected.at("block", "arc", "pair")
        return self.picture.document.block_index(chosen[0] if chosen else self.state.active)

    @cached_property
    def root_zones(self) -> RootZones | None:
        """Not in a lesson, which brings up the root when its time has come."""
        is_plain = not (self.lesson or self.overlay or self.state.mode in ("cut", "edit"))
        return root_zones(self.selected) if is_plain else None

    def ties(self, document: Document, partition: Partition) -> Ties | None:
        """None while they are postponed."""
        if self.state.patient or document.drawn.size <= _MOST_VERTICES_AT_ONCE:
            return results.ties(document.drawn, partition)
        return self._postponed("ties", results.ties.known(document.drawn, partition))

    @cached_property
    def merged_count(self) -> int | None:
        """How many blocks merging would leave; None while that is postponed."""
        if self.state.patient or self.document.drawn.size <= _MOST_VERTICES_AT_ONCE:
            return len(finest_coarsening(self.document.analysis.colouring))
        return self._postponed("merge", None)

    @cached_property
    def set_aside(self) -> SetAside | None:
        """None while it is postponed."""
        tree, partition = self.document.drawn, self.document.partition
        if self.state.patient:
            try:
                return results.set_aside(tree, partition)
            except BusyError:  # an upper bound will do, and the next click asks again
                return results.quick_set_aside(tree, partition)
        return self._postponed("set aside", results.known_set_aside(tree, partition))

    def in_samples(self, one: int, other: int) -> SampledPairs | None:
        """None while they are postponed. The document must have samples of trees."""
        return self._postponed(
            "samples", results.in_samples(self.document, one, other, self.state.patient)
        )

    def _postponed(self, name: str, known: Known | None) -> Known | None:
        if known is None:
            self.postponed.add(name)
        return known

    @cached_property
    def shown_ties(self) -> Ties | None:
        """For the document in the picture: of its groups if they are split or have to be."""
        document = self.picture.document
        if document.analysis.status is Status.INCOMPATIBLE:
            return self.ties(document, grouping.to_split(document))
        return self.ties(document, document.groups) if grouping.may_be_split(document) else None

    @cached_property
    def transfers(self) -> Transfers | None:
        """Those of the document in the picture, if it has a scenario."""
        document = self.document if self.picture.scenario is not None else self.picture.document
        if self.is_question or not document.analysis.has_scenario:
            return None
        ties = self.ties(document, document.groups) if grouping.may_be_split(document) else None
        is_split = ties is not None and grouping.is_split(document, ties)
        return Transfers(document, document.analysis, ties if is_split else None)

    @cached_property
    def picture(self) -> Picture:
        document, selected, overlay = self.document, self.selected, self.overlay
        if self.stepping:
            return self.stepping.picture(selected)
        if overlay and overlay.kind == "repair":
            return overlays.repair_picture(document, overlay.repair)
        if overlay:
            return overlays.witness_picture(selected, overlay.present)
        numbers = self.lesson.edge_numbers(document) if self.lesson else edge_numbers(self.asked)
        if self.is_question:
            return Picture(document, hidden=True, numbers=numbers)
        if (clade := self.edited_clade) is not None:
            return Picture(document, lit_edges=(clade,) if clade else (), lit_vertices=(clade,))
        if self.is_first_lesson:
            if (vertex := selected.vertex) is not None:
                below = tuple(range(vertex + 1, document.drawn.end[vertex]))
                return Picture(document, lit_edges=below, lit_vertices=(vertex,))
            if (edge := selected.edge) is not None:
                return Picture(document, lit_edges=(edge,), selected_edge=edge)
        evidence = selected.evidence
        block = document.block_index(selected.block_id) if selected.block_id is not None else None
        lit_blocks: tuple[int, ...] = () if block is None else (block,)
        if selected.at("pair") and selected.arc:
            lit_blocks = selected.arc
        return Picture(
            document,
            scenario=cutting.shown_transfers(document) if self.state.mode == "cut" else None,
            numbers=numbers,
            lit_edges=evidence.edges if evidence else (),
            lit_vertices=evidence.vertices if evidence else (),
            lit_blocks=lit_blocks,
            shades=self.root_zones.shades if self.root_zones else None,
            selected_edge=selected.edge,
            lit_arc=selected.arc,
        )
