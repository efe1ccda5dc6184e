"""What a user has made of the data, in the form that the browser holds.

Leaves are given by rank and edges by `Span`, so the browser can paint a clade without knowing the
tree, and a request can carry the work without the tree. Browser storage keeps this form, so a field
may be added, with a default, but never renamed or removed. Files and links have another: `saved`.
"""

from typing import Annotated, Literal

from pydantic import Field

from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.basics.models import Lines, Model, Text
from fitchlab.core.theory.partition import letter

# Okabe and Ito's colour-blind-safe set, then part of Paul Tol's "muted" one. Past ten blocks they
# repeat, and the letters tell the blocks apart.
BLOCK_COLOURS = (
    "#0072b2",
    "#e69f00",
    "#009e73",
    "#cc79a7",
    "#56b4e9",
    "#d55e00",
    "#999933",
    "#aa4499",
    "#44aa99",
    "#cc6677",
)

Rank = Annotated[int, Field(ge=0, lt=MAX_LEAVES)]
LeafSpan = tuple[Rank, Rank]
BlockId = Annotated[int, Field(ge=0, lt=475_254)]  # up to the letters ZZZZ
Colour = Annotated[str, Field(pattern=r"^#[0-9a-fA-F]{6}$")]
LayoutName = Literal["rectangular", "circular"]
Resolution = Literal["true", "cotree", "lrt", "brt"]
ClaimSource = Literal["file", "cuts", "simulation"]


def block_colour(number: int) -> str:
    return BLOCK_COLOURS[number % len(BLOCK_COLOURS)]


class Block(Model):
    """`id` gives the letter. It stays while the block is renamed, recoloured or emptied.

    `group` names the group of which it is the whole or a piece, if it comes from one.
    """

    id: BlockId
    name: Annotated[Text, Field(min_length=1)]
    colour: Colour
    group: Text = ""

    @classmethod
    def numbered(cls, number: int, name: str = "") -> "Block":
        return cls(id=number, name=name or letter(number), colour=block_colour(number))

    @property
    def letter(self) -> str:
        return letter(self.id)


class Options(Model):
    """The choices that change verdicts."""

    refinements: bool = False
    threshold: Annotated[float, Field(ge=0)] = 0
    resolution: Resolution = "true"


class View(Model):
    """The choices that change only the drawing."""

    layout: LayoutName = "rectangular"
    lengths: bool = False
    supports: bool = False
    all_supports: bool = False  # every kind, and not just the one that counts
    forbidden_arcs: bool = False
    claims: bool = True  # those of the file or the simulation
    strips: tuple[Text, ...] = ()  # the columns shown as colours beside the leaves
    texts: tuple[Text, ...] = ()  # and those shown as text
    labels: Text = ""  # the column that stands in for the leaves' names


FigurePart = Literal[
    "tree",
    "strips",
    "arcs",
    "nesting",
    "matrix",
    "species",
    "legend",
    "title",
    "verdict",
    "caption",
]
Millimetres = Annotated[float, Field(ge=40, le=5000)]


class FigureChoices(Model):
    """How the document is exported as a figure. What is None follows the view, or the content."""

    width: Millimetres = 180
    height: Millimetres | None = None
    layout: LayoutName | None = None
    parts: tuple[FigurePart, ...] | None = None


class Claimed(Model):
    """Transfers that someone asserts, to be held against what the blocks alone force."""

    edges: tuple[LeafSpan, ...] = ()
    lost: Annotated[int, Field(ge=0)] = 0  # further ones, whose edges an edit has removed

    @property
    def total(self) -> int:
        return len(self.edges) + self.lost


class Recipe(Model):
    species: int
    rates: tuple[float, float, float]
    seed: int


class Simulation(Recipe):
    """`contracted` gives each less resolved tree as the edges of the true tree that it lacks."""

    contracted: dict[Resolution, tuple[LeafSpan, ...]]


class Work(Model):
    title: Text = ""
    note: Lines = ""
    blocks: tuple[Block, ...] = ()
    runs: tuple[
        tuple[Annotated[int, Field(ge=-1)], Annotated[int, Field(gt=0, le=MAX_LEAVES)]], ...
    ] = ()
    blocks_from: Text = ""  # the column whose groups the blocks started as
    pins: tuple[tuple[Rank, Rank, bool], ...] = ()
    claims: dict[ClaimSource, Claimed] = Field(default_factory=dict)
    scenario: tuple[LeafSpan, ...] = ()  # all transfers after the last cut, whoever claims them
    added: tuple[LeafSpan, ...] = ()  # vertices that resolving polytomies put in
    folded: tuple[LeafSpan, ...] = ()
    options: Options = Options()
    view: View = View()
    figure: FigureChoices = FigureChoices()
    simulation: Simulation | None = None
