import os
import shutil
import sys

from benchmarks import visits
from support.bridge import ROOT
from support.browser import Server


def test_a_first_visit_is_small_and_a_second_next_to_nothing(browser, server):
    with browser.new_context() as context:
        first, second = (sum(visits.visit(context, server.address).values()) for _ in range(2))
    assert 100_000 < first <= visits.FIRST_BYTES
    assert second <= visits.SECOND_BYTES


def test_an_upgrade_leaves_nothing_stale_even_if_the_dates_stay(visit, tmp_path):
    shutil.copytree(ROOT / "assets", tmp_path, dirs_exist_ok=True)
    code = (
        "import pathlib, fitchlab.core.teaching.bundled as bundled;"
        f"bundled.ASSETS = pathlib.Path({str(tmp_path)!r}); import fitchlab.app as app; app.main()"
    )
    command = (sys.executable, "-c", code)
    with Server(command=command) as old:
        before = visit(old.address)
    for name, more in (
        ("js/basics/dom.js", "window.upgraded = 1;"),
        ("css/01-base.css", "h1 { order: 7; }"),
    ):
        path = tmp_path / name
        dates = path.stat()
        path.write_text(path.read_text("utf-8") + more, "utf-8")
        os.utime(path, ns=(dates.st_atime_ns, dates.st_mtime_ns))
    with Server(command=command, port=old.port) as new:
        assert new.address == old.address
        seen = "[window.upgraded, getComputedStyle(document.querySelector('h1')).order]"
        assert visit(new.address, beside=before).page.evaluate(seen) == [1, "7"]


def test_scripts_that_arrive_before_the_page_wait_for_it(app):
    app.page.add_init_script(
        """const { fetch } = window;
        window.fetch = async (address, ...rest) => {
          const isLayout = String(address).includes("_dash-layout");
          if (isLayout) await new Promise((resolve) => setTimeout(resolve, 2000));
          return fetch(address, ...rest);
        };"""
    )
    assert app.reload().press("Ask").errors == []
