"""Repeat the paper's experiment on simulated histories."""

import argparse
import json
import sys
from typing import Any

from fitchlab.components.commands.options import add_format
from fitchlab.core.basics.errors import FitchLabError
from fitchlab.core.simulation import experiment
from fitchlab.core.simulation.history import RESOLUTIONS, SEEDS
from fitchlab.core.writers.tables import write_delimited


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--repeats", type=int, default=100, metavar="N", help="histories per rate triple (100)"
    )
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="default: 1")
    parser.add_argument("--best-match", action="store_true", help="also the two best match trees")
    add_format(parser)


def run(options: argparse.Namespace) -> int:
    if not 1 <= options.repeats <= experiment.MOST_REPEATS:
        raise FitchLabError(f"--repeats must lie between 1 and {experiment.MOST_REPEATS:,}.")
    if not 0 <= options.seed < SEEDS:
        raise FitchLabError(f"--seed must lie between 0 and {SEEDS - 1:,}.")
    design = experiment.Design(
        repeats=options.repeats, seed=options.seed, best_match=options.best_match
    )
    outcomes = []
    for outcome in experiment.run(design, range(design.histories)):
        outcomes.append(outcome)
        if sys.stderr.isatty():
            end = "\n" if len(outcomes) == design.histories else "\r"
            print(f"{len(outcomes):,} of {design.histories:,} histories", end=end, file=sys.stderr)
    if options.format == "json":
        print(json.dumps(design.model_dump() | {"summary": experiment.summary(outcomes)}))
    elif options.format == "tsv":
        sys.stdout.write(write_delimited(experiment.table(outcomes), "\t"))
    else:
        _print_text(experiment.summary(outcomes))
    return 0


def _print_text(summary: list[dict[str, Any]]) -> None:
    kinds = [kind for kind in RESOLUTIONS if any(kind in entry["trees"] for entry in summary)]
    for level, title in experiment.LEVELS.items():
        print(f"{title} decided, % ± standard error (histories counted)")
        print(f"{'Rates':18}" + "".join(f"{RESOLUTIONS[kind]:24}" for kind in kinds).rstrip())
        for entry in summary:
            line = f"{experiment.rates_label(entry['rates']):18}"
            for kind in kinds:
                found = entry["trees"].get(kind, {}).get(level, {})
                share = experiment.percentage(found.get("decided"), found.get("decided_se"))
                line += f"{share} ({found.get('histories', 0)})".ljust(24)
            print(line.rstrip())
        print()
    wrong = sum(entry["contradictions"] for entry in summary)
    print(f"Verdicts that the true history contradicts: {wrong}")
