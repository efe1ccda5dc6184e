"""Making a column from the names of the leaves, with a live preview."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, html, no_update

from fitchlab.components.dialogs import bridge
from fitchlab.components.markup.controls import choice, control, problem, slot
from fitchlab.components.markup.names import Action
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, shortened
from fitchlab.core.columns.column import Column
from fitchlab.core.columns.rules import (
    ByPattern,
    BySeparator,
    ByWords,
    Rule,
    derive,
    frequent_words,
)
from fitchlab.core.documents.commands.columns import AddColumn

_KINDS = {"words": "a list of words", "separator": "a separator", "pattern": "a pattern"}
_PREVIEWED = 8
_PAUSE = 200


def layout() -> html.Div:
    fields = {
        "words": [
            dmc.Textarea(
                id="rule-words",
                label="Words to look for, the most specific first",
                placeholder="Bacteria\nFungi\nHSAP, MMUS = Mammals",
                value="",
                autosize=True,
                minRows=3,
                maxRows=8,
                debounce=_PAUSE,
                spellCheck=False,
            )
        ],
        "separator": [
            dmc.TextInput(id="rule-separator", label="Cut the name at", value="_"),
            dmc.NumberInput(
                id="rule-part", label="Take part (−1 is the last)", value=1, allowDecimal=False
            ),
        ],
        "pattern": [
            dmc.TextInput(
                id="rule-pattern",
                label="A regular expression; its first capture is the group",
                placeholder="_([A-Z]+)$",
                value="",
                debounce=2 * _PAUSE,
                spellCheck=False,
            )
        ],
    }
    form = [
        choice("rule-kind", "Find the group by", _KINDS),
        *(
            slot(f"rule-{kind}-fields", children=each, className="stack")
            for kind, each in fields.items()
        ),
        dmc.TextInput(id="rule-name", label="Name of the column", value="Taxon"),
    ]
    return html.Div(
        [html.Div(form, className="stack"), slot("rule-preview", className="stack")],
        className="halves",
    )


def _rule(kind: str, words: str, separator: str, part: Any, pattern: str) -> Rule | None:
    if kind == "words":
        return ByWords(words=words) if words.strip() else None
    if kind == "pattern":
        return ByPattern(pattern=pattern) if pattern else None
    return (
        BySeparator(separator=separator, part=part)
        if separator and isinstance(part, int) and part
        else None
    )


def _groups(column: Column, names: tuple[str, ...]) -> list[Any]:
    def row(label: str, code: int, size: int) -> html.Tr:
        example = names[int((column.of_leaf == code).argmax())]
        return html.Tr(
            [
                html.Th(shortened(label, 22), scope="row"),
                html.Td(f"{size:,}"),
                html.Td(shortened(example, 28)),
            ]
        )

    sizes = column.sizes.tolist()
    rows = [row(value, code, sizes[code]) for code, value in enumerate(column.values[:_PREVIEWED])]
    if missing := len(names) - sum(sizes):
        rows.append(row("(no group)", -1, missing))
    head = html.Tr([html.Th(text, scope="col") for text in ("Group", "Genes", "Such as")])
    summary = f"{counted(len(sizes), 'group')} for {sum(sizes):,} of {counted(len(names), 'gene')}"
    return [
        html.Strong(summary),
        html.Table([html.Thead(head), html.Tbody(rows)], className="preview"),
    ]


def _preview(stored: Any, name: str, kind: str, *typed: Any) -> Any:
    document = bridge.stored_document(stored)
    if document is None:
        return no_update
    names, rule = document.tree.leaves, _rule(kind, *typed)
    spread = names[:: max(len(names) // 4, 1)][:4]
    frequent = (
        [f"{word} ({count:,})" for word, count in frequent_words(names)] if kind == "words" else []
    )
    advice = html.P(
        f"Frequent in the names: {listing(frequent, 12)}." * bool(frequent), className="caption"
    )
    content: list[Any] = [html.P(f"The names look like {listing(spread, 4, 50)}.")]
    if rule:
        try:
            derived = derive(rule, names, name)
        except FitchLabError as error:
            content = [problem(str(error))]
        else:
            buttons = [
                control(
                    "Add it as blocks",
                    Action.ADD_COLUMN,
                    AddColumn(name=name, rule=rule, as_blocks=True),
                    className="primary",
                ),
                control("Only add it", Action.ADD_COLUMN, AddColumn(name=name, rule=rule)),
            ]
            notices = [html.P(text, className="caption") for text in derived.notices]
            content = [
                *_groups(derived.column, names),
                *notices,
                html.Div(buttons, className="row"),
            ]
    return [*content, advice], *(each != kind for each in _KINDS)


def register(app: Dash) -> None:
    fields = ("name", "kind", "words", "separator", "part", "pattern")
    app.callback(
        Output("rule-preview", "children"),
        *(Output(f"rule-{kind}-fields", "hidden") for kind in _KINDS),
        Input(bridge.document_of("columns"), "data"),
        *(Input(f"rule-{field}", "value") for field in fields),
        prevent_initial_call=True,
    )(_preview)
