"""Giving a document a tree that was edited by hand, and saying what that drops."""

from dataclasses import replace
from typing import TypeVar

import numpy as np

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.phrases import counted, listing
from fitchlab.core.documents import reshaping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.events import clade_finder
from fitchlab.core.documents.reshaping import Outcome
from fitchlab.core.documents.work import Work
from fitchlab.core.trees.correspondence import GONE, inverted, same_clades, same_splits
from fitchlab.core.trees.editing import Edited
from fitchlab.core.trees.reconciliation import Clade, Reconciliation
from fitchlab.core.trees.samples import TreeSamples
from fitchlab.core.trees.tree import Tree

_WithGenes = TypeVar("_WithGenes", Reconciliation, TreeSamples)


def rebuilt(document: Document, edited: Edited) -> Outcome:
    """A new gene is in no block, unless all the others are in one."""
    old, new, samples = document.tree, edited.tree, document.data.samples
    old_rank, record = edited.old_rank, old.reconciliation
    if old_rank is None:
        return reshaping.with_tree(document, edited)
    new_rank = inverted(old_rank, len(old.leaves))
    becomes = same_clades(old, new, new_rank)
    has_same_genes = len(old.leaves) == len(new.leaves) and GONE not in old_rank
    notices = []
    if has_same_genes:
        now = {old.leaves[was]: name for was, name in zip(old_rank, new.leaves, strict=True)}
        record, samples = record and _renamed(record, now), samples and _renamed(samples, now)
        if old.blocks:
            new = replace(new, blocks={now.get(g, g): block for g, block in old.blocks.items()})
    else:
        outdated = {"the samples of trees": samples, "the frequencies": record and record.sampled}
        if any(outdated.values()):
            names = listing([name for name, held in outdated.items() if held])
            notices.append(f"Removed {names}, which are for other genes.")
        record, samples = record and _for_other_genes(record, old, new, becomes), None

    edited = replace(edited, tree=replace(new, reconciliation=record))
    before = document.with_data(samples=samples)
    after, about_pins = reshaping.with_tree(before, edited)
    if len(runs := document.work.runs) == 1:
        after = after.changed(runs=((runs[0][0], len(new.leaves)),))
    is_gone = becomes == GONE
    lost = {
        "support": _lost_supports(old, new, new_rank, becomes),
        "clade label": int(is_gone[list(old.labels)].sum()),
        "comment": int((is_gone & (old.child_count > 0))[list(old.comments)].sum()),
        "duplication": _duplications(old) - _duplications(after.tree),
        "claimed transfer": _claims(document.work) - _claims(after.work),
    }
    if gone := [counted(count, noun) for noun, count in lost.items() if count > 0]:
        where = "clade no longer exists" if sum(lost.values()) == 1 else "clades no longer exist"
        notices.append(f"Removed {listing(gone)} whose {where}.")
    return Outcome(after, (*about_pins, *notices))


def _renamed(part: _WithGenes, names: dict[str, str]) -> _WithGenes:
    return part.model_copy(update={"genes": tuple(names.get(gene, gene) for gene in part.genes)})


def _claims(work: Work) -> int:
    return len({edge for claimed in work.claims.values() for edge in claimed.edges})


def _duplications(tree: Tree) -> int:
    if (record := tree.reconciliation) is None:
        return 0
    return len(set(map(clade_finder(tree, record), record.duplications)) - {None})


def _lost_supports(old: Tree, new: Tree, new_rank: Ints, becomes: Ints) -> int:
    """Those of the clades that are gone, unless the split has them from its other side."""
    heir, lost = same_splits(old, new, new_rank, becomes), np.zeros(old.size, bool)
    for name, values in old.support_choices.items():
        now = new.support_choices.get(name, np.full(new.size, np.nan))[heir]
        lost |= ~np.isnan(values) & ((heir <= 0) | ((becomes == GONE) & (now != values)))
    return int(lost[1:].sum())


def _for_other_genes(record: Reconciliation, old: Tree, new: Tree, becomes: Ints) -> Reconciliation:
    """Each event stays with what is left of its clade. Frequencies count exact clades, and go."""
    vertex_of = clade_finder(old, record)

    def now(clade: Clade) -> Clade:
        vertex = vertex_of(clade)
        return () if vertex is None or becomes[vertex] == GONE else (new.span(becomes[vertex]),)

    species = dict(zip(record.genes, record.gene_species, strict=False))
    return Reconciliation(
        genes=new.leaves,
        gene_species=tuple(species.get(gene, "") for gene in new.leaves if species),
        species=record.species,
        transfers=tuple(
            each.model_copy(update={"clade": clade})
            for each in record.transfers
            if (clade := now(each.clade))
        ),
        duplications=tuple(filter(None, map(now, record.duplications))),
    )
