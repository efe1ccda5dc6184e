"""The last layout of each live tree: painting changes none of it."""

from weakref import WeakKeyDictionary

from fitchlab.core.drawing.layouts.circular import circular
from fitchlab.core.drawing.layouts.folding import MOST_ROWS, Rows
from fitchlab.core.drawing.layouts.places import Layout, LayoutOptions
from fitchlab.core.drawing.layouts.rectangular import rectangular
from fitchlab.core.trees.tree import Tree

_LAYOUTS = {"rectangular": rectangular, "circular": circular}
_Key = tuple[tuple[int, ...], LayoutOptions]
_LAST: WeakKeyDictionary[Tree, tuple[_Key, Layout]] = WeakKeyDictionary()


def lay_out(tree: Tree, bounds: tuple[int, ...], options: LayoutOptions) -> Layout:
    known = _LAST.get(tree)
    if known is None or known[0] != (bounds, options):
        known = (bounds, options), _LAYOUTS[options.name](tree, Rows.of(tree, bounds), options)
        if len(bounds) <= MOST_ROWS:
            _LAST[tree] = known
    return known[1]
