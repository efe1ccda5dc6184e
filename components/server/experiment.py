"""The histories of the paper's experiment.

The page asks for them a batch at a time and keeps the outcomes. That gives progress and cancelling
with no job on the server, and any process can answer any batch.
"""

from typing import Any

from pydantic import Field

from fitchlab.components.server.routes import Route
from fitchlab.core.basics.heavy_work import CORES
from fitchlab.core.simulation import experiment
from fitchlab.core.simulation.experiment import Design

_BATCH = max(16, 8 * CORES)


class BatchRequest(Design):
    start: int = Field(ge=0)


def _batch(request: BatchRequest) -> dict[str, Any]:
    numbers = range(request.start, min(request.start + _BATCH, request.histories))
    design = Design(repeats=request.repeats, seed=request.seed, best_match=request.best_match)
    outcomes = list(experiment.run(design, numbers))
    return {"outcomes": outcomes, "histories": request.histories}


ROUTES = {"experiment": Route(BatchRequest, _batch)}
