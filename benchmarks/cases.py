"""Seeded inputs, and how results are timed and printed."""

import gc
import heapq
import random
import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np

from fitchlab.core import Tree, parse_tree
from fitchlab.core.theory.partition import Partition
from fitchlab.core.trees.editing import contracted
from fitchlab.core.trees.newick import to_newick


def random_newick(leaves: int, seed: int = 1, prefix: str = "g", supports: bool = False) -> str:
    """A binary tree from joining random pairs, with branch lengths."""
    generator = random.Random(seed)
    parts = [f"{prefix}{number}" for number in range(leaves)]

    def take() -> str:
        at = generator.randrange(len(parts))
        parts[at], parts[-1] = parts[-1], parts[at]
        return f"{parts.pop()}:{generator.random():.4f}"

    while len(parts) > 1:
        clade = f"({take()},{take()})"
        parts.append(f"{clade}{generator.randint(30, 100)}" if supports and parts else clade)
    return parts[0] + ";"


def with_polytomies(newick: str) -> str:
    """A third of the inner edges are contracted."""
    tree = parse_tree(newick)
    return to_newick(contracted(tree, np.random.default_rng(1).random(tree.size) < 1 / 3).tree)


def even_blocks(tree: Tree, count: int) -> dict[str, str]:
    """Blocks of comparable size: again and again, the largest is cut most nearly in half."""
    cut, leaves = np.zeros(tree.size, bool), (tree.child_count == 0).astype(np.int64)
    heap = [(-len(tree.leaves), 0, np.arange(tree.size))]
    while len(heap) < count:
        size, top, vertices = heapq.heappop(heap)
        before = np.append(0, np.cumsum(leaves[vertices]))
        stops = np.searchsorted(vertices, tree.end[vertices])
        below = before[stops] - before[:-1]
        at = int(np.abs(2 * below + size).argmin())
        cut[vertices[at]] = True
        heapq.heappush(heap, (-int(below[at]), int(vertices[at]), vertices[at : stops[at]]))
        rest = np.append(vertices[:at], vertices[stops[at] :])
        heapq.heappush(heap, (size + int(below[at]), top, rest))
    return Partition.from_cuts(tree, cut).as_mapping(tree)


def with_wrong_genes(blocks: dict[str, str], seed: int = 1) -> dict[str, str]:
    """One gene in twenty is in another block, chosen at random."""
    generator, names = random.Random(seed), sorted(set(blocks.values()))
    wrong = generator.sample(list(blocks), len(blocks) // 20)
    return blocks | {g: generator.choice([n for n in names if n != blocks[g]]) for g in wrong}


def median_seconds(prepare: Callable[[], Any], work: Callable[[Any], Any], runs: int) -> float:
    """Only `work` is timed, each time on a fresh result of `prepare`."""
    times = []
    for _ in range(runs):
        subject = prepare()
        gc.collect()
        start = time.perf_counter()
        result = work(subject)
        times.append(time.perf_counter() - start)
        del result
    return statistics.median(times)


def report(measure: str, result: str, target: str = "", met: bool | None = None) -> None:
    verdict = {True: "met", False: "**missed**", None: ""}[met]
    print(f"| {measure} | {result} | {target} | {verdict} |", flush=True)


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{0 if seconds >= 0.02 else 1 if seconds >= 0.002 else 2}f} ms"
