"""The current step of a lesson, in a strip above the tree, where no reason can push it away."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import slot
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Child, button, node, paragraph, row
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import Progress


def layout() -> html.Div:
    return slot("lesson")


def _onward(progress: Progress, is_last: bool, done: bool) -> Child:
    kind = "primary" if done else ""
    if progress.practice:
        return button("Another", Action.ANOTHER_EXERCISE, kind=kind)
    if not is_last:
        return button("Next step" if done else "Skip", Action.LESSON_STEP, 1, kind=kind)
    if progress.following is not None:
        return button(
            "Next lesson" if done else "Skip", Action.LESSON, progress.following, kind=kind
        )
    return None


def parts(screen: Screen) -> dict[str, Any]:
    if not screen.lesson:
        return {"#lesson": []}
    lesson, step, progress = screen.lesson.whole, screen.lesson.step, screen.lesson.progress
    done = screen.lesson.is_done(screen.selected, screen.state.mode)
    if done and step.goals:
        body = [paragraph(f"✓ {step.then or 'Done.'}", "done")]
    else:
        body = [paragraph(text) for text in (*step.paragraphs, step.then if done else "")]
    if not done and step.goals and screen.document.work != step.document.work:
        body.append(
            paragraph("Not there yet. If you took a wrong turn, use Undo or Restart.", "caption")
        )
    onward = _onward(progress, progress.step + 1 >= len(lesson.steps), done)
    finished = done and not onward
    where = "" if progress.practice else f" · step {progress.step + 1} of {len(lesson.steps)}"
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
    text = node(
        "div",
        {
            "class": "lesson-text brief" if progress.practice else "lesson-text",
            "aria-live": "polite",
            "tabindex": 0,
        },
        *body,
    )
    return {"#lesson": [heading, controls, text]}
