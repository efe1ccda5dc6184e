// Which part of the tree is in view. A click never changes that.

import { register } from "../actions.js";
import { byId, node, patch } from "../dom.js";
import { scale } from "../preferences.js";
import { tree } from "./canvas.js";

const SMALLEST_FIT = 0.85;
const { cy } = tree;
const scroller = byId("scroller");
let scene = { width: 0, height: 0 };
let scrolledTo = 0;

/** Keep the scene in view: with `slack` 0 it covers the panel, or is centred if it is smaller. */
function panTo({ x, y }, slack = 0) {
  const held = (wanted, room, size) => {
    const spare = room - size * cy.zoom();
    const [low, high] = spare > 0 ? [spare / 2, spare / 2] : [spare, 0];
    return Math.min(Math.max(wanted, low - slack * room), high + slack * room);
  };
  cy.pan({ x: held(x, cy.width(), scene.width), y: held(y, cy.height(), scene.height) });
}

/** Show all, unless that shrinks the names too far; then show the top, with the names in view. */
export function fit() {
  const whole = Math.min(cy.width() / scene.width, cy.height() / scene.height);
  cy.zoom(whole >= SMALLEST_FIT * scale() ? Math.min(whole, scale()) : scale());
  panTo({ x: -Infinity, y: 0 });
}

function zoomBy(factor, at = { x: cy.width() / 2, y: cy.height() / 2 }) {
  cy.zoom({ level: cy.zoom() * factor, renderedPosition: at });
  panTo(cy.pan());
}

export function bringIntoView(dot) {
  const { x1, x2, y1, y2 } = cy.extent();
  const pan = { ...cy.pan() };
  if (dot.x < x1 + 10 || dot.x > x2 - 60) pan.x = cy.width() / 2 - dot.x * cy.zoom();
  if (dot.y < y1 + 14 || dot.y > y2 - 14) pan.y = cy.height() / 2 - dot.y * cy.zoom();
  panTo(pan);
}

export function setScene({ width, height }) {
  if (width === scene.width && height === scene.height) return;
  const wider = width !== scene.width;
  scene = { width, height };
  panTo({ x: wider ? -Infinity : cy.pan().x, y: cy.pan().y });
  syncScroller();
}

/** A real scroll bar beside the canvas shows how tall the tree is, and can be dragged. */
function syncScroller() {
  patch(scroller, [node("div", { style: `height:${Math.floor(scene.height * cy.zoom()) - 1}px` })]);
  scroller.scrollTop = -cy.pan().y;
  scrolledTo = scroller.scrollTop;
}

scroller.addEventListener("scroll", () => {
  if (scroller.scrollTop !== scrolledTo) panTo({ x: cy.pan().x, y: -scroller.scrollTop });
});
cy.on("viewport", syncScroller);
cy.on("dragpan", () => panTo(cy.pan(), 0.5));

byId("tree-area").addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    event.stopPropagation();
    const unit = event.deltaMode ? 20 : 1;
    if (event.ctrlKey || event.metaKey) {
      const step = Math.min(Math.max(event.deltaY * unit, -25), 25);
      zoomBy(Math.exp(-step / 120), { x: event.offsetX, y: event.offsetY });
    } else {
      panTo({ x: cy.pan().x - event.deltaX * unit, y: cy.pan().y - event.deltaY * unit });
    }
  },
  { capture: true, passive: false },
);

register({ fit, zoom: (factor) => zoomBy(factor) }, { outOfTurn: true });
