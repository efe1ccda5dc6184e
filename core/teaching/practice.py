"""Random exercises, written out as lessons of one step.

Links name an exercise by its level and seed, so what this module makes of them must never change.
That is why it draws only with `Random.random`, the one method whose sequence Python promises.
"""

import random
from dataclasses import dataclass
from itertools import permutations
from typing import TypeVar

from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.readers.newick import parse_newick
from fitchlab.core.theory.analysis import Analysis, analyse
from fitchlab.core.theory.partition import Partition
from fitchlab.core.theory.verdicts import Verdict
from fitchlab.core.trees.editing import contracted
from fitchlab.core.trees.newick import to_newick

Item = TypeVar("Item")


@dataclass(frozen=True)
class Level:
    name: str
    task: str
    leaves: int
    cuts: int
    contractions: int
    edges: int
    arcs: int


LEVELS = {
    1: Level("Edges", "Classify the numbered edges.", 6, 2, 0, 4, 0),
    2: Level("Edges and arcs", "Classify the numbered edges, and the arcs.", 9, 3, 0, 3, 3),
    3: Level("Polytomies", "Classify the edges and arcs over all refinements.", 11, 3, 3, 3, 3),
}


def _shuffled(items: list[Item], generator: random.Random) -> list[Item]:
    return sorted(items, key=lambda _: generator.random())


def _candidate(level: Level, generator: random.Random) -> Analysis:
    parts = [f"g{number}" for number in range(1, level.leaves + 1)]
    while len(parts) > 1:
        at = int(generator.random() * (len(parts) - 1))
        parts[at : at + 2] = [f"({parts[at]},{parts[at + 1]})"]
    tree = parse_newick(parts[0]).finish()
    edges = list(range(1, tree.size))
    cut = mask_of(_shuffled(edges, generator)[: level.cuts], tree.size)
    inner = _shuffled([edge for edge in edges if not tree.is_leaf(edge)], generator)
    drawn = contracted(tree, mask_of(inner[: level.contractions], tree.size)).tree
    return analyse(drawn, Partition.from_cuts(tree, cut), refinements=level.contractions > 0)


def _varied(verdicts: dict[Item, Verdict], count: int, generator: random.Random) -> list[Item]:
    """Half the exercises have every class, so that no answer follows from the others."""
    items = _shuffled(list(verdicts), generator)
    one_each = list({verdicts[item]: item for item in items}.values())
    chosen = one_each[: 3 if generator.random() < 0.5 else 2]
    return _shuffled(list(dict.fromkeys(chosen + items))[:count], generator)


def exercise(level_number: int, seed: int) -> str:
    level = LEVELS[level_number]
    generator = random.Random(seed * len(LEVELS) + level_number)
    analysis = _candidate(level, generator)
    while not all(analysis.edge_totals.values()):
        analysis = _candidate(level, generator)
    tree, partition = analysis.tree, analysis.partition
    names = partition.names
    edges = {edge: analysis.edge_verdict(edge) for edge in range(1, tree.size)}
    arcs = {pair: analysis.pairs.verdict(*pair) for pair in permutations(range(len(names)), 2)}
    lines = [
        f"# Practice, level {level_number}",
        f"## Exercise {seed}",
        level.task,
        f"tree: {to_newick(tree)}",
        f"refinements: {'yes' if analysis.refinements else 'no'}",
    ]
    for block, name in enumerate(names):
        lines.append(f"block: {name} {' '.join(tree.leaves[r] for r in partition.members(block))}")
    for edge in sorted(_varied(edges, level.edges, generator)):
        lines.append(f"ask: edge {' '.join(tree.above(edge))}")
    for source, target in _varied(arcs, level.arcs, generator) if level.arcs else ():
        lines.append(f"ask: arc {names[source]} {names[target]}")
    return "\n".join(lines) + "\n"
