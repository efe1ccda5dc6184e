"""All routes, by name."""

from fitchlab.components.server import (
    editing,
    experiment,
    exports,
    homework,
    lessons,
    opening,
    rendering,
    samples,
)
from fitchlab.components.server.routes import Route
from fitchlab.core.documents.opening import Start


def all_routes(start: Start) -> dict[str, Route]:
    routes = opening.routes(start)
    for module in (rendering, editing, exports, lessons, homework, experiment, samples):
        routes |= module.ROUTES
    return routes
