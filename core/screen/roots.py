"""Where the root would have to lie to change the selected arc or transfer."""

from dataclasses import dataclass

import numpy as np

from fitchlab.core.basics.arrays import Codes
from fitchlab.core.screen.selection import Selected
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.naming import block_name
from fitchlab.core.theory.root_zones import pair_by_root
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN, VERDICTS, Verdict

UNSHADED, PALE, STRONG = range(3)


@dataclass(frozen=True, eq=False)
class RootZones:
    """The shade of each edge, and a sentence for each shade that occurs."""

    shades: Codes | None
    sentences: tuple[tuple[int, str], ...]


def root_zones(selected: Selected) -> RootZones | None:
    analysis = selected.document.analysis
    if not analysis.has_scenario:
        return None
    if selected.edge is not None:
        return _of_edge(analysis, selected.edge)
    return _of_arc(analysis, *selected.arc) if selected.arc else None


def _of_edge(analysis: Analysis, edge: int) -> RootZones | None:
    tree, verdict = analysis.tree, analysis.edge_verdict(edge)
    if verdict is Verdict.FORBIDDEN or not analysis.colouring.leads_to_assigned[edge]:
        return None
    if tree.is_leaf(edge):
        text = "It leads to a single gene, so no root on another edge reverses its direction."
        return RootZones(None, ((UNSHADED, text),))
    shades = np.zeros(tree.size, np.int8)
    shades[edge + 1 : tree.end[edge]] = STRONG
    first, last = tree.span(edge)
    subject = "This" if verdict is Verdict.ESSENTIAL else "A transfer here"
    text = (
        f"{subject} reverses if the root lies in the shaded clade, among its "
        f"{last - first + 1:,} genes."
    )
    return RootZones(shades, ((STRONG, text),))


def _of_arc(analysis: Analysis, source: int, target: int) -> RootZones:
    codes = pair_by_root(analysis, source, target)
    now = VERDICTS.index(analysis.pairs.verdict(source, target))
    pale, strong = {ESSENTIAL: (AMBIGUOUS, FORBIDDEN), FORBIDDEN: (AMBIGUOUS, ESSENTIAL)}.get(
        now, (ESSENTIAL, FORBIDDEN)
    )
    shades = np.select([codes == pale, codes == strong], [PALE, STRONG]).astype(np.int8)
    shades[0] = UNSHADED
    one, other = (block_name(analysis.colouring, block) for block in (source, target))
    where = {
        FORBIDDEN: f"on the side of {other}",
        ESSENTIAL: f"on the side of {one}",
        AMBIGUOUS: "between the two",
    }
    sentences = tuple(
        (
            shade,
            f"With the root {where[code]} ({words}), {one} → {other} would be {VERDICTS[code]}.",
        )
        for shade, code, words in ((STRONG, strong, "shaded"), (PALE, pale, "faint"))
        if (shades == shade).any()
    )
    return RootZones(shades, sentences or ((UNSHADED, "No other root would change this."),))
