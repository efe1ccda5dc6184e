"""What a lesson's step tells of its gene family: the species tree, the events and the taxa."""

from collections.abc import Mapping
from dataclasses import replace

from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.phrases import quoted
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.columns import added
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.work import Claimed
from fitchlab.core.readers.newick import parse_newick
from fitchlab.core.teaching.facts import split_words
from fitchlab.core.trees.reconciliation import Reconciliation, SpeciesTree, TransferEvent


def _record(document: Document) -> Reconciliation:
    return document.tree.reconciliation or Reconciliation(genes=document.tree.leaves)


def _recording(document: Document, **fields: object) -> Document:
    tree = replace(document.tree, reconciliation=_record(document).model_copy(update=fields))
    return document.with_data(tree=tree)


def with_species(document: Document, newick: str) -> Document:
    draft = parse_newick(newick)
    species = SpeciesTree(parent=tuple(draft.parent), names=tuple(draft.labels))
    return _recording(document, species=species)


def with_transfer(document: Document, text: str) -> Document:
    words, record = split_words(text), _record(document)
    if len(words) < 3 or not record.species:
        raise FitchLabError(
            "Write a transfer as “transfer: DONOR RECIPIENT GENE …”, in a step with “species:”."
        )
    donor, recipient, *genes = words
    for name in (donor, recipient):
        if not name or record.species.names.count(name) != 1:
            raise FitchLabError(f"The species tree must have the name {quoted(name)} just once.")
    span = document.tree.span(document.tree.edge_above(*genes))
    transfers = (*record.transfers, TransferEvent(clade=(span,), donor=donor, recipient=recipient))
    edges = {*document.work.claims.get("file", Claimed()).edges, span}
    claimed = Claimed(edges=tuple(sorted(edges)))
    return _recording(document, transfers=transfers).with_claims("file", claimed)


def with_duplication(document: Document, text: str) -> Document:
    tree = document.tree
    ranks = {tree.rank_of(gene) for gene in split_words(text)}
    if len(ranks) < 2:
        raise FitchLabError("Name a duplication by two genes whose common ancestor it is.")
    span = tree.span(tree.span_lca((min(ranks), max(ranks))))
    return _recording(document, duplications=(*_record(document).duplications, (span,)))


def with_taxa(document: Document, taxa: Mapping[str, str]) -> Document:
    column = Column.of("Taxon", (taxa.get(gene, "") for gene in document.tree.leaves))
    return added(document, [column])[0].document
