"""phyloXML, and recPhyloXML, which adds the events of a reconciliation to it.

Biopython's reader recurses on the depth of the tree and needs the namespace, so it is not used.
"""

from urllib.parse import unquote

from fitchlab.core.basics.limits import MAX_LEAVES
from fitchlab.core.readers.annotations import read_block_tags
from fitchlab.core.readers.choice import Chosen, require_tree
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
    read_block_tags(reader.draft)
    return Chosen(reader.draft, reader.count)


class _Reader(XmlReader):
    def __init__(self, number: int) -> None:
        super().__init__()
        self.wanted, self.count = number, 0
        self.draft = Draft()
        self.species_trees = 0
        self.rooted: bool | None = None
        self.vertex = -1  # the open clade of the wanted tree
        self.leaves = 0
        self.name_rank: dict[int, int] = {}
        self.property = ""

    def opened(self, tag: str, attributes: Attributes) -> None:
        draft = self.draft
        within = self.path[-1] if self.path else ""
        if tag == "sptree":
            self.species_trees += 1
        elif tag == "phylogeny":
            self.rooted = {"true": True, "false": False}.get(attributes.get("rooted", "").lower())
        elif tag == "clade" and not self.species_trees:
            is_root = self.vertex < 0 and within != "clade"
            self.count += is_root
            if self.vertex >= 0 or (is_root and self.count == self.wanted):
                self.vertex = draft.add(
                    self.vertex, "", self.number(attributes.get("branch_length"))
                )
                draft.rooted = self.rooted
        elif self.vertex < 0:
            return
        elif tag == "property":
            self.property = attributes.get("ref", "")
        elif within == "eventsrec":
            self.event(tag, attributes)

    def event(self, tag: str, attributes: Attributes) -> None:
        draft = self.draft
        if draft.transfers is None:
            draft.transfers = set()
        if tag == "transferback":
            draft.transfers.add(self.vertex)
        elif tag == "loss":
            draft.lost.add(self.vertex)
        elif tag == "leaf":
            self.offer_name(attributes.get("geneName", "").strip(), _GENE_NAME)

    def closed(self, tag: str, text: str) -> None:
        draft, vertex = self.draft, self.vertex
        within = self.path[-1] if self.path else ""
        if tag == "sptree":
            self.species_trees -= 1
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
        elif (within, tag) in _NAME_PLACES:
            if text.strip() != "NULL":
                self.offer_name(" ".join(text.split()), _NAME_PLACES.index((within, tag)))
        elif within != "clade":
            return
        elif tag == "branch_length":
            draft.lengths[vertex] = self.number(text)
        elif tag == "confidence":
            draft.supports.setdefault(vertex, self.number(text))
        elif tag == "property" and self.property == "fitchlab:name":
            self.offer_name(unquote(text.strip()), _EXACT_NAME)
        elif tag == "property" and self.property.startswith("fitchlab:"):
            key = self.property.removeprefix("fitchlab:")
            draft.comments.setdefault(vertex, []).append(f"&&NHX:{key}={text.strip()}")

    def offer_name(self, name: str, rank: int) -> None:
        if name and rank <= self.name_rank.get(self.vertex, rank):
            self.name_rank[self.vertex], self.draft.labels[self.vertex] = rank, name
