"""Which edges of a gene tree must, may or cannot be horizontal transfers.

Read a tree and its blocks, the sets of genes with no transfer between them, and classify:

>>> from fitchlab.core import classify, parse_tree
>>> tree = parse_tree("((a,a2),(b,b2));")
>>> result = classify(tree, {"a": "A", "a2": "A", "b": "B", "b2": "B"})
>>> print(result.status, result.edge("b", "b2"), result.pair("A", "B"), result.count_scenarios())
compatible ambiguous ambiguous 3

Groups such as taxa seldom fit as blocks. `find_transfers` splits them, say a column of
`read_table`, at the fewest transfers, and `draw` makes a figure of either result.

The names in `__all__`, with what docs/python.md lists for them, keep working in every later
release. The modules below this one are internal.
"""

import importlib
import typing

if typing.TYPE_CHECKING:
    from fitchlab.core.api.classification import Classification, Conflict
    from fitchlab.core.api.classifying import classify, find_transfers
    from fitchlab.core.api.drawing import draw
    from fitchlab.core.api.figures import Figure
    from fitchlab.core.api.library import (
        contract_below,
        contract_edge,
        ladderize,
        parse_blocks,
        parse_tree,
        read_blocks,
        read_table,
        read_tree,
        root_at_midpoint,
        root_on_edge,
        root_on_outgroup,
        to_biopython,
        to_newick,
    )
    from fitchlab.core.basics.errors import FitchLabError
    from fitchlab.core.theory.verdicts import Status, Verdict
    from fitchlab.core.trees.biophylo import from_biopython
    from fitchlab.core.trees.tree import Tree

__all__ = [
    "Classification",
    "Conflict",
    "Figure",
    "FitchLabError",
    "Status",
    "Tree",
    "Verdict",
    "classify",
    "contract_below",
    "contract_edge",
    "draw",
    "find_transfers",
    "from_biopython",
    "ladderize",
    "parse_blocks",
    "parse_tree",
    "read_blocks",
    "read_table",
    "read_tree",
    "root_at_midpoint",
    "root_on_edge",
    "root_on_outgroup",
    "to_biopython",
    "to_newick",
]

# Each command imports this package, and would wait for the figures even if it draws none.
# A name is taken from the first of these that has it.
_LOADED_ON_DEMAND = (
    "basics.errors",
    "trees.tree",
    "theory.verdicts",
    "api.library",
    "trees.biophylo",
    "api.classification",
    "api.classifying",
    "api.figures",
    "api.drawing",
)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


if not typing.TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> object:
        for path in _LOADED_ON_DEMAND if name in __all__ else ():
            if name in (found := vars(importlib.import_module(f"{__name__}.{path}"))):
                return globals().setdefault(name, found[name])
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
