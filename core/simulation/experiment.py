"""The paper's experiment: how much of a simulated history the tree and the blocks decide."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from fitchlab.core.basics.arrays import Codes, Ints
from fitchlab.core.basics.models import Model
from fitchlab.core.documents.work import Resolution
from fitchlab.core.simulation import history, workers
from fitchlab.core.theory.analysis import analyse
from fitchlab.core.theory.pairs import scenario_pairs
from fitchlab.core.theory.verdicts import AMBIGUOUS, ESSENTIAL, FORBIDDEN
from fitchlab.core.trees.editing import contracted
from fitchlab.core.writers.tables import Table

RATES: tuple[history.Rates, ...] = (
    (0.25, 0.25, 0.25),
    (0.5, 0.5, 0.5),
    (0.5, 0.5, 1),
    (0.5, 0.5, 1.5),
    (1, 1, 0.5),
    (1, 1, 1),
    (1.5, 1.5, 0.5),
    (1.5, 1.5, 1),
)
SPECIES = (10, 100)
MOST_REPEATS = 5000
CLASSES = ("essential", "forbidden", "ambiguous_present", "ambiguous_absent")

Level = Literal["tree_edges", "gene_pairs", "block_pairs"]
LEVELS: dict[Level, str] = {
    "gene_pairs": "Gene pairs",
    "block_pairs": "Block pairs",
    "tree_edges": "Tree edges",
}
Share = Annotated[float, Field(ge=0, le=1)]
Shares = tuple[Share, Share, Share, Share]


class Design(Model):
    repeats: int = Field(ge=1, le=MOST_REPEATS)
    seed: int = Field(ge=0, lt=history.SEEDS)
    best_match: bool = False

    @property
    def histories(self) -> int:
        return self.repeats * len(RATES)


class Trial(Model):
    """One history. A level is missing where it has nothing to count: one block, or one gene."""

    triple: int = Field(ge=0, lt=len(RATES))
    genes: int
    blocks: int
    contradictions: int
    shares: dict[Resolution, dict[Level, Shares]]


def measure(design: Design, number: int) -> Trial:
    """History `number` depends on the seed and that number alone, so any process can run it."""
    triple = number % len(RATES)
    generator = np.random.default_rng([design.seed, number])
    species = int(generator.integers(SPECIES[0], SPECIES[1] + 1))
    seed = int(generator.integers(history.SEEDS))
    truth = history.simulate(species, RATES[triple], seed, design.best_match, with_events=False)
    partition = truth.partition
    blocks = np.arange(len(partition))
    true_arcs = scenario_pairs(analyse(truth.tree, partition).colouring, truth.transfers).codes(
        blocks
    )
    distinct = blocks[:, None] != blocks
    gene_pairs = np.outer(partition.sizes, partition.sizes)[distinct]
    shares: dict[Resolution, dict[Level, Shares]] = {}
    contradictions = 0
    kinds: dict[Resolution, Any] = {"true": np.zeros(truth.tree.size, bool), **truth.contracted}
    for kind, lacking in kinds.items():
        # The true tree is binary, so there the classes over all refinements are those as drawn.
        analysis = analyse(contracted(truth.tree, lacking).tree, partition, refinements=True)
        arcs, present = analysis.pairs.codes(blocks)[distinct], true_arcs[distinct] == ESSENTIAL
        tallies: dict[Level, Ints] = {
            "tree_edges": _tally(analysis.edge_codes[1:], truth.transfers[~lacking][1:]),
            "gene_pairs": _tally(arcs, present, gene_pairs),
            "block_pairs": _tally(arcs, present),
        }
        shares[kind] = {level: _shares(tally) for level, tally in tallies.items() if tally.any()}
        for tally in (tallies["tree_edges"], tallies["block_pairs"]):
            contradictions += int(tally[ESSENTIAL, 0] + tally[FORBIDDEN, 1])
    return Trial(
        triple=triple,
        genes=len(truth.tree.leaves),
        blocks=len(partition),
        contradictions=contradictions,
        shares=shares,
    )


def _tally(codes: Codes, present: np.ndarray, weights: Ints | None = None) -> Ints:
    """Counts by class, and by absence or presence in the true history."""
    return np.bincount(2 * codes + present, weights, 6).astype(np.int64).reshape(3, 2)


def _shares(tally: Ints) -> Shares:
    share = tally / tally.sum()
    absent, present = share[AMBIGUOUS].tolist()
    return float(share[ESSENTIAL].sum()), float(share[FORBIDDEN].sum()), present, absent


def run(design: Design, numbers: range) -> Iterator[Trial]:
    return workers.run_each(measure, [(design, number) for number in numbers])


@dataclass(frozen=True, eq=False)
class Cell:
    """The shares of all histories of one rate triple, kind of tree and level: a row each."""

    rates: history.Rates
    tree: Resolution
    level: Level
    shares: np.ndarray

    def statistics(self) -> dict[str, Any]:
        columns = dict(zip(CLASSES, self.shares.T, strict=True))
        columns["decided"] = columns["essential"] + columns["forbidden"]
        count = len(self.shares)
        result: dict[str, Any] = {"histories": count}
        for name, values in columns.items():
            result[name] = float(values.mean())
            result[f"{name}_se"] = (
                float(values.std(ddof=1) / math.sqrt(count)) if count > 1 else None
            )
        return result


def cells(outcomes: Sequence[Trial]) -> list[Cell]:
    rows: dict[tuple[int, Resolution, Level], list[Shares]] = {}
    for outcome in outcomes:
        for tree, levels in outcome.shares.items():
            for level, shares in levels.items():
                rows.setdefault((outcome.triple, tree, level), []).append(shares)
    return [
        Cell(rates, tree, level, np.array(rows[triple, tree, level]))
        for triple, rates in enumerate(RATES)
        for tree in history.RESOLUTIONS
        for level in LEVELS
        if (triple, tree, level) in rows
    ]


def summary(outcomes: Sequence[Trial]) -> list[dict[str, Any]]:
    """One entry for each rate triple. Shares are taken per history and then averaged."""
    all_cells = cells(outcomes)
    entries = []
    for triple, rates in enumerate(RATES):
        own = [outcome for outcome in outcomes if outcome.triple == triple]
        trees: dict[str, dict[str, Any]] = {}
        for cell in all_cells:
            if cell.rates == rates:
                trees.setdefault(cell.tree, {})[cell.level] = cell.statistics()
        headline = trees.get("true", {}).get("gene_pairs", {})
        entries.append(
            {
                "rates": list(rates),
                "histories": len(own),
                "decided_gene_pairs": headline.get("decided"),
                "decided_gene_pairs_se": headline.get("decided_se"),
                "contradictions": sum(outcome.contradictions for outcome in own),
                "trees": trees,
            }
        )
    return entries


def table(outcomes: Sequence[Trial]) -> Table:
    measures = [name + ending for name in (*CLASSES, "decided") for ending in ("", "_se")]
    rows: Table = [("duplication", "loss", "transfer", "tree", "level", "histories", *measures)]
    for cell in cells(outcomes):
        values = ["" if value is None else round(value, 6) for value in cell.statistics().values()]
        rows.append((*cell.rates, cell.tree, cell.level, *values))
    return rows


def percentage(mean: float | None, error: float | None) -> str:
    if mean is None:
        return "–"
    return f"{100 * mean:.1f}" + ("" if error is None else f" ± {100 * error:.1f}")


def rates_label(rates: Sequence[float]) -> str:
    return ", ".join(f"{rate:g}" for rate in rates)
