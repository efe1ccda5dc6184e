"""The answers that the theory gives."""

from enum import StrEnum


class Verdict(StrEnum):
    """The class of an edge or arc: in every scenario, in some, or in none.

    Definition 3 for edges, 5 for arcs, and 8 for arcs over all refinements.
    """

    ESSENTIAL = "essential"
    AMBIGUOUS = "ambiguous"
    FORBIDDEN = "forbidden"


class Status(StrEnum):
    """Whether the blocks fit the tree as drawn, only a refinement of it, or not at all.

    Definitions 1 and 6.
    """

    COMPATIBLE = "compatible"
    R_COMPATIBLE = "r-compatible"
    INCOMPATIBLE = "incompatible"


# Arrays hold a verdict as its index in VERDICTS.
VERDICTS = (Verdict.FORBIDDEN, Verdict.AMBIGUOUS, Verdict.ESSENTIAL)
FORBIDDEN, AMBIGUOUS, ESSENTIAL = range(3)
