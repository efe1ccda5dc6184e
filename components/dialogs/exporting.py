"""Exporting: a figure with its live preview, or a data file."""

import base64
from typing import Any, get_args

import dash_mantine_components as dmc
from dash import Dash, Input, Output, dcc, html, no_update

from fitchlab.components.dialogs import bridge, figure_choices
from fitchlab.components.markup.controls import control, dialog, problem, slot, tabs
from fitchlab.components.markup.names import Action
from fitchlab.core.basics import heavy_work
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_PAIR_LIST_BLOCKS
from fitchlab.core.drawing.figures.page import FileType, lacking_for
from fitchlab.core.screen.figure import shown_page
from fitchlab.core.screen.screen import Screen
from fitchlab.core.screen.state import ScreenState
from fitchlab.core.writers.exports import EXPORTS

_DATA_FILES = {
    "Tables": ("transfers", "blocks", "edges", "pairs", "workbook"),
    "The tree with its blocks and classes": ("nhx", "nexus", "phyloxml"),
    "For other programs": ("graphml", "itol", "species"),
}


def layout() -> Any:
    """The browser fills `export-screen` with the `state` of its screen."""
    caption = [
        dmc.Textarea(id="figure-caption", label="Caption", value="", readOnly=True, size="xs"),
        html.Div(
            [
                control("Copy the caption", Action.COPY_CAPTION),
                slot("caption-copied", role="status"),
            ],
            className="row",
        ),
    ]
    labelled: dict[str, Any] = {"aria-label": "The page"}
    figure = [
        html.Div(
            [*figure_choices.layout(), slot("figure-files", className="stack")],
            id="figure-choices",
            className="stack",
        ),
        slot("figure-preview", role="group", tabIndex="0", **labelled),
        slot(
            "figure-zoom", children=dmc.Checkbox(id="figure-enlarged", label="Enlarge the preview")
        ),
        slot("figure-about", role="status", tabIndex="0"),
        slot("figure-captioning", children=caption),
    ]
    panels = {
        "figure": ("Figure", slot("figure-export", children=figure)),
        "data": ("Data files", slot("data-files", className="stack")),
    }
    return dialog(
        "export", "Export", tabs("export-tabs", panels), dcc.Store(id="export-screen"), size="72rem"
    )


def _data_files(screen: Screen) -> list[Any]:
    if screen.is_question:
        return [html.P("These files hold the verdicts, so check your answers first.")]
    document = screen.document
    record, has_classes = document.tree.reconciliation, document.analysis.has_scenario
    has_pairs = has_classes and len(document.partition) <= MAX_PAIR_LIST_BLOCKS
    has = {
        "transfers": has_classes,
        "edges": has_classes,
        "pairs": has_pairs,
        "graphml": has_pairs,
        "species": bool(record and record.species),
    }
    content: list[Any] = []
    for heading, kinds in _DATA_FILES.items():
        buttons = [
            control(EXPORTS[kind].label, Action.EXPORT_DATA, kind, EXPORTS[kind].ending)
            for kind in kinds
            if has.get(kind, True)
        ]
        content += [html.H3(heading), html.Div(buttons, className="row")]
    if not has_pairs:
        absent = (
            f"Pairs and the graph are written for at most {MAX_PAIR_LIST_BLOCKS:,} blocks."
            if has_classes
            else "No scenario exists, so there are no transfers, edges, pairs or graph to export."
        )
        content.append(html.P(absent, className="caption"))
    return content


def _figure_files() -> list[Any]:
    lacking = {kind: lacking_for(kind) for kind in get_args(FileType)}
    buttons = [
        control(kind.upper(), Action.EXPORT_FIGURE, kind, className="primary", disabled=bool(lack))
        for kind, lack in lacking.items()
    ]
    needs = [html.P(text, className="caption") for text in set(lacking.values()) if text]
    return [html.H3("Download"), html.Div(buttons, className="row even"), *needs]


def _screen(stored: Any, screen: dict[str, Any] | None) -> Screen | None:
    document = bridge.stored_document(stored) if screen else None
    if screen is None or document is None:
        return None
    return Screen(document, ScreenState.model_validate(screen["state"]))


def _offers(stored: Any, state: dict[str, Any] | None) -> Any:
    """Apart from the preview, so that the controls need not wait for a large figure."""
    if not (screen := _screen(stored, state)):
        return no_update
    return *figure_choices.controls(screen), _figure_files(), _data_files(screen)


def _preview(stored: Any, state: dict[str, Any] | None) -> Any:
    if not (screen := _screen(stored, state)):
        return no_update
    try:
        with heavy_work.turn():
            page = shown_page(screen)
    except FitchLabError as error:
        return [], problem(str(error)), ""
    address = "data:image/svg+xml;base64," + base64.b64encode(page.data("svg")).decode()
    size = html.Strong(f"{round(page.width, 1):g} × {round(page.height, 1):g} mm")
    image = html.Img(src=address, alt="Preview of the figure")
    return (
        # As a label, the picture switches the checkbox when it is clicked.
        html.Label(image, htmlFor="figure-enlarged", style={"--page-width": f"{page.width}mm"}),
        [size, *(html.P(notice) for notice in page.notices)],
        page.caption,
    )


def register(app: Dash) -> None:
    shown = Input(bridge.document_of("export"), "data"), Input("export-screen", "data")
    app.callback(
        *(
            Output(name, "children")
            for name in (*figure_choices.SLOTS, "figure-files", "data-files")
        ),
        *shown,
        prevent_initial_call=True,
    )(_offers)
    app.callback(
        Output("figure-preview", "children"),
        Output("figure-about", "children"),
        Output("figure-caption", "value"),
        *shown,
        prevent_initial_call=True,
    )(_preview)
