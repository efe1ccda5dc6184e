"""From a mouse click to the repainted page, in Chromium."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.cases import even_blocks, ms, random_newick, report, with_wrong_genes
from fitchlab.core import parse_tree
from fitchlab.core.columns.column import Column
from fitchlab.core.documents.commands.blocks import AddBlock
from fitchlab.core.documents.document import Document
from fitchlab.core.documents.saved import write_saved
from support.browser import Server, launch
from support.page import App

_CLICKS, _WARM_UP = 25, 2
_REST_MS = 150
_SIZES = ((150, 30, 1.3), (1000, 100, 1.3), (100_000, 100, 1.6))

# Resolves to the time from the gesture until the frame that shows the server's reply to it.
_WATCH = """async () => {
  const { state, whenShown } = await import("./assets/js/document/state.js");
  const before = state.doc;
  let start;
  for (const type of ["mouseup", "keydown"]) {
    addEventListener(type, (event) => { start = event.timeStamp; }, true);
  }
  window.measured = new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("the gesture changed nothing")), 60000);
    // It resolves in a task after the frame, which also counts layout and painting.
    const check = () => {
      if (state.doc === before || state.drawn.doc !== state.doc) whenShown().then(check);
      else resolve(performance.now() - start);
    };
    check();
  });
}"""
_UNDONE = """async () => {
  const { state } = await import("./assets/js/document/state.js");
  while (state.drawn.doc !== state.doc) await new Promise(requestAnimationFrame);
}"""
_IN_VIEW = """(selector) => {
  const { cy } = document.getElementById("tree")._cyreg;
  const box = cy.container().getBoundingClientRect();
  return cy.nodes(selector).map((node) => node.renderedPosition())
    .filter(({ x, y }) => 10 < x && x < box.width - 40 && 40 < y && y < box.height - 10)
    .map(({ x, y }) => [box.x + x, box.y + y]);
}"""


@dataclass(frozen=True)
class Case:
    leaves: int
    blocks: int
    layout: str = "rectangular"
    has_wrong_genes: bool = False
    is_whole: bool = False

    def document(self) -> Document:
        tree = parse_tree(random_newick(self.leaves))
        blocks = even_blocks(tree, self.blocks)
        column = Column.of("Host", (f"host {int(gene[1:]) % 6}" for gene in tree.leaves))
        document = Document.new(tree).with_columns([column] * (self.leaves > 12))
        document = document.with_blocks(
            with_wrong_genes(blocks) if self.has_wrong_genes else blocks
        )
        strips = tuple(each.name for each in document.data.columns)
        return AddBlock().edit(document.with_view(layout=self.layout, strips=strips))


_SMALLEST = Case(12, 3)


def _undo(app: App) -> None:
    """Work that the server puts off, such as setting genes aside, is not waited for."""
    app.page.keyboard.press("Control+z")
    app.page.evaluate(_UNDONE)


def _timed(app: App, gesture: Any) -> float:
    app.page.wait_for_timeout(_REST_MS)
    app.page.evaluate(_WATCH)
    gesture()
    seconds = float(app.page.evaluate("window.measured")) / 1000
    app.page.wait_for_timeout(_REST_MS)
    _undo(app)
    return seconds


def prepared(browser: Any, server: Server, case: Case) -> App:
    """With the empty block chosen, and some genes in view."""
    app = App(browser.new_page(viewport={"width": 1280, "height": 720}), server.address)
    if case.blocks >= 50:
        app.page.locator("#blocks > button").last.click()
        app.page.locator("#blocks > button").last.click()
    app.page.locator("#blocks .block").last.click()
    if case.blocks >= 50:  # back to a full page of the palette
        app.wait().page.locator("#blocks > button").first.click()
    return app.search(f"g{case.leaves - 1}").key("Enter").search("").key("Tab")


def click_times(app: App, case: Case) -> Iterator[float]:
    """Each on the next gene or wedge in view, and then undone."""
    mouse = app.page.mouse
    is_picture = case.is_whole and case.leaves > 200
    if is_picture:
        # A click on the picture of a whole tree does not paint, so redo one that did.
        mouse.click(*app.page.evaluate(_IN_VIEW, ".leaf")[0])
        _undo(app)
    if case.is_whole:
        app.press("Fit")
    while is_picture:
        yield _timed(app, lambda: app.page.keyboard.press("Control+y"))
    for spot in cycle(app.page.evaluate(_IN_VIEW, ".leaf, .wedge")):
        mouse.move(*spot)
        yield _timed(app, lambda at=spot: mouse.click(*at))


@contextmanager
def _opened(browser: Any, case: Case) -> Iterator[App]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "case.json")
        path.write_text(write_saved(case.document()), "utf-8")
        with Server(path) as server:
            app = prepared(browser, server, case)
            yield app
            app.page.close()


def clicks() -> None:
    """The speed of a shared machine drifts, so each case takes turns with the smallest."""
    with sync_playwright() as playwright:
        browser = launch(playwright)
        with _opened(browser, _SMALLEST) as small:
            small_clicks, all_small = click_times(small, _SMALLEST), list[float]()

            def timed(case: Case) -> tuple[float, float, int]:
                """The median, its ratio to that of the smallest case, and the rows drawn."""
                with _opened(browser, case) as app:
                    turns = zip(click_times(app, case), small_clicks, strict=False)
                    own, base = zip(*islice(turns, _WARM_UP, _WARM_UP + _CLICKS), strict=True)
                    rows = app.count(".leaf, .wedge")
                all_small.extend(base)
                return median(own), median(own) / median(base), rows

            _report_cases(timed)
    base = median(all_small)
    report("Click, 12 genes in 3 blocks", ms(base), "two frames, 33 ms", base <= 2 / 60)


def _report_cases(timed: Callable[[Case], tuple[float, float, int]]) -> None:
    for leaves, blocks, most in _SIZES:
        for variant, choices, limit in (
            ("", {}, most),
            (", 5 % wrong", {"has_wrong_genes": True}, 2),
            (", whole tree", {"is_whole": True}, 2),
        ):
            found = {
                name: timed(Case(leaves, blocks, name, **choices))
                for name in ("rectangular", "circular")
            }
            result = "; ".join(
                f"{name} {ms(seconds)}, {ratio:.2f}× ({f'{rows} rows' if rows else 'one picture'})"
                for name, (seconds, ratio, rows) in found.items()
            )
            slowest = max(ratio for _, ratio, _ in found.values())
            measure = f"Click, {leaves:,} in {blocks}{variant}"
            report(measure, result, f"at most {limit}×", slowest <= limit)
