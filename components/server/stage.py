"""From a document and the state of the screen to the picture that all panels show."""

from dataclasses import dataclass, replace
from functools import cached_property

from fitchlab.components.server.screen import Overlay, Screen
from fitchlab.core.basics.arrays import Ints, mask_of
from fitchlab.core.documents import edits
from fitchlab.core.documents.document import Document
from fitchlab.core.drawing.picture import Picture
from fitchlab.core.teaching.lessons import Lesson, Step, parse_lesson
from fitchlab.core.theory import explanations
from fitchlab.core.theory.conflicts import Collision
from fitchlab.core.theory.evidence import edge_witness, pair_witness
from fitchlab.core.theory.explanations import Explanation
from fitchlab.core.theory.scenarios import Scenarios, independent_components
from fitchlab.core.theory.verdicts import Status, Verdict

_MOST_STEPPED = 2**53


@dataclass(frozen=True, eq=False)
class Stage:
    """A selection or overlay that an edit has outdated counts as none."""

    document: Document
    screen: Screen

    @cached_property
    def lesson(self) -> tuple[Lesson, Step] | None:
        if not (progress := self.screen.lesson):
            return None
        lesson = parse_lesson(progress.text)
        return lesson, lesson.steps[min(progress.step, len(lesson.steps) - 1)]

    @property
    def is_question(self) -> bool:
        progress = self.screen.lesson
        return bool(self.lesson and self.lesson[1].questions and progress and not progress.checked)

    def _selected(self, *kinds: str) -> tuple[int, int] | None:
        selection = self.screen.selection
        return (
            selection.at if selection and selection.kind in kinds and not self.is_question else None
        )

    def _clade(self, kind: str) -> int | None:
        tree, span = self.document.drawn, self._selected(kind)
        if not span or not span[0] <= span[1] < len(tree.leaves):
            return None
        vertex = int(tree.clades([span])[0])
        return vertex if vertex >= (kind == "edge") else None

    @cached_property
    def edge(self) -> int | None:
        return self._clade("edge")

    @cached_property
    def vertex(self) -> int | None:
        return self._clade("vertex")

    @cached_property
    def genes(self) -> tuple[int, int] | None:
        ranks = self._selected("genes")
        return (
            ranks
            if ranks and ranks[0] != ranks[1] and max(ranks) < len(self.document.tree.leaves)
            else None
        )

    @cached_property
    def arc(self) -> tuple[int, int] | None:
        """The blocks of the selected arc, or of the two selected genes."""
        source = target = None
        if self.genes:
            source, target = self.document.partition.of_leaf[list(self.genes)].tolist()
        elif (ids := self._selected("arc")) and self.document.analysis.has_scenario:
            source, target = map(self.document.block_index, ids)
        if source is None or target is None or source == target or min(source, target) < 0:
            return None
        return source, target

    @property
    def block_id(self) -> int | None:
        return ids[0] if (ids := self._selected("block")) else None

    @cached_property
    def focus(self) -> int | None:
        """The block whose arcs are shown when there are too many for all."""
        chosen = self._selected("block", "arc")
        return self.picture.document.block_index(chosen[0] if chosen else self.screen.active)

    @cached_property
    def collisions(self) -> list[Collision]:
        """Up to the selected one and the next, since each takes a pass over the tree."""
        chosen = self._selected("conflict")
        return self.document.analysis.as_drawn.collisions(min(chosen[0], 98) + 2 if chosen else 2)

    @property
    def collision_number(self) -> int:
        chosen = self._selected("conflict")
        return min(chosen[0], len(self.collisions) - 1) if chosen else 0

    @cached_property
    def explanation(self) -> Explanation | None:
        analysis = self.document.analysis
        if self.edge is not None:
            return explanations.explain_edge(analysis, self.edge)
        if self.vertex is not None:
            return explanations.explain_vertex(analysis, self.vertex)
        if self.genes:
            return explanations.explain_genes(analysis, *self.genes)
        return explanations.explain_pair(analysis, *self.arc) if self.arc else None

    @cached_property
    def overlay(self) -> Overlay | None:
        overlay, analysis = self.screen.overlay, self.document.analysis
        if not overlay or self.is_question:
            return None
        if overlay.kind == "witness":
            applies = self.explanation is not None and self.explanation.verdict is Verdict.AMBIGUOUS
        elif overlay.kind == "repair":
            applies = (
                overlay.repair in ("merge", "split") or analysis.status is not Status.INCOMPATIBLE
            )
        else:
            applies = analysis.as_drawn.has_scenario
        return overlay if applies else None

    @cached_property
    def scenarios(self) -> Scenarios:
        return self.document.analysis.scenarios(bool(self.overlay and self.overlay.smallest))

    @cached_property
    def scenario_number(self) -> int:
        """Stepping wraps around, unless the scenarios are too many to number in the browser."""
        index, count = self.overlay.index if self.overlay else 0, self.scenarios.count()
        return index % int(count) if count <= _MOST_STEPPED else max(index, 0)

    @cached_property
    def components(self) -> list[Ints]:
        return independent_components(self.document.analysis.regions)

    @cached_property
    def picture(self) -> Picture:
        if self.overlay:
            return self._overlaid(self.overlay)
        document = self.document
        questions = self.lesson[1].questions if self.lesson else ()
        numbers = {q.edge: n for n, q in enumerate(questions, 1) if q.edge is not None}
        if self.is_question:
            return Picture(document, hidden=True, numbers=numbers)
        reason = self.explanation
        if (
            not reason
            and self.collisions
            and (not document.analysis.has_scenario or self._selected("conflict"))
        ):
            reason = explanations.explain_collision(
                document.drawn, self.collisions[self.collision_number]
            )
        block = document.block_index(self.block_id) if self.block_id is not None else None
        return Picture(
            document,
            scenario=edits.current_cuts(document) if self.screen.mode == "cut" else None,
            numbers=numbers
            if self.lesson and self.lesson[1].document.tree.leaves == document.tree.leaves
            else {},
            lit_edges=reason.edges if reason else (),
            lit_vertices=reason.vertices if reason else (),
            lit_blocks=() if block is None else (block,),
            lit_arc=self.arc,
        )

    def _overlaid(self, overlay: Overlay) -> Picture:
        if overlay.kind == "repair":
            return Picture(edits.repair(self.document, overlay.repair).with_view(refinements=False))
        if overlay.kind == "witness":
            return self._witness(overlay.present)
        lit: tuple[int, ...] = (self.edge,) if self.edge else ()
        if overlay.kind == "largest":
            transfers = self.document.analysis.regions.largest_scenario
            if self.components:
                lit = tuple(self.components[overlay.index % len(self.components)].tolist())
        elif overlay.seed is None:
            transfers = self.scenarios.nth(self.scenario_number)
        else:
            transfers = self.scenarios.sample(overlay.seed)
        return replace(_scenario(self.document, transfers), lit_edges=lit, lit_arc=self.arc)

    def _witness(self, present: bool) -> Picture:
        document, edge = self.document, self.edge
        if edge is not None:
            witness = edge_witness(document.analysis, edge, present)
        else:
            assert self.arc
            witness = pair_witness(document.analysis, *self.arc, present)
        if witness.refinement:
            document = edits.refined(document, witness.refinement)
            edge = edge and int(witness.refinement.edge[edge])
        if document.analysis.refinements:
            document = document.changed(pins=())
        picture = _scenario(document, witness.transfers)
        if edge:
            return replace(picture, lit_edges=(edge,))
        assert self.arc
        way = explanations.explain_pair(picture.analysis, *self.arc)
        return replace(picture, lit_edges=way.edges, lit_arc=self.arc)


def _scenario(document: Document, transfers: Ints) -> Picture:
    if document.work.view.refinements:
        document = document.with_view(refinements=False)
    return Picture(document, mask_of(transfers, document.drawn.size))
