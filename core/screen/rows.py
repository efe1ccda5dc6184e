"""Which rows of the tree a page shows."""

from fitchlab.core.drawing.layouts import folding
from fitchlab.core.drawing.layouts.folding import Bounds
from fitchlab.core.screen.screen import Screen


def shown_rows(screen: Screen, on_own_tree: bool) -> Bounds:
    """The rows that the page has, unless it asks for others or an edit has outdated them."""
    document = screen.picture.document
    tree, blocks = document.drawn, document.partition.of_leaf
    had = screen.state.rows if on_own_tree else None
    move = screen.state.move if on_own_tree else None
    if move and not move.span[0] <= move.span[1] < len(tree.leaves):
        move = None
    focus = (had[0], had[-1] - 1) if had else folding.whole(tree)
    target = None
    if move and move.to == "up":
        focus = folding.around(tree, focus) if folding.can_focus(tree, focus) else focus
    elif move and move.to in ("focus", "whole"):
        focus = move.span if move.to == "focus" else folding.whole(tree)
    elif move and move.to == "reveal" and not (had and folding.shows(had, move.span)):
        small = len(tree.leaves) <= folding.ALL_ROWS_UP_TO
        focus, target = folding.whole(tree) if small else folding.around(tree, move.span), move.span
    if not folding.can_focus(tree, focus):
        focus = folding.whole(tree)

    stays = had and (had[0], had[-1] - 1) == focus and not target and folding.are_rows(tree, had)
    if had and stays and focus[1] - focus[0] >= folding.ALL_ROWS_UP_TO:
        bounds = had
        if move and move.to == "open" and folding.can_focus(tree, move.span):
            bounds = folding.opened(tree, blocks, had, move.span)
    elif not had and not on_own_tree and screen.picture.lit_edges:
        target = tree.span(screen.picture.lit_edges[0])
        bounds = folding.plan(tree, blocks, folding.around(tree, target), target)
    else:
        bounds = folding.plan(tree, blocks, focus, target)
    return folding.with_folds(tree, bounds, document.work.folded)
