"""Reading bootstrap or posterior trees. The browser sends the file and shows the progress."""

from typing import Any

import dash_mantine_components as dmc
from dash import html

from fitchlab.components.markup.controls import control, dialog, slot
from fitchlab.components.markup.names import Action


def layout() -> Any:
    form = [
        dmc.TextInput(id="burn-in", label="Burn-in: trees to skip, as 250 or 25%", value="0"),
        control("Choose the file…", Action.CHOOSE_SAMPLES, className="primary"),
    ]
    return dialog(
        "samples",
        "Samples of trees",
        html.P(
            "Give bootstrap or posterior trees for the same genes, as Newick or Nexus. The card of "
            "each arc then says in how many of them its direction holds."
        ),
        html.Div(form, className="row baseline"),
        slot("samples-progress", className="row"),
    )
