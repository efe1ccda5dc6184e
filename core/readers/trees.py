"""Telling the format of a tree file from its content, and reading it."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import counted, quoted
from fitchlab.core.readers import ale, auspice, newick, nhx, ranger, reconciled, reports, supports
from fitchlab.core.readers.choice import Chosen
from fitchlab.core.readers.decoding import Decoded, place
from fitchlab.core.readers.nexml import read_nexml
from fitchlab.core.readers.nexus import read_nexus
from fitchlab.core.readers.phyloxml import read_phyloxml
from fitchlab.core.theory.partition import Partition
from fitchlab.core.trees.tree import Tree

UNROOTED = (
    "This tree looks unrooted, and every direction depends on the root. Root it before you rely "
    "on the arcs."
)

_Reader = Callable[[str, int], Chosen]


@dataclass(frozen=True)
class TreeFile:
    tree: Tree
    count: int


def tree_reader(text: str) -> _Reader | None:
    """The reader for this text, or None if it is in no tree format."""
    head = text[:10_000].lstrip()
    if head.startswith("<"):
        return read_nexml if re.search(r"<(?:\w+:)?nexml\b", head) else read_phyloxml
    if head[:6].upper() == "#NEXUS" or re.match(r"begin\s+(?:trees|taxa)\s*;", head, re.IGNORECASE):
        return read_nexus
    if auspice.is_auspice(text):
        return auspice.read_auspice
    start = newick.skip_filler(text, 0)
    if text.startswith("(", start):
        return nhx.read_nhx
    if head.startswith("#ALE") or ale.RECONCILED.search(text):
        return ale.read_ale
    if ranger.is_ranger(text) and not reports.is_list_of_rootings(text):
        return ranger.read_ranger
    if reports.is_report(text):
        return reports.read_report
    return nhx.read_nhx if nhx.is_single_leaf(text) else None


def read_tree_text(source: Decoded, number: int = 1) -> TreeFile:
    reader = tree_reader(source.text)
    if reader is None:
        raise not_a_tree(source.text)
    chosen = reader(source.text, number)
    draft = chosen.draft
    supports.read_exported_supports(draft)
    if draft.transfers is not None:
        draft.rooted = True
    tree = reconciled.finish(chosen, source.text)
    notices = [*source.notices, *tree.notices]
    if chosen.count > 1:
        notices.insert(0, f"The file holds {chosen.count:,} trees; this is number {number:,}.")
    if tree.support_scale:
        notices.append(supports.scale_notice(tree))
    if len(tree.support_choices) > 1:
        notices.append(supports.choice_notice(tree))
    if tree.looks_unrooted:
        notices.append(UNROOTED)
    blocks = tree.blocks
    if tree.claimed is not None and blocks is None:
        partition = Partition.from_cuts(tree, mask_of(list(tree.claimed), tree.size))
        blocks = partition.as_mapping(tree)
        notices.append(
            f"The file marks {counted(len(tree.claimed), 'transfer edge')}; cutting there gives "
            f"{counted(len(partition), 'block')}."
        )
    return TreeFile(replace(tree, blocks=blocks, notices=tuple(notices)), chosen.count)


def without_root_warning(notices: Iterable[str]) -> tuple[str, ...]:
    return tuple(notice for notice in notices if notice != UNROOTED)


def not_a_tree(text: str) -> FitchLabError:
    start = len(text) - len(text.lstrip())
    lines = text[start : start + 10_000].splitlines()
    if lines[0].startswith(">") or re.fullmatch(r"\d+\s+\d+\s*|CLUSTAL.*", lines[0]):
        what = "FASTA" if lines[0].startswith(">") else "an alignment"
        cause = f"This is {what}, not a tree. Infer a tree from the sequences first"
    elif re.search(r"^\s*\(", "\n".join(lines[1:20]), re.MULTILINE):
        cause = f"The text {quoted(lines[0])} stands before the tree. Remove it"
    elif ")" in lines[0] and lines[0].count(")") > lines[0].count("("):
        cause = "Unbalanced brackets: the tree does not start with “(”"
    elif any(re.search(r"\S[\t,;: ]+\S", line) for line in lines[:20]):
        cause = (
            "This looks like a table or plain text, not a tree: it starts with "
            f"{quoted(lines[0])}. Give the tree first, then its table of blocks"
        )
    else:
        cause = f"This is in no tree format that FitchLab knows: it starts with {quoted(lines[0])}"
    return FitchLabError(f"At {place(text, start)}: {cause}.")
