// The fixed buttons: whether they are pressed or disabled.

import { byId } from "../basics/dom.js";
import { closeDialogs, dismiss } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { onPreference, prefers, togglePreference } from "../basics/preferences.js";
import { register } from "../commands/queue.js";
import { show, state } from "../document/state.js";
import { drawEarly } from "./early.js";

const PRESSED = {
  show: (name, value) => state.screen[name] === value,
  edit: ({ value }) =>
    (state.doc.work.options.refinements || Boolean(about.needsRefinement)) === value,
  pick: (id) => state.screen.mode === "paint" && state.screen.active === id,
  toggleTools: (name) => state.screen.tools === name,
  prefer: prefers,
  enlarge: () => byId("app").classList.contains("enlarged"),
};
const controls = [...document.querySelectorAll("button[data-action]")].map((element) => ({
  element,
  action: element.dataset.action,
  values: JSON.parse(element.dataset.arguments),
}));
let about = {};

function isDisabled({ element, action, values: [first] }) {
  const isEditing = element.closest(".palette");
  if (about.isQuestion && (isEditing || action === Action.undo || action === Action.redo))
    return true;
  if (action === Action.edit) return Boolean(about.needsRefinement) && !first.value;
  return (
    (action === Action.undo && !state.past.length) ||
    (action === Action.redo && !state.future.length)
  );
}

/** `aboutTree` is that part of a reply. */
export function syncControls(aboutTree = about) {
  about = aboutTree;
  for (const control of controls) {
    const { element, action, values } = control;
    const isSwitch = PRESSED[action] && element !== byId("present");
    const pressed = isSwitch ? String(PRESSED[action](...values)) : null;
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

function enlarge() {
  byId("app").classList.toggle("enlarged");
  syncControls();
}

const isMenuOpen = () => byId("menu").getAttribute("aria-expanded") === "true";
const setMenu = (isOpen) => byId("menu").setAttribute("aria-expanded", isOpen);

byId("menu").parentElement.addEventListener("click", ({ target }) => {
  if (target !== byId("menu") && target.dataset.action !== Action.redo) setMenu(false);
});
register({ menu: () => setMenu(!isMenuOpen()) }, { outOfTurn: true });
register({ enlarge, dismiss, closeDialogs, prefer: togglePreference }, { outOfTurn: true });
drawEarly(syncControls);
onPreference(() => state.doc && show());
