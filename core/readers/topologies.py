"""The topology of one sampled tree, over a given list of genes."""

import re
from collections.abc import Mapping, Sequence

import numpy as np

from fitchlab.core.basics.arrays import Mask
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, listing, quoted
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.readers.newick import unquoted
from fitchlab.core.trees.newick import CLOSED_COMMENT
from fitchlab.core.trees.samples import packed, topology
from fitchlab.core.trees.shapes import star
from fitchlab.core.trees.tree import Tree

_COMMENT = re.compile(CLOSED_COMMENT)
_INDENT = re.compile(r"(?<=[(,])\s+")
_LEAF = re.compile(r"[(,]([^(),:]+)")
_WHOLE_NAME = re.compile(r"""'(?:[^']|'')*'|"[^"]*"|[^'"][^#]*""")
_NOT_SHAPE = bytes(set(range(256)) - set(b"(),"))
_OPEN, _CLOSE, _COMMA = b"(),"


class TopologyReader:
    """It remembers the labels that it has matched, so use one for each translation."""

    def __init__(self, genes: Sequence[str], translation: Mapping[str, str]) -> None:
        self._matcher = Matcher(star(tuple(genes)))
        self._positions: dict[str, int] = {}
        self.translation = translation

    def from_plain_newick(self, text: str) -> str | None:
        """Without a loop over tokens, and blind to lengths and inner labels.

        None if anything is unusual or wrong: the full parser then reads it, or says why not.
        """
        text = text.replace("\n", "").rstrip().removesuffix(";")
        if "[" in text:
            if "'" in text:
                return None
            text = _COMMENT.sub(":", text)  # like a length, a comment ends a name
        if "[" in text or "]" in text:
            return None
        if " " in text or "\t" in text:
            text = _INDENT.sub("", text)
        labels, positions = _LEAF.findall(text), self._positions
        genes = len(self._matcher.tree.leaves)
        if not len(labels) == text.count(",") + 1 == genes:
            return None
        for label in set(labels).difference(positions):
            if not _WHOLE_NAME.fullmatch(label.rstrip()):
                return None
            name = unquoted(label.rstrip())
            if len(found := self._candidates(self.translation.get(name, name))) != 1:
                return None
            positions[label] = self._matcher.tree.rank[found[0]]
        order = list(map(positions.__getitem__, labels))
        walk = _walk(text.encode(errors="replace"))
        return None if walk is None or len(set(order)) < genes else packed(order, walk)

    def from_tree(self, tree: Tree, where: str) -> str:
        """`where` names the tree in an error."""
        rank = self._matcher.tree.rank
        matched: dict[str, str] = {}
        extra = []
        for name in tree.leaves:
            gene = name if name in rank else self._matcher.leaf(name, where)
            if gene is None:
                extra.append(name)
            elif matched.setdefault(gene, name) != name:
                raise FitchLabError(
                    f"{where}: {quoted(matched[gene])} and {quoted(name)} both stand for the gene "
                    f"{quoted(gene)}."
                )
        missing = [gene for gene in rank if gene not in matched]
        if missing or extra:
            faults = [
                f"{verb} {counted(len(names), noun)} ({listing([quoted(n) for n in names])})"
                for verb, noun, names in (("lacks", "gene", missing), ("has", "extra gene", extra))
                if names
            ]
            raise FitchLabError(
                f"{where} is on other genes than the shown tree: it {' and '.join(faults)}."
            )
        return topology(tree, [rank[gene] for gene in matched])

    def _candidates(self, name: str) -> list[str]:
        return [name] if name in self._matcher.tree.rank else self._matcher.candidates(name)


def _walk(newick: bytes) -> Mask | None:
    """The walk around a tree; None unless the brackets make one, without unary vertices.

    “(” enters a first child, “,” leaves a child and enters the next, and “)” leaves the last.

    >>> _walk(b"((a,b),c)").astype(int).tolist()
    [1, 1, 1, 0, 1, 0, 0, 1, 0, 0]
    """
    characters = np.frombuffer(newick, np.uint8)
    before_open = characters[:-1][characters[1:] == _OPEN]
    if not newick.startswith(b"(") or ((before_open != _OPEN) & (before_open != _COMMA)).any():
        return None
    shape = newick.translate(None, _NOT_SHAPE)
    marks = np.frombuffer(shape, np.uint8)
    closes = marks == _CLOSE
    height = np.cumsum((marks == _OPEN).view(np.int8) - closes.view(np.int8))
    if height[-1] or not height[:-1].all():
        return None
    # Sorted by depth, the marks of each vertex stand together, and “()” has no comma.
    if b"()" in marks[np.argsort(height + closes, kind="stable")].tobytes():
        return None
    walk: Mask = np.frombuffer(b"(" + shape.replace(b",", b")(") + b")", np.uint8) == _OPEN
    return walk
