"""The questions of a lesson's step or an exercise, and then their answers with reasons."""

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, button, card, node, row
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import Progress
from fitchlab.core.teaching.lessons import Step
from fitchlab.core.theory.verdicts import Verdict


def quiz_card(screen: Screen) -> Node | None:
    if not screen.lesson or not screen.lesson.step.questions:
        return None
    step, progress = screen.lesson.step, screen.lesson.progress
    return (_answers if progress.checked else _questions)(step, progress)


def _subjects(step: Step) -> list[str]:
    blocks = step.document.used_blocks
    return [
        f"Edge {number}" if question.edge else " → ".join(blocks[at].letter for at in question.arc)
        for number, question in enumerate(step.questions, 1)
    ]


def _questions(step: Step, progress: Progress) -> Node:
    def choice(number: int, subject: str, verdict: Verdict) -> Node:
        pressed = progress.answers.get(number) is verdict
        return button(
            verdict, Action.ANSWER, number, verdict, pressed=pressed, name=f"{subject}: {verdict}"
        )

    rows = [
        row(*(choice(number, subject, verdict) for verdict in Verdict), label=subject)
        for number, subject in enumerate(_subjects(step))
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
    for number, (question, subject) in enumerate(zip(step.questions, _subjects(step), strict=True)):
        reason, given = question.answer(step.document), progress.answers.get(number)
        right += given is reason.verdict
        outcome = "✓" if given is reason.verdict else f"✗ You said {given}."
        heading = f"{outcome} {subject} is {reason.verdict}. "
        results.append(node("p", {}, node("strong", {}, heading), reason.text))
    return card("quiz", f"{right} of {len(step.questions)} right", *results)
