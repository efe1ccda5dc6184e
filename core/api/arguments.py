"""Checks of what callers pass, so that a mistake is named and never read as something else."""

from collections.abc import Iterable, Mapping
from typing import Any

from fitchlab.core.api.groups import is_missing, is_several, items_of, require_one_value
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents.opening import Source
from fitchlab.core.theory.naming import edge_name
from fitchlab.core.theory.partition import Partition
from fitchlab.core.trees.tree import Tree

EdgeName = tuple[str, ...]


def require_tree(tree: object) -> None:
    if not isinstance(tree, Tree):
        raise FitchLabError("Give a tree from parse_tree, read_tree or from_biopython.")


def source_of(text: object, for_files: str) -> Source:
    if not isinstance(text, str | bytes | bytearray):
        raise FitchLabError(f"Give the content as text or bytes. For a file, use {for_files}.")
    return Source(bytes(text) if isinstance(text, bytearray) else text)


def whole_number(value: Any, what: str) -> int:
    try:
        if int(value) == value:
            return int(value)
    except (TypeError, ValueError, OverflowError):
        pass
    raise FitchLabError(f"Give {what} as a whole number, not {quoted(str(value))}.")


def leaf_names(leaves: EdgeName) -> EdgeName:
    """Results name an edge by a tuple, which is easily handed back as one argument."""
    if any(map(is_several, leaves)):
        raise FitchLabError("Give each leaf as an argument of its own, or put a * before the list.")
    return leaves


def edge_of(tree: Tree, leaves: EdgeName) -> int:
    return tree.edge_above(*leaf_names(leaves))


def partition_of(tree: Tree, blocks: Mapping[str, Any]) -> Partition:
    """A table read with pandas has numbers for names, and NaN in its empty cells."""
    if isinstance(blocks, Mapping) and not _are_names(blocks.values()):
        for gene, block in blocks.items():
            require_one_value(gene, block, "the blocks")
        blocks = {gene: None if is_missing(each) else str(each) for gene, each in blocks.items()}
    return Partition.from_mapping(tree, blocks)


def _are_names(blocks: Iterable[Any]) -> bool:
    try:
        return all(each is None or (isinstance(each, str) and each) for each in set(blocks))
    except TypeError:  # a list or a dict cannot be in a set
        return False


def pins_of(tree: Tree, named: Mapping[str | EdgeName, bool]) -> dict[int, bool]:
    pins: dict[int, bool] = {}
    for name, transfer in items_of(named, "the pins", "{edge: True or False}"):
        if transfer not in (True, False):
            raise FitchLabError(f"A pin is True or False, not {quoted(str(transfer))}.")
        edge = tree.edge_above(*name) if is_several(name) else tree.edge_above(name)
        if pins.setdefault(edge, bool(transfer)) != bool(transfer):
            raise FitchLabError(
                f"Two pins contradict each other: {edge_name(tree, edge)} is pinned both as a "
                "transfer and as no transfer."
            )
    return pins
