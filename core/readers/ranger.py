"""The text report of RANGER-DTL."""

import re
from bisect import bisect
from collections.abc import Callable
from functools import lru_cache

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.readers import newick
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.decoding import place
from fitchlab.core.readers.events import DraftEvents, Reconciled
from fitchlab.core.trees.draft import Draft

_HEADING = r"(?im)^[ \t]*+(?:\w++ )?{}[ _]?Tree(?: \d++)?(?: \(\w++\))?[ \t]*+(?::|$)"
_GENE_TREE = re.compile(_HEADING.format("Gene"))
_SPECIES_TREE = re.compile(_HEADING.format("Species"))
_EXACT_HEADING = re.compile(r"^[ \t]*Gene Tree:", re.MULTILINE | re.IGNORECASE)
_EVENT = re.compile(r"^[ \t]*+(\S++) = LCA\[(.*)", re.MULTILINE)
_FIELD = re.compile(r"(Mapping|Recipient) --> ([^,\s]+)")


def is_ranger(text: str) -> bool:
    """By its events too: read as any other report, it would give its species tree."""
    return bool((" = LCA[" in text and _EVENT.search(text)) or _EXACT_HEADING.search(text))


def read_ranger(text: str, number: int) -> Chosen:
    if not _GENE_TREE.search(text):
        raise FitchLabError(
            "This has the events of a RANGER-DTL report, but no “Gene Tree:” before a gene tree."
        )
    heading, count = pick(_GENE_TREE.finditer(text), number)
    species_starts = [match.end() for match in _SPECIES_TREE.finditer(text)]

    @lru_cache(1)
    def species_at(start: int) -> tuple[Draft, dict[str, range]]:
        species = _tree_at(text, start)
        return species, _extents(species)

    def read(heading: re.Match[str]) -> Reconciled:
        before = bisect(species_starts, heading.start())
        if not before:
            raise FitchLabError(
                "This RANGER-DTL report has no “Species Tree:” before its gene tree."
            )
        following = _GENE_TREE.search(text, heading.end())
        report = text[heading.end() : following.start() if following else len(text)]
        species, draft = species_at(species_starts[before - 1]), _tree_at(text, heading.end())
        return draft, _events(draft, *species, dict(_EVENT.findall(report)))

    draft, events = read(heading)
    return Chosen(draft, count, events, lambda: map(read, _GENE_TREE.finditer(text)))


def read_each(text: str, take: Callable[[Draft], None]) -> None:
    """Hand over every gene tree in one pass, without its events."""
    for heading in _GENE_TREE.finditer(text):
        draft = _tree_at(text, heading.end())
        draft.rooted = True
        take(draft)


def _events(
    draft: Draft, species: Draft, extent: dict[str, range], lines: dict[str, str]
) -> DraftEvents:
    fields = {name: dict(_FIELD.findall(rest)) for name, rest in lines.items()}
    children = draft.children()
    home = {}
    for vertex, label in enumerate(draft.labels):
        if not children[vertex]:
            # RANGER-DTL reads a gene's species up to the first underscore.
            home[vertex] = label if label in extent else label.partition("_")[0]
        elif "Mapping" in fields.get(label, {}):
            home[vertex] = fields[label]["Mapping"]
        else:
            raise FitchLabError(
                f"The RANGER-DTL report has no event for {quoted(label)}. It may be cut off."
            )
    events = DraftEvents(species, {vertex: name for vertex, name in home.items() if name in extent})

    def within(name: str, vertices: list[int]) -> list[int]:
        below = extent.get(name, range(0))
        return [v for v in vertices if home[v] in extent and extent[home[v]].start in below]

    for vertex, label in enumerate(draft.labels):
        if not children[vertex]:
            continue
        if recipient := fields[label].get("Recipient"):
            events.split(
                draft, vertex, within(recipient, children[vertex]), home[vertex], recipient
            )
        elif "]: Transfer" in lines[label]:
            staying = within(home[vertex], children[vertex])
            moved = [child for child in children[vertex] if child not in staying]
            events.split(draft, vertex, moved, home[vertex], "")
        elif "]: Duplication" in lines[label]:
            events.duplications.add(vertex)
    events.mark(draft)
    return events


def _tree_at(text: str, start: int) -> Draft:
    for where in newick.statements(text, start):
        return newick.parse_newick(text, where)
    raise FitchLabError(f"At {place(text, start)}: A tree should follow here.")


def _extents(species: Draft) -> dict[str, range]:
    """The vertices of each species' subtree."""
    end = list(range(1, len(species.parent) + 1))
    for vertex in range(len(end) - 1, 0, -1):
        end[species.parent[vertex]] = max(end[species.parent[vertex]], end[vertex])
    return {label: range(vertex, end[vertex]) for vertex, label in enumerate(species.labels)}
