"""The whole page, assembled from its panels and dialogs."""

import hashlib
import json
from collections.abc import Iterable
from typing import Any

import dash_mantine_components as dmc
from dash import Dash, html

from fitchlab.components.dialogs import (
    addresses,
    bridge,
    columns,
    experiment,
    exporting,
    gallery,
    help,
    learning,
    marking,
    new_tree,
    opening,
    room,
    samples,
    sharing,
    simulating,
)
from fitchlab.components.markup.controls import slot
from fitchlab.components.markup.names import Action, Part
from fitchlab.components.panels import cards, graphs, header, lesson, matrix, palette, status, tree
from fitchlab.components.server import delivery, routes
from fitchlab.components.server.table import all_routes
from fitchlab.core.basics.limits import MAX_SAVED_BYTES
from fitchlab.core.documents.commands import COMMANDS
from fitchlab.core.documents.links import LESSON_PREFIX, PREFIX
from fitchlab.core.documents.opening import Start
from fitchlab.core.documents.saved import VERSION
from fitchlab.core.documents.work import BLOCK_COLOURS, FigureChoices, View
from fitchlab.core.drawing.shapes import style
from fitchlab.core.drawing.shapes.scene import Look, Mark, Role
from fitchlab.core.simulation.experiment import MOST_REPEATS
from fitchlab.core.simulation.history import SEEDS
from fitchlab.core.teaching.example_links import EXAMPLE_PREFIX
from fitchlab.core.teaching.room import Room
from fitchlab.core.theory.verdicts import Verdict

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="ASSETS/icon.svg">{%css%}</head>
<body>{%app_entry%}{%config%}{%scripts%}{%renderer%}</body>
</html>"""


class App(Dash):
    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        """The modules are listed for each visit, so that an edit of one shows on a reload."""
        index: str = super().interpolate_index(*arguments, **parts)
        return index.replace("</body>", f"{delivery.module_tags(self.get_asset_url(''))}</body>")


def shared_names(start: Start) -> dict[str, list[str]]:
    kinds: dict[str, Iterable[str]] = {
        "Action": Action,
        "Command": COMMANDS,
        "Look": Look,
        "Mark": Mark,
        "Part": Part,
        "Role": Role,
        "Route": all_routes(start),
        "Verdict": Verdict,
    }
    return {kind: list(names) for kind, names in kinds.items()}


def _settings(app: Dash, start: Start, served: Room | None) -> dict[str, Any]:
    """What the browser's code needs to know of Python's, so that nothing is written twice."""
    files = hashlib.sha256(repr((start.sources, start.choices)).encode()).hexdigest()
    return {
        "api": app.get_relative_path(f"/{routes.API}/"),
        "names": shared_names(start),
        "startFiles": files if start.sources else None,
        "servesClass": served is not None,
        "colours": BLOCK_COLOURS,
        "themes": style.THEMES,
        "shadeOpacities": style.SHADE_OPACITIES,
        "polygons": style.POLYGONS,
        "font": style.FONT,
        "labelGap": style.LABEL_GAP,
        "formatVersion": VERSION,
        "choices": {"view": View().model_dump(), "figure": FigureChoices().model_dump()},
        "linkPrefix": PREFIX,
        "lessonPrefix": LESSON_PREFIX,
        "examplePrefix": EXAMPLE_PREFIX,
        "maxBytes": MAX_SAVED_BYTES,
        "mostRepeats": MOST_REPEATS,
        "seeds": SEEDS,
        "matrix": matrix.graph().to_plotly_json(),
    }


def install(app: Dash, start: Start, served: Room | None) -> None:
    answered = all_routes(start)
    settings: dict[str, Any] = {"data-settings": json.dumps(_settings(app, start, served))}
    side: dict[str, Any] = {"aria-label": "Graph and reasons"}
    screen = [
        header.layout(),
        palette.layout(),
        html.Main([lesson.layout(), status.layout(), *tree.layout()]),
        html.Aside(
            [graphs.layout(), cards.layout(), slot("spoken", role="status", className="unseen")],
            className="side",
            **side,
        ),
    ]
    app.index_string = _INDEX.replace("ASSETS/", app.get_asset_url(""))
    app.layout = dmc.MantineProvider(
        [
            slot("app", children=screen, **settings),
            *opening.layout(),
            *bridge.layout(),
            columns.layout(),
            samples.layout(),
            sharing.layout(),
            room.layout(),
            exporting.layout(),
            new_tree.layout(),
            gallery.layout(),
            learning.layout(),
            marking.layout(),
            simulating.layout(),
            experiment.layout(),
            help.layout(),
        ],
        id="theme",
        theme={
            "primaryColor": "gray",
            "primaryShade": 7,
            "fontFamily": style.FONT,
            "defaultRadius": "sm",
        },
    )
    for module in (matrix, bridge, columns, sharing, exporting, new_tree, simulating, experiment):
        module.register(app)
    addresses.register(app, served)
    room.register(app)
    routes.register(app.server, app.config.routes_pathname_prefix, answered)
    delivery.register(app.server)
