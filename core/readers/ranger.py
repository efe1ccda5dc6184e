"""The text report of RANGER-DTL."""

import re

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.readers import newick
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.decoding import place
from fitchlab.core.readers.nhx import mark_recipients
from fitchlab.core.trees.draft import Draft

GENE_TREE = re.compile(r"^[ \t]*Gene Tree:", re.MULTILINE | re.IGNORECASE)
_SPECIES_TREE = re.compile(r"^[ \t]*Species Tree:", re.MULTILINE | re.IGNORECASE)
_EVENT = re.compile(r"^[ \t]*+(\S++) = LCA\[(.*)", re.MULTILINE)
_FIELD = re.compile(r"(Mapping|Recipient) --> ([^,\s]+)")


def read_ranger(text: str, number: int) -> Chosen:
    heading, count = pick(GENE_TREE.finditer(text), number)
    following = GENE_TREE.search(text, heading.end())
    events = text[heading.end() : following.start() if following else len(text)]
    species_headings = [match.end() for match in _SPECIES_TREE.finditer(text, 0, heading.start())]
    if not species_headings:
        raise FitchLabError("This RANGER-DTL report has no “Species Tree:” before its gene tree.")
    species, draft = _tree_at(text, species_headings[-1]), _tree_at(text, heading.end())

    fields = {name: dict(_FIELD.findall(rest)) for name, rest in _EVENT.findall(events)}
    children = draft.children()
    extent = _extents(species)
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
    candidates = {}
    for vertex, label in enumerate(draft.labels):
        if children[vertex] and "Recipient" in fields[label]:
            below = extent.get(fields[label]["Recipient"], range(0))
            candidates[vertex] = [
                child
                for child in children[vertex]
                if home[child] in extent and extent[home[child]].start in below
            ]
    mark_recipients(draft, candidates)
    return Chosen(draft, count)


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
