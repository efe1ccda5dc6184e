"""phyloXML, and recPhyloXML, which adds the events of a reconciliation to it.

Biopython's reader recurses on the depth of the tree and needs the namespace, so it is not used.
"""

from collections.abc import Callable, Iterator
from urllib.parse import unquote

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.basics.phrases import counted
from fitchlab.core.readers import frequencies, recphyloxml
from fitchlab.core.readers.annotations import read_block_tags
from fitchlab.core.readers.choice import Chosen, require_tree
from fitchlab.core.readers.events import Reconciled
from fitchlab.core.readers.markup import Attributes, XmlReader
from fitchlab.core.trees.draft import Draft, too_large

# Where a clade's name may stand, best first, as (enclosing tag, tag).
_NAME_PLACES = [
    ("clade", "name"),
    ("sequence", "name"),
    ("sequence", "symbol"),
    ("sequence", "accession"),
    ("taxonomy", "scientific_name"),
    ("taxonomy", "code"),
    ("taxonomy", "common_name"),
]
# Better still: the gene name of a recPhyloXML event, and the name as FitchLab encodes it.
_GENE_NAME, _EXACT_NAME = -1, -2


def read_phyloxml(text: str, number: int) -> Chosen:
    reader = _Reader(number)
    reader.read(text)
    require_tree(number, reader.count)
    draft = reader.draft
    read_block_tags(draft)
    if reader.unread_transfers:
        draft.notices.append(
            f"The file marks {counted(reader.unread_transfers, 'transfer')} as phyloXML events, "
            "which were not read: they do not say which child is the recipient."
        )
    if not reader.steps:
        return Chosen(draft, reader.count)
    events = recphyloxml.events_of(draft, reader.steps)
    events.species = reader.species
    return Chosen(draft, reader.count, events, lambda: _samples(text))


def read_each(text: str, take: Callable[[Draft], None]) -> None:
    """Hand over every tree in one pass, without its events."""
    _EachReader(take).read(text)


def _samples(text: str) -> Iterator[Reconciled]:
    reader = _SampleReader()
    try:
        reader.read(text)
    except _EnoughError:
        pass
    except FitchLabError:
        yield from reader.found
        raise
    yield from reader.found


class _Reader(XmlReader):
    def __init__(self, number: int) -> None:
        super().__init__()
        self.wanted, self.count = number, 0
        self.draft = Draft()
        self.steps: dict[int, list[recphyloxml.Step]] = {}
        self.unread_transfers = 0
        self.species: Draft | None = None  # the last before the wanted tree, or else the next
        self.species_vertex = -1
        self.species_trees = 0
        self.rooted: bool | None = None
        self.vertex = -1  # the open clade of the wanted tree
        self.leaves = 0
        self.name_rank: dict[int, int] = {}
        self.property = self.confidence = ""

    def opened(self, tag: str, attributes: Attributes) -> None:
        draft = self.draft
        within = self.path[-1] if self.path else ""
        if tag == "sptree":
            self.species_trees += 1
        elif tag == "phylogeny":
            self.rooted = {"true": True, "false": False}.get(attributes.get("rooted", "").lower())
        elif tag == "clade" and self.species_trees:
            self.open_species(is_root=within != "clade")
        elif tag == "clade":
            is_root = self.vertex < 0 and within != "clade"
            self.count += is_root
            if self.vertex >= 0 or (is_root and self.count == self.wanted):
                self.vertex = draft.add(
                    self.vertex, "", self.number(attributes.get("branch_length"))
                )
                draft.rooted = self.rooted
        elif self.vertex < 0:
            return
        elif tag == "confidence":
            self.confidence = attributes.get("type", "")
        elif tag == "property":
            self.property = attributes.get("ref", "")
        elif within == "eventsrec":
            self.event(tag, attributes)

    def open_species(self, is_root: bool) -> None:
        if is_root and (self.species is None or self.count < self.wanted):
            self.species = Draft()
        elif self.species_vertex < 0:
            return
        if self.species:
            self.species_vertex = self.species.add(self.species_vertex)

    def close_species(self, tag: str, within: str, text: str) -> None:
        if tag == "clade" and self.species:
            self.species_vertex = self.species.parent[self.species_vertex]
        elif (within, tag) == ("clade", "name") and self.species and text.strip() != "NULL":
            self.species.labels[self.species_vertex] = " ".join(text.split())

    def tree_closed(self) -> None:
        """The wanted tree is complete."""

    def want_next(self) -> None:
        self.draft, self.steps, self.name_rank, self.leaves = Draft(), {}, {}, 0
        self.wanted += 1

    def event(self, tag: str, attributes: Attributes) -> None:
        species = attributes.get("destinationSpecies") or attributes.get("speciesLocation", "")
        step = recphyloxml.Step(tag, " ".join(species.split()))
        self.steps.setdefault(self.vertex, []).append(step)
        if tag in recphyloxml.LOSSES:
            self.draft.lost.add(self.vertex)
        elif tag == "leaf":
            self.offer_name(attributes.get("geneName", "").strip(), _GENE_NAME)

    def closed(self, tag: str, text: str) -> None:
        draft, vertex = self.draft, self.vertex
        within = self.path[-1] if self.path else ""
        if tag == "sptree":
            self.species_trees -= 1
        elif self.species_vertex >= 0:
            self.close_species(tag, within, text)
        elif vertex < 0 or self.species_trees:
            return
        elif tag == "clade":
            if not draft.is_leaf(vertex):
                draft.lost.discard(vertex)
            elif vertex not in draft.lost:
                self.leaves += 1
                if self.leaves > MAX_LEAVES:
                    raise too_large()
            self.vertex = draft.parent[vertex]
            if self.vertex < 0:
                self.tree_closed()
        elif (within, tag) == ("events", "type"):
            self.unread_transfers += text.strip().lower() == "transfer"
        elif (within, tag) in _NAME_PLACES:
            if text.strip() != "NULL":
                self.offer_name(" ".join(text.split()), _NAME_PLACES.index((within, tag)))
        elif within != "clade":
            return
        elif tag == "branch_length":
            draft.lengths[vertex] = self.number(text)
        elif tag == "confidence":
            draft.add_support(vertex, self.confidence, self.number(text))
        elif tag == "property" and self.property == "fitchlab:name":
            self.offer_name(unquote(text.strip()), _EXACT_NAME)
        elif tag == "property" and self.property.startswith("fitchlab:"):
            key = self.property.removeprefix("fitchlab:")
            draft.comments.setdefault(vertex, []).append(f"&&NHX:{key}={text.strip()}")

    def offer_name(self, name: str, rank: int) -> None:
        if name and rank <= self.name_rank.get(self.vertex, rank):
            self.name_rank[self.vertex], self.draft.labels[self.vertex] = rank, name


class _EnoughError(Exception):
    """Stops the parser when no more samples would be counted."""


class _SampleReader(_Reader):
    """Wants each tree in turn."""

    def __init__(self) -> None:
        super().__init__(1)
        self.found: list[Reconciled] = []
        self.vertices = 0

    def tree_closed(self) -> None:
        if not self.steps:
            raise FitchLabError("It is no reconciliation.")
        self.found.append((self.draft, recphyloxml.events_of(self.draft, self.steps)))
        self.vertices += len(self.draft.parent)
        if self.vertices > frequencies.MOST_VERTICES:
            raise _EnoughError
        self.want_next()


class _EachReader(_Reader):
    def __init__(self, take: Callable[[Draft], None]) -> None:
        super().__init__(1)
        self.take = take

    def tree_closed(self) -> None:
        if self.steps:
            self.draft.rooted = True
        self.take(self.draft)
        self.want_next()
