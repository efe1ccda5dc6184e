"""A canvas repaints only what changed, and only then."""

import pytest

from support import samples

_CHANGED_PIXELS = """(whole) => Promise.all(["tree", "quotient"].map(async (id) => {
  const { cy } = document.getElementById(id)._cyreg;
  if (whole) cy.emit("resize").forceRender();
  await new Promise(requestAnimationFrame);
  const canvas = cy.container().querySelector("canvas[data-id$=node]");
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
  const before = canvas.before ?? data;
  canvas.before = data;
  const at = (each, index) => (each[index] * each[index | 3]) / 255;
  return data.reduce((count, _, index) => count + (Math.abs(at(data, index) - at(before, index)) > 60), 0);
}))"""


def assert_repaints_agree(app, *acts):
    app.page.evaluate(_CHANGED_PIXELS, True)
    for act in acts:
        act()
        assert sum(app.page.evaluate(_CHANGED_PIXELS, False)) > 200
        # A clipped curve is smoothed a little differently; a stale letter would differ by hundreds.
        assert sum(app.page.evaluate(_CHANGED_PIXELS, True)) < 40


def test_partial_repaints_leave_the_same_pixels_as_a_full_one(app):
    assert_repaints_agree(
        app,
        lambda: app.paint("Vibrio"),
        lambda: app.press("Undo").click_edge("Pseudomonas").press("No transfer"),
        lambda: app.key("5").paint("Salmonella").click_graph("A", "E"),
        lambda: app.press("Undo", "Remove all pins", "Scenarios").search("a").search(""),
    )


@pytest.mark.parametrize("layout", ["Rectangular", "Circular"])
def test_they_do_so_among_wedges_and_slanted_names(app, layout):
    app.load(samples.balanced(32).replace("g", "Wolbachia_"))
    for first in (2, 12, 18):
        app.click_edge(f"Wolbachia_{first}", f"Wolbachia_{first + 1}").press("Fold")
    app.key("Escape").view(layout)
    assert_repaints_agree(
        app,
        lambda: app.click("Wolbachia_8", "Wolbachia_15"),
        lambda: app.paint("Wolbachia_4", "Wolbachia_20"),
        lambda: app.search("Wolbachia_1"),
        lambda: app.search("").press("Clear all"),
        lambda: app.press("Undo").click_edge("Wolbachia_4", "Wolbachia_7"),
    )


def test_a_window_that_moves_to_a_sharper_screen_is_repainted_in_full(app):
    screen = {"width": 1280, "height": 720, "deviceScaleFactor": 2, "mobile": False}
    session = app.page.context.new_cdp_session(app.page)
    session.send("Emulation.setDeviceMetricsOverride", screen)
    app.page.wait_for_function("devicePixelRatio === 2")
    app.page.mouse.move(*app.spot("Salmonella"))
    app.wait().page.evaluate(_CHANGED_PIXELS, False)
    assert sum(app.page.evaluate(_CHANGED_PIXELS, True)) < 40


def test_a_page_at_rest_asks_for_no_frames(app):
    count_frames = """async () => {
      const ask = window.requestAnimationFrame;
      let asked = 0;
      const frames = async () => { for (let n = 0; n < 10; n += 1) await new Promise(ask); };
      await frames();
      window.requestAnimationFrame = (task) => { asked += 1; return ask(task); };
      await frames();
      return asked;
    }"""
    assert app.paint("Vibrio").page.evaluate(count_frames) == 0


def test_the_bar_of_a_long_wait_comes_and_goes(app):
    bar = "getComputedStyle(document.getElementById('app'), '::before').height === '3px'"
    with app.replies_held():
        app.page.mouse.click(*app.spot("Vibrio"))
        app.page.wait_for_function(bar)
    assert not app.wait().page.evaluate(bar)


def test_the_box_that_selects_genes_shows_only_while_it_is_dragged(app):
    layer = app.page.locator("#tree canvas[data-id$=selectbox]")
    is_seen = """async (canvas) => {
      await new Promise(requestAnimationFrame);
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      return canvas.checkVisibility({ opacityProperty: true }) && data.some(Boolean);
    }"""
    x, y = app.spot("Vibrio")
    app.page.keyboard.down("Shift")
    app.page.mouse.move(x + 100, y - 10)
    app.page.mouse.down()
    app.page.mouse.move(x, y + 60, steps=4)
    assert layer.evaluate(is_seen)
    app.page.mouse.up()
    assert not layer.evaluate(is_seen)


_WITHOUT_A_METHOD = """async () => {
  const { painterFor } = await import("./assets/js/canvas/painter.js");
  const { cy } = document.getElementById("tree")._cyreg;
  const renderer = Object.create(cy.renderer(), { drawLayeredElements: { value: undefined } });
  painterFor({ renderer: () => renderer });
}"""


def test_cytoscape_still_has_the_private_methods_that_the_painter_uses(app):
    assert app.errors == [], "Adapt assets/js/canvas/painter.js to this Cytoscape."
    app.page.evaluate(_WITHOUT_A_METHOD)
    assert "renderer lacks drawLayeredElements" in app.errors.pop()


def test_without_those_methods_the_page_repaints_in_full(app):
    def renamed(route):
        route.fulfill(
            response=(found := route.fetch()), body=found.text().replace('"redrawHint"', '"gone"')
        )

    app.page.route("**/painter.js*", renamed)
    before = app.reload().page.locator("#tree").screenshot()
    assert app.paint("Klebsiella").letters()["Klebsiella"] == "B"
    assert app.page.locator("#tree").screenshot() != before
    assert {"every change repaints it all" in error for error in app.errors} == {True}
    app.errors.clear()


def test_drawing_a_node_does_not_restyle_it(app):
    restyled = """async () => {
      const { cy } = document.getElementById("tree")._cyreg;
      let calls = 0;
      for (const node of cy.nodes()) node.updateStyle = () => { calls += 1; };
      cy.panBy({ x: 1, y: 0 });
      await cy.promiseOn("render");
      return calls;
    }"""
    assert app.page.evaluate(restyled) == 0
