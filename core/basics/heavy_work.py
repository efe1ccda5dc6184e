"""Limits on work that may take much time or memory, since each task holds a server's thread."""

import os
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager

from fitchlab.core.basics.errors import BusyError

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
_WAIT_SECONDS = 10


class Limit:
    """At most so many tasks at once. `tasks` is what a refusal calls them."""

    def __init__(self, most: int, tasks: str) -> None:
        self._free, self._tasks = threading.BoundedSemaphore(most), tasks

    @contextmanager
    def turn(self, wait_seconds: float = 0) -> Iterator[None]:
        """Not to be nested: a task would wait for itself."""
        if not self._free.acquire(timeout=wait_seconds):
            raise BusyError(f"The server is busy with other {self._tasks}. Try again in a moment.")
        try:
            yield
        finally:
            self._free.release()


_large_files = Limit(2, "large files")


def turn() -> AbstractContextManager[None]:
    """For opening or writing a large file."""
    return _large_files.turn(_WAIT_SECONDS)
