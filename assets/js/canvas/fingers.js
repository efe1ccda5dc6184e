// A canvas under a finger: what a tap hits, and whether a swipe moves the drawing or the page.
// Like painter.js, this reaches into Cytoscape's renderer.

import { distance } from "./nearness.js";

/** In pixels. A swipe must be assigned before the browser starts to scroll, at about 10. */
const LEAST_SWIPE = 6;

export const hasFingers = () => matchMedia("(pointer: coarse)").matches;

/** Cytoscape gives a finger the topmost element in reach, so a vertex would swallow a short edge. */
function preferWhatIsHit(renderer) {
  const find = renderer.findNearestElements.bind(renderer);
  renderer.findNearestElements = (x, y, onlyInteractive, isTouch) => {
    const hits = find(x, y, onlyInteractive, false);
    const [hit] = hits;
    if (!isTouch || hit?.isNode()) return hits;
    const inReach = find(x, y, onlyInteractive, true);
    if (!hit) return inReach;
    if (!inReach[0]?.isNode()) return hits;
    const corner = hit.segmentPoints()?.at(-1) ?? hit.source().position();
    const length = distance(corner, hit.target().position());
    return distance({ x, y }, inReach[0].position()) < length / 3 ? inReach : hits;
  };
}

/** Cytoscape takes every swipe, which would trap a finger on a canvas that fills the screen. */
function leaveSwipesToPage(cy, canPan) {
  let swipe = null;
  cy.container().addEventListener(
    "touchstart",
    ({ touches }) => {
      swipe = touches.length === 1 ? { x: touches[0].clientX, y: touches[0].clientY } : null;
    },
    { passive: true },
  );
  cy.container().addEventListener(
    "touchmove",
    (event) => {
      if (!swipe) return;
      const [{ clientX, clientY }] = event.touches;
      const [across, down] = [clientX - swipe.x, clientY - swipe.y];
      if (!swipe.isPages && Math.hypot(across, down) >= LEAST_SWIPE) {
        swipe.isPages = Math.abs(down) > Math.abs(across) && !canPan(down);
        if (!swipe.isPages) swipe = null;
      }
      if (!swipe) return;
      event.stopPropagation();
      // Or its end would count as a tap. A finger that only trembles still taps.
      if (swipe.isPages && Math.abs(down) > 2 * LEAST_SWIPE)
        cy.renderer().touchData.singleTouchMoved = true;
    },
    { passive: true },
  );
  // Cytoscape also tries to cancel the end of a scroll, which the browser reports as an error.
  cy.container().addEventListener("touchend", (event) => {
    if (!event.cancelable) event.preventDefault = () => {};
  });
}

/** `canPan(down)` tells whether the drawing can follow a swipe of that sign. */
export function suitToFingers(cy, canPan) {
  const renderer = cy.renderer();
  preferWhatIsHit(renderer);
  leaveSwipesToPage(cy, canPan);
  // Cytoscape remembers where its container is, and does not notice if the page shifts.
  cy.container().addEventListener("pointerdown", () =>
    renderer.invalidateContainerClientCoordsCache(),
  );
}
