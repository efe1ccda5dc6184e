// The fixed buttons: what they change on the screen, and whether they are pressed or disabled.

import { register } from "../actions.js";
import { byId } from "../dom.js";
import { closeDialogs, dismiss } from "../messages.js";
import { prefers } from "../preferences.js";
import { onChange, show, state } from "../state.js";

const PRESSED = {
  show: (name, value) => state.screen[name] === value,
  option: (name, value) => (state.doc.work.view[name] || Boolean(about.needsRefinement)) === value,
  toggle: (name) => state.doc.work.view[name],
  pick: (id) => state.screen.mode === "paint" && state.screen.active === id,
  toggleTools: () => Boolean(state.screen.tools),
  prefer: prefers,
};
const controls = [...document.querySelectorAll("button[data-action]")].map((element) => ({
  element,
  action: element.dataset.action,
  values: JSON.parse(element.dataset.arguments),
}));
let about = {};

function isDisabled({ element, action, values: [name, value] }) {
  const isEditing = element.closest(".palette");
  if (about.isQuestion && (isEditing || action === "undo" || action === "redo")) return true;
  if (action === "option") return Boolean(about.needsRefinement) && !value;
  if (action === "toggle") {
    return (name === "lengths" && !about.hasLengths) || (name === "supports" && !about.hasSupports);
  }
  return (action === "undo" && !state.past.length) || (action === "redo" && !state.future.length);
}

/** `aboutTree` is the "tree" part of a reply. */
export function syncControls(aboutTree = about) {
  about = aboutTree;
  for (const control of controls) {
    const { element, action, values } = control;
    const pressed = PRESSED[action] ? String(PRESSED[action](...values)) : null;
    if (pressed !== element.getAttribute("aria-pressed"))
      element.setAttribute("aria-pressed", pressed);
    element.toggleAttribute("disabled", isDisabled(control));
  }
  const { title } = state.doc.work;
  if (byId("title").textContent !== title) {
    byId("title").textContent = title;
    document.title = title ? `${title} · FitchLab` : "FitchLab";
  }
}

const random = () => Math.floor(Math.random() * 2 ** 32);
const changeOverlay = (changes) =>
  state.screen.overlay && show({ overlay: { ...state.screen.overlay, ...changes } });

register({
  show: (name, value) =>
    show(name === "mode" ? { mode: value, overlay: null, selection: null } : { [name]: value }),
  clear(name) {
    const { overlay } = state.screen;
    const dependent = { selection: "witness", tools: "repair" }[name] === overlay?.kind;
    if (state.screen[name]) show({ [name]: null, ...(dependent ? { overlay: null } : {}) });
  },
  escape: () => show(state.screen.overlay ? { overlay: null } : { selection: null, tools: null }),
  toggleTools: () => show({ tools: !state.screen.tools, selection: null, overlay: null }),
  step: (by) => changeOverlay({ index: (state.screen.overlay?.index ?? 0) + by, seed: null }),
  sample: () => changeOverlay({ seed: random() }),
});
register({ dismiss, closeDialogs }, { outOfTurn: true });
onChange(syncControls);
