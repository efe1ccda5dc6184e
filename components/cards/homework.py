"""Putting homework together from the tree on the screen."""

from fitchlab.components.markup.controls import acts
from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, button, card, node, paragraph, row
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, shortened
from fitchlab.core.screen.screen import Screen
from fitchlab.core.teaching.lessons import parse_lesson
from fitchlab.core.teaching.practice import LEVELS


def _marked(screen: Screen) -> list[Node]:
    blocks, buttons = screen.document.used_blocks, []
    for number, (question, selection) in enumerate(screen.asked.items(), 1):
        ends = (shortened(blocks[at].name, 14) for at in question.arc)
        name = f"Edge {number}" if question.edge else " → ".join(ends)
        buttons.append(
            button(
                f"{name} ×", Action.UNASK, selection.kind, selection.at, name=f"Do not ask {name}"
            )
        )
    return buttons


def _question(number: int, text: str) -> Node:
    try:
        (step,) = parse_lesson(f"# Homework\n## Question\n{text}").steps
        about = f"{counted(len(step.document.tree.leaves), 'gene')}: {listing(step.subjects, 3)}"
    except (FitchLabError, ValueError):  # what the browser has stored need not be ours
        about = "This one is damaged."
    removing = button(
        "×", Action.REMOVE_QUESTION, text, kind="quiet", name=f"Remove question {number}"
    )
    return node("li", {}, node("div", {"class": "row recent"}, node("span", {}, about), removing))


def homework_card(screen: Screen) -> Node | None:
    homework = screen.state.homework
    if not homework or screen.lesson:
        return None
    marked, is_empty = _marked(screen), not homework.questions
    how = (
        "Select the edges and arcs to ask about; View… shows forbidden arcs too. Between "
        "questions, change or open any tree."
    )
    generating = node(
        "select",
        acts(Action.ADD_EXERCISE) | {"aria-label": "Add an exercise", "value": ""},
        node("option", {"value": "", "disabled": True}, "Add an exercise…"),
        *(node("option", {"value": n}, f"{n}. {level.name}") for n, level in LEVELS.items()),
    )
    title = {"aria-label": "Title of the homework", "placeholder": "Title", "value": homework.title}
    questions = (_question(*each) for each in enumerate(homework.questions, 1))
    return card(
        "homework",
        "Homework",
        row(*marked) or paragraph(how, "caption"),
        row(button("Add the question", Action.ADD_QUESTION, disabled=not marked), generating),
        None if is_empty else node("ol", {"class": "questions"}, *questions),
        node("input", acts(Action.TITLE_HOMEWORK) | title),
        row(
            button("Hand it out…", Action.HAND_OUT, kind="primary", disabled=is_empty),
            button("Try it", Action.TRY_HOMEWORK, disabled=is_empty),
        ),
        close="homework",
    )
