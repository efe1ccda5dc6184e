"""One function over many items, on several cores, whatever happens to a process."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from itertools import chain
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Items travel in batches, since the trip takes about as long as a small item.
_LARGEST_BATCH = 16
_BATCHES_AHEAD = 4  # for each process
_MOST_ON_WINDOWS = 61

_function: Callable[[Any], Any]  # in a worker


def in_order(
    function: Callable[[Sequence[Item]], Iterable[Result]],
    items: Sequence[Item],
    jobs: int,
    lost: Callable[[Item], Result],
) -> Generator[Result, None, None]:
    """The result for each item, with only a few held at a time. Closing stops the work.

    `function` takes a batch of items, and is sent to each process once. When a process dies, the
    items under way are tried again one by one, and `lost` gives the result for any that kills its
    process again.
    """
    jobs = min(jobs, len(items), _MOST_ON_WINDOWS if sys.platform == "win32" else jobs)
    size = max(1, min(_LARGEST_BATCH, len(items) // (max(jobs, 1) * _BATCHES_AHEAD)))
    waiting = deque(items[start : start + size] for start in range(0, len(items), size))
    if jobs <= 1:
        yield from chain.from_iterable(map(function, waiting))
        return
    while waiting:
        under_way = yield from _until_broken(function, waiting, jobs, jobs * _BATCHES_AHEAD)
        alone: deque[Sequence[Item]] = deque([item] for item in under_way)
        while alone:
            yield from map(lost, (yield from _until_broken(function, alone, 1, 1)))


def _until_broken(
    function: Callable[[Sequence[Item]], Iterable[Result]],
    waiting: deque[Sequence[Item]],
    jobs: int,
    ahead: int,
) -> Generator[Result, None, list[Item]]:
    """Take batches from `waiting`. Returns the items that were under way if a process died."""
    pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=(function,))
    futures: deque[Future[list[Result]]] = deque()  # of the first batches that are waiting
    try:
        while waiting:
            while len(futures) < min(ahead, len(waiting)):
                futures.append(pool.submit(_run, waiting[len(futures)]))
            yield from futures[0].result()
            futures.popleft()
            waiting.popleft()
    except BrokenProcessPool:
        return [item for _ in futures for item in waiting.popleft()]
    finally:
        pool.shutdown(cancel_futures=True)
    return []


def _start_worker(function: Callable[[Any], Any]) -> None:
    global _function
    _function = function
    gc.freeze()  # what was loaded so far stays, so no collection need walk it
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends it at once, with no traceback
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _run(batch: Sequence[Any]) -> list[Any]:
    return list(_function(batch))
