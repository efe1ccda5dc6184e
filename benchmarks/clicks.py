"""From a mouse click to the repainted tree and quotient graph, in Chromium."""

import json
import statistics
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.cases import ms, random_blocks, random_newick, report
from fitchlab.core import classify, parse_tree
from fitchlab.core.theory.partition import letter
from support.browser import Server, launch
from support.page import App

_CLICKS, _WARM_UP = 21, 3
_REST_MS = 300

# Resolves to the time from the mouse button's release until both canvases have drawn a frame with
# the new state: the gene's edge essential, and the new block in the quotient graph.
_WATCH = """([gene, block]) => {
  const [tree, graph] = ["tree", "quotient"].map((id) => document.getElementById(id)._cyreg.cy);
  const named = (cy, name) => cy.nodes().filter((node) => node.data("name") === name);
  const edge = named(tree, gene).incomers("edge").id();
  const tests = [
    [tree, () => tree.$id(edge).hasClass("essential")],
    [graph, () => named(graph, block).connectedEdges().nonempty()],
  ];
  if (tests.some(([, holds]) => holds())) throw new Error("the click would change nothing");
  let start;
  const begin = (event) => { start = event.timeStamp; };
  addEventListener("mouseup", begin, { capture: true, once: true });
  const drawn = ([cy, holds]) => new Promise((resolve) => {
    const check = () => holds() && (cy.off("render", check), resolve());
    cy.on("render", check);
  });
  window.measured = Promise.all(tests.map(drawn)).then(() => performance.now() - start);
}"""


def _median(page: Any, spot: list[float], gene: str, block: str, undo: Callable[[], Any]) -> float:
    times = []
    page.mouse.move(*spot)
    for _ in range(_WARM_UP + _CLICKS):
        page.wait_for_timeout(_REST_MS)
        page.evaluate(_WATCH, [gene, block])
        page.mouse.click(*spot)
        times.append(page.evaluate("window.measured") / 1000)
        page.wait_for_timeout(_REST_MS)
        undo()
    return float(statistics.median(times[_WARM_UP:]))


def _case(folder: Path, leaves: int, count: int) -> tuple[list[Path], str, str]:
    """The files, and the first gene whose edge turns essential when it gets a new block."""
    newick = random_newick(leaves)
    tree, blocks, new = parse_tree(newick), random_blocks(newick, count), letter(count)
    before = classify(tree, blocks)
    gene = next(
        gene
        for gene in tree.leaves
        if before.edge(gene) == "forbidden"
        and classify(tree, blocks | {gene: new}).edge(gene) == "essential"
    )
    files = [folder / "tree.nwk", folder / "blocks.json"]
    files[0].write_text(newick)
    files[1].write_text(json.dumps(blocks))
    return files, gene, new


def _ours(page: Any, files: list[Path], gene: str, new: str) -> float:
    with Server(*files) as server:
        app = App(page, server.address).press("+ New block").search(gene).key("Enter").search("")
        seconds = _median(page, app.spot(gene), gene, new, lambda: app.key("Control+z"))
    page.close()
    return seconds


def _plain(page: Any, files: list[Path], gene: str, new: str) -> float:
    with Server(*files, new, command=(sys.executable, "-m", "benchmarks.plain_page")) as server:
        page.goto(server.address)
        page.wait_for_function("document.getElementById('tree')?._cyreg?.cy.nodes().length")
        spot = page.evaluate(
            """(gene) => {
              const { cy } = document.getElementById("tree")._cyreg;
              const at = cy.nodes(`[name = "${gene}"]`).renderedPosition();
              const box = cy.container().getBoundingClientRect();
              return [box.x + at.x, box.y + at.y];
            }""",
            gene,
        )

        def undo() -> None:
            page.wait_for_timeout(2000)  # it writes all elements back after a change
            page.mouse.click(*spot)
            page.wait_for_function(
                f"document.getElementById('quotient')._cyreg.cy.$id('{new}').empty()"
            )
            page.wait_for_timeout(2000)

        seconds = _median(page, spot, gene, new, undo)
    page.close()
    return seconds


def clicks() -> None:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = launch(playwright)

        def timed(measure: Callable[..., float], leaves: int, blocks: int = 10) -> float:
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            return measure(page, *_case(Path(folder), leaves, blocks))

        small, base = timed(_ours, 100), timed(_ours, 1000)
        report("Click, 100 leaves", ms(small), "under 50 ms", small < 0.05)
        report("Click, 1,000 leaves", ms(base), "under 100 ms", base < 0.1)
        ours, plain = timed(_ours, 5000), timed(_plain, 5000)
        result = f"{ms(ours)}; plain page {ms(plain)}: {plain / ours:.1f}×"
        report("Click, 5,000 leaves", result, "4× faster", plain >= 4 * ours)
        for blocks in (10, 1000):
            large = timed(_ours, 100_000, blocks)
            result = f"{ms(large)}: {large / base:.1f}× that at 1,000"
            report(
                f"Click, 100,000 leaves, {blocks:,} blocks", result, "at most 2×", large <= 2 * base
            )
