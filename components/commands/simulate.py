"""Simulate a gene family, and write it as a document."""

import argparse
import sys

from fitchlab.core.api.figures import write_file
from fitchlab.core.documents.saved import write_saved
from fitchlab.core.documents.work import Recipe
from fitchlab.core.simulation.history import DEFAULT, check_recipe
from fitchlab.core.simulation.workers import simulate_document


def add_options(parser: argparse.ArgumentParser) -> None:
    default = "default: %(default)s"
    parser.add_argument("--species", type=int, default=DEFAULT.species, metavar="N", help=default)
    for event, rate in zip(("duplication", "loss", "transfer"), DEFAULT.rates, strict=True):
        parser.add_argument(f"--{event}", type=float, default=rate, metavar="RATE", help=default)
    parser.add_argument("--seed", type=int, default=DEFAULT.seed, metavar="N", help=default)
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")


def run(options: argparse.Namespace) -> int:
    rates = (options.duplication, options.loss, options.transfer)
    check_recipe(options.species, rates, options.seed)
    recipe = Recipe(species=options.species, rates=rates, seed=options.seed)
    text = write_saved(simulate_document(recipe))
    if options.output:
        write_file(options.output, text.encode())
    else:
        sys.stdout.write(text)
    return 0
