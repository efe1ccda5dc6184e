// Zooming the gene tree, and the map beside it. Above its normal size the drawing is magnified.
// Below, the rows move closer while the names keep a size that can be read, or are left out.

import { byId } from "../basics/dom.js";
import { Action, Role } from "../basics/names.js";
import { scale } from "../basics/preferences.js";
import { isRow } from "../canvas/elements.js";
import { register, run } from "../commands/queue.js";
import { isWithin } from "../document/runs.js";
import { show, state } from "../document/state.js";
import { geneTree, shareAt } from "./gene-tree.js";

const { canvas, viewport } = geneTree;
const { cy } = canvas;
const CLOSER = 1.7;
/** A dot, and the point of the panel at which it is to stay while the pitch changes. */
let anchor = null;

const middle = () => ({ x: cy.width() / 2, y: cy.height() / 2 });

/** In the middle of a circle, every row is far away. */
const canAnchor = (dot) =>
  isRow(dot) || (dot.role === Role.vertex && state.doc.work.view.layout === "circular");

function setPitch(pitch, at) {
  const { x, y } = cy.pan();
  const distance = (dot) => Math.hypot(dot.x * cy.zoom() + x - at.x, dot.y * cy.zoom() + y - at.y);
  const [dot] = canvas.where(canAnchor).toSorted((one, other) => distance(one) - distance(other));
  anchor = dot && { span: dot.span, at: { x: dot.x * cy.zoom() + x, y: dot.y * cy.zoom() + y } };
  show({ pitch });
}

function zoom(factor, at = middle()) {
  const { about } = state.drawn;
  const { pitch } = state.screen;
  if (about.projection) {
    const point = { x: at.x / scale(), y: at.y / scale() };
    if (factor > 1 && pitch === 0) run(Action.goTo, shareAt(about.projection, point));
    return;
  }
  const isMagnified = cy.zoom() > scale() + 0.001;
  const isSmall = about.showsAll && viewport.fits && about.pitch >= about.readablePitch;
  if (isSmall || isMagnified || (pitch === null && factor > 1)) {
    viewport.zoomBy(isSmall ? factor : Math.max(factor, scale() / cy.zoom()), at);
    return;
  }
  const next = (pitch || about.pitch) * factor ** CLOSER;
  const wider = Math.max(next, about.fittingPitch * factor);
  if (factor > 1) setPitch(wider < about.readablePitch ? wider : null, at);
  else if (pitch !== 0) setPitch(next > about.fittingPitch ? next : 0, at);
}

function fit() {
  if (state.screen.pitch === 0) viewport.fit({ whatever: true });
  else if (state.screen.pitch === null && state.drawn.about.showsAll && viewport.fits)
    viewport.fit();
  else show({ pitch: 0 });
}

/** After the pitch has changed. */
export function keepAnchorInPlace() {
  if (!anchor) return;
  // The shapes come in preorder, so the last is the lowest.
  const holder = canvas.where((dot) => canAnchor(dot) && isWithin(anchor.span, dot.span)).at(-1);
  if (holder) viewport.put(holder, anchor.at);
  anchor = null;
}

export function syncMap() {
  if (!byId("map-picture").firstChild) return;
  const { y1, y2 } = cy.extent();
  const rows = canvas.where((dot) => isRow(dot) && y1 <= dot.y && dot.y <= y2);
  const percent = (ranks) => `${(100 * ranks) / state.drawn.doc.data.leaves.length}%`;
  const [first, last] = [rows[0]?.span[0] ?? 0, rows.at(-1)?.span[1] ?? 0];
  Object.assign(byId("map-window").style, {
    top: percent(first),
    height: percent(last + 1 - first),
  });
}

byId("map").addEventListener("pointerdown", ({ clientY, currentTarget }) => {
  const { top, height } = currentTarget.getBoundingClientRect();
  run(Action.goTo, (clientY - top) / height);
});
cy.on("viewport", syncMap);
register({ fit, zoom: (factor, at) => zoom(factor, at) }, { outOfTurn: true });
