"""The latest layouts: painting changes none, and a class has one tree in windows of many sizes."""

import threading
import weakref
from collections.abc import Hashable
from dataclasses import replace

from cachetools import LRUCache, cached

from fitchlab.core.drawing.layouts.circular import circular
from fitchlab.core.drawing.layouts.folding import Rows
from fitchlab.core.drawing.layouts.places import Layout, LayoutOptions
from fitchlab.core.drawing.layouts.rectangular import rectangular
from fitchlab.core.trees.tree import Tree

_LAYOUTS = {"rectangular": rectangular, "circular": circular}
_KEPT_PLACES = 20_000


def _key(tree: Tree, bounds: tuple[int, ...], options: LayoutOptions) -> Hashable:
    """It keeps neither the tree nor a column alive, since they may be large."""
    labels = options.labels and weakref.ref(options.labels)
    return weakref.ref(tree), bounds, replace(options, labels=None), labels


@cached(LRUCache(_KEPT_PLACES, lambda layout: len(layout.places)), _key, threading.Lock())
def lay_out(tree: Tree, bounds: tuple[int, ...], options: LayoutOptions) -> Layout:
    return _LAYOUTS[options.name](tree, Rows.of(tree, bounds), options)
