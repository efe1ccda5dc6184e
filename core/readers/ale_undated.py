"""The events of undated ALE, which lists the youngest first, and of AleRax, which lists it last."""

import re
from collections.abc import Container, Iterable
from itertools import pairwise
from typing import NamedTuple

from fitchlab.core.basics.phrases import counted
from fitchlab.core.readers.events import Arrival, DraftEvents, receiving
from fitchlab.core.trees.draft import Draft

EVENT = re.compile(r"\.[TDS]@")
_DOTTED_DONOR = re.compile(r"T@[^@:,().>]*\.[^@:,()>]*->")


class Step(NamedTuple):
    kind: str  # T, D or S
    branch: str
    recipient: str


def step_pattern(species: Iterable[str], text: str) -> re.Pattern[str]:
    """Dots part the events, but may also stand in the names of species."""
    names = sorted(species, key=len, reverse=True)
    name = "".join(f"{re.escape(each)}(?![^.])|" for each in names if "." in each) + "[^.]*"
    if not names and ").S@" in text:
        name = r"(?:(?!\.[TDS]@).)*"
    elif not names and _DOTTED_DONOR.search(text):
        name = r"[^.]*(?:\.\d[^.]*)*"
    return re.compile(rf"(?:^(?=[^.])|\.)(?:T@([^@]*?)->|([DS])@)?({name})")


def steps_of(events: str, pattern: re.Pattern[str]) -> list[Step]:
    return [
        Step("T", donor, name) if donor else Step(kind or "S", name, "")
        for donor, kind, name in pattern.findall(events)
    ]


def damaged(labels: Iterable[str], pattern: re.Pattern[str], species: Container[str]) -> list[str]:
    """The events that lack a species, or in whose species a part of an event is left."""
    return [
        event[0].removeprefix(".")
        for label in dict.fromkeys(labels)
        if "@" in label or ">" in label
        for event in pattern.finditer(label)
        if (event[1] is not None and not (event[1] and event[3]))
        or (("@" in event[3] or "->" in event[3]) and event[3] not in species)
    ]


def from_oldest(written: list[list[Step]], youngest_first: bool) -> list[list[Step]]:
    """In the expected order, unless only the other lets each transfer go on in its recipient."""
    turned = [steps[::-1] for steps in written]
    expected, other = (turned, written) if youngest_first else (written, turned)
    return other if not _is_connected(expected) and _is_connected(other) else expected


def _is_connected(steps: list[list[Step]]) -> bool:
    return all(
        older.recipient == younger.branch
        for each in steps
        for older, younger in pairwise(each)
        if older.kind == "T"
    )


def add_events(events: DraftEvents, draft: Draft, steps: list[list[Step]], check: bool) -> None:
    """A transfer goes to the second child. With `check`, the children's species can overrule."""
    children = draft.children()
    starts = events.gene_species | {v: each[0].branch for v, each in enumerate(steps) if each}
    overruled = 0
    for vertex, each in enumerate(steps):
        splits = len(children[vertex]) > 1 and bool(each)
        events.arrivals += [
            Arrival(vertex, donor, recipient)
            for kind, donor, recipient in (each[:-1] if splits else each)
            if kind == "T"
        ]
        if splits and each[-1].kind == "D":
            events.duplications.add(vertex)
        elif splits and each[-1].kind == "T":
            _, donor, recipient = each[-1]
            first, second = children[vertex][:2]
            is_first = check and receiving([first, second], starts, donor, recipient) == [first]
            overruled += is_first
            events.arrivals.append(Arrival(first if is_first else second, donor, recipient))
    if overruled:
        draft.notices.append(
            f"Put {counted(overruled, 'transfer')} above the first child, and not the second as "
            "usual, because of the children’s species."
        )
