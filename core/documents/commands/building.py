"""The commands of Edit mode. They act on the tree as drawn, and so make its contractions final."""

from collections.abc import Callable
from itertools import count
from typing import Literal

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Text
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents import reshaping
from fitchlab.core.documents.commands.command import Command, clade_at
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.newick_text import with_newick_text
from fitchlab.core.documents.rebuilding import rebuilt
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.work import LeafSpan
from fitchlab.core.theory.partition import letter
from fitchlab.core.trees import grafting
from fitchlab.core.trees.editing import Edited
from fitchlab.core.trees.tree import Tree


def _by_hand(document: Document, change: Callable[[Tree], Edited]) -> Outcome:
    outcome = reshaping.with_contractions_kept(document)
    return outcome.then(rebuilt(outcome.document, change(outcome.document.tree)))


def _reordered(document: Document, change: Callable[[Tree], Edited]) -> Outcome:
    """The order of children is no matter to a simulation, as long as all of them are drawn."""
    if document.drawn.size < document.tree.size:
        return _by_hand(document, change)
    return reshaping.with_tree(document, change(document.tree))


class MoveClade(Command):
    """Onto the edge above the target or, if it `joins`, among the target's children."""

    kind: Literal["moveClade"] = "moveClade"
    clade: LeafSpan
    target: LeafSpan
    joins: bool = False

    def ends(self, tree: Tree) -> tuple[int, int]:
        return clade_at(tree, self.clade), clade_at(tree, self.target)

    def edit(self, document: Document) -> Outcome:
        return _by_hand(document, lambda tree: grafting.moved(tree, *self.ends(tree), self.joins))


class AddGene(Command):
    """On the edge above the clade. Without a name, it gets the first free letter."""

    kind: Literal["addGene"] = "addGene"
    clade: LeafSpan
    name: Text = ""

    def edit(self, document: Document) -> Outcome:
        letters = (letter(number).lower() for number in count())
        name = self.name.strip() or next(each for each in letters if each not in document.tree.rank)
        return _by_hand(
            document, lambda tree: grafting.with_gene(tree, clade_at(tree, self.clade), name)
        )


class DeleteClade(Command):
    kind: Literal["deleteClade"] = "deleteClade"
    clade: LeafSpan

    def edit(self, document: Document) -> Outcome:
        return _by_hand(
            document, lambda tree: grafting.without_clade(tree, clade_at(tree, self.clade))
        )


class RenameGene(Command):
    kind: Literal["renameGene"] = "renameGene"
    clade: LeafSpan
    name: Text = ""

    def edit(self, document: Document) -> Document | Outcome:
        tree, name, labels = document.tree, self.name.strip(), document.work.view.labels
        if not tree.is_leaf(clade_at(tree, self.clade)):
            raise FitchLabError("Only a gene has a name.")
        if name == tree.leaves[self.clade[0]]:
            return document
        edited = grafting.renamed(tree, self.clade[0], name)
        notice = f"The tree shows the column {quoted(labels)} in place of the names."
        return rebuilt(document, edited).noting(notice if labels else "")


class SwapChildren(Command):
    """Reverse their order."""

    kind: Literal["swapChildren"] = "swapChildren"
    clade: LeafSpan

    def edit(self, document: Document) -> Outcome:
        if self.clade[0] == self.clade[1]:
            raise FitchLabError("A gene has no children to swap.")
        return _reordered(
            document, lambda tree: grafting.reversed_children(tree, clade_at(tree, self.clade))
        )


class ShiftClade(Command):
    """One place up or down among its siblings. With `or_stay` it is no error if there is none,
    since quick clicks can outrun the reply that disables their button."""

    kind: Literal["shiftClade"] = "shiftClade"
    clade: LeafSpan
    by: Literal[-1, 1]
    or_stay: bool = False

    def edit(self, document: Document) -> Outcome:
        drawn = document.drawn
        if self.or_stay and (vertex := clade_at(drawn, self.clade)):
            siblings = drawn.children(int(drawn.parent[vertex]))
            if vertex == siblings[0 if self.by < 0 else -1]:
                return Outcome(document)
        return _reordered(
            document, lambda tree: grafting.shifted(tree, clade_at(tree, self.clade), self.by)
        )


class GroupClades(Command):
    kind: Literal["groupClades"] = "groupClades"
    clades: tuple[LeafSpan, ...] = ()

    def edit(self, document: Document) -> Outcome:
        return _by_hand(
            document,
            lambda tree: grafting.grouped(tree, [clade_at(tree, span) for span in self.clades]),
        )


class SetNewick(Command):
    kind: Literal["setNewick"] = "setNewick"
    text: str = ""

    def edit(self, document: Document) -> Outcome:
        return with_newick_text(document, self.text)
