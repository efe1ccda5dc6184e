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

const MARGIN = 24;
const LEGIBLE_ZOOM = 0.75;

/** Centre the heights from `top` to `bottom`, as large as fits, up to the usual size. */
function showBetween(top, bottom, width) {
  const { cy } = speciesTree.canvas;
  const zoom = Math.min(cy.height() / (bottom - top), cy.width() / width, scale());
  cy.minZoom(Math.min(cy.minZoom(), zoom));
  cy.viewport({ zoom, pan: { x: 0, y: (cy.height() - (top + bottom) * zoom) / 2 } });
  speciesTree.viewport.zoomBy(1); // which keeps the pan within the scene
}

/** Leaves the view alone if the ends can be read already. Returns whether it moved. */
function showEnds(arrows, width) {
  const { cy, shapes } = speciesTree.canvas;
  const ends = arrows.flatMap(({ source, target }) => [shapes.get(source), shapes.get(target)]);
  const { x1, x2, y1, y2 } = cy.extent();
  const inView = ({ x, y }) => x1 < x && x < x2 && y1 + 5 < y && y < y2 - 5;
  if (ends.every(inView) && cy.zoom() >= LEGIBLE_ZOOM * scale()) return false;
  const heights = ends.map(({ y }) => y);
  showBetween(Math.min(...heights) - MARGIN, Math.max(...heights) + MARGIN, width);
  return true;
}

let shown = { subject: null, chosen: "", isCloseUp: false };

/** `size` is null while another tab is open. */
export function drawSpecies(shapes, size) {
  const { canvas } = speciesTree;
  byId("species-panel").classList.toggle("shown", Boolean(size));
  if (!size && !canvas.shapes.size) return;
  speciesTree.draw(shapes, size ?? { width: 0, height: 0 });
  const subject = size && JSON.stringify([state.doc.id, size, canvas.cy.height(), scale()]);
  const arrows = canvas.where((shape) => shape.lit && shape.arrow);
  const chosen = arrows.map(({ id }) => id).join();
  const isNew = subject !== shown.subject;
  let { isCloseUp } = shown;
  if (size && (isNew || (isCloseUp && !chosen))) {
    showBetween(0, size.height, size.width);
    isCloseUp = false;
  }
  if (chosen && (isNew || chosen !== shown.chosen) && showEnds(arrows, size.width))
    isCloseUp = true;
  shown = { subject, chosen, isCloseUp };
}
