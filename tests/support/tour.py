"""A walk through every kind of screen, for the checks that all of them must pass."""

CLIPPED = """() => [...document.querySelectorAll(
  "header, .status-bar, #hint, .tree-footer, .graphs, .tabs button, #graph-caption, #graph-legend, .card, .switch > *, .quiz button"
)].filter((each) => each.offsetParent && (each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 2))
  .map((each) => each.id || each.className || each.textContent)"""


def screens(app):
    yield "start"
    app.click_edge("Pseudomonas").press("Scenarios", "Matrix").page.wait_for_selector("#matrix .hm")
    yield "reason, scenarios and matrix"
    app.press("Prepare the tree…", "Details of block B").search("a")
    yield "tools, block and search"
    app.press("View…", "Circular")
    yield "view"
    app.search("").example("A star").press("Merge blocks")
    yield "repair"
    app.key("Escape").example("A cellulase")
    yield "groups"
    app.press("Find the transfers")
    yield "transfers"
    enlarging = ["Enlarge the panel"] * app.button("Enlarge the panel").is_visible()
    app.press("Graph", "Nesting", "Choose Bacteria", *enlarging)
    yield "nesting"
    app.press(*enlarging)
    for dialog in (
        "Columns…",
        "New",
        "Examples",
        "Open",
        "Learn",
        "Share",
        "Export",
        "Help and display",
        "Simulate",
    ):
        app.press(dialog)
        yield dialog
        app.key("Escape")
    app.press("Simulate", "The paper’s experiment…")
    yield "experiment"
    app.key("Escape").press("Learn", "2. Edges and arcs")
    yield "practice"
