// The shortcuts, and moving through the tree without a pointer.

import { run } from "./actions.js";
import { letter, NO_BLOCK } from "./document/runs.js";
import { byId } from "./dom.js";
import { openDialogSlot, speak } from "./messages.js";
import { tree } from "./panels/canvas.js";
import { activate, ask, drawn, isRow } from "./panels/tree.js";
import { bringIntoView } from "./panels/viewport.js";

const ALWAYS = {
  "?": ["dialog", "help"],
  f: ["fit"],
  "+": ["zoom", 1.25],
  "=": ["zoom", 1.25],
  "-": ["zoom", 0.8],
};
const EDITING = {
  0: ["pick", NO_BLOCK],
  n: ["newBlock"],
  p: ["show", "mode", "paint"],
  c: ["show", "mode", "cut"],
  a: ["show", "mode", "ask"],
  t: ["next"],
  escape: ["escape"],
};

function shortcut({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  const name = key.toLowerCase();
  if (ctrlKey || metaKey) {
    return { z: [shiftKey ? "redo" : "undo"], y: ["redo"], s: ["save"] }[name];
  }
  if (altKey) return undefined;
  if (drawn.isQuestion) return ALWAYS[name];
  return /^[1-9]$/.test(name) ? ["pickNumber", name - 1] : (ALWAYS[name] ?? EDITING[name]);
}

document.addEventListener("keydown", (event) => {
  const { target } = event;
  const isTyping = target.matches("textarea, select, input:not([type=range])");
  const action = shortcut(event);
  if (openDialogSlot() || (isTyping && action?.[0] !== "save")) return;
  if (event.key === "/") byId("search").querySelector("input").focus();
  else if (action) run(...action);
  else return;
  event.preventDefault();
});

let cursor = null;
const area = byId("tree-area");
const edges = () => [...tree.shapes.values()].filter((shape) => "source" in shape);
const edgeAbove = (dot) => edges().find((edge) => edge.target === dot.id);

function describe(dot) {
  const [first, last] = dot.span;
  const name =
    dot.role === "vertex" ? `Clade of ${last - first + 1} genes` : (dot.name ?? dot.label);
  const block = dot.block === null ? "no block" : `block ${letter(dot.block)}`;
  const verdict = edgeAbove(dot)?.classes.match(/transfer|essential|ambiguous|forbidden|conflict/);
  return `${name}, ${block}${verdict ? `. Its edge: ${verdict[0]}` : ""}.`;
}

function moveTo(dot) {
  if (!dot) return;
  cursor = dot.id;
  tree.flag("cursor", (shape) => shape.id === cursor);
  bringIntoView(dot);
  speak(describe(dot));
}

area.addEventListener("keydown", (event) => {
  const rows = [...tree.shapes.values()].filter(isRow);
  const dot = tree.shapes.get(cursor) ?? rows[0];
  const steps = {
    ArrowDown: () => moveTo(rows.find((row) => row.y > dot.y)),
    ArrowUp: () => moveTo(rows.findLast((row) => row.y < dot.y)),
    Home: () => moveTo(rows[0]),
    End: () => moveTo(rows.at(-1)),
    ArrowLeft: () => moveTo(tree.shapes.get(edgeAbove(dot)?.source)),
    ArrowRight() {
      if (dot.role === "wedge") run("unfold", dot.span);
      else moveTo(tree.shapes.get(edges().find((edge) => edge.source === dot.id)?.target));
    },
    Enter: () => activate(dot),
    " ": () => activate(dot),
    w: () => ask(edgeAbove(dot) ?? dot),
  };
  const step = steps[event.key] ?? steps[event.key.toLowerCase()];
  if (!step || !dot || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  step();
});
area.addEventListener("focus", () => {
  if (!area.matches(":focus-visible")) return;
  const found = [...tree.shapes.values()].filter(isRow);
  moveTo(tree.shapes.get(cursor) ?? found.find((row) => row.y > tree.cy.extent().y1));
});
area.addEventListener("blur", () => tree.flag("cursor", null));
// Cytoscape keeps a click from moving the focus, which would leave the keys in the search box.
area.addEventListener("pointerdown", () => document.activeElement.blur());
