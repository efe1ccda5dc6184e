"""Time and memory at ten times the leaves, and the memory of a server."""

import json
import re
import tempfile
import tracemalloc
from pathlib import Path

from playwright.sync_api import sync_playwright

from benchmarks.cases import median_seconds, ms, random_blocks, report
from fitchlab.components.server.rendering import RenderRequest, render
from fitchlab.core.documents.opening import Source, Start
from fitchlab.core.documents.transport import document_reply
from support import samples
from support.browser import Server, launch
from support.page import App

_SHAPES = {"balanced": samples.balanced, "ladder": samples.ladder, "star": samples.star}


def _inputs(shape: str, leaves: int) -> list[str]:
    newick = _SHAPES[shape](leaves)
    blocks = random_blocks(newick, leaves // 100)
    return [newick, "".join(f"{gene}\t{block}\n" for gene, block in blocks.items())]


def _open_and_show(texts: list[str]) -> None:
    """All that the server does from the upload of tree and table to the first picture."""
    reply = document_reply(Start([Source(text.encode()) for text in texts]).opened.document)
    request = {"key": reply["data"]["key"], "work": reply["work"], "screen": {}}
    render(RenderRequest.model_validate_json(json.dumps(request)))


def _cost(texts: list[str]) -> tuple[float, int]:
    seconds = median_seconds(lambda: texts, _open_and_show, 5)
    tracemalloc.start()
    _open_and_show(texts)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def growth() -> None:
    for shape in _SHAPES:
        (time, memory), (more_time, more_memory) = (
            _cost(_inputs(shape, n)) for n in (10_000, 100_000)
        )
        ratios = more_time / time, more_memory / memory
        result = (
            f"{ms(time)} to {ms(more_time)}: {ratios[0]:.1f}×; "
            f"{memory / 1e6:.0f} to {more_memory / 1e6:.0f} MB: {ratios[1]:.1f}×"
        )
        report(f"10,000 to 100,000 leaves, {shape}", result, "at most 15×", max(ratios) <= 15)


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
