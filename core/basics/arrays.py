"""Array types, and the loops over trees that NumPy can do without recursion."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Codes = NDArray[np.int8]

_SPARSE = 100


def follow(pointer: Ints, among: Ints | None = None) -> Ints:
    """Where each index ends up when pointers are followed until one points at itself.

    Pointer doubling: O(n log d) for chains of length d. `among` has at least the indices that do
    not point at themselves, if they are known.
    """
    target = pointer.copy()
    moving = np.flatnonzero(target[target] != target) if among is None else among
    while moving.size:
        ahead = target[target[moving]]
        target[moving] = ahead
        moving = moving[target[ahead] != ahead]
    return target


def range_minima(values: Ints, start: Ints, stop: Ints) -> Ints:
    """The minimum of each non-empty `values[start:stop]`.

    A sparse table built one level at a time and never stored: O((n + queries) log n).
    """
    if 0 < len(start) * _SPARSE < len(values):
        # Few ranges: what lies between two neighbouring ends counts as one value.
        ends = np.union1d(start, stop)
        values = np.minimum.reduceat(values[: ends[-1]], ends[:-1])
        start, stop = ends.searchsorted(start), ends.searchsorted(stop)
    minima = values[start]
    (waiting,) = (stop - start > 1).nonzero()
    width = 1
    while waiting.size:
        values = np.minimum(values[:-width], values[width:])
        width *= 2
        fits = stop[waiting] - start[waiting] <= 2 * width
        now, waiting = waiting[fits], waiting[~fits]
        minima[now] = np.minimum(values[start[now]], values[stop[now] - width])
    return minima


def prefix_sums(values: Ints | Mask) -> Ints:
    """`sums[j] - sums[i]` is the sum of `values[i:j]`."""
    sums = np.zeros(len(values) + 1, np.int64)
    values.cumsum(out=sums[1:])
    return sums


def ranges(start: Ints, stop: Ints) -> Ints:
    """Each `range(start, stop)`, one after another.

    >>> ranges(np.array([5, 3, 0]), np.array([7, 3, 3])).tolist()
    [5, 6, 0, 1, 2]
    """
    before = prefix_sums(stop - start)
    return np.arange(before[-1]) + np.repeat(start - before[:-1], stop - start)


def run_starts(values: Ints) -> Ints:
    """Where each run of equal values begins. There must be a value."""
    return np.append(0, np.flatnonzero(values[1:] != values[:-1]) + 1)


def sums_by(index: Ints, values: Ints | int, size: int) -> Ints:
    """Add each value at its index."""
    sums = np.zeros(size, np.int64)
    np.add.at(sums, index, values)
    return sums


def mask_of(indices: Ints | list[int], size: int) -> Mask:
    mask = np.zeros(size, bool)
    mask[indices] = True
    return mask
