"""The lessons and examples that come with FitchLab."""

from functools import cache
from pathlib import Path

from fitchlab.core.documents.document import Document
from fitchlab.core.documents.opening import Choices, Source, Start
from fitchlab.core.teaching.lessons import parse_lesson

ASSETS = Path(__file__).parents[2] / "assets"


@cache
def lesson_texts() -> tuple[str, ...]:
    return tuple(path.read_text("utf-8") for path in sorted((ASSETS / "lessons").glob("*.txt")))


@cache
def examples() -> tuple[Document, ...]:
    """The small ones are written like a lesson, with a step for each. The one with a taxonomy
    comes second."""
    gallery = parse_lesson((ASSETS / "examples/small.txt").read_text("utf-8"))
    first, *others = (
        step.document.changed(note=" ".join([*step.paragraphs, gallery.summary]))
        for step in gallery.steps
    )
    return first, _with_a_taxonomy(gallery.summary), *others


def _with_a_taxonomy(last_words: str) -> Document:
    files = [Source.from_path(ASSETS / f"examples/cellulase.{ending}") for ending in ("nwk", "csv")]
    note = (
        "A tree and a table of taxa that does not fit it, as in a real study. Find the transfers, "
        "click one in the list, and see where the root would reverse it."
    )
    return (
        Start(files, Choices(column="Kingdom", asks_later=True))
        .opened.document.changed(title="A cellulase and its taxonomy", note=f"{note} {last_words}")
        .with_view(strips=("Phylum",))
    )
