"""Time and memory at ten times the leaves, columns or samples, and the memory of a server."""

import io
import json
import re
import statistics
import tempfile
import tracemalloc
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.cases import even_blocks, median_seconds, ms, random_newick, report
from benchmarks.commands import ROUNDS, write_samples
from fitchlab.app import main
from fitchlab.components.server.rendering import RenderRequest, render
from fitchlab.core import parse_tree
from fitchlab.core.documents.opening import Source, Start
from fitchlab.core.documents.transport import document_reply
from support import samples
from support.browser import Server, launch
from support.page import App

_SHAPES = {"random": random_newick, "ladder": samples.ladder, "star": samples.star}


def _inputs(shape: str, leaves: int) -> list[str]:
    newick = _SHAPES[shape](leaves)
    tree = parse_tree(newick)
    # A star has no clades, so its blocks are runs of leaves.
    runs = {gene: f"B{rank // 100}" for rank, gene in enumerate(tree.leaves)}
    blocks = runs if shape == "star" else even_blocks(tree, leaves // 100)
    return [newick, "".join(f"{gene}\t{block}\n" for gene, block in blocks.items())]


def _open_and_show(texts: list[str]) -> None:
    """All that the server does from the upload of tree and table to the first picture."""
    reply = document_reply(Start([Source(text.encode()) for text in texts]).opened.document)
    request = {"key": reply["data"]["key"], "work": reply["work"], "screen": {}}
    render(RenderRequest.model_validate_json(json.dumps(request)))


def _peak_megabytes(inputs: Any, work: Callable[[Any], None]) -> float:
    tracemalloc.start()
    work(inputs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def _report_growth(
    measure: str, cases: list[Any], work: Callable[[Any], None] = _open_and_show
) -> None:
    """The small and the large case take turns. The small one runs ten times in each, so that both
    are timed for about as long, and a slow second weighs the same on either."""

    def seconds(inputs: Any, runs: int) -> float:
        return statistics.mean(median_seconds(lambda: inputs, work, 1) for _ in range(runs))

    work(cases[0])  # the first run loads modules
    rounds = [(seconds(cases[0], 10), seconds(cases[1], 1)) for _ in range(ROUNDS)]
    less, more = (
        (statistics.median(times), _peak_megabytes(inputs, work))
        for inputs, times in zip(cases, zip(*rounds, strict=True), strict=True)
    )
    ratios = more[0] / less[0], more[1] / less[1]
    result = (
        f"{ms(less[0])} to {ms(more[0])}: {ratios[0]:.1f}×; "
        f"{less[1]:.0f} to {more[1]:.0f} MB: {ratios[1]:.1f}×"
    )
    report(measure, result, "at most 15×", max(ratios) <= 15)


def _with_columns(count: int) -> list[str]:
    newick, table = _inputs("random", 5000)
    rows = (
        "\t".join([row, *(f"value {(rank + 1) * column % 23}" for column in range(1, count))])
        for rank, row in enumerate(table.splitlines())
    )
    headings = "\t".join(["gene", "block", *(f"column {n}" for n in range(1, count))])
    return [newick, "\n".join([headings, *rows])]


def _count_arcs(paths: list[Path]) -> None:
    with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        main(["classify", *map(str, paths), "--all-trees"])


def growth() -> None:
    for shape in _SHAPES:
        cases = [_inputs(shape, leaves) for leaves in (10_000, 100_000)]
        _report_growth(f"10,000 to 100,000 leaves, {shape}", cases)
    _report_growth("10 to 100 columns", [_with_columns(count) for count in (10, 100)])
    with tempfile.TemporaryDirectory() as few, tempfile.TemporaryDirectory() as many:
        files = [write_samples(Path(few), 300), write_samples(Path(many), 3000)]
        _report_growth("300 to 3,000 samples", files, _count_arcs)


def server_memory() -> None:
    with (
        Server() as server,
        sync_playwright() as playwright,
        tempfile.TemporaryDirectory() as folder,
    ):
        app = App(launch(playwright).new_page(), server.address)
        files = [Path(folder, "tree"), Path(folder, "blocks")]
        for shape in _SHAPES:
            for path, text in zip(files, _inputs(shape, 100_000), strict=True):
                path.write_text(text)
            app.upload(*files).search("g54321").key("Enter").search("").paint("g54321")
        status = Path(f"/proc/{server.process.pid}/status")
        found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    measure = "Server’s peak memory with all three at 100,000"
    if found:
        megabytes = int(found[1]) * 1024 / 1e6
        report(measure, f"{megabytes:.0f} MB", "under 500 MB", megabytes < 500)
    else:
        report(measure, "not measured: this needs Linux")
