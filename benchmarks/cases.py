"""Seeded inputs, and how results are timed and printed."""

import gc
import random
import statistics
import time
from collections.abc import Callable
from typing import Any

from fitchlab.core import parse_tree
from fitchlab.core.basics.arrays import mask_of
from fitchlab.core.theory.partition import Partition


def random_newick(leaves: int, seed: int = 1) -> str:
    """A binary tree from joining random pairs, with branch lengths."""
    generator = random.Random(seed)
    parts = [f"g{number}" for number in range(leaves)]

    def take() -> str:
        at = generator.randrange(len(parts))
        parts[at], parts[-1] = parts[-1], parts[at]
        return f"{parts.pop()}:{generator.random():.4f}"

    while len(parts) > 1:
        parts.append(f"({take()},{take()})")
    return parts[0] + ";"


def random_blocks(newick: str, count: int, seed: int = 1) -> dict[str, str]:
    """Exactly this many blocks, from cutting random edges."""
    tree = parse_tree(newick)
    edges = random.Random(seed).sample(range(1, tree.size), tree.size - 1)
    cuts = count - 1
    while len(found := Partition.from_cuts(tree, mask_of(edges[:cuts], tree.size))) < count:
        cuts += count - len(found)
    return found.as_mapping(tree)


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
