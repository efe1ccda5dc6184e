"""The marks of a class, for the dialog that shows them."""

from collections.abc import Sequence
from itertools import groupby

from fitchlab.components.markup.names import Action
from fitchlab.components.markup.nodes import Node, button, node, paragraph, row
from fitchlab.core.basics.phrases import counted
from fitchlab.core.teaching.marking import Answers, Item, Marks, score

_MOST_MISSED = 5


def _cell(item: Item, answers: Answers) -> Node:
    given = item.given(answers)
    sign = "✓" if given is item.solution else f"✗ {given}" if given else "–"
    kind = "" if given is item.solution else "wrong"
    return node("td", {"class": kind, "title": f"{item.label}: {given or 'no answer'}"}, sign)


def _table(marks: Marks) -> Node:
    items, steps = marks.items, marks.lesson.steps
    questions = [
        node("th", {"colspan": len(list(own))}, steps[at].title)
        for at, own in groupby(items, lambda item: item.step)
    ]
    subjects = [node("th", {}, steps[item.step].subjects[item.number]) for item in items]
    first = [node("th", {"rowspan": 2}, text) for text in ("Name", f"Right, of {len(items)}")]
    rows = [
        node(
            "tr",
            {},
            node("th", {"title": file, "scope": "row"}, name),
            node("td", {}, str(score(items, answers))),
            *(_cell(item, answers) for item in items),
        )
        for name, file, answers in marks.students
    ]
    head = node("thead", {}, node("tr", {}, *first, *questions), node("tr", {}, *subjects))
    scrolling = {"class": "marks", "tabindex": 0, "role": "region", "aria-label": "Marks"}
    return node("div", scrolling, node("table", {}, head, node("tbody", {}, *rows)))


def _missed(marks: Marks) -> list[Node | None]:
    missed = marks.missed()
    if not missed:
        return [paragraph("Nobody missed anything.")]
    least = missed[:_MOST_MISSED][-1].students  # those that tie with the last are shown too
    entries = [
        node(
            "li",
            {},
            f"{item.label} is {item.solution}. {students} of {len(marks.students)} missed it. "
            f"Most often given: {' or '.join(each or 'no answer' for each in instead)}.",
        )
        for item, students, instead in missed
        if students >= least
    ]
    return [node("h3", {}, "Most often missed"), node("ul", {"class": "questions"}, *entries)]


def marks_nodes(sets: Sequence[Marks], problems: Sequence[str]) -> list[Node]:
    nodes = [node("div", {"class": "card alarm"}, *map(paragraph, problems))] if problems else []
    for number, marks in enumerate(sets):
        heading = node("h2", {}, f"{marks.lesson.title} · {counted(len(marks.students), 'result')}")
        saving = button("Save as CSV", Action.SAVE_MARKS, number)
        content = row(heading, saving), _table(marks), *_missed(marks)
        nodes.append(node("section", {"class": "stack"}, *content))
    return nodes
