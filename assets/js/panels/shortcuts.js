// The shortcuts.

import { byId } from "../basics/dom.js";
import { openDialogSlot } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { prefers } from "../basics/preferences.js";
import { run } from "../commands/queue.js";
import { NO_BLOCK } from "../document/runs.js";
import { state } from "../document/state.js";

const ALWAYS = {
  "?": [Action.dialog, "help"],
  f: [Action.fit],
  "+": [Action.zoom, 1.25],
  "=": [Action.zoom, 1.25],
  "-": [Action.zoom, 0.8],
};
const EDITING = {
  0: [Action.pick, NO_BLOCK],
  n: [Action.newBlock],
  p: [Action.show, "mode", "paint"],
  c: [Action.show, "mode", "cut"],
  e: [Action.show, "mode", "edit"],
  a: [Action.show, "mode", "ask"],
  t: [Action.next],
  escape: [Action.escape],
};
const PRESENT = [Action.prefer, "presenting"];

/** Escape closes what is open before it ends a presentation. */
function isOnlyPresenting() {
  const { selection, overlay, tools } = state.screen;
  return prefers("presenting") && !selection && !overlay && !tools;
}

function shortcut({ key, ctrlKey, metaKey, shiftKey, altKey }) {
  const name = key.toLowerCase();
  if (ctrlKey || metaKey) {
    return { z: [shiftKey ? Action.redo : Action.undo], y: [Action.redo], s: [Action.save] }[name];
  }
  if (altKey) return undefined;
  if ((shiftKey && name === "p") || (name === "escape" && isOnlyPresenting())) return PRESENT;
  if (state.drawn.isQuestion) return ALWAYS[name];
  return /^[1-9]$/.test(name) ? [Action.pickNumber, name - 1] : (ALWAYS[name] ?? EDITING[name]);
}

// A dialog has closed by the time that its Escape arrives here.
let hadDialog = false;
for (const type of ["keyup", "pointerup", "focusin"]) {
  document.addEventListener(type, () => {
    hadDialog = Boolean(openDialogSlot());
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && hadDialog) return;
  const { target } = event;
  const isTyping = target.matches("textarea, select, input:not([type=range])");
  const action = shortcut(event);
  if (openDialogSlot() || (isTyping && action?.[0] !== Action.save)) return;
  if (event.key === "/") byId("search").querySelector("input").focus();
  else if (action) {
    // What was typed reaches the document when its field loses the focus.
    if (isTyping) target.blur();
    run(...action);
  } else return;
  event.preventDefault();
});
