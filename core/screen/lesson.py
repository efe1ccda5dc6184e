"""The step of a lesson that a student is at."""

from dataclasses import dataclass

import numpy as np

from fitchlab.core.documents.document import Document
from fitchlab.core.screen import overlays
from fitchlab.core.screen.selection import Selected
from fitchlab.core.screen.state import Progress, ScreenState
from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.facts import StudentState
from fitchlab.core.teaching.lessons import Lesson, Step, edge_numbers, parse_lesson


@dataclass(frozen=True, eq=False)
class CurrentLesson:
    progress: Progress

    @property
    def whole(self) -> Lesson:
        return parse_lesson(self.progress.text)

    @property
    def step(self) -> Step:
        steps = self.whole.steps
        return steps[min(self.progress.step, len(steps) - 1)]

    @property
    def is_first(self) -> bool:
        """Whether this is the first bundled lesson, which comes before the blocks' paths."""
        return self.progress.text == lesson_texts()[0]

    @property
    def is_question(self) -> bool:
        """Whether the verdicts are to be hidden."""
        return bool(self.step.questions) and not self.progress.checked

    def is_done(self, selected: Selected, state: ScreenState) -> bool:
        if self.step.questions:
            return self.progress.checked
        names = selected.document.partition.names
        arc = tuple(names[block] for block in selected.arc) if selected.arc else None
        overlay, witness = state.overlay, None
        if overlay and overlay.kind == "witness" and overlays.applies(overlay, selected):
            witness = overlay.present
        student = StudentState(
            selected.document,
            state.mode,
            selected.edge,
            arc,
            start=self.step.document,
            vertex=selected.vertex,
            witness=witness,
            graph=state.graph,
        )
        return all(goal.holds(student) for goal in self.step.goals)

    def misplaced(self, document: Document) -> dict[str, str]:
        """The genes that the student has painted against a goal, each with the block it needs."""
        start = self.step.document
        was, now = (each.partition.as_mapping(each.tree) for each in (start, document))
        return {
            gene: goal.words[0]
            for goal in self.step.goals
            if goal.kind == "in"
            for gene in goal.words[1:]
            if now.get(gene) not in (was.get(gene), goal.words[0])
        }

    def edge_numbers(self, document: Document) -> dict[int, int]:
        """The number of each edge that is asked about, while the tree is the step's own."""
        own, now = self.step.document.drawn, document.drawn
        if own.leaves != now.leaves or not np.array_equal(own.parent, now.parent):
            return {}
        return edge_numbers(self.step.questions)
