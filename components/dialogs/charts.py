"""The experiment's box plots and mean shares."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from fitchlab.core.documents.work import Resolution
from fitchlab.core.drawing.shapes.style import FONT, THEMES
from fitchlab.core.simulation.experiment import Cell, rates_label
from fitchlab.core.simulation.history import RESOLUTIONS

# In the order of experiment.CLASSES. Greys and a pattern, since hue means block.
_LOOKS = (
    ("essential", "ink", ""),
    ("forbidden", "faint", ""),
    ("ambiguous, present", "muted", ""),
    ("ambiguous, absent", "paper", "/"),
)
_SHORT = {"true": "true", "cotree": "cotree", "lrt": "LRT", "brt": "BRT"}


def experiment_figure(cells: Sequence[Cell], tree: Resolution, theme: str) -> Any:
    """Box plots for one kind of tree, above the means for every kind."""
    colours = THEMES[theme]
    titles = (
        f"Shares per history: {RESOLUTIONS[tree].lower()}",
        "Mean shares on each kind of tree",
    )
    figure = make_subplots(rows=2, cols=1, vertical_spacing=0.17, subplot_titles=titles)
    chosen = [cell for cell in cells if cell.tree == tree]
    for column, (name, shade, pattern) in enumerate(_LOOKS):
        quantiles = np.array(
            [np.quantile(cell.shares[:, column], (0, 0.25, 0.5, 0.75, 1)) for cell in chosen]
        )
        box = dict(
            zip(
                ("lowerfence", "q1", "median", "q3", "upperfence"),
                quantiles.T.tolist(),
                strict=True,
            )
        )
        line = {"color": colours["ink" if shade == "muted" else "muted"], "width": 1.5}
        figure.add_trace(
            go.Box(
                x=[rates_label(cell.rates) for cell in chosen],
                **box,
                name=name,
                legendgroup=name,
                showlegend=False,
                fillcolor=colours[shade],
                line=line,
                offsetgroup=name,
            ),
            row=1,
            col=1,
        )
        figure.add_trace(
            go.Bar(
                x=[
                    [rates_label(cell.rates) for cell in cells],
                    [_SHORT[cell.tree] for cell in cells],
                ],
                y=[float(cell.shares[:, column].mean()) for cell in cells],
                name=name,
                legendgroup=name,
                marker={
                    "color": colours[shade],
                    "line": {"color": colours["muted"], "width": 0.5},
                    "pattern": {"shape": pattern, "fgcolor": colours["muted"], "size": 5},
                },
            ),
            row=2,
            col=1,
        )
    figure.update_yaxes(
        tickformat=".0%", dtick=0.25, range=[0, 1.02], gridcolor=colours["faint"], fixedrange=True
    )
    figure.update_xaxes(fixedrange=True, automargin=True)
    figure.update_xaxes(title_text="Duplication, loss and transfer rate", row=2, col=1)
    figure.update_annotations(font_size=13)
    return figure.update_layout(
        template="none",
        height=520,
        boxmode="group",
        barmode="stack",
        margin={"l": 44, "r": 10, "t": 60, "b": 10},
        legend={"orientation": "h", "traceorder": "normal", "y": 1.08, "yanchor": "bottom"},
        font={"family": FONT, "color": colours["ink"]},
        paper_bgcolor=colours["paper"],
        plot_bgcolor=colours["paper"],
    )
