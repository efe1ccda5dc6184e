"""The current step of a lesson, or a practice exercise."""

from fitchlab.components.markup import Child, Node, button, card, node, paragraph, row
from fitchlab.components.server.screen import Progress
from fitchlab.components.server.stage import Stage
from fitchlab.core.teaching.facts import Moment
from fitchlab.core.teaching.lessons import Question, Step
from fitchlab.core.theory.verdicts import Verdict


def lesson_card(stage: Stage) -> Node | None:
    progress = stage.screen.lesson
    if not stage.lesson or not progress:
        return None
    lesson, step = stage.lesson
    names = stage.document.partition.names
    arc = tuple(names[block] for block in stage.arc) if stage.arc else None
    moment = Moment(stage.document, stage.screen.mode, stage.edge, arc)
    done = progress.checked if step.questions else all(goal.holds(moment) for goal in step.goals)

    if step.questions:
        body = _quiz(step, progress) + [paragraph(step.then)] * done
    elif done and step.goals:
        body = [paragraph(f"✓ {step.then or 'Done.'}", "done")]
    else:
        body = [paragraph(text) for text in (*step.paragraphs, step.then * done)]
    last = progress.step + 1 >= len(lesson.steps)
    onward: Child = button("Next step" if done else "Skip", "lessonStep", 1, kind="primary" * done)
    if progress.practice:
        onward = button("Another", "anotherExercise", kind="primary" * done)
    elif last:
        onward = None
        if progress.following is not None:
            onward = button(
                "Next lesson" if done else "Skip",
                "lesson",
                progress.following,
                kind="primary" * done,
            )
    check = None
    if step.questions and not done:
        unanswered = len(progress.answers) < len(step.questions)
        check = button("Check", "checkAnswers", kind="primary", disabled=unanswered)
    where = "" if progress.practice else f" · step {progress.step + 1} of {len(lesson.steps)}"
    finished = last and done and not onward
    return card(
        "lesson",
        step.title,
        paragraph(lesson.title + where, "caption"),
        node("div", {"class": "stack", "aria-live": "polite"}, *body),
        row(
            check,
            onward,
            button("Back", "lessonStep", -1) if progress.step else None,
            button("Restart", "lessonStep", 0) if step.goals else None,
            button("Link", "share") if progress.practice else None,
            button("Finish" if finished else "Leave", "leaveLesson", kind="primary" * finished),
        ),
    )


def _quiz(step: Step, progress: Progress) -> list[Child]:
    if not progress.checked:
        rows = [
            row(
                *(
                    button(
                        verdict,
                        "answer",
                        number,
                        verdict,
                        pressed=progress.answers.get(number) is verdict,
                        name=f"{_subject(step, question, number)}: {verdict}",
                    )
                    for verdict in Verdict
                ),
                label=_subject(step, question, number),
            )
            for number, question in enumerate(step.questions)
        ]
        return [*map(paragraph, step.paragraphs), node("div", {"class": "quiz"}, *rows)]
    results: list[Child] = []
    right = 0
    for number, question in enumerate(step.questions):
        reason, given = question.answer(step.document), progress.answers.get(number)
        right += given is reason.verdict
        outcome = "✓" if given is reason.verdict else f"✗ You said {given}."
        heading = f"{outcome} {_subject(step, question, number)} is {reason.verdict}. "
        results.append(node("p", {}, node("strong", {}, heading), reason.text))
    return [paragraph(f"{right} of {len(step.questions)} right.", "done"), *results]


def _subject(step: Step, question: Question, number: int) -> str:
    if question.edge is not None:
        return f"Edge {number + 1}"
    return " → ".join(step.document.used_blocks[block].letter for block in question.arc)
