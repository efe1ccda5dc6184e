"""The limit on work that may take much time or memory: only a few such tasks run at once."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from fitchlab.core.basics.errors import BusyError

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_WAIT_SECONDS = 10
_running = threading.BoundedSemaphore(2)


@contextmanager
def turn() -> Iterator[None]:
    """Not to be nested: a task would wait for itself."""
    if not _running.acquire(timeout=_WAIT_SECONDS):
        raise BusyError("The server is busy with other large files. Try again in a moment.")
    try:
        yield
    finally:
        _running.release()
