"""The step of a lesson that a student is at."""

from dataclasses import dataclass

from fitchlab.core.documents.document import Document
from fitchlab.core.screen.selection import Selected
from fitchlab.core.screen.state import Progress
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
    def is_question(self) -> bool:
        """Whether the verdicts are to be hidden."""
        return bool(self.step.questions) and not self.progress.checked

    def is_done(self, selected: Selected, mode: str) -> bool:
        if self.step.questions:
            return self.progress.checked
        names = selected.document.partition.names
        arc = tuple(names[block] for block in selected.arc) if selected.arc else None
        student = StudentState(selected.document, mode, selected.edge, arc, self.step.document)
        return all(goal.holds(student) for goal in self.step.goals)

    def edge_numbers(self, document: Document) -> dict[int, int]:
        """The number of each edge that is asked about, while the tree is the step's own."""
        if self.step.document.tree.leaves != document.tree.leaves:
            return {}
        return edge_numbers(self.step.questions)
