"""The questions of a lesson's step or an exercise, and then their answers with reasons."""

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, button, card, node, paragraph, row
from fitchlab.core.basics.phrases import listing
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import Progress
from fitchlab.core.teaching.homework import FOR_PRACTICE
from fitchlab.core.teaching.lessons import Step
from fitchlab.core.teaching.marking import items_of, score
from fitchlab.core.theory.verdicts import Verdict


def quiz_card(screen: Screen) -> Node | None:
    if not screen.lesson or not screen.lesson.step.questions:
        return None
    step, progress = screen.lesson.step, screen.lesson.progress
    return (_answers if progress.checked else _questions)(step, progress)


def _questions(step: Step, progress: Progress) -> Node:
    def choice(number: int, subject: str, verdict: Verdict) -> Node:
        pressed = progress.answers.get(number) is verdict
        return button(
            verdict, Action.ANSWER, number, verdict, pressed=pressed, name=f"{subject}: {verdict}"
        )

    rows = [
        row(*(choice(number, subject, verdict) for verdict in Verdict), label=subject)
        for number, subject in enumerate(step.subjects)
    ]
    unanswered = len(progress.answers) < len(step.questions)
    return card(
        "quiz",
        "Must, may or cannot?",
        node("div", {"class": "quiz"}, *rows),
        row(button("Check", Action.CHECK_ANSWERS, kind="primary", disabled=unanswered)),
    )


def _answers(step: Step, progress: Progress) -> Node:
    results, right = [], 0
    for number, (question, subject) in enumerate(zip(step.questions, step.subjects, strict=True)):
        reason, given = question.answer(step.document), progress.answers.get(number)
        right += given is reason.verdict
        outcome = "✓" if given is reason.verdict else f"✗ You said {given}."
        heading = f"{outcome} {subject} is {reason.verdict}. "
        results.append(node("p", {}, node("strong", {}, heading), reason.text))
    where = "" if progress.practice else "This question: "
    return card("quiz", f"{where}{right} of {len(step.questions)} right", *results)


def total_card(screen: Screen) -> Node | None:
    """At the end of a lesson. A lecturer's own lesson also gives a file to hand in."""
    if not screen.lesson or screen.is_question:
        return None
    lesson, progress = screen.lesson.whole, screen.lesson.progress
    asking = sum(bool(step.questions) for step in lesson.steps)
    is_handed_in = not (progress.is_bundled or progress.practice)
    if progress.step + 1 < len(lesson.steps) or asking < (1 if is_handed_in else 2):
        return None
    items = items_of(lesson)
    skipped = [
        lesson.steps[at].title for at in sorted({each.step for each in items} - set(progress.given))
    ]
    name = {"aria-label": "Your name", "placeholder": "Your name", "autocomplete": "name"}
    form = node(
        "form",
        acts(Action.SAVE_RESULT) | {"class": "row"},
        node("input", name | {"required": True, "pattern": r".*\S.*", "maxlength": 200}),
        node("button", {"class": "primary"}, "Save my result"),
    )
    sending = paragraph(f"Send the saved file to your lecturer. {FOR_PRACTICE}", "caption")
    return card(
        "total",
        f"Your total: {score(items, progress.given)} of {len(items)} right",
        paragraph(f"Not answered yet: {listing(skipped)}. Back leads there." * bool(skipped)),
        *((form, sending) if is_handed_in else ()),
    )
