"""Between the trees of `definitions` and FitchLab's."""

import os
from pathlib import Path

import pytest

from support import definitions

ROOT = Path(__file__).parents[2]
AB = {"a": "A", "a2": "A", "b": "B", "b2": "B"}


def below(tree, vertex):
    first, last = tree.span(int(vertex))
    return frozenset(tree.leaves[first : last + 1])


def clades(tree):
    return {below(tree, vertex) for vertex in range(1, tree.size)}


def edge_sets(tree, named):
    return frozenset(below(tree, tree.edge_above(*name)) for name in named)


def nested(tree, vertex=0):
    if tree.is_leaf(vertex):
        return tree.above(vertex)[0]
    return tuple(nested(tree, int(child)) for child in tree.children(vertex))


def answers(tree, result):
    """A result in the form of `definitions.verdicts`."""
    names, matrix = result.block_names, result.pair_matrix()
    pairs = {(a, b): result.pair(a, b) for a in names for b in names if a != b}
    assert all(matrix[names.index(a), names.index(b)] is pairs[a, b] for a, b in pairs)
    assert all(verdict == "forbidden" for verdict in matrix.diagonal())
    assert result.pair_totals() == {
        verdict: list(pairs.values()).count(verdict)
        for verdict in ("essential", "ambiguous", "forbidden")
    }
    return {edge: result.edge(*edge) for edge in definitions.edges(nested(tree))}, pairs


def study(name):
    return corpus(f"../studies/{name}")


def corpus(name):
    folder = os.environ.get("FITCHLAB_CORPUS")
    if not folder:
        pytest.skip("FITCHLAB_CORPUS is not set")
    return Path(folder) / name
