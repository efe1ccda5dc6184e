"""The columns of the document: how each is shown, and its values."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, html, no_update

from fitchlab.components.dialogs import bridge, naming
from fitchlab.components.markup.controls import control, dialog, edits, slot, switch, tabs
from fitchlab.components.markup.names import Action
from fitchlab.core.basics.phrases import counted, listing, quoted, shortened
from fitchlab.core.columns import lineages, spelling
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.commands import columns as commands
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.grouping import is_grouping

_MOST_VALUES, _MOST_SUGGESTIONS, _MOST_COLUMNS = 60, 6, 100
_DISPLAYS: dict[commands.Display, str] = {
    "hidden": "Hidden",
    "strip": "Strip",
    "text": "Text",
    "labels": "Labels",
}


def layout() -> Any:
    choosing = [
        dmc.Select(id="values-column", label="Column", data=[], allowDeselect=False),
        dmc.TextInput(id="values-filter", label="Only values with", value=""),
    ]
    panels = {
        "list": ("Columns", slot("column-list", className="stack")),
        "names": ("New from the names", naming.layout()),
        "values": (
            "Values",
            html.Div(
                [html.Div(choosing, className="row"), slot("value-list", className="stack")],
                className="stack",
            ),
        ),
    }
    return dialog("columns", "Columns", tabs("column-tabs", panels), size="52rem")


def _button(label: str, command: Command, **properties: Any) -> html.Button:
    return control(label, Action.EDIT, command, **properties)


def _pressed(on: bool, name: str) -> dict[str, Any]:
    return {"aria-pressed": "true" if on else "false", "aria-label": name}


def _column_row(document: Document, column: Column) -> html.Div:
    view, name = document.work.view, column.name
    shown = {
        "strip": name in view.strips,
        "text": name in view.texts,
        "labels": name == view.labels,
    }
    shown["hidden"] = not any(shown.values())
    displays = [
        _button(
            label,
            commands.ShowColumn(column=name, display=key),
            **_pressed(shown[key], f"{name}: {label}"),
        )
        for key, label in _DISPLAYS.items()
    ]
    if lineages.is_lineage(column):
        use = _button("Split into ranks", commands.SplitLineage(column=name))
    else:
        is_used = document.work.blocks_from == name
        use = _button(
            "As blocks",
            commands.BlocksFromColumn(column=name),
            **_pressed(is_used, f"{name}: As blocks"),
        )
    removing: dict[str, Any] = {"aria-label": f"Remove {name}", "title": "Remove this column"}
    summary = f"{counted(len(column.values), 'value')}: {listing(column.values, 2, 22)}"
    return html.Div(
        [
            html.Div([html.Strong(shortened(name)), html.Span(summary, className="caption")]),
            switch(f"How {name} is shown", *displays),
            use,
            _button("×", commands.RemoveColumn(column=name), className="quiet", **removing),
        ],
        className="column-row",
    )


def _suggestions(column: Column) -> list[html.Button]:
    name = column.name
    merges = [
        _button(
            f"{name}: merge {quoted(rare)} into {quoted(common)}",
            commands.RenameValue(column=name, value=rare, name=common),
        )
        for rare, common in spelling.likely_same(column)
    ]
    return merges + [
        _button(
            f"{name}: mark {quoted(value)} as unknown",
            commands.MarkUnknown(column=name, value=value),
        )
        for value in spelling.likely_unknown(column)
    ]


def _columns(stored: Any, chosen: str | None) -> Any:
    document = bridge.stored_document(stored)
    if document is None:
        return no_update
    columns = document.data.columns
    content: list[Any] = [_column_row(document, column) for column in columns[:_MOST_COLUMNS]]
    if len(columns) > _MOST_COLUMNS:
        content.append(
            html.P(
                f"{len(columns) - _MOST_COLUMNS:,} more are under “Blocks from”.",
                className="caption",
            )
        )
    suggested = [
        each
        for column in columns[:_MOST_COLUMNS]
        if is_grouping(column)
        for each in _suggestions(column)
    ]
    if suggested:
        content += [
            html.H3("Suggestions"),
            html.Div(suggested[:_MOST_SUGGESTIONS], className="row"),
        ]
    about = (
        "A column is something known about the genes, such as their taxon. It stays whatever "
        "happens to the blocks."
    )
    adding = [control("Add a table…", Action.CHOOSE_FILES), html.Span(about, className="caption")]
    names = [column.name for column in columns]
    fallback = document.work.blocks_from or next(iter(names), None)
    return (
        [*content, html.Div(adding, className="row")],
        names,
        chosen if chosen in names else fallback,
    )


def _value_row(column: Column, value: str, size: int) -> html.Div:
    is_unknown = value in column.unknown
    naming_it: dict[str, Any] = {"aria-label": f"Name of {value}"}
    rename = commands.RenameValue(column=column.name, value=value)
    marking = commands.MarkUnknown(column=column.name, value=value, unknown=not is_unknown)
    return html.Div(
        [
            dmc.TextInput(value=value, size="xs", **naming_it, **edits(rename, "name")),
            html.Span(counted(size, "gene"), className="caption"),
            _button("Unknown", marking, **_pressed(is_unknown, f"{value} is unknown")),
        ],
        className="value-row",
        key=f"{column.name} {value}",
    )


def _values(stored: Any, name: str | None, wanted: str) -> Any:
    document = bridge.stored_document(stored)
    column = document and document.data.column(name or "")
    if not column:
        return html.P("There are no columns yet.", className="caption") if document else no_update
    sized = zip(column.values, column.sizes.tolist(), strict=True)
    found = sorted(
        ((v, size) for v, size in sized if wanted.casefold() in v.casefold()),
        key=lambda each: each[0].casefold(),
    )
    more = f" These are the first {_MOST_VALUES} of {len(found):,}." * (len(found) > _MOST_VALUES)
    advice = (
        "Give a value another’s name to merge the two. Genes with an unknown value are in no "
        f"group.{more}"
    )
    rows = [_value_row(column, value, size) for value, size in found[:_MOST_VALUES]]
    return [html.P(advice, className="caption"), html.Div(rows, className="value-rows")]


def register(app: Dash) -> None:
    app.callback(
        Output("column-list", "children"),
        Output("values-column", "data"),
        Output("values-column", "value"),
        Input(bridge.document_of("columns"), "data"),
        State("values-column", "value"),
        prevent_initial_call=True,
    )(_columns)
    app.callback(
        Output("value-list", "children"),
        Input(bridge.document_of("columns"), "data"),
        Input("values-column", "value"),
        Input("values-filter", "value"),
        prevent_initial_call=True,
    )(_values)
    naming.register(app)
