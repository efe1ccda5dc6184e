"""The reconciled trees of ALE, dated and undated, whose labels are lists of events.

A leaf's events are appended to its name with dots, and gene names have dots too (`WP_0123.1`). The
file's species tree tells them apart: the youngest speciation is the parent of the gene's species.
"""

import re

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.readers import newick
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.trees.draft import Draft

RECONCILED = re.compile(r"^[ \t]*+(?:\d++ )?reconciled G(?:-s)?:", re.MULTILINE)
_SPECIES_TREE = re.compile(r"^S:", re.MULTILINE)
_DATED_EVENT = re.compile(r"@-?\d+\|")
_UNDATED_EVENT = re.compile(r"\.[TDS]@")

_Parents = dict[str, str]


def read_ale(text: str, number: int) -> Chosen:
    heading, species_heading = RECONCILED.search(text), _SPECIES_TREE.search(text)
    if not heading or not species_heading:
        raise FitchLabError("This ALE file lacks its species tree or its reconciled gene trees.")
    where, count = pick(newick.statements(text, heading.end()), number)
    draft = newick.parse_newick(text, where)
    species = newick.parse_newick(text, pick(newick.statements(text, species_heading.end()), 1)[0])
    parents = {
        label: species.labels[parent] if parent >= 0 else ""
        for label, parent in zip(species.labels, species.parent, strict=True)
    }
    dated = any(_DATED_EVENT.search(label) for label in draft.labels) or not (
        "undated" in text[:200] or any("->" in label for label in draft.labels)
    )
    draft.transfers = set()
    children = draft.children()
    for vertex, label in enumerate(draft.labels):
        name = ""
        if not children[vertex]:
            name = (_dated_name if dated else _undated_name)(label, parents)
        events = label[len(name) :]
        if dated and _has_arrival(events, parents):
            draft.transfers.add(vertex)
        elif not dated:
            draft.transfers.update(_undated_transfers(events, vertex, children[vertex]))
        _keep_events(draft, vertex, name, events)
    return Chosen(draft, count)


def _keep_events(draft: Draft, vertex: int, name: str, events: str) -> None:
    draft.labels[vertex] = name
    if events:
        draft.comments.setdefault(vertex, []).append(f'&events="{events}"')


def _undated_transfers(events: str, vertex: int, children: list[int]) -> list[int]:
    """Events run from the youngest, which is the vertex itself, up the edge above it."""
    events = events.removeprefix(".")
    splits_here = len(children) > 1 and events.startswith("T@")
    on_edge_above = events.count("T@") > splits_here
    return children[1:2] * splits_here + [vertex] * on_edge_above


def _home(name: str, parents: _Parents) -> str:
    """The species of a gene: ALE reads it up to the first underscore, or takes the whole name."""
    species = name.partition("_")[0]
    return species if species in parents else species.partition(".")[0]


def _undated_name(label: str, parents: _Parents) -> str:
    name, *_ = _UNDATED_EVENT.split(label, maxsplit=1)
    parts = name.split(".")
    youngest = parents.get(_home(label, parents))
    # Speciations with a loss climb the species tree one branch at a time.
    for start in range(max(1, len(parts) - len(parents)), len(parts)):
        if parts[start] == youngest and all(
            parents.get(parts[at - 1]) == parts[at] for at in range(start + 1, len(parts))
        ):
            return ".".join(parts[:start])
    return name


def _dated_name(label: str, parents: _Parents) -> str:
    """Dated events run from the oldest to the youngest."""
    name, *events = _DATED_EVENT.split(label)
    parts = (re.sub(r"(?:Tb|T|D)$", "", name) if len(events) > 1 else name).split(".")
    branch = _home(label, parents)
    while len(parts) > 1 and (parts[-1] in parents if events else parts[-1] == parents.get(branch)):
        branch = parts.pop()
    return ".".join(parts)


def _has_arrival(events: str, parents: _Parents) -> bool:
    """Whether some `@time|branch` is bare. A T or D before it may also end a species' name."""
    *before_each, _ = _DATED_EVENT.split(events)
    return any(
        not before.endswith(("T", "Tb", "D")) or (index > 0 and before in parents)
        for index, before in enumerate(before_each)
    )
