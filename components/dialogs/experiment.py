"""The paper's experiment: its form and its results."""

from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, State, dcc, html
from dash.exceptions import PreventUpdate
from pydantic import TypeAdapter

from fitchlab.components.dialogs.charts import experiment_figure
from fitchlab.components.dialogs.simulating import number_field
from fitchlab.components.markup.controls import choice, control, dialog, slot
from fitchlab.components.markup.names import Action
from fitchlab.core.documents.work import Resolution
from fitchlab.core.simulation import experiment
from fitchlab.core.simulation.experiment import Level, Trial
from fitchlab.core.simulation.history import MOST_BEST_MATCH_GENES, RESOLUTIONS
from fitchlab.core.writers.tables import write_delimited

_OUTCOMES = TypeAdapter(list[Trial])


def layout() -> Any:
    best_match = f"Also the best match trees (slower; up to {MOST_BEST_MATCH_GENES} genes)"
    return dialog(
        "experiment",
        "The paper’s experiment",
        html.P(
            "How much of a history do the tree and the blocks decide? Schaller, Hellmuth and "
            "Stadler found 90–98 % of gene pairs, over eight triples of duplication, loss and "
            "transfer rates."
        ),
        html.Div(
            [
                number_field("repeats", "Histories per triple", 50),
                number_field("experiment-seed", "Seed", 1),
                dmc.Checkbox(id="best-match", label=best_match),
                control("Run", Action.RUN_EXPERIMENT, className="primary"),
            ],
            className="row baseline",
        ),
        slot("experiment-progress", className="row"),
        dcc.Store(id="outcomes"),
        dcc.Download(id="experiment-file"),
        html.Div(
            [
                html.Div(
                    [
                        choice("experiment-level", "What is counted", experiment.LEVELS),
                        choice("experiment-tree", "The tree of the box plots", RESOLUTIONS),
                    ],
                    className="row",
                ),
                slot("experiment-results", className="stack"),
                html.Div(html.Button("Download the table", id="experiment-download")),
            ],
            id="experiment-output",
            className="stack",
            hidden=True,
            disable_n_clicks=True,
        ),
        size="68rem",
    )


def _results(stored: Any, level: Level, tree: Resolution, theme: str) -> tuple[list[Any], bool]:
    if not stored:
        raise PreventUpdate
    outcomes = _OUTCOMES.validate_python(stored)
    cells = [cell for cell in experiment.cells(outcomes) if cell.level == level]
    chosen = [cell for cell in cells if cell.tree == tree]
    if not chosen:
        return [
            html.P("This run has no such trees. Include the best match trees and run again.")
        ], False
    statistics = [cell.statistics() for cell in chosen]
    rows = {
        "Rates": [experiment.rates_label(cell.rates) for cell in chosen],
        "Decided, % ± s.e.": [
            experiment.percentage(s["decided"], s["decided_se"]) for s in statistics
        ],
        "Histories counted": [f"{each['histories']:,}" for each in statistics],
    }
    table = html.Table(
        html.Tbody(
            [
                html.Tr([html.Th(name, scope="row"), *map(html.Td, values)])
                for name, values in rows.items()
            ]
        )
    )
    chart = dcc.Graph(
        figure=experiment_figure(cells, tree, "dark" if theme == "dark" else "light"),
        config={"displaylogo": False, "modeBarButtons": [["toImage"]]},
    )
    wrong = sum(outcome.contradictions for outcome in outcomes)
    note = f"Essential or forbidden verdicts that the true history contradicts: {wrong:,}."
    left_out = len(outcomes) - sum(each["histories"] for each in statistics)
    uncounted = html.P(
        f"Left out: {left_out:,} of {len(outcomes):,} histories, with nothing to count (one block "
        "or one gene) or without this kind of tree. Rates with no history left have no column.",
        className="caption",
    )
    return [table, *[uncounted] * bool(left_out), chart, html.P(note, className="caption")], False


def _download(_clicks: int, stored: Any) -> dict[str, str]:
    table = experiment.table(_OUTCOMES.validate_python(stored))
    return {"content": write_delimited(table), "filename": "experiment.csv"}


def register(app: Dash) -> None:
    app.callback(
        Output("experiment-results", "children"),
        Output("experiment-output", "hidden"),
        Input("outcomes", "data"),
        Input("experiment-level", "value"),
        Input("experiment-tree", "value"),
        Input("theme", "forceColorScheme"),
        prevent_initial_call=True,
    )(_results)
    app.callback(
        Output("experiment-file", "data"),
        Input("experiment-download", "n_clicks"),
        State("outcomes", "data"),
        prevent_initial_call=True,
    )(_download)
