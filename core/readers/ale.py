"""The reconciled trees of ALE, dated and undated, and of AleRax, whose labels are lists of events.

A leaf's events are appended to its name with dots, and gene names have dots too (`WP_0123.1`). The
file's species tree tells them apart: the youngest speciation is the parent of the gene's species.
"""

import math
import re
from collections import Counter

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import listing, quoted
from fitchlab.core.readers import ale_dated, ale_undated, newick
from fitchlab.core.readers.choice import Chosen, pick
from fitchlab.core.readers.events import DraftEvents, Reconciled
from fitchlab.core.trees.draft import Draft

RECONCILED = re.compile(r"^[ \t]*+(?:\d++ )?reconciled G(?:-s)?:", re.MULTILINE)
_SPECIES_TREE = re.compile(r"^[ \t]*+S:", re.MULTILINE)
_EVENT = re.compile(
    r"\.T@[^@:,()]*->|\)\.[DS]@|\.T@-?\d+\||\)[^:,()]*(?:T|Tb|D)@-?\d+\||\)T@[^@:,()]*->"
)
_OWN_TAG = re.compile(r"[:,]support_used=|\[&&NHX:(?:block|unassigned)=")
_NO_SPECIATION = re.compile(r"\)(?!\.[^\s:,();])")
_NAMED_SPECIATION = re.compile(r"\)\.\d*+[^\d\s:,();eE/%]")
_ROOT = re.compile(r"\)\.\d*+:0\s*;")
_SPECIATION = re.compile(r"\.[1-9]\d{0,5}")
# Newer AleRax writes the events of a leaf in front of its name.
_ALERAX_LEAF = re.compile(r"(?>(.*?)\.Leaf@)(.*?)\.\.\.(.*)")
_NUMBERS = re.compile(r"(?:\.\d{1,6}){1,200}+$")

_Parents = dict[str, str]


def is_without_header(text: str) -> bool:
    """Whether Newick text has ALE's events. Speciations alone must not be supports such as .95."""
    if "=" in text and _OWN_TAG.search(text):  # FitchLab wrote it, so its labels are names
        return False
    if "@" in text and _EVENT.search(re.sub(newick.COMMENT, "", text).replace("\n", "")):
        return True
    if _NO_SPECIATION.search(text):
        return False
    return bool(_NAMED_SPECIATION.search(text) or (_ROOT.search(text) and _has_speciations(text)))


def _has_speciations(text: str) -> bool:
    """ALE gives every edge a length, and each species a higher number than those below it."""
    draft = newick.parse_newick(text, next(iter(newick.statements(text))))
    inner = {vertex: draft.labels[vertex] for vertex in set(draft.parent[1:])}
    if any(map(math.isnan, draft.lengths)) or not all(map(_SPECIATION.fullmatch, inner.values())):
        return False
    return all(int(inner[v][1:]) < int(inner[draft.parent[v]][1:]) for v in inner if v)


def read_ale(text: str, number: int) -> Chosen:
    return read_trees(text, number, *read_header(text))


def read_header(text: str) -> tuple[int, Draft | None]:
    """Where the reconciled trees start, and the species tree."""
    heading = RECONCILED.search(text)
    if not heading:
        raise FitchLabError("This ALE file lacks its reconciled gene trees.")
    species = None
    if found := _SPECIES_TREE.search(text):
        species = newick.parse_newick(text, pick(newick.statements(text, found.end()), 1)[0])
    return heading.end(), species


def read_trees(text: str, number: int, start: int = 0, species: Draft | None = None) -> Chosen:
    where, count = pick(newick.statements(text, start), number)
    reader = Reader(text, species)
    draft, events = reader.read(where)
    return Chosen(draft, count, events, lambda: map(reader.read, newick.statements(text, start)))


class Reader:
    """For any of the trees in one text."""

    def __init__(self, text: str, species: Draft | None) -> None:
        self.text, self.species = text, species
        self.parents: _Parents = {}
        if species:
            self.parents = {
                label: species.labels[parent] if parent >= 0 else ""
                for label, parent in zip(species.labels, species.parent, strict=True)
            }
        self.is_dated = bool(ale_dated.EVENT.search(text)) or (
            species is not None and "undated" not in text[:200] and "->" not in text
        )
        self.pattern = ale_undated.step_pattern(self.parents, text)
        self.in_events = {
            name for pair in re.findall(r"@([^@:,()]*?)->([^.:,();]*)", text) for name in pair
        }

    def read(self, where: newick.Range) -> Reconciled:
        draft = newick.parse_newick(self.text, where)
        labels, events = list(draft.labels), DraftEvents(self.species)
        leaves = draft.leaves()
        # ALE gives the root a length of 0, and AleRax gives it none.
        is_alerax = not (self.species or self.is_dated) and math.isnan(draft.lengths[0])
        written = list(labels)
        draft.labels[:] = [""] * len(labels)
        if self.is_dated:
            dated = [
                ale_dated.steps_of(label, draft.is_leaf(vertex), self.parents)
                for vertex, label in enumerate(labels)
            ]
            for leaf in leaves:
                draft.labels[leaf] = _dated_name(*dated[leaf], self.parents)
        else:
            for leaf in leaves:
                draft.labels[leaf] = _undated_name(labels[leaf], self.parents)
        if not self.species and not is_alerax:
            _strip_speciations(draft, leaves, self.is_dated)
        for leaf in leaves:
            written[leaf] = labels[leaf][len(draft.labels[leaf]) :]
            if parts := _ALERAX_LEAF.fullmatch(labels[leaf]):
                written[leaf], events.gene_species[leaf], draft.labels[leaf] = parts.groups()
        if is_alerax and not events.gene_species:
            draft.notices.append(
                "Read as AleRax’s samples. They have no events on leaves, so transfers that are "
                "followed by a loss can be missing and the blocks too large. Its recPhyloXML files "
                "have them all, and the species tree."
            )
        if not events.gene_species:
            events.gene_species = self._homes(draft, leaves, is_alerax)
        if self.is_dated:
            ale_dated.add_events(events, draft, [steps for _, steps in dated])
        else:
            steps = [ale_undated.steps_of(each, self.pattern) for each in written]
            if damaged := ale_undated.damaged(written, self.pattern, self.parents):
                draft.notices.append(
                    "Some events are damaged or unknown and were not read, so transfers may be "
                    f"missing: {listing([quoted(each) for each in damaged])}."
                )
            steps = ale_undated.from_oldest(steps, youngest_first=not is_alerax)
            ale_undated.add_events(events, draft, steps, check=is_alerax)
        for vertex, each in enumerate(written):
            if each:
                draft.comments.setdefault(vertex, []).append(f'&events="{each}"')
        events.mark(draft)
        return draft, events

    def _homes(self, draft: Draft, leaves: list[int], is_alerax: bool) -> dict[int, str]:
        homes = {leaf: _home(draft.labels[leaf], self.parents) for leaf in leaves}
        if self.species:
            return {leaf: home for leaf, home in homes.items() if home in self.parents}
        # AleRax may have had a table of species instead.
        if is_alerax and self.in_events.isdisjoint(homes.values()):
            return {}
        draft.notices.append(
            "The file has no species tree. A gene’s species is read up to its first underscore."
        )
        return homes


def _home(name: str, parents: _Parents) -> str:
    """The species of a gene: ALE reads it up to the first underscore, or takes the whole name."""
    species = name.partition("_")[0]
    return species if species in parents or not parents else species.partition(".")[0]


def _undated_name(label: str, parents: _Parents) -> str:
    name, *_ = ale_undated.EVENT.split(label, maxsplit=1)
    parts = name.split(".")
    youngest = parents.get(_home(label, parents))
    # Speciations with a loss climb the species tree one branch at a time.
    for start in range(max(1, len(parts) - len(parents)), len(parts)):
        if parts[start] == youngest and all(
            parents.get(parts[at - 1]) == parts[at] for at in range(start + 1, len(parts))
        ):
            return ".".join(parts[:start])
    return name


def _dated_name(name: str, steps: list[ale_dated.Step], parents: _Parents) -> str:
    """Speciations with a loss lead down to the branch of the first step, unless it arrives."""
    if steps and steps[0].kind == ale_dated.ARRIVES:
        return name
    parts = name.split(".")
    branch = steps[0].branch if steps else _home(name, parents)
    while len(parts) > 1 and parts[-1] == parents.get(branch):
        branch = parts.pop()
    return ".".join(parts)


def _strip_speciations(draft: Draft, leaves: list[int], is_dated: bool) -> None:
    """Without the species tree, final numbers are taken for speciations with a loss.

    Not so the first if every gene has one, nor an undated 1, which is never an inner branch, nor
    those that tell two genes apart.
    """
    ends = {leaf: end for leaf in leaves if (end := _NUMBERS.search(draft.labels[leaf]))}
    names = {leaf: draft.labels[leaf] for leaf in leaves}
    for leaf, end in ends.items():
        first = end[0].split(".")[1]
        is_version = len(ends) == len(leaves) or first[0] == "0" or (first == "1" and not is_dated)
        names[leaf] = names[leaf][: end.start() + is_version * (len(first) + 1)]
    uses = Counter(names.values())
    changed = [v for v in ends if names[v] != draft.labels[v] and uses[names[v]] == 1]
    if changed:
        draft.notices.append(
            "Read the numbers at the end of "
            f"{listing([quoted(draft.labels[leaf]) for leaf in changed])} as ALE’s speciations. If "
            "they belong to the names, open the whole ALE file, whose species tree tells."
        )
    for leaf in changed:
        draft.labels[leaf] = names[leaf]
