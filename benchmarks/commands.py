"""Whole commands, start-up included, against a program that only reads their input."""

import csv
import io
import random
import re
import statistics
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from benchmarks.cases import (
    even_blocks,
    median_seconds,
    ms,
    random_newick,
    report,
    with_wrong_genes,
)
from fitchlab.core import FitchLabError, parse_blocks, parse_tree

ROUNDS = 5
FITCHLAB = ["-m", "fitchlab.app"]
_READ_WITH_BIOPYTHON = [
    "-c",
    "import sys; from Bio import Phylo\n"
    "for path in sys.argv[1:]:\n    for tree in Phylo.parse(path, 'newick'): pass",
]


# A process inherits its parent's peak of memory, so a small one has to start it.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
process = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, process.returncode, usage = os.wait4(process.pid, 0)
print(process.returncode, time.perf_counter() - start, usage.ru_maxrss)
"""


def run(arguments: list[object]) -> tuple[float, float]:
    """The seconds of a Python process, and the most megabytes of it or any of its own."""
    words = [sys.executable, *map(str, arguments)]
    printed = subprocess.check_output([sys.executable, "-c", _MEASURE, *words])
    status, seconds, peak = map(float, printed.split())
    if status:
        raise AssertionError(f"{' '.join(words[:5])} failed")
    return seconds, peak / (1e6 if sys.platform == "darwin" else 1e3)


def in_turns(*commands: list[object]) -> list[tuple[float, float]]:
    """The median seconds and the most megabytes of each. A machine that drifts slows all alike."""
    rounds = [[run(command) for command in commands] for _ in range(ROUNDS)]
    return [
        (statistics.median(seconds for seconds, _ in runs), max(memory for _, memory in runs))
        for runs in zip(*rounds, strict=True)
    ]


def write_families(folder: Path, count: int) -> list[Path]:
    """Each has 200 genes in 10 groups, one in twenty of them wrong, as in a taxonomy that does not
    fit. The groups are in the names and in `table.tsv`."""
    paths, rows = [], ["gene\tgroup\n"]
    for number in range(count):
        newick = random_newick(200, number, f"f{number}g", supports=True)
        groups = with_wrong_genes(even_blocks(parse_tree(newick), 10), number)
        paths.append(folder / f"{number}.nwk")
        paths[-1].write_text(
            re.sub(r"f\d+g\d+", lambda gene, of=groups: f"{of[gene[0]]}_{gene[0]}", newick)
        )
        rows += (f"{group}_{gene}\t{group}\n" for gene, group in groups.items())
    (folder / "table.tsv").write_text("".join(rows))
    return paths


def families() -> None:
    with tempfile.TemporaryDirectory() as folder:
        paths = write_families(Path(folder), 2000)
        transfers = [*FITCHLAB, "transfers", "--format", "tsv"]
        commands = {
            "names": [*transfers, "--pattern", "^[A-Z]+"],
            "a table": [*transfers, "--table", Path(folder, "table.tsv")],
        }
        (reading, _), *costs = in_turns(
            *([*command, *paths] for command in (_READ_WITH_BIOPYTHON, *commands.values()))
        )
        for (source, command), (seconds, memory) in zip(commands.items(), costs, strict=True):
            _, less = run([*command, *paths[:200]])
            report(
                f"`transfers`, 2,000 families of 200, groups from {source}",
                f"{ms(seconds)}; `Bio.Phylo` {ms(reading)}. {memory:.0f} MB; {less:.0f} MB for 200",
                "no slower, flat memory",
                seconds <= reading and memory <= 1.1 * less,
            )


def write_samples(folder: Path, count: int) -> list[Path]:
    """Trees of 200 genes that differ from the first by swaps of ten pairs of genes, and blocks."""
    newick, generator = random_newick(200, supports=True), random.Random(1)
    trees = [newick]
    for _ in range(count - 1):
        genes = [f"g{number}" for number in generator.sample(range(200), 20)]
        other = dict(zip(genes, reversed(genes), strict=True))
        trees.append(re.sub(r"g\d+", lambda gene, to=other: to.get(gene[0], gene[0]), newick))
    paths = [folder / "samples.nwk", folder / "blocks.tsv"]
    paths[0].write_text("\n".join(trees))
    blocks = even_blocks(parse_tree(newick), 10)
    paths[1].write_text("".join(f"{gene}\t{block}\n" for gene, block in blocks.items()))
    return paths


def all_trees() -> None:
    with tempfile.TemporaryDirectory() as folder:
        paths = write_samples(Path(folder), 1000)
        command = [*FITCHLAB, "classify", *paths, "--all-trees"]
        (reading, _), (seconds, memory) = in_turns([*_READ_WITH_BIOPYTHON, paths[0]], command)
        write_samples(Path(folder), 100)
        _, less = run(command)
    report(
        "`--all-trees`, 1,000 trees of 200 in 10 blocks",
        f"{ms(seconds)}; `Bio.Phylo` {ms(reading)}. {memory:.0f} MB; {less:.0f} MB for 100",
        "no slower, flat memory",
        seconds <= reading and memory <= 1.1 * less,
    )


def foreign_table() -> None:
    tree = parse_tree(random_newick(200))
    text = "gene,taxon\n" + "".join(f"other{n},taxon {n % 50}\n" for n in range(900_000))

    def refuse(text: str) -> None:
        with suppress(FitchLabError):
            parse_blocks(text, tree)
            raise AssertionError("the table was not refused")

    ours = median_seconds(lambda: text, refuse, 3)
    reading = median_seconds(
        lambda: io.StringIO(text), lambda file: sum(1 for _ in csv.reader(file)), 3
    )
    result = f"{ms(ours)}; `csv.reader` {ms(reading)}: {ours / reading:.1f}×"
    report("Refusing 900,000 rows that match nothing", result, "at most 2×", ours <= 2 * reading)
