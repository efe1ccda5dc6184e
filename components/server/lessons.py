"""Setting up a step of a lesson, or an exercise."""

from typing import Any

from pydantic import Field

from fitchlab.components.server.opening import uploads
from fitchlab.components.server.routes import Route
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Model
from fitchlab.core.documents.links import read_lesson_link
from fitchlab.core.documents.transport import document_reply
from fitchlab.core.readers.decoding import Decoded, decode
from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.lessons import parse_lesson
from fitchlab.core.teaching.practice import LEVELS, exercise


class StepRequest(Model):
    """The lesson is a bundled one, an exercise, a text or a link, or else an upload."""

    bundled: int | None = Field(default=None, ge=0)
    practice: tuple[int, int] | None = None
    text: str | None = None
    link: str | None = None
    step: int = Field(default=0, ge=0)


def _source(request: StepRequest) -> Decoded:
    if request.bundled is not None and request.bundled < len(lesson_texts()):
        return Decoded(lesson_texts()[request.bundled])
    if request.practice and request.practice[0] in LEVELS and request.practice[1] >= 0:
        return Decoded(exercise(*request.practice))
    if request.text is not None:
        return Decoded(request.text)
    if request.link is not None:
        return Decoded(read_lesson_link(request.link))
    for source in uploads():
        return decode(source.data)
    raise FitchLabError("There is no such lesson or exercise.")


def _step(request: StepRequest) -> dict[str, Any]:
    source = _source(request)
    text = source.text
    steps, bundled = parse_lesson(text).steps, lesson_texts()
    number = min(request.step, len(steps) - 1)
    step = steps[number]
    progress = {
        "text": text,
        "step": number,
        "practice": request.practice is not None,
        "is_bundled": text in bundled,
        "following": bundled.index(text) + 1 if text in bundled[:-1] else None,
    }
    return document_reply(step.document) | {
        "mode": step.mode,
        "active": step.active,
        "tab": "species" if step.has_species_tree else "graph",
        "asks": bool(step.questions),
        "lesson": progress,
        "notices": source.notices,
    }


ROUTES = {"lesson": Route(StepRequest, _step)}
