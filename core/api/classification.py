"""The result of classifying: questions and answers in terms of gene and block names."""

from dataclasses import dataclass
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fitchlab.core.api.arguments import (
    EdgeName,
    edge_of,
    whole_number,
)
from fitchlab.core.api.figures import Figure
from fitchlab.core.api.repair_names import named_blocks
from fitchlab.core.basics.arrays import Codes, Ints
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.basics.limits import MAX_MATRIX_BLOCKS, SET_ASIDE_SECONDS
from fitchlab.core.basics.phrases import counted
from fitchlab.core.documents import grouping
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.hues import with_distinct_hues
from fitchlab.core.documents.transfers import Transfers
from fitchlab.core.readers.blocks import Blocks
from fitchlab.core.theory import repairs, root_zones, scenarios
from fitchlab.core.theory.analysis import Analysis
from fitchlab.core.theory.setting_aside import fewest_set_aside
from fitchlab.core.theory.verdicts import VERDICTS, Status, Verdict
from fitchlab.core.trees.tree import Tree

_MOST_DISPLAYED_LEAVES = 1000
_VERDICT_OBJECTS = np.array(VERDICTS, dtype=object)
_MOST_NAMED = 20


@dataclass(frozen=True)
class Conflict:
    """One reason why no scenario fits the tree as drawn.

    Attributes:
        kind: "edge" or "vertex" if it has several colours, "pin" if pins cannot hold.
        above: one leaf, or two whose lca is the vertex, or the lower end of the edge.
        blocks: the names of the blocks involved.
        message: the reason in words.
    """

    kind: str
    above: EdgeName
    blocks: tuple[str, ...]
    message: str


class Classification:
    """The result of `classify` or `find_transfers`. A notebook displays it as a figure.

    An edge is named by one leaf, or by two whose lca is its lower end. Without a scenario, the
    counts are 0 and the methods that need one raise a `FitchLabError` that names the conflict.
    """

    def __init__(self, analysis: Analysis, document: Document | None = None) -> None:
        self._analysis = analysis
        if document:
            self._document = document

    @cached_property
    def _document(self) -> Document:
        """Made on demand, since most callers of `classify` never need one."""
        analysis, tree = self._analysis, self._analysis.tree
        document = Document.new(tree).with_blocks(analysis.partition.as_mapping(tree))
        pins = tuple((*tree.span(edge), transfer) for edge, transfer in analysis.pins.items())
        document = document.changed(pins=pins).with_options(refinements=analysis.refinements)
        return with_distinct_hues(document)

    def __repr__(self) -> str:
        return f"<Classification: {self.status}, {counted(len(self.block_names), 'block')}>"

    def _repr_svg_(self) -> str | None:
        """None for a tree so large that its figure would choke a notebook."""
        is_small = len(self._analysis.tree.leaves) <= _MOST_DISPLAYED_LEAVES
        return Figure(self._document)._repr_svg_() if is_small else None

    @property
    def status(self) -> Status:
        """How the blocks fit the tree, whatever the pins.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("((a,b),(a2,b2));"), dict(a="A", a2="A", b="B", b2="B"))
        >>> print(result.status)
        incompatible
        """
        return self._analysis.status

    @property
    def has_scenario(self) -> bool:
        """Whether a scenario fits the blocks and pins; on a refinement, if that was asked for.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), pins={"b": True})
        >>> result.has_scenario
        False
        """
        return self._analysis.has_scenario

    @property
    def block_names(self) -> tuple[str, ...]:
        """In the order in which the mapping first mentions them.

        >>> from fitchlab.core import classify, parse_tree
        >>> classify(parse_tree("(a,b);"), dict(b="plasmid", a="host")).block_names
        ('plasmid', 'host')
        """
        return self._analysis.partition.names

    @property
    def conflicts(self) -> tuple[Conflict, ...]:
        """The first 100 conflicts on the tree as drawn: edges, then vertices, or else pins.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("((a,b),(a2,b2));"), dict(a="A", a2="A", b="B", b2="B"))
        >>> first = result.conflicts[0]
        >>> first.kind, first.above, first.blocks
        ('edge', ('a', 'b'), ('A', 'B'))
        """
        tree, names = self._analysis.tree, self.block_names
        return tuple(
            Conflict(
                found.kind,
                tree.above(found.vertex),
                tuple(names[block] for block in found.blocks),
                found.message,
            )
            for found in self._analysis.collisions()
        )

    def edge(self, *leaves: str) -> Verdict:
        """The class of the edge above the lca of these leaves.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,(b,a2));"), dict(a="A", a2="A", b="B"))
        >>> print(result.edge("b"), result.edge("b", "a2"))
        essential forbidden
        """
        return self._analysis.edge_verdict(edge_of(self._analysis.tree, leaves))

    def edges(self) -> dict[EdgeName, Verdict]:
        """The class of every edge, in preorder.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> result.edges()
        {('a',): <Verdict.AMBIGUOUS: 'ambiguous'>, ('b',): <Verdict.AMBIGUOUS: 'ambiguous'>}
        """
        return self._by_edge(self._analysis.edge_codes)

    def transfers(self) -> list[dict[str, Any]]:
        """A row for each essential or ambiguous edge, in preorder, as docs/python.md describes.

        >>> from fitchlab.core import classify, parse_tree
        >>> (row,) = classify(parse_tree("(a,a2,b);"), {"a": "A", "a2": "A", "b": "B"}).transfers()
        >>> row["above"], row["class"], row["group"], row["within"], row["firm"]
        (['b'], 'essential', 'B', 'A', None)
        """
        self._analysis.require_scenario()
        return Transfers.of(self._document).records()

    def pair(self, source: str, target: str) -> Verdict:
        """The class of the arc between two blocks, in constant time.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,(b,a2));"), dict(a="A", a2="A", b="B"))
        >>> print(result.pair("A", "B"), result.pair("B", "A"))
        essential forbidden
        """
        index = self._analysis.partition.index
        return self._analysis.pairs.verdict(index(source), index(target))

    def pair_by_root(self, source: str, target: str) -> dict[EdgeName, Verdict]:
        """For every edge, the class that the arc would have with the root on that edge.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,a2,(b,b2));"), dict(a="A", a2="A", b="B", b2="B"))
        >>> zones = result.pair_by_root("A", "B")
        >>> print(zones["a",], zones["b", "b2"], zones["b",])
        essential ambiguous forbidden
        """
        index = self._analysis.partition.index
        return self._by_edge(root_zones.pair_by_root(self._analysis, index(source), index(target)))

    def pair_matrix(self) -> NDArray[np.object_]:
        """The `Verdict` of every arc, sources in rows, over `block_names`; for up to 10,000 blocks.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,(b,a2));"), dict(a="A", a2="A", b="B"))
        >>> (result.pair_matrix() == "essential").tolist()
        [[False, True], [False, False]]

        The diagonal is forbidden. Compare with a string for a mask: `matrix == "essential"`.
        """
        count = len(self.block_names)
        if count > MAX_MATRIX_BLOCKS:
            raise FitchLabError(
                f"The matrix is limited to {MAX_MATRIX_BLOCKS:,} blocks, and there are {count:,}. "
                "Use pair() or pair_totals()."
            )
        return _VERDICT_OBJECTS[self._analysis.pairs.codes(np.arange(count))]

    def pair_totals(self) -> dict[Verdict, int]:
        """How many arcs each class has, with no matrix built.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> result.pair_totals()["ambiguous"]
        2
        """
        return self._analysis.pairs.totals()

    def count_scenarios(self, *, smallest: bool = False) -> int:
        """The exact number of scenarios on the tree as drawn, or of those with fewest transfers.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> result.count_scenarios(), result.count_scenarios(smallest=True)
        (3, 2)
        """
        if not self._analysis.as_drawn.has_scenario:
            return 0
        return self._analysis.scenarios(smallest).exact_count()

    def count_with_transfer(self, *leaves: str) -> int:
        """In how many scenarios on the tree as drawn this edge is a transfer.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> result.count_with_transfer("b")
        2
        """
        narrowed = self._analysis.with_transfer(edge_of(self._analysis.tree, leaves))
        return narrowed.scenarios().exact_count() if narrowed else 0

    def fewest_transfers(self) -> int:
        """The size of a smallest scenario on the tree as drawn.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> result.fewest_transfers()
        1
        """
        return scenarios.fewest_transfers(self._analysis.regions)

    def scenario(self, index: int, *, smallest: bool = False) -> tuple[EdgeName, ...]:
        """The transfer edges of one scenario, for `0 <= index < count_scenarios(smallest=...)`.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> sorted(result.scenario(index) for index in range(3))
        [(('a',),), (('a',), ('b',)), (('b',),)]
        """
        return self._named(self._analysis.scenarios(smallest).nth(whole_number(index, "the index")))

    def sample_scenario(
        self, seed: int | None = None, *, smallest: bool = False
    ) -> tuple[EdgeName, ...]:
        """The transfer edges of a scenario drawn uniformly.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> len(result.sample_scenario(7, smallest=True))
        1
        """
        if isinstance(seed, np.integer):  # which `random` refuses
            seed = int(seed)
        return self._named(self._analysis.scenarios(smallest).sample(seed))

    def largest_scenario(self) -> tuple[EdgeName, ...]:
        """H*: every edge that is not forbidden on the tree as drawn.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("(a,b);"), dict(a="A", b="B"))
        >>> result.largest_scenario()
        (('a',), ('b',))
        """
        return self._named(self._analysis.regions.largest_scenario)

    def merge_blocks(self) -> dict[str, str]:
        """The finest compatible coarsening, as gene to block. A and B merge into "A+B".

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("((a,b),(a2,b2));"), dict(a="A", a2="A", b="B", b2="B"))
        >>> result.merge_blocks()
        {'a': 'A+B', 'b': 'A+B', 'a2': 'A+B', 'b2': 'A+B'}
        """
        return named_blocks(self._analysis, repairs.finest_coarsening(self._analysis.colouring))

    def split_blocks(self) -> dict[str, str]:
        """A compatible refinement with the fewest blocks. A splits into "A.1", "A.2" and so on.

        >>> from fitchlab.core import classify, parse_tree
        >>> result = classify(parse_tree("((a,b),(a2,b2));"), dict(a="A", a2="A", b="B", b2="B"))
        >>> sorted(set(result.split_blocks().values()))
        ['A', 'B.1', 'B.2']
        """
        analysis = self._analysis
        return named_blocks(analysis, repairs.fewest_splits(analysis.tree, analysis.partition))

    def set_aside(self, *, seconds: float = SET_ASIDE_SECONDS) -> Blocks:
        """The blocks, as gene to block, without the fewest genes that must go for them to fit.

        The problem is NP-hard. If about `seconds` do not settle it, the blocks still fit, and
        their `notices` say how far from the fewest the answer may be.

        >>> from fitchlab.core import classify, parse_tree
        >>> tree = parse_tree("((a,(a2,b3)),((b,b2),a3));")
        >>> classify(tree, {gene: gene[0] for gene in tree.leaves}).set_aside().notices
        ('Set aside 1 gene: b3. No fewer will do, though others may do as well.',)
        """
        if not (isinstance(seconds, Real) and float(seconds) >= 0):
            raise FitchLabError("Give the time limit as a number of seconds, 0 or more.")
        tree, partition = self._analysis.tree, self._analysis.partition
        found = fewest_set_aside(tree, partition, float(seconds))
        blocks = Blocks(partition.as_mapping(tree))
        for rank in found.ranks.tolist():
            del blocks[tree.leaves[rank]]
        blocks.notices = grouping.set_aside_notices(tree, found, _MOST_NAMED)
        return blocks

    def resolve_polytomies(self, *, urs: bool = False) -> Tree:
        """The compatible refinement T*, or a URS tree. Raises if the status is incompatible.

        >>> from fitchlab.core import classify, parse_tree, to_newick
        >>> result = classify(parse_tree("(a,a2,b,b2);"), dict(a="A", a2="A", b="B", b2="B"))
        >>> to_newick(result.resolve_polytomies())
        '((a,a2),(b,b2));'
        """
        return repairs.resolved(self._analysis.colouring, urs).tree

    def _by_edge(self, codes: Codes) -> dict[EdgeName, Verdict]:
        above = self._analysis.tree.above
        return {above(edge): VERDICTS[code] for edge, code in enumerate(codes[1:].tolist(), 1)}

    def _named(self, edges: Ints) -> tuple[EdgeName, ...]:
        return tuple(self._analysis.tree.above(edge) for edge in edges.tolist())


def document_of(result: Classification) -> Document:
    if not isinstance(result, Classification):
        raise FitchLabError("Give the result of classify or find_transfers.")
    return result._document
