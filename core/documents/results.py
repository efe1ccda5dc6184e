"""Results that take much longer than a click, kept for each live tree and a few partitions."""

import hashlib
import threading
from collections.abc import Callable
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from cachetools import LRUCache

from fitchlab.core.basics.limits import SET_ASIDE_SECONDS
from fitchlab.core.documents.document import Document
from fitchlab.core.theory import parsimony, setting_aside
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.sampled_pairs import SampledPairs, sampled_pairs
from fitchlab.core.trees.tree import Tree

Result = TypeVar("Result")
# A class works on one tree, so a small tree keeps more.
_MOST_KEPT, _MOST_KEPT_VERTICES = 256, 2_000_000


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
set_aside = Remembered(
    lambda tree, partition: setting_aside.fewest_set_aside(tree, partition, SET_ASIDE_SECONDS)
)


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
