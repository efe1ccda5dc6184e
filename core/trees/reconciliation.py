"""What a reconciler or a simulation says of a gene family, as opposed to what FitchLab derives.

Places in the gene tree are sets of genes, so all this outlives any edit of the tree: what no longer
is a clade is simply not shown.
"""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fitchlab.core.basics.models import Model, Text

Position = Annotated[int, Field(ge=0)]
# A set of genes, as the first and last position of each of its runs in `Reconciliation.genes`.
Clade = tuple[tuple[Position, Position], ...]


class SpeciesTree(Model):
    """In preorder, with -1 as the root's parent. A vertex without a name has ""."""

    parent: tuple[int, ...]
    names: tuple[Text, ...]

    @model_validator(mode="after")
    def _is_in_preorder(self) -> Self:
        way: list[int] = []
        for vertex, parent in enumerate(self.parent):
            while way and way[-1] != parent:
                way.pop()
            if bool(way) != bool(vertex) or (not vertex and parent != -1):
                raise ValueError("the vertices are not in preorder")
            way.append(vertex)
        if not 0 < len(self.parent) == len(self.names):
            raise ValueError("each vertex needs a name")
        return self


class TransferEvent(Model):
    """On the edge above a clade. A species is None where the file does not give it."""

    clade: Clade
    donor: Text | None = None
    recipient: Text | None = None


class SampledTransfer(TransferEvent):
    """In `count` samples exactly these genes lie below a transfer. `donor` and `recipient` are the
    most frequent pair, which `pair_count` of them have; `is_pair_tied` if another is as
    frequent."""

    count: int
    pair_count: int = 0
    is_pair_tied: bool = False


class Reconciliation(Model):
    genes: tuple[str, ...]  # the leaves, in the order of the tree as it was read
    gene_species: tuple[Text, ...] = ()  # for each gene, "" if unknown; empty if none is known
    species: SpeciesTree | None = None
    transfers: tuple[TransferEvent, ...] = ()  # of several on one edge, the oldest comes first
    duplications: tuple[Clade, ...] = ()  # the genes below each such vertex
    samples: Annotated[int, Field(ge=1)] = (
        1  # how many reconciliations of these genes the file holds
    )
    sampled: tuple[SampledTransfer, ...] = ()  # over all of them, if there are several

    @model_validator(mode="after")
    def _has_a_species_for_each_gene(self) -> Self:
        if len(self.gene_species) not in (0, len(self.genes)):
            raise ValueError("each gene needs a species")
        return self
