"""Separate processes for simulations, bounded in number and time."""

import atexit
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from typing import Any, TypeVar

from pebble import ProcessExpired, ProcessPool

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.heavy_work import CORES, Limit
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import Recipe
from fitchlab.core.simulation import history

Result = TypeVar("Result")

SECONDS_PER_TASK = 60
# Each waiting job holds a thread of the web server, which must keep some for clicks.
MOST_JOBS = 4

_jobs = Limit(MOST_JOBS, "simulations")
_lock = threading.Lock()
_pool: ProcessPool | None = None


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(10)  # clicks come first


def _shared_pool() -> ProcessPool:
    global _pool
    with _lock:
        if _pool is None or not _pool.active:
            # Forking a process that has threads can deadlock the child.
            context: Any = multiprocessing.get_context("spawn")
            _pool = ProcessPool(CORES, initializer=_start_worker, context=context)
            atexit.register(_pool.stop)
        return _pool


@contextmanager
def _job() -> Iterator[list[Future[Any]]]:
    futures: list[Future[Any]] = []
    try:
        yield futures
    except TimeoutError as error:
        raise FitchLabError(
            f"A simulation took more than {SECONDS_PER_TASK} seconds and was stopped. "
            "Try lower rates or fewer species."
        ) from error
    except ProcessExpired as error:
        raise FitchLabError("A simulation ended abruptly, perhaps for lack of memory.") from error
    finally:
        for future in futures:
            future.cancel()


def run_each(function: Callable[..., Result], calls: Sequence[Sequence[Any]]) -> Iterator[Result]:
    """Run the calls on all cores and yield their results in order. Closing cancels the rest."""
    with _jobs.turn(), _job() as ahead:
        pool = _shared_pool()
        for arguments in calls:
            ahead.append(pool.schedule(function, list(arguments), timeout=SECONDS_PER_TASK))
            if len(ahead) > 16 * CORES:
                yield ahead[0].result()
                del ahead[0]
        for future in ahead:
            yield future.result()


def simulate_document(recipe: Recipe) -> Document:
    arguments = (recipe.species, recipe.rates, recipe.seed)
    history.check_recipe(*arguments)
    (simulated,) = run_each(history.simulate, [arguments])
    return history.simulated_document(recipe, simulated)
