"""Students' result files, and the table of their marks.

A result file holds the lesson and the answers, and no marks: those are worked out here. Files are
kept by users, so their form must stay readable. `assets/handout/result.js` writes it.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Literal, NamedTuple

from pydantic import Field, ValidationError

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model, Text
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.teaching.lessons import Lesson, parse_lesson
from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.writers.tables import Table

# By the number of the step, and of the edge or arc in it, both from 0.
Answers = Mapping[int, Mapping[int, Verdict]]


class _ResultFile(Model):
    format: Literal["fitchlab-result"]
    version: Literal[1]
    name: Annotated[Text, Field(max_length=200)]
    answers: dict[int, dict[int, Verdict]]
    lesson: str


class Item(NamedTuple):
    """One edge or arc that is asked about. Each counts one point."""

    step: int
    number: int
    label: str
    solution: Verdict | None

    def given(self, answers: Answers) -> Verdict | None:
        return answers.get(self.step, {}).get(self.number)


def items_of(lesson: Lesson) -> list[Item]:
    return [
        Item(at, number, f"{step.title}: {subject}", question.answer(step.document).verdict)
        for at, step in enumerate(lesson.steps)
        for number, (question, subject) in enumerate(
            zip(step.questions, step.subjects, strict=True)
        )
    ]


def score(items: Sequence[Item], answers: Answers) -> int:
    return sum(item.given(answers) is item.solution for item in items)


class Student(NamedTuple):
    name: str
    file: str
    answers: Answers


class Missed(NamedTuple):
    item: Item
    students: int
    instead: list[Verdict | None]  # the most frequent wrong answers; None is no answer


@dataclass(eq=False)
class Marks:
    """Those of one lesson."""

    lesson: Lesson
    students: list[Student] = field(default_factory=list)

    @cached_property
    def items(self) -> list[Item]:
        return items_of(self.lesson)

    def missed(self) -> list[Missed]:
        """The items that anyone missed, the most often missed first."""
        found = []
        for item in self.items:
            given = Counter(item.given(student.answers) for student in self.students)
            del given[item.solution]
            if given:
                most = max(given.values())
                found.append(Missed(item, given.total(), [v for v in given if given[v] == most]))
        return sorted(found, key=lambda each: -each.students)

    def table(self) -> Table:
        """Each answer, and beside it whether it is right."""
        headings = [f"{item.label}{end}" for item in self.items for end in ("", " right")]
        rows: Table = [("name", "file", "right", "of", *headings)]
        for name, file, answers in self.students:
            given = [(item.given(answers), item.solution) for item in self.items]
            cells = [cell for said, right in given for cell in (said or "", int(said is right))]
            rows.append((name, file, score(self.items, answers), len(self.items), *cells))
        return rows


def _read(text: str) -> tuple[_ResultFile, Lesson]:
    try:
        result = _ResultFile.model_validate_json(text.removeprefix("\ufeff"))
    except ValidationError as error:
        is_result = "fitchlab-result" in text
        cause = "is damaged, or from a newer FitchLab" if is_result else "is no result file"
        raise FitchLabError(f"It {cause}.") from error
    if not result.name.strip():
        raise FitchLabError("It has no student’s name.")
    lesson = parse_lesson(result.lesson)
    asked = {(at, n) for at, step in enumerate(lesson.steps) for n in range(len(step.questions))}
    if not asked or {(at, n) for at, given in result.answers.items() for n in given} - asked:
        raise FitchLabError("Its answers do not belong to its questions.")
    return result, lesson


def marked(files: Sequence[tuple[str, str]]) -> tuple[list[Marks], list[str]]:
    """From each file's name and text: the marks for each lesson, and what is wrong with files."""
    by_lesson: dict[tuple[str, ...], Marks] = {}
    problems = []
    for file, text in files:
        try:
            result, lesson = _read(text)
        except FitchLabError as error:
            problems.append(f"{quoted(file)} is left out. {error}")
            continue
        students = by_lesson.setdefault(tuple(result.lesson.split()), Marks(lesson)).students
        name = " ".join(result.name.split())
        namesakes = [each for each in students if each.name.casefold() == name.casefold()]
        if same := next((each for each in namesakes if each.answers == result.answers), None):
            problems.append(f"{quoted(file)} repeats {quoted(same.file)}, and counts once.")
            continue
        if namesakes:
            problems.append(
                f"{quoted(file)} and {quoted(namesakes[0].file)} are both by {quoted(name)}, with "
                "different answers. Both are listed."
            )
        students.append(Student(name, file, result.answers))
    if len(by_lesson) > 1:
        problems.append(f"The files answer {len(by_lesson)} different sets of questions.")
    for marks in by_lesson.values():
        marks.students.sort(key=lambda student: student.name.casefold())
    return sorted(by_lesson.values(), key=lambda marks: -len(marks.students)), problems
