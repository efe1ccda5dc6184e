"""For an ambiguous edge or arc: a scenario that has it, and one that does not.

Each costs O(n log n).
"""

from dataclasses import dataclass

from fitchlab.core.basics.arrays import Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.theory.analysis import Analysis, analyse
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.repairs import resolved
from fitchlab.core.theory.verdicts import Status, Verdict
from fitchlab.core.trees.correspondence import ranks_in
from fitchlab.core.trees.editing import Edited


@dataclass(frozen=True, eq=False)
class Witness:
    """A scenario with as few transfers as its claim allows; on a refinement if one is given."""

    transfers: Ints
    refinement: Edited | None = None


def edge_witness(analysis: Analysis, edge: int, present: bool) -> Witness:
    _require_ambiguous(analysis.edge_verdict(edge))
    unwanted = Verdict.FORBIDDEN if present else Verdict.ESSENTIAL
    drawn, refinement = _unpinned_if_refining(analysis), None
    if drawn.status is not Status.COMPATIBLE or drawn.edge_verdict(edge) is unwanted:
        drawn, refinement = _on_urs_tree(analysis)
        edge = int(refinement.edge[edge])
    return Witness(drawn.pinned({edge: present}).scenarios(smallest=True).nth(0), refinement)


def pair_witness(analysis: Analysis, source: int, target: int, present: bool) -> Witness:
    _require_ambiguous(analysis.pairs.verdict(source, target))
    unwanted = Verdict.FORBIDDEN if present else Verdict.ESSENTIAL
    drawn, refinement = _unpinned_if_refining(analysis), None
    if drawn.status is not Status.COMPATIBLE or drawn.pairs.verdict(source, target) is unwanted:
        drawn, refinement = _on_urs_tree(analysis)
    tree, lca = drawn.tree, drawn.colouring.lca
    if present:
        pins = {int(drawn.regions.block_top[target]): True}
    else:
        split = tree.lca(int(lca[source]), int(lca[target]))
        pins = dict.fromkeys(tree.path(split, int(lca[target])).tolist(), False)
    return Witness(drawn.pinned(pins).scenarios(smallest=True).nth(0), refinement)


def _require_ambiguous(verdict: Verdict) -> None:
    if verdict is not Verdict.AMBIGUOUS:
        raise FitchLabError(f"This is {verdict}, so all scenarios agree on it.")


def _unpinned_if_refining(analysis: Analysis) -> Analysis:
    return Analysis(analysis.colouring) if analysis.refinements else analysis


def _on_urs_tree(analysis: Analysis) -> tuple[Analysis, Edited]:
    """On a URS tree, whatever is ambiguous over all refinements is ambiguous as drawn.

    For arcs, this is how Lemma 13 is proved. For edges it is beyond the paper.
    """
    refinement = resolved(analysis.colouring, urs=True)
    old_rank = ranks_in(analysis.tree, refinement.tree.leaves)
    partition = Partition(analysis.partition.names, analysis.partition.of_leaf[old_rank])
    return analyse(refinement.tree, partition), refinement
