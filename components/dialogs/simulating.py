"""Simulating one gene family."""

import math
from contextlib import suppress
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, Input, Output, html

from fitchlab.components.dialogs import bridge
from fitchlab.components.markup.controls import control, dialog, problem, slot
from fitchlab.components.markup.names import Action
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.documents.transport import document_reply
from fitchlab.core.documents.work import Recipe
from fitchlab.core.simulation.history import DEFAULT
from fitchlab.core.simulation.workers import simulate_document

_RATES = {f"{event.lower()}-rate": f"{event} rate" for event in ("Duplication", "Loss", "Transfer")}
_FIELDS = {"species": "Species", "seed": "Seed", **_RATES}


def number_field(name: str, label: str, value: float, whole: bool = True) -> Any:
    return dmc.NumberInput(
        id=name,
        label=label,
        value=value,
        allowNegative=False,
        allowDecimal=not whole,
        hideControls=True,
    )


def layout() -> Any:
    rates = [
        number_field(name, label, rate, whole=False)
        for (name, label), rate in zip(_RATES.items(), DEFAULT.rates, strict=True)
    ]
    return dialog(
        "simulate",
        "Simulate a gene family",
        html.P(
            "AsymmeTree grows a species tree and a gene family inside it. The true transfers give "
            "the blocks, and you can reveal them to see how many the blocks recover."
        ),
        html.Div(rates, className="fields"),
        html.P(
            "Rates are events per gene over the whole age of the species tree.", className="caption"
        ),
        html.Div(
            [
                number_field("species", "Species", DEFAULT.species),
                number_field("seed", "Seed", DEFAULT.seed),
            ],
            className="fields",
        ),
        html.Div(
            [
                html.Button("Simulate", id="simulate", className="primary"),
                control("The paper’s experiment…", Action.DIALOG, "experiment"),
            ],
            className="row",
        ),
        html.P("Simulating…", id="simulating", className="caption", hidden=True),
        slot("simulate-problem", role="alert"),
    )


def _number(label: str, text: str) -> float:
    with suppress(ValueError):
        if math.isfinite(number := float(text)):
            return number
    raise FitchLabError(f"“{label}” needs a number.")


def _simulate(typed: dict[str, str]) -> html.Div | None:
    try:
        species, seed, duplication, loss, transfer = (
            _number(label, typed[name]) for name, label in _FIELDS.items()
        )
        rates = duplication, loss, transfer
        document = simulate_document(Recipe(species=int(species), rates=rates, seed=int(seed)))
    except FitchLabError as error:
        return problem(str(error))
    bridge.run_in_browser(Action.ADOPT, document_reply(document))
    return None


def register(app: Dash) -> None:
    app.callback(
        Output("simulate-problem", "children"),
        bridge.submitted(app, "simulate", _FIELDS, Input("simulate", "n_clicks")),
        running=[
            (Output("simulating", "hidden"), False, True),
            (Output("simulate", "disabled"), True, False),
        ],
        prevent_initial_call=True,
    )(_simulate)
