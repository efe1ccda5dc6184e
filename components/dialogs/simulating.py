"""Simulating one gene family."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from fitchlab.components.markup.controls import control, dialog
from fitchlab.components.server.routes import Route
from fitchlab.components.server.wire import document_reply
from fitchlab.core.documents.work import Recipe
from fitchlab.core.simulation.history import DEFAULT
from fitchlab.core.simulation.workers import simulate_document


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
        number_field(f"{event.lower()}-rate", f"{event} rate", rate, whole=False)
        for event, rate in zip(("Duplication", "Loss", "Transfer"), DEFAULT.rates, strict=True)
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
                control("Simulate", "simulate", className="primary"),
                control("The paper’s experiment…", "dialog", "experiment"),
            ],
            className="row",
        ),
    )


ROUTES = {"simulate": Route(Recipe, lambda recipe: document_reply(simulate_document(recipe)))}
