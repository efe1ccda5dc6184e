// The species tree. Its arrows stand for edges of the gene tree, whose spans they have.

import { byId } from "../basics/dom.js";
import { Action, Role } from "../basics/names.js";
import { scale } from "../basics/preferences.js";
import { TreePanel } from "../canvas/tree-panel.js";
import { runAimed } from "../commands/queue.js";
import { state } from "../document/state.js";

const choose = (shape, aim = state.drawn) =>
  shape?.role === Role.speciesTransfer && runAimed(aim, Action.showEdge, [shape.span]);

export const speciesTree = new TreePanel("species-tree", {
  activate: choose,
  ask: choose,
  box() {},
});

const SCROLLS = { ArrowDown: 40, ArrowUp: -40, PageDown: 200, PageUp: -200 };
speciesTree.area.addEventListener("keydown", (event) => {
  if (!(event.key in SCROLLS)) return;
  event.preventDefault();
  byId("species-tree-scroller").scrollBy(0, SCROLLS[event.key]);
});

let shownFor = "";

/** `size` is null while another tab is open. */
export function drawSpecies(shapes, size) {
  const { canvas, viewport } = speciesTree;
  byId("species-panel").classList.toggle("shown", Boolean(size));
  if (!size && !canvas.shapes.size) return;
  speciesTree.draw(shapes, size ?? { width: 0, height: 0 });
  const subject = size && JSON.stringify([state.doc.id, size, scale()]);
  if (subject && subject !== shownFor) viewport.fit();
  const [arrow] = canvas.where((shape) => shape.lit || (subject !== shownFor && shape.arrow));
  if (arrow) viewport.bringIntoView(canvas.shapes.get(arrow.target));
  shownFor = subject;
}
