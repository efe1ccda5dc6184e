"""The events of dated ALE, which run from the oldest to the youngest.

A lineage leaves the species tree, at `T@time|branch` or with a loss at `.T@time|branch`, lives in
unsampled species (branch -1), and arrives at a bare `@time|branch` or at `Tb@time|branch`. The
donor is the branch that it last left. Branches have the names of the species tree's vertices.
"""

import re
from collections.abc import Container
from typing import NamedTuple

from fitchlab.core.readers.events import Arrival, DraftEvents
from fitchlab.core.trees.draft import Draft

EVENT = re.compile(r"@-?\d+\|")
_SPECIATIONS = re.compile(r"(?:\.\d++){1,1000}+$")
_UNSAMPLED = "-1"
ARRIVES, LEAVES = "", ".T"


class Step(NamedTuple):
    kind: str  # ARRIVES, LEAVES, or the vertex itself: T, Tb or D
    branch: str


def steps_of(label: str, is_leaf: bool, species: Container[str]) -> tuple[str, list[Step]]:
    """The text before the first step, and the steps. A T or D may also be the end of a name."""
    *earlier, piece = EVENT.split(label)
    steps: list[Step] = []
    for index in reversed(range(len(earlier))):
        before = earlier[index]
        branch = piece if piece in species else _SPECIATIONS.sub("", piece)
        suffix = ""
        if before.endswith(LEAVES):
            kind = suffix = LEAVES
        elif steps and steps[-1].kind == ARRIVES and before.endswith("T"):
            kind, suffix = LEAVES, "T"
        elif not (steps or is_leaf or branch != piece or (index and before in species)):
            kind = suffix = next((end for end in ("Tb", "T", "D") if before.endswith(end)), ARRIVES)
        else:
            kind = ARRIVES
        steps.append(Step(kind, branch))
        piece = before.removesuffix(suffix)
    return piece, steps[::-1]


def add_events(events: DraftEvents, draft: Draft, steps: list[list[Step]]) -> None:
    children = draft.children()
    donors: list[str] = []
    for vertex, parent in enumerate(draft.parent):
        donor = donors[parent] if vertex else ""
        for kind, branch in steps[vertex]:
            if kind == ARRIVES:
                events.arrivals.append(Arrival(vertex, donor, branch))
            elif kind == "Tb":
                back = [child for child in children[vertex] if not _starts_outside(steps[child])]
                events.split(draft, vertex, back, donor, branch)
            elif kind == "D":
                events.duplications.add(vertex)
            elif branch != _UNSAMPLED:
                donor = branch
        donors.append(donor)


def _starts_outside(steps: list[Step]) -> bool:
    return bool(steps) and (steps[0].kind in (ARRIVES, "Tb") or steps[0].branch == _UNSAMPLED)
