// What the page can draw without the server: the palette, the buttons and the colours of the leaves.
//
// A frame of their own would delay a prompt reply by more than it gains, so they wait for that reply
// and share its frame. Where replies are slow, they do not wait.

import { onChange } from "../document/state.js";

/** In milliseconds, and less than anyone notices. */
const PROMPT = 80;
const drawers = [];
let wasPrompt = false;
let timer = null;

export const drawEarly = (drawer) => drawers.push(drawer);

function drawAll() {
  clearTimeout(timer);
  timer = null;
  for (const draw of drawers) draw();
}

/** Call this before a reply is drawn, with the time that it took. */
export function drawWithReply(milliseconds) {
  wasPrompt = milliseconds < PROMPT;
  if (timer) drawAll();
}

onChange(() => {
  if (wasPrompt) timer ??= setTimeout(drawAll, PROMPT);
  else drawAll();
});
