"""What the user has selected, in terms of the document's vertices and blocks."""

from dataclasses import dataclass
from functools import cached_property

from fitchlab.core.basics.limits import MAX_LISTED_CONFLICTS
from fitchlab.core.documents.document import Document
from fitchlab.core.screen.state import Selection
from fitchlab.core.theory import explanations
from fitchlab.core.theory.conflicts import Collision
from fitchlab.core.theory.explanations import Explanation


@dataclass(frozen=True, eq=False)
class Selected:
    """A selection that an edit has outdated counts as none."""

    document: Document
    selection: Selection | None

    def at(self, *kinds: str) -> tuple[int, int] | None:
        return self.selection.at if self.selection and self.selection.kind in kinds else None

    @cached_property
    def edge(self) -> int | None:
        return self.document.drawn.edge_parting(span) if (span := self.at("edge")) else None

    @cached_property
    def vertex(self) -> int | None:
        return self.document.drawn.clade(span) if (span := self.at("vertex")) else None

    @cached_property
    def genes(self) -> tuple[int, int] | None:
        ranks = self.at("genes")
        fits = ranks and ranks[0] != ranks[1] and max(ranks) < len(self.document.tree.leaves)
        return ranks if fits else None

    @cached_property
    def arc(self) -> tuple[int, int] | None:
        """The blocks of the selected arc, or of the two selected genes."""
        source = target = None
        if self.genes:
            source, target = self.document.partition.of_leaf[list(self.genes)].tolist()
        elif (ids := self.at("arc", "pair")) and self.document.analysis.has_scenario:
            source, target = map(self.document.block_index, ids)
        if source is None or target is None or source == target or min(source, target) < 0:
            return None
        return source, target

    @property
    def block_id(self) -> int | None:
        return ids[0] if (ids := self.at("block")) else None

    @cached_property
    def collisions(self) -> list[Collision]:
        """Up to the selected one and the next, since each takes a pass over the tree."""
        number = chosen[0] if (chosen := self.at("conflict")) else 0
        return self.document.analysis.as_drawn.collisions(min(number + 2, MAX_LISTED_CONFLICTS))

    @property
    def collision_number(self) -> int:
        chosen = self.at("conflict")
        return min(chosen[0], len(self.collisions) - 1) if chosen else 0

    @cached_property
    def explanation(self) -> Explanation | None:
        analysis = self.document.analysis
        if self.edge is not None:
            return explanations.explain_edge(analysis, self.edge)
        if self.vertex is not None:
            return explanations.explain_vertex(analysis, self.vertex)
        if self.genes:
            return explanations.explain_genes(analysis, *self.genes)
        return explanations.explain_pair(analysis, *self.arc) if self.arc else None

    @property
    def evidence(self) -> Explanation | None:
        """What to light up: the selection's reason, or else a conflict that matters."""
        if self.explanation or not self.collisions:
            return self.explanation
        # Of the many conflicts among a column's groups, none matters more than the others.
        is_calm = self.document.analysis.has_scenario or (
            self.document.work.blocks_from and len(self.collisions) > 1
        )
        if is_calm and not self.at("conflict"):
            return None
        collision = self.collisions[self.collision_number]
        return explanations.explain_collision(self.document.drawn, collision)
