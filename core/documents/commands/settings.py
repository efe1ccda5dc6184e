"""Commands on the options, the view and the description of a document."""

from typing import Annotated, Literal

from pydantic import Field

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.models import Lines, Text
from fitchlab.core.documents.commands.command import Command
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.work import LayoutName, Resolution
from fitchlab.core.trees import editing
from fitchlab.core.trees.samples import TreeSamples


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


class ChooseSupport(Command):
    """Which of several kinds of support counts, by its name or its position from 1."""

    kind: Literal["chooseSupport"] = "chooseSupport"
    name: str = ""

    def edit(self, document: Document) -> Outcome:
        tree = editing.with_support(document.tree, self.name)
        chosen = document.with_data(tree=tree)
        if tree.support_name == document.tree.support_name:
            return Outcome(document)
        notice = "The threshold was for the other support, so it is back at 0."
        return Outcome(
            chosen.with_options(threshold=0), (notice,) * bool(document.work.options.threshold)
        )


class SetSamples(Command):
    """Attach samples of trees for the same genes, or with None remove them."""

    kind: Literal["setSamples"] = "setSamples"
    samples: TreeSamples | None = None

    def edit(self, document: Document) -> Document:
        if self.samples and sorted(self.samples.genes) != sorted(document.tree.leaves):
            raise FitchLabError("These samples were read for other genes.")
        return document.with_data(samples=self.samples)


class SetResolution(Command):
    """The less resolved trees of a simulation stand for all their refinements."""

    kind: Literal["setResolution"] = "setResolution"
    value: Resolution = "true"

    def edit(self, document: Document) -> Document:
        return document.with_options(resolution=self.value, refinements=self.value != "true")


class SetView(Command):
    kind: Literal["setView"] = "setView"
    name: Literal["lengths", "supports", "all_supports", "forbidden_arcs", "claims"]
    value: bool

    def edit(self, document: Document) -> Document:
        if self.name == "all_supports" and self.value:
            document = document.with_view(supports=True)
        return document.with_view(**{self.name: self.value})


class SetLayout(Command):
    kind: Literal["setLayout"] = "setLayout"
    value: LayoutName

    def edit(self, document: Document) -> Document:
        return document.with_view(layout=self.value)


class Describe(Command):
    kind: Literal["describe"] = "describe"
    title: Text | None = None
    note: Lines | None = None

    def edit(self, document: Document) -> Document:
        given = {"title": self.title, "note": self.note}
        return document.changed(
            **{k: text.strip() for k, text in given.items() if text is not None}
        )
