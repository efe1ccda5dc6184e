"""Choosing a lesson or an exercise, and the glossary."""

from typing import Any

from dash import html

from fitchlab.components.markup.controls import control, described_control, dialog
from fitchlab.components.markup.names import Action
from fitchlab.core.teaching.bundled import lesson_texts
from fitchlab.core.teaching.glossary import TERMS
from fitchlab.core.teaching.lessons import parse_lesson
from fitchlab.core.teaching.practice import LEVELS


def layout() -> Any:
    return html.Div([_learn(), _glossary()])


def _glossary() -> Any:
    entries = [html.Div([html.Dt(each.name), html.Dd(each.meaning)], id=each.key) for each in TERMS]
    return dialog("glossary", "Glossary", html.Dl(entries, className="glossary"))


def _learn() -> Any:
    lessons = [
        described_control(f"{number + 1}. {lesson.title}", lesson.summary, Action.LESSON, number)
        for number, lesson in enumerate(map(parse_lesson, lesson_texts()))
    ]
    glossary = described_control(
        "Glossary", "The words that are underlined in the lessons.", Action.DIALOG, "glossary"
    )
    levels = [
        control(f"{number}. {level.name}", Action.PRACTICE, number)
        for number, level in LEVELS.items()
    ]
    return dialog(
        "learn",
        "Learn",
        html.P("Your own work is put aside, and comes back when you leave.", className="caption"),
        html.Div([*lessons, glossary], className="choices"),
        html.H3("Practice on random trees"),
        html.Div(levels, className="row"),
        html.H3("For lecturers"),
        html.Div(
            [
                control("Set homework…", Action.SET_HOMEWORK),
                control("Mark results…", Action.DIALOG, "marks"),
                control("Load a lesson file…", Action.CHOOSE_LESSON),
                control("Download a lesson to adapt", Action.DOWNLOAD_LESSON),
            ],
            className="row",
        ),
        size="52rem",
    )
