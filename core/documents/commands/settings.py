"""Commands on the options, the view and the description of a document."""

from typing import Annotated, Literal

from pydantic import Field

from fitchlab.core.basics.models import Lines, Text
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import Resolution
from fitchlab.core.trees import editing


class SetRefinements(Command):
    kind: Literal["setRefinements"] = "setRefinements"
    value: bool

    def edit(self, document: Document) -> Document:
        return document.with_options(refinements=self.value)


class SetThreshold(Command):
    kind: Literal["setThreshold"] = "setThreshold"
    value: Annotated[float, Field(allow_inf_nan=True)] = 0  # `edit` has the better message

    def edit(self, document: Document) -> Document:
        editing.check_threshold(document.tree, self.value)
        return document.with_options(threshold=self.value)


class SetResolution(Command):
    """The less resolved trees of a simulation stand for all their refinements."""

    kind: Literal["setResolution"] = "setResolution"
    value: Resolution = "true"

    def edit(self, document: Document) -> Document:
        return document.with_options(resolution=self.value, refinements=self.value != "true")


class SetView(Command):
    kind: Literal["setView"] = "setView"
    name: Literal["lengths", "supports", "forbidden_arcs", "claims"]
    value: bool

    def edit(self, document: Document) -> Document:
        return document.with_view(**{self.name: self.value})


class Describe(Command):
    kind: Literal["describe"] = "describe"
    title: Text | None = None
    note: Lines | None = None

    def edit(self, document: Document) -> Document:
        given = {"title": self.title, "note": self.note}
        return document.changed(
            **{k: text.strip() for k, text in given.items() if text is not None}
        )
