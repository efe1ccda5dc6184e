"""Commands that reshape the tree."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.documents import reshaping
from fitchlab.core.documents.commands.command import Command, edge_at
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.outgroups import named_outgroup, parting_edge
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.work import LeafSpan
from fitchlab.core.readers.matching import Matcher
from fitchlab.core.trees import editing
from fitchlab.core.trees.editing import Edited
from fitchlab.core.trees.tree import Tree


def _rerooted(document: Document, rooted: Callable[[Tree], Edited]) -> Outcome:
    outcome = reshaping.no_longer_simulated(document)
    return outcome.then(reshaping.rerooted(outcome.document, rooted(outcome.document.tree)))


def _rooted_on(document: Document, edge_of: Callable[[Tree], int]) -> Document | Outcome:
    tree = document.tree
    if tree.child_count[0] == 2 and edge_of(tree) == 1:
        return KeepRoot().edit(document)
    return _rerooted(document, lambda tree: editing.rooted_on_edge(tree, edge_of(tree)))


class RootOnEdge(Command):
    kind: Literal["rootOnEdge"] = "rootOnEdge"
    edge: LeafSpan

    def edit(self, document: Document) -> Document | Outcome:
        tree = document.tree
        if tree.child_count[0] == 2 and tree.parent[edge_at(tree, self.edge)] == 0:
            return KeepRoot().edit(document)
        return _rooted_on(document, lambda tree: edge_at(tree, self.edge))


class RootOnOutgroup(Command):
    """`names` are exact genes. A text is what a user typed: a gene, a group, or several genes with
    commas between them."""

    kind: Literal["rootOnOutgroup"] = "rootOnOutgroup"
    names: tuple[str, ...] | str = ""

    def edit(self, document: Document) -> Document | Outcome:
        names = self.names
        if isinstance(names, str):
            if names.strip() not in document.tree.rank and named_outgroup(document, names):
                return RootOnGroup(group=names).edit(document)
            names = _typed_genes(document.tree, names)
        return _rooted_on(document, lambda tree: editing.outgroup_edge(tree, names))


class RootOnGroup(Command):
    """`group` is the name of a block or a group, or "Column: group"."""

    kind: Literal["rootOnGroup"] = "rootOnGroup"
    group: str = ""

    def edit(self, document: Document) -> Outcome:
        outgroup = named_outgroup(document, self.group)
        if outgroup is None:
            raise FitchLabError(f"No block or group is called {quoted(self.group)}.")
        edge, notice = parting_edge(document.tree, outgroup)
        return RootOnEdge(edge=document.tree.span(edge)).apply(document).noting(notice)


def _typed_genes(tree: Tree, text: str) -> tuple[str, ...]:
    matcher = Matcher(tree)
    leaves = []
    for name in [text] if matcher.candidates(text) else filter(str.strip, text.split(",")):
        if not (leaf := matcher.leaf(name, "Outgroup")):
            raise FitchLabError(f"The tree has no leaf {matcher.described(name, tree.leaves)}.")
        leaves.append(leaf)
    return tuple(leaves)


class RootAtMidpoint(Command):
    kind: Literal["rootAtMidpoint"] = "rootAtMidpoint"

    def edit(self, document: Document) -> Outcome:
        return _rerooted(document, editing.rooted_at_midpoint)


class KeepRoot(Command):
    kind: Literal["keepRoot"] = "keepRoot"

    def edit(self, document: Document) -> Document:
        if document.tree.rooted:
            return document
        tree = replace(document.tree, rooted=True)
        return document.with_data(tree=tree)


class Ladderize(Command):
    kind: Literal["ladderize"] = "ladderize"

    def edit(self, document: Document) -> Outcome:
        return reshaping.with_tree(document, editing.ladderized(document.tree))


class Contract(Command):
    kind: Literal["contract"] = "contract"
    edge: LeafSpan

    def edit(self, document: Document) -> Outcome:
        outcome = reshaping.no_longer_simulated(document)
        tree = outcome.document.tree
        edited = editing.without_edge(tree, edge_at(tree, self.edge))
        return outcome.then(reshaping.with_tree(outcome.document, edited))
