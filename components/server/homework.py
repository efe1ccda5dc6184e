"""Making homework, handing it out, and marking what comes back."""

from typing import Any

from pydantic import Field

from fitchlab.components.cards.marks import marks_nodes
from fitchlab.components.server.routes import Route
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model, Text
from fitchlab.core.documents.transport import WithDocument
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import Homework, ScreenState
from fitchlab.core.teaching import handout, homework
from fitchlab.core.teaching.marking import marked
from fitchlab.core.teaching.practice import LEVELS
from fitchlab.core.writers.tables import write_delimited


class QuestionRequest(WithDocument):
    screen: ScreenState


def _question(request: QuestionRequest) -> dict[str, Any]:
    screen = Screen(request.document(), request.screen)
    text = homework.question_text(screen.document, list(screen.asked))
    earlier = screen.state.homework.questions if screen.state.homework else ()
    return {"text": text, "giveaway": homework.giveaway(earlier, text)}


class ExerciseRequest(Model):
    level: int = Field(ge=min(LEVELS), le=max(LEVELS))
    seed: int = Field(ge=0)


def _exercise(request: ExerciseRequest) -> dict[str, Any]:
    return {"text": homework.generated_question(request.level, request.seed)}


def _whole(request: Homework) -> dict[str, Any]:
    return {"text": homework.homework_text(request.title, request.questions)}


class HandoutRequest(Model):
    of: WithDocument | str  # a document, or the text of a lesson


def _handout(request: HandoutRequest) -> bytes:
    if isinstance(request.of, str):
        return handout.lesson_handout(request.of)
    return handout.document_handout(request.of.document())


class MarksRequest(Model):
    files: list[tuple[Text, str]] = Field(max_length=2000)
    table: int | None = Field(default=None, ge=0)  # the one to write as CSV


def _marks(request: MarksRequest) -> dict[str, Any] | bytes:
    marks, problems = marked(request.files)
    if request.table is None:
        return {"nodes": marks_nodes(marks, problems)}
    if request.table >= len(marks):
        raise FitchLabError("There is no such table of marks.")
    return write_delimited(marks[request.table].table()).encode("utf-8-sig")


ROUTES = {
    "question": Route(QuestionRequest, _question),
    "exercise": Route(ExerciseRequest, _exercise),
    "homework": Route(Homework, _whole),
    "handout": Route(HandoutRequest, _handout, heavy=True),
    "marks": Route(MarksRequest, _marks, heavy=True),
}
