"""Keeping Python's collector of cycles out of work that makes very many small objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collecting_afterwards() -> Iterator[None]:
    """One collection at the end, which frees all that was made and dropped meanwhile.

    Python's own would walk it again and again, and then leave it to a rare full collection.
    """
    if not gc.isenabled():  # whoever paused it, perhaps another thread, also resumes it
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        gc.enable()
