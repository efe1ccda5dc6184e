"""Giving blocks that touch in the tree different hues, although there are only ten."""

from collections import Counter

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import BLOCK_COLOURS
from fitchlab.core.theory.colouring import UNCOLOURED
from fitchlab.core.theory.partition import UNASSIGNED


def _touching(document: Document) -> Ints:
    """Pairs of groups that are neighbours among the leaves, or one of which hangs from the
    other."""
    tree, colouring = document.drawn, document.analysis.colouring
    along = document.partition.of_leaf[document.partition.of_leaf != UNASSIGNED]
    coloured = colouring.vertex != UNCOLOURED
    hanging = colouring.lca[colouring.lca > 0]
    above = tree.tops(coloured)[tree.parent[hanging]]
    pairs = np.concatenate(
        ([along[:-1], along[1:]], [colouring.vertex[hanging], colouring.vertex[above]]), axis=1
    )
    group = np.zeros(len(document.partition), np.int64)
    group[along] = document.groups.of_leaf[document.groups.of_leaf != UNASSIGNED]
    pairs = group[pairs[:, (pairs >= 0).all(axis=0)]]
    found: Ints = np.unique(pairs[:, pairs[0] != pairs[1]], axis=1).T
    return found


def with_distinct_hues(document: Document) -> Document:
    """The largest groups keep theirs. A group that touches all ten takes the rarest around it."""
    colours = {block.group or block.name: block.colour for block in reversed(document.used_blocks)}
    if len(set(colours.values())) == len(colours):
        return document
    groups = document.groups
    neighbours: list[set[int]] = [set() for _ in groups.names]
    for one, other in _touching(document).tolist():
        neighbours[one].add(other)
        neighbours[other].add(one)
    chosen: dict[int, str] = {}
    used: Counter[str] = Counter()
    for group in np.argsort(-groups.sizes, kind="stable").tolist():
        around = Counter(chosen[each] for each in neighbours[group] if each in chosen)
        colour = colours[groups.names[group]]
        if around[colour]:
            colour = min(BLOCK_COLOURS, key=lambda each: (around[each], used[each]))
        chosen[group] = colour
        used[colour] += 1
    new = {name: chosen[at] for at, name in enumerate(groups.names) if chosen[at] != colours[name]}
    return document.changed(
        blocks=tuple(
            block.model_copy(update={"colour": new.get(block.group or block.name, block.colour)})
            for block in document.work.blocks
        )
    )
