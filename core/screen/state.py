"""The state of one page beyond its document. It is neither saved nor undone."""

from typing import Annotated, Literal

from pydantic import Field

from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.basics.models import Model
from fitchlab.core.documents.commands.blocks import RepairKind
from fitchlab.core.documents.transfers import SortKey
from fitchlab.core.documents.work import BlockId, LeafSpan
from fitchlab.core.drawing.shapes.scene import Frame
from fitchlab.core.theory.verdicts import Verdict

GraphKind = Literal["arcs", "nesting", "matrix", "genes"]
Pixels = Annotated[float, Field(ge=0, le=20_000)]


class Selection(Model):
    """`at` is a span for an edge or vertex, two ranks for genes, two block ids for an arc or the
    pair of arcs between them, and twice the id or number for a block or conflict."""

    kind: Literal["edge", "vertex", "arc", "pair", "genes", "block", "conflict"]
    at: tuple[BlockId, BlockId]


class Overlay(Model):
    """Something shown in place of the document's classes."""

    kind: Literal["scenario", "largest", "witness", "repair"]
    index: int = Field(default=0, ge=-(2**53), le=2**53)
    smallest: bool = False
    seed: int | None = Field(default=None, ge=0, le=2**53)
    present: bool = True
    repair: RepairKind = "merge"


class Move(Model):
    """A request for other rows of the tree."""

    to: Literal["reveal", "open", "focus", "up", "whole"]
    span: LeafSpan = (0, 0)


class Progress(Model):
    """Where a student is in a lesson."""

    text: str
    step: int = Field(ge=0)
    answers: dict[int, Verdict] = Field(default_factory=dict)
    checked: bool = False
    practice: bool = False
    following: int | None = None  # the next bundled lesson
    given: dict[int, dict[int, Verdict]] = Field(default_factory=dict)  # the checked, by step
    is_bundled: bool = False


class Homework(Model):
    """The set that a lecturer is putting together, and what is marked for its next question."""

    title: str = ""
    questions: tuple[str, ...] = ()
    asked: tuple[Selection, ...] = Field(default=(), max_length=100)


class ScreenState(Model):
    mode: Literal["paint", "cut", "edit", "ask"] = "paint"
    active: int = -1
    selection: Selection | None = None
    overlay: Overlay | None = None
    tools: Literal["prepare", "view"] | None = None
    tab: Literal["graph", "transfers", "species"] = "graph"
    graph: GraphKind | None = None  # None for whichever reads best
    sort: tuple[SortKey, bool] = ("class", False)  # of the transfers, and whether it is reversed
    page: int = Field(default=0, ge=0)  # of the transfers or the nesting
    patient: bool = False  # wait for results that take longer than a click may
    symmetric: bool = False
    rows: list[Annotated[int, Field(ge=0, le=MAX_LEAVES)]] | None = Field(
        default=None, max_length=1000
    )
    pitch: Annotated[float, Field(ge=0, le=100)] | None = None  # see LayoutOptions
    move: Move | None = None
    lesson: Progress | None = None
    homework: Homework | None = None
    theme: Literal["light", "dark"] = "light"
    tree_size: tuple[Pixels, Pixels] = (700, 540)
    graph_size: tuple[Pixels, Pixels] = (380, 260)

    @property
    def tree_frame(self) -> Frame:
        return Frame(*(max(side, 200) for side in self.tree_size))

    @property
    def graph_frame(self) -> Frame:
        return Frame(*(max(side, 140) for side in self.graph_size))
