"""Using the page without waiting, and what the same gestures give when taken one by one.

The gestures are recorded by the gene names that were drawn under the pointer, so the record owes
nothing to the page's own idea of what was aimed at.
"""

from contextlib import suppress

from fitchlab.core import FitchLabError
from fitchlab.core.documents.commands import COMMANDS
from support.editing import span_of

_RECORD = """() => {
  const cy = document.getElementById("tree")._cyreg.cy;
  const named = (nodes) => nodes.filter("[name]").sort((a, b) => a.position("y") - b.position("y")).map((n) => n.data("name"));
  const log = (window.gestures = []);
  const note = (gesture) => log.push({ order: named(cy.nodes()), ...gesture });
  const listen = (type, listener) => addEventListener(type, listener, true);
  let shape = null, button = null;
  cy.on("tapstart", ({ target }) => {
    const node = target === cy ? null : target.isEdge() ? target.target() : target;
    shape = node && { genes: named(node.union(node.successors())), isEdge: target.isEdge(), order: named(cy.nodes()) };
  });
  cy.on("tap", () => shape && note(shape));
  const seen = (control) => control && { control, order: named(cy.nodes()),
    action: control.dataset.action, values: JSON.parse(control.dataset.arguments ?? "[]") };
  listen("pointerdown", ({ target }) => { button = seen(target.closest("button")); });
  listen("click", (event) => {
    const control = event.target.closest("button");
    const { action, values, order } = (control === button?.control ? button : seen(control)) ?? {};
    const isModelled = action === "edit" ? values[0].kind !== "fold" : action === "toggleTools" || /"(merge|split)"/.test(JSON.stringify(values));
    if (control && !isModelled) return event.stopImmediatePropagation();
    if (action === "edit" && event.detail < 2) note({ command: values[0], order });
  });
  listen("input", ({ target }) => note({ command: { kind: "setThreshold", value: Number(target.value) } }));
  listen("keydown", ({ key }) => key.length === 1 && note({ key }));
}"""
_TARGETS = """() => {
  const cy = document.getElementById("tree")._cyreg.cy;
  const box = cy.container().getBoundingClientRect();
  const at = ({ x, y }) => [box.x + x, box.y + y];
  const middle = (each) => { const { x, y, width, height } = each.getBoundingClientRect(); return [x + width / 2, y + height / 2]; };
  const buttons = (pattern) => [...document.querySelectorAll("#cards button, .palette button")]
    .filter((each) => pattern.test(each.textContent) && each.contains(document.elementFromPoint(...middle(each)))).map(middle);
  return {
    vertex: cy.nodes(".leaf, .vertex").map((node) => at(node.renderedPosition())),
    edge: cy.edges().map((edge) => at({ x: (edge.source().renderedPosition().x + edge.target().renderedPosition().x) / 2 - 4, y: edge.target().renderedPosition().y })),
    reshape: buttons(/Root here|Ladderize/),
    button: buttons(/ransfer$|Contract|blocks$|Apply|As drawn|refinements/),
  };
}"""


def record(app):
    app.page.evaluate(_RECORD)


def recorded(app):
    return app.page.evaluate("gestures")


def random_gesture(app, generator, step):
    page, share = app.page, generator.random()
    kind = generator.choice(
        ["vertex", "edge", "edge", "reshape", "reshape", "button", "button", "key"]
    )
    is_double = generator.random() < 0.25
    key = generator.choice([*"0123ppc", "Control+z", "Control+y"])
    if kind == "key":
        page.keyboard.press(key)
    elif step % 23 == 0:
        page.evaluate(
            """(value) => { const slider = document.querySelector("input[type=range]");
              if (slider) Object.assign(slider, { value }).dispatchEvent(new Event("input", { bubbles: true })); }""",
            step // 3 + 1,
        )
    elif spots := page.evaluate(_TARGETS)[kind]:
        page.mouse.click(*spots[int(share * len(spots))], click_count=1 + is_double)


class OneByOne:
    """The document, its history, the mode and the block to paint with."""

    def __init__(self, document):
        self.document, self.past, self.future = document, [], []
        self.mode, self.active, self.is_sliding = "paint", 1, False
        self.outdated = 0

    def replay(self, gesture):
        if "key" in gesture:
            return self._press(gesture["key"])
        self.outdated += tuple(gesture["order"]) != self.document.tree.leaves
        if "command" in gesture:
            return self._apply(self._by_names(gesture["command"], gesture["order"]))
        if self.mode == "cut":
            return self._apply({"kind": "cut", "edge": span_of(self.document, gesture["genes"])})
        ranks = [(self.document.tree.rank[gene],) * 2 for gene in gesture["genes"]]
        return gesture["isEdge"] or self._apply(
            {"kind": "paint", "genes": ranks, "block": self.active}
        )

    def _by_names(self, command, order):
        def now(span):
            return span_of(self.document, order[span[0] : span[1] + 1])

        if command.get("edges"):
            edges = [now(span) for span in command["edges"]]
            return command | ({"edges": edges} if all(edges) else {"edge": None})
        return command | ({"edge": now(command["edge"])} if "edge" in command else {})

    def _press(self, key):
        blocks = self.document.work.blocks
        if key in "zy":
            source, target = (self.past, self.future) if key == "z" else (self.future, self.past)
            if source:
                target.append(self.document)
                self._show(source.pop())
        elif key in "pc":
            self.mode = {"p": "paint", "c": "cut"}[key]
        elif int(key) <= len(blocks):
            self.mode, self.active = "paint", blocks[int(key) - 1].id if key != "0" else -1
        elif int(key) == len(blocks) + 1:
            self._apply({"kind": "addBlock"})
            (new,) = set(self.document.work.blocks) - set(blocks)
            self.mode, self.active = "paint", new.id

    def _apply(self, command):
        if command.get("edge", True) is None:
            return
        with suppress(FitchLabError):
            before = self.document
            after = COMMANDS[command["kind"]](**command).apply(before).document
            if (after.work, after.data.key) != (before.work, before.data.key):
                slides = command["kind"] == "setThreshold"
                self.past += [] if slides and self.is_sliding else [before]
                self.future = []
                self._show(after)
                self.is_sliding = slides

    def _show(self, document):
        self.document, self.is_sliding = document, False
        ids = [block.id for block in document.work.blocks]
        if self.active not in (-1, *ids):
            self.active = ids[min(1, len(ids) - 1)]
