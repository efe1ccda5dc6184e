"""The lessons and examples that come with FitchLab."""

from functools import cache
from pathlib import Path

from fitchlab.core.documents.document import Document
from fitchlab.core.teaching.lessons import parse_lesson

ASSETS = Path(__file__).parents[2] / "assets"


@cache
def lesson_texts() -> tuple[str, ...]:
    return tuple(path.read_text("utf-8") for path in sorted((ASSETS / "lessons").glob("*.txt")))


@cache
def examples() -> tuple[Document, ...]:
    """The gallery is written like a lesson, with a step for each example."""
    gallery = parse_lesson((ASSETS / "examples.txt").read_text("utf-8"))
    return tuple(
        step.document.changed(note=" ".join([*step.paragraphs, gallery.summary]))
        for step in gallery.steps
    )
