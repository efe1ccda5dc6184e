"""The current step of a lesson, in a strip above the tree, where no reason can push it away."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import slot
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, button, node, paragraph, row
from fitchlab.core.basics.phrases import shortened
from fitchlab.core.documents.document import Document
from fitchlab.core.screen.lesson import CurrentLesson
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import Progress
from fitchlab.core.teaching import glossary
from fitchlab.core.teaching.lessons import Step

_ANSWERS = "Essential, ambiguous or forbidden?"


def layout() -> html.Div:
    return slot("lesson")


def _onward(progress: Progress, unit: str, is_last: bool, done: bool) -> Child:
    kind = "primary" if done else ""
    if progress.practice:
        return button("Another", Action.ANOTHER_EXERCISE, kind=kind)
    if not is_last:
        return button(f"Next {unit}" if done else "Skip", Action.LESSON_STEP, 1, kind=kind)
    if progress.following is not None:
        return button(
            "Next lesson" if done else "Skip", Action.LESSON, progress.following, kind=kind
        )
    return None


def _with_glossary(texts: list[str], kind: str = "") -> list[Child]:
    """Each word of the glossary links to its entry. So that the text stays calm, only its first use
    is underlined, and never one in the “name of a control”."""
    underlined, paragraphs = set[glossary.Term](), list[Child]()
    for text in filter(None, texts):
        children, before = list[Child](), ""
        for piece, term in glossary.pieces(text.replace(" → ", "\u00a0→\u00a0")):
            before += piece
            if not term:
                children.append(piece)
                continue
            link: dict[str, Any] = {"href": f"#{term.key}", "class": "term"}
            if term in underlined or before.count("“") > before.count("”"):
                link |= {"class": "term plain", "tabindex": -1}
            else:
                underlined.add(term)
            children.append(node("a", link, piece))
        paragraphs.append(node("p", {"class": kind}, *children))
    return paragraphs


def _advice(lesson: CurrentLesson, document: Document) -> str:
    """Goals say where to arrive and not how, so an edit that falls short of them may be right."""
    for gene, block in lesson.misplaced(document).items():
        return f"{shortened(gene)} belongs in block {shortened(block)}. Undo takes back a move."
    return "There is more to do. If a move was wrong, Restart takes it back." * (
        document.work != lesson.step.document.work
    )


def _terms(*texts: str) -> set[str]:
    return {term.name for _, term in glossary.pieces(" ".join(texts)) if term}


def _task(step: Step) -> list[str]:
    """An open question hides the legend, so its text must lead to the meaning of the answers."""
    if not step.questions or _terms(_ANSWERS) <= _terms(*step.paragraphs):
        return list(step.paragraphs)
    return [*step.paragraphs[:-1], " ".join([*step.paragraphs[-1:], _ANSWERS])]


def _needs_graph(step: Step) -> bool:
    """Whether a phone must make room for the graph or the species tree, next to the gene tree."""
    if step.questions:
        return False
    return step.has_species_tree or "Arc" in _terms(*step.paragraphs, step.then)


def parts(screen: Screen) -> dict[str, Any]:
    if not screen.lesson:
        return {"#lesson": []}
    lesson, step, progress = screen.lesson.whole, screen.lesson.step, screen.lesson.progress
    done = screen.lesson.is_done(screen.selected, screen.state)
    if done and step.goals:
        body = _with_glossary([f"✓ {step.then or 'Done.'}"], "done")
    else:
        body = _with_glossary([*_task(step), step.then if done else ""])
    if not done and step.goals:
        body.append(paragraph(_advice(screen.lesson, screen.document), "caption"))
    unit = "question" if all(each.questions for each in lesson.steps) else "step"
    onward = _onward(progress, unit, progress.step + 1 >= len(lesson.steps), done)
    # Leaving discards the answers, so it must not look like the way to hand them in.
    has_result = progress.given and not progress.is_bundled
    finished = done and not onward and not has_result
    where = "" if progress.practice else f" · {unit} {progress.step + 1} of {len(lesson.steps)}"
    controls = row(
        button("Back", Action.LESSON_STEP, -1) if progress.step else None,
        button("Restart", Action.LESSON_STEP, 0) if step.goals else None,
        button("Link", Action.SHARE) if progress.practice else None,
        onward,
        button(
            "Finish" if finished else "Leave",
            Action.LEAVE_LESSON,
            kind="primary" if finished else "",
        ),
    )
    heading = node(
        "div", {}, paragraph(lesson.title + where, "caption"), node("h2", {}, step.title)
    )
    kind = "lesson-text" + " brief" * bool(progress.practice) + " with-graph" * _needs_graph(step)
    kind += " story" * screen.is_first_lesson
    text = node("div", {"class": kind, "aria-live": "polite", "tabindex": 0}, *body)
    return {"#lesson": [heading, controls, text]}
