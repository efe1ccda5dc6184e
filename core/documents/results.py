"""Results that take much longer than a click, kept for each live tree and a few partitions."""

import hashlib
import threading
from collections.abc import Callable
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from cachetools import LRUCache

from fitchlab.core.basics.heavy_work import Limit
from fitchlab.core.basics.limits import SET_ASIDE_SECONDS
from fitchlab.core.documents.document import Document
from fitchlab.core.theory import parsimony, setting_aside
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.sampled_pairs import SampledPairs, sampled_pairs
from fitchlab.core.theory.setting_aside import SetAside
from fitchlab.core.trees.tree import Tree

Result = TypeVar("Result")
# A class works on one tree, so a small tree keeps more.
_MOST_KEPT, _MOST_KEPT_VERTICES = 256, 2_000_000
_SHORT_SECONDS, _MOST_GENES_SEARCHED_AT_ONCE = 0.2, 150


class Remembered(Generic[Result]):
    def __init__(self, compute: Callable[[Tree, Partition], Result]) -> None:
        self._compute = compute
        self._lock = threading.Lock()
        self._kept: WeakKeyDictionary[Tree, LRUCache[bytes, Result]] = WeakKeyDictionary()

    def known(self, tree: Tree, partition: Partition) -> Result | None:
        with self._lock:
            return self._kept[tree].get(_digest(partition)) if tree in self._kept else None

    def __call__(self, tree: Tree, partition: Partition) -> Result:
        result = self.known(tree, partition)
        if result is None:
            result = self._compute(tree, partition)
            room = min(_MOST_KEPT_VERTICES // tree.size + 1, _MOST_KEPT)
            with self._lock:
                self._kept.setdefault(tree, LRUCache(room))[_digest(partition)] = result
        return result


def _digest(partition: Partition) -> bytes:
    return hashlib.sha256(partition.of_leaf.tobytes()).digest()


ties = Remembered(parsimony.ties)


def _short_search(tree: Tree, partition: Partition) -> SetAside:
    """For a small tree, it is nearly always enough."""
    seconds = _SHORT_SECONDS if len(tree.leaves) <= _MOST_GENES_SEARCHED_AT_ONCE else 0
    return setting_aside.fewest_set_aside(tree, partition, seconds)


def _full_search(tree: Tree, partition: Partition) -> SetAside:
    return setting_aside.fewest_set_aside(tree, partition, SET_ASIDE_SECONDS)


quick_set_aside, _searched = Remembered(_short_search), Remembered(_full_search)
# One search at a time bounds the solver's memory, and the next may find its answer kept.
_searching = threading.Lock()
_running_or_waiting = Limit(4, "searches for genes to set aside")


def known_set_aside(tree: Tree, partition: Partition) -> SetAside | None:
    """What `set_aside` would give, if that takes no work."""
    quick = quick_set_aside.known(tree, partition)
    is_fewest = quick and quick.at_least == len(quick.ranks)
    return quick if is_fewest else _searched.known(tree, partition)


def set_aside(tree: Tree, partition: Partition) -> SetAside:
    """Raises BusyError if it takes a full search, and too many others wait for theirs."""
    quick_set_aside(tree, partition)
    if known := known_set_aside(tree, partition):
        return known
    with _running_or_waiting.turn(), _searching:
        return _searched(tree, partition)


_sampled: LRUCache[tuple[object, ...], SampledPairs] = LRUCache(_MOST_KEPT)
_sampled_lock = threading.Lock()


def in_samples(document: Document, one: int, other: int, patient: bool) -> SampledPairs | None:
    """Both arcs between two blocks in the document's samples of trees. Unless `patient`, only if
    they are known."""
    samples, refinements = document.data.samples, document.analysis.refinements
    pairs = sorted([(one, other), (other, one)])
    key = (document.data.key, _digest(document.partition), refinements, *pairs)
    with _sampled_lock:
        found = _sampled.get(key)
    if found is None and patient and samples:
        found = sampled_pairs(samples, document.tree, document.partition, pairs, refinements)
        with _sampled_lock:
            _sampled[key] = found
    return found
