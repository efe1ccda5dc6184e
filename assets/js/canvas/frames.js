// Drawing a canvas only when it asks for that. Like painter.js, this reaches into the renderer.
//
// Cytoscape asks for sixty frames a second for as long as the page is open. That drains a phone, and
// a reply has to wait for the next of them.

/** The loop ends only if it finds its renderer destroyed, so it is told that for just one turn. */
function endLoop(renderer) {
  let hasEnded = false;
  renderer.beforeRender(() => {
    if (hasEnded) return;
    hasEnded = true;
    const say = (isDestroyed) =>
      requestAnimationFrame(() => {
        renderer.destroyed = isDestroyed;
      });
    // The loop asks for its next turn between these two.
    say(true);
    queueMicrotask(() => say(false));
  }, 0);
}

/** Returns the way to ask for a frame. Cytoscape's own requests count only if `isNeeded()`. */
export function drawOnDemand(renderer, isNeeded) {
  let isAsked = false;
  function askForFrame() {
    if (isAsked) return;
    isAsked = true;
    requestAnimationFrame(() => {
      try {
        renderer.flushRenderedStyleQueue();
        renderer.render();
      } finally {
        isAsked = false;
      }
    });
  }
  endLoop(renderer);
  renderer.redraw = () => isNeeded() && askForFrame();
  return askForFrame;
}
