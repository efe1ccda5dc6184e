"""Commands on columns."""

from dataclasses import replace
from typing import Literal

from fitchlab.core.basics.models import Text
from fitchlab.core.columns import lineages
from fitchlab.core.columns.rules import Rule, derive
from fitchlab.core.documents import columns, grouping
from fitchlab.core.documents.columns import named_column
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.reshaping import Outcome

Display = Literal["hidden", "strip", "text", "labels"]


class BlocksFromColumn(Command):
    kind: Literal["blocksFromColumn"] = "blocksFromColumn"
    column: str = ""

    def edit(self, document: Document) -> Document:
        return grouping.from_column(document, named_column(document, self.column))


class AddColumn(Command):
    """From the leaves' names."""

    kind: Literal["addColumn"] = "addColumn"
    name: Text
    rule: Rule
    as_blocks: bool = False

    def edit(self, document: Document) -> Outcome:
        new = derive(self.rule, document.tree.leaves, self.name.strip() or "Group").column
        outcome, kept = columns.added(document, [new])
        if not self.as_blocks:
            return outcome
        return outcome.then(Outcome(grouping.from_column(outcome.document, kept[new.name])))


class SplitLineage(Command):
    kind: Literal["splitLineage"] = "splitLineage"
    column: str

    def edit(self, document: Document) -> Outcome:
        return columns.added(document, lineages.ranks(named_column(document, self.column)))[0]


class RemoveColumn(Command):
    kind: Literal["removeColumn"] = "removeColumn"
    column: str

    def edit(self, document: Document) -> Document:
        document = ShowColumn(column=self.column, display="hidden").edit(document)
        if document.work.blocks_from == self.column:
            document = document.changed(blocks_from="")
        return document.with_columns(c for c in document.data.columns if c.name != self.column)


class RenameValue(Command):
    """The name of another value merges the two."""

    kind: Literal["renameValue"] = "renameValue"
    column: str
    value: str
    name: Text = ""

    def edit(self, document: Document) -> Document | Outcome:
        old, name = named_column(document, self.column), self.name.strip()
        if name in ("", self.value) or self.value not in old.values:
            return document
        cells = (name if cell == self.value else cell for cell in old.cells())
        stays_unknown = self.value in old.unknown and name not in old.values
        unknown = old.unknown | {name} if stays_unknown else old.unknown
        colours = {name: old.colours[self.value]} if self.value in old.colours else {}
        renamed = replace(old, unknown=unknown, colours=colours | dict(old.colours))
        return columns.replaced(document, renamed.with_cells(cells))


class MarkUnknown(Command):
    kind: Literal["markUnknown"] = "markUnknown"
    column: str
    value: str
    unknown: bool = True

    def edit(self, document: Document) -> Outcome:
        old = named_column(document, self.column)
        marked = old.unknown | {self.value} if self.unknown else old.unknown - {self.value}
        return columns.replaced(document, replace(old, unknown=marked.intersection(old.values)))


class ShowColumn(Command):
    kind: Literal["showColumn"] = "showColumn"
    column: str
    display: Display

    def edit(self, document: Document) -> Document:
        column, view = named_column(document, self.column), document.work.view
        if self.display == "strip":
            grouping.require_groups(column.name, column.groups)

        def listed(names: tuple[str, ...], display: Display) -> tuple[str, ...]:
            others = tuple(name for name in names if name != column.name)
            return (*others, column.name) if self.display == display else others

        return document.with_view(
            strips=listed(view.strips, "strip"),
            texts=listed(view.texts, "text"),
            labels=listed(("", view.labels), "labels")[-1],
        )
