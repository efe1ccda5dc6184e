"""The app as a user handles it. Every click is a real mouse click."""

import json
from contextlib import contextmanager
from pathlib import Path

_CY = "(id) => document.getElementById(id)._cyreg.cy"
_CLASSES = {"essential", "ambiguous", "forbidden"}

# The node of a leaf, or of the lca of several; `first` and `last` name the ends of its clade.
_FIND = f"""(names) => {{
  const cy = ({_CY})("tree");
  const leaves = names.map((name) => cy.nodes().filter((node) => node.data("name") === name));
  if (leaves.some((leaf) => leaf.empty())) throw new Error(`not drawn: ${{names}}`);
  let node = leaves[0];
  const holds = (each) => leaves.every((leaf) => each.same(leaf) || each.successors().has(leaf));
  while (!holds(node)) node = node.incomers("node");
  return node;
}}"""
_ON_SCREEN = """(cy, { x, y }) => {
  const box = cy.container().getBoundingClientRect();
  return [box.x + cy.pan().x + x * cy.zoom(), box.y + cy.pan().y + y * cy.zoom()];
}"""

# A callback of Dash's starts a moment after its cause, and its result may start an action in turn.
_SETTLED = """async () => {
  const isBusy = () => document.querySelector("#app[data-state=busy], ._dash-loading-callback");
  const inDialog = () => [...document.querySelectorAll("[role=dialog]")].some((each) => each.offsetParent);
  const giveUp = performance.now() + 120000;
  for (let calm = 0, needed = 1; calm < needed; calm = isBusy() ? 0 : calm + 1) {
    if (inDialog()) needed = 4;
    if (performance.now() > giveUp) throw new Error("the page stays busy");
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  }
}"""
_AFTER_EARLY_DRAWING = "new Promise((resolve) => setTimeout(resolve, 100))"


class App:
    def __init__(self, page, address):
        self.page, self.address = page, address
        self.errors = []
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("console", self._note)
        page.on("dialog", lambda dialog: (self.errors.append("an alert"), dialog.dismiss()))
        page.set_default_timeout(30_000)
        page.goto(address)
        self.wait()

    def _note(self, message):
        # dash-cytoscape always passes a wheel sensitivity, and Cytoscape always warns of one.
        if message.type in ("error", "warning") and "custom wheel sensitivity" not in message.text:
            self.errors.append(message.text)

    def wait(self):
        """Until every edit has been answered and drawn."""
        self.page.wait_for_selector("#app[data-state=idle]", state="attached")
        return self.settle()

    def settle(self):
        self.page.evaluate(_SETTLED)
        return self

    def delay_replies(self, milliseconds, seed=None):
        """With a seed, by a random time up to that."""
        self.page.evaluate(
            """([most, seed]) => {
              const fetch = window.fetch;
              const share = () => (seed === null ? 1 : (seed = (seed * 48271 + 11) % 2147483647) % 100 / 100);
              window.fetch = async (...request) => {
                const response = await fetch(...request);
                await new Promise((resolve) => setTimeout(resolve, most * share()));
                return response;
              };
            }""",
            [milliseconds, seed],
        )
        return self

    @contextmanager
    def replies_held(self):
        """No reply arrives, and no verb waits for one, until the end of the block."""
        self.page.evaluate(
            """() => {
              const fetch = window.fetch;
              const released = new Promise((resolve) => { window.releaseReplies = resolve; });
              window.fetch = (...request) => released.then(() => fetch(...request));
            }"""
        )
        # A timer set now ends after the page's own, which draws what needs no reply.
        self.wait = lambda: self.page.evaluate(_AFTER_EARLY_DRAWING) or self
        yield self
        del self.wait
        self.page.evaluate("releaseReplies()")
        self.wait()

    def reload(self):
        self.page.reload()
        return self.wait()

    def button(self, name, within="body"):
        return self.page.locator(within).get_by_role("button", name=name, exact=True).first

    def press(self, *names, within="body"):
        for name in names:
            self.button(name, within).click()
            self.wait()
        return self

    def key(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.wait()
        return self

    def view(self, *names):
        return self.press("View…", *names, "Close: View")

    def example(self, title):
        self.press("Examples")
        self.page.get_by_role("dialog").get_by_role("button", name=title).click()
        return self.wait()

    def paste(self, text):
        if not self.page.locator("#pasted").is_visible():
            self.press("Open")
        self.page.fill("#pasted", text)
        return self.press("Open the text")

    def load(self, newick, blocks=None):
        self.paste(newick)
        return self.paste(json.dumps(blocks)) if blocks else self

    def upload(self, *paths):
        self.press("Open")
        with self.page.expect_file_chooser() as chooser:
            self.button("Choose files…").click()
        chooser.value.set_files(paths)
        return self.wait()

    def drop(self, files):
        """`files` maps names to text."""
        transfer = self.page.evaluate_handle(
            """(files) => {
              const transfer = new DataTransfer();
              for (const [name, text] of files) transfer.items.add(new File([text], name));
              return transfer;
            }""",
            list(files.items()),
        )
        self.page.dispatch_event("#tree", "drop", {"dataTransfer": transfer})
        return self.wait()

    def download(self, name, within="body"):
        with self.page.expect_download() as download:
            self.button(name, within).click()
        self.wait()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()

    def saved(self):
        return self.download("Save")[1].decode()

    def current(self):
        """The saved form of the document, without marking it as saved."""
        return self.page.evaluate(
            """async () => (await import("./assets/js/document/saved.js"))
              .savedText((await import("./assets/js/document/state.js")).state.doc)"""
        )

    def spot(self, *names, part="node"):
        """Where a vertex, its "name", its "edge" or its wedge's "opener" is, scrolled into view."""
        find = f"""([names, part]) => {{
          const node = ({_FIND})(names);
          let {{ x, y }} = node.position();
          if (part !== "node") {{
            // An edge ends in a straight piece, which its leaf's name continues.
            const edge = node.incomers("edge")[0];
            const from = edge.segmentPoints()?.at(-1) ?? edge.source().position();
            const length = Math.hypot(x - from.x, y - from.y);
            const by = part === "name" ? node.width() / 2 + 12 : -(length + node.width() / 2) / 2;
            [x, y] = [x + (by * (x - from.x)) / length, y + (by * (y - from.y)) / length];
          }}
          return ({_ON_SCREEN})(node.cy(), {{ x, y }});
        }}"""
        return self._in_view(lambda: self.page.evaluate(find, [names, part]))

    def _in_view(self, locate):
        x, y = locate()
        box = self.page.locator("#tree").bounding_box()
        if not box["y"] + 8 < y < box["y"] + box["height"] - 8:
            middle = box["y"] + box["height"] / 2
            self.page.mouse.move(box["x"] + 5, middle)
            self.page.mouse.wheel(0, y - middle)
            self.wait()
            x, y = locate()
        return x, y

    def click(self, *names, part="node", button="left"):
        self.page.mouse.click(*self.spot(*names, part=part), button=button)
        return self.wait()

    def paint(self, *genes):
        for gene in genes:
            self.click(gene)
        return self

    def click_edge(self, *names):
        return self.click(*names, part="edge")

    def drag(self, moved, onto, part="edge", drop=True):
        """A gene or clade, to the "edge" above another or to its "node". Both are lists of names."""
        self.page.mouse.move(*self.spot(*moved))
        self.page.mouse.down()
        self.page.mouse.move(*self.spot(*onto, part=part), steps=4)
        if drop:
            self.page.mouse.up()
        return self.wait()

    def new_tree(self, names, shape="Balanced"):
        self.press("New").page.get_by_label(shape).check()
        self.page.fill("#new-names", names)
        return self.press("Create")

    def newick(self):
        return self.page.input_value("#newick-text")

    def wedges(self):
        """The label and classes of each wedge."""
        return self.page.evaluate(
            f"""() => ({_CY})("tree").nodes(".wedge").sort((a, b) => a.position("y") - b.position("y"))
              .map((node) => [node.data("label"), node.classes()])"""
        )

    def click_wedge(self, label, opener=False):
        find = f"""([label, opener]) => {{
          const cy = ({_CY})("tree");
          const node = cy.nodes(".wedge").sort((a, b) => a.position("y") - b.position("y")).filter((each) => each.data("label") === label)[0];
          const {{ x, y }} = node.position();
          return ({_ON_SCREEN})(cy, {{ x: x + (opener ? 7 - node.width() / 2 : 12), y }});
        }}"""
        self.page.mouse.click(*self._in_view(lambda: self.page.evaluate(find, [label, opener])))
        return self.wait()

    def graph_spot(self, source, target=None):
        """Where a node of the graph is, or the arc from it to another."""
        return self.page.evaluate(
            f"""([source, target]) => {{
              const cy = ({_CY})("quotient");
              const named = (name) => cy.nodes().filter((node) => node.data("name") === name);
              if (!target) return ({_ON_SCREEN})(cy, named(source).position());
              const arc = named(source).edgesTo(named(target));
              const [from, to] = [arc.sourceEndpoint(), arc.targetEndpoint()];
              const control = arc.controlPoints()?.[0] ?? arc.midpoint();
              const at = (axis) => 0.49 * from[axis] + 0.42 * control[axis] + 0.09 * to[axis];
              return ({_ON_SCREEN})(cy, {{ x: at("x"), y: at("y") }});
            }}""",
            [source, target],
        )

    def click_graph(self, source, target=None):
        self.page.mouse.click(*self.graph_spot(source, target))
        return self.wait()

    def text(self, selector):
        return " ".join(self.page.locator(selector).inner_text().split())

    def status(self):
        return self.text("#status")

    def edge_classes(self):
        """The leaves drawn below each edge, to its Cytoscape classes."""
        found = self.page.evaluate(
            f"""() => ({_CY})("tree").edges().map((edge) => [
              edge.target().union(edge.target().successors()).nodes("[name]").map((n) => n.data("name")),
              edge.classes(),
            ])"""
        )
        return {frozenset(names): set(classes) for names, classes in found}

    def edges(self):
        return {edge: _one(classes) for edge, classes in self.edge_classes().items()}

    def edges_with(self, name):
        return {edge for edge, classes in self.edge_classes().items() if name in classes}

    def arcs(self):
        found = self.page.evaluate(
            f"""() => ({_CY})("quotient").edges().map((arc) =>
              [arc.source().data("name"), arc.target().data("name"), arc.classes()])"""
        )
        return {(source, target): _one(classes) or "present" for source, target, classes in found}

    def count(self, selector, canvas="tree"):
        return self.page.evaluate(f"([id, s]) => ({_CY})(id).$(s).length", [canvas, selector])

    def names(self, selector="", canvas="tree"):
        """Of the named nodes that match, from top to bottom."""
        return self.page.evaluate(
            f"""([id, s]) => ({_CY})(id).nodes(`[name]${{s}}`)
              .sort((a, b) => a.position("y") - b.position("y")).map((node) => node.data("name"))""",
            [canvas, selector],
        )

    def letters(self):
        """Each drawn leaf, to the letter on it."""
        return dict(
            self.page.evaluate(
                f"""() => ({_CY})("tree").nodes(".leaf")
                  .sort((a, b) => a.position("y") - b.position("y")).map((node) =>
                  [node.data("name"), node.cy().$id(node.id().replace("v:", "tag:")).data("label")])"""
            )
        )

    def viewport(self):
        return self.page.evaluate(f"""() => [({_CY})("tree").zoom(), ({_CY})("tree").pan()]""")

    def search(self, text):
        self.page.get_by_role("searchbox").fill(text)
        return self.wait()

    def slide(self, share):
        """Drag the support slider from its left end."""
        box = self.page.get_by_role("slider").bounding_box()
        y = box["y"] + box["height"] / 2
        self.page.mouse.move(box["x"] + 8, y)
        self.page.mouse.down()
        self.page.mouse.move(box["x"] + 8 + share * (box["width"] - 16), y, steps=6)
        self.page.mouse.up()
        return self.wait()


def _one(classes):
    (verdict,) = _CLASSES & set(classes) or {None}
    return verdict


def clade(names):
    return frozenset(names.split())
