"""The tree as a text to edit. It has the genes and the lengths; all else stays with its clade."""

import re

import numpy as np

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_SUPPORT
from fitchlab.core.basics.phrases import counted, listing, printable, quoted
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.rebuilding import rebuilt
from fitchlab.core.documents.reshaping import Outcome, with_contractions_kept
from fitchlab.core.readers import newick as reading
from fitchlab.core.readers.decoding import place
from fitchlab.core.trees import grafting
from fitchlab.core.trees.correspondence import GONE, ranks_in
from fitchlab.core.trees.newick import quote, write_newick
from fitchlab.core.trees.shapes import require_distinct
from fitchlab.core.trees.tree import Tree

MOST_GENES = 2000
_NUMBER = re.compile(r"\d{1,9}(?:\.\d*)?|\.\d+")
_NUMBERS = re.compile(r"[\d.]+(?:/[\d.]*)*")


def newick_text(tree: Tree) -> str:
    names = (name if re.fullmatch(r"\w+", name) else quote(name) for name in tree.leaves)
    return write_newick(
        tree, dict(zip(tree.leaf_vertex.tolist(), names, strict=True)), lambda _: ""
    )


def _parsed(text: str) -> Tree:
    """Strictly: what a file's reader would mend with a notice is a slip here."""
    start = reading.skip_filler(text, 0)
    if not text.startswith("(", start):
        raise FitchLabError(f"At {place(text, start)}: A tree starts with “(”.")
    stop = reading.statement_end(text, start)
    draft = reading.parse_newick(text, (0, stop))
    if (after := reading.skip_filler(text, stop)) < len(text):
        raise FitchLabError(f"At {place(text, after)}: Text follows the “;” that ends the tree.")
    if draft.comments:
        raise FitchLabError("A comment in [ ] is not read here. Paste such a tree under Open.")
    names: list[str] = []
    for vertex, label in enumerate(draft.labels):
        if draft.is_leaf(vertex) and not label.strip():
            where = f"after {quoted(names[-1])}" if names else "at the start"
            raise FitchLabError(f"A gene {where} has no name. Is there a comma too many?")
        if draft.is_leaf(vertex):
            names.append(printable(label))
        elif _NUMBER.fullmatch(label) and float(label) <= MAX_SUPPORT:
            draft.supports[vertex], draft.labels[vertex] = float(label), ""
        elif _NUMBERS.fullmatch(label):
            raise FitchLabError(
                f"{quoted(label)} is not one support from 0 to {MAX_SUPPORT:,}. Paste such a "
                "tree under Open."
            )
    require_distinct(names)
    if len(names) < 2:
        raise FitchLabError("A tree needs at least two genes.")
    return draft.finish()


def _is_bare_copy(typed: Tree, tree: Tree) -> bool:
    """Whether it says no more and no less than the tree's `newick_text`."""
    return (
        typed.leaves == tree.leaves
        and np.array_equal(typed.parent, tree.parent)
        and np.array_equal(typed.lengths, tree.lengths, equal_nan=True)
        and not (typed.labels or typed.support_choices)
        and typed.rooted is None
    )


def with_newick_text(document: Document, text: str) -> Outcome:
    """The drawn tree's own text, however it is spaced, changes nothing."""
    if text.strip() == newick_text(document.drawn):
        return Outcome(document)
    typed = _parsed(text)
    if _is_bare_copy(typed, document.drawn):
        return Outcome(document)
    outcome = with_contractions_kept(document)
    return outcome.then(_with_typed(outcome.document, typed))


def _with_typed(document: Document, new: Tree) -> Outcome:
    """If only names differ, each new one renames the gene whose place it has."""
    old = document.tree
    old_rank = ranks_in(old, new.leaves)
    fresh = [name for name in new.leaves if name not in old.rank]
    gone = [name for name in old.leaves if name not in new.rank]
    in_place = np.arange(len(old_rank))
    if (
        np.array_equal(old.parent, new.parent)
        and ((old_rank == in_place) | (old_rank == GONE)).all()
    ):
        old_rank = in_place
        changes = {"Renamed": [f"{was} to {now}" for was, now in zip(gone, fresh, strict=True)]}
    else:
        changes = {f"Added {counted(len(fresh), 'gene')}:": fresh}
        changes[f"Deleted {counted(len(gone), 'gene')}:"] = gone
    said = [f"{words} {listing(names)}." for words, names in changes.items() if names]
    outcome = Outcome(document, (*said, *new.notices))
    return outcome.then(rebuilt(document, grafting.as_successor(old, new, old_rank)))
