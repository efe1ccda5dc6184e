// Dialogs, and what the page has to tell the user.

import { button, byId, node, patch, setProps } from "./dom.js";
import { Action } from "./names.js";

const standing = new Map();

const dialogSlots = document.getElementsByClassName("dialog-message");
const nameOf = (slot) => slot.id.replace("-message", "");

export const openDialogSlot = () =>
  [...dialogSlots].find((slot) => slot.parentElement.offsetParent);

export function closeDialogs() {
  const slot = openDialogSlot();
  if (slot) setProps(`${nameOf(slot)}-dialog`, { opened: false });
}

export function openDialog(name) {
  closeDialogs();
  patch(byId(`${name}-message`), []);
  setProps(`${name}-dialog`, { opened: true });
}

export function closableCard(key, title, children, kind = "") {
  const close = button("×", Action.dismiss, [key], {
    class: "quiet",
    "aria-label": `Close: ${title}`,
  });
  const heading = node("div", { class: "card-heading" }, node("h2", {}, title), close);
  return node("section", { class: `card ${kind}`, id: `${key}-card` }, heading, ...children);
}

/** A message stays until it is dismissed, or replaced by one with the same key. */
export function tell(key, title, text, controls = null, kind = "alarm") {
  const message = closableCard(key, title, [node("p", {}, text), controls], kind);
  if (JSON.stringify(standing.get(key)) === JSON.stringify(message)) return;
  standing.set(key, message);
  patch(byId("messages"), [...standing.values()]);
  byId("card-column").scrollTop = 0;
}

export function dismiss(key) {
  if (key === "report") patch(byId("report"), []);
  if (standing.delete(key)) patch(byId("messages"), [...standing.values()]);
}

/** In the dialog, if one is open, since that is where the user is looking. */
export function complain(text, controls = null) {
  const slot = openDialogSlot();
  if (slot) {
    patch(slot, [node("div", { class: "card alarm" }, node("p", {}, text), controls)]);
    slot.scrollIntoView({ block: "nearest" });
  } else tell("problem", "That did not work", text, controls);
}

export function speak(text) {
  byId("spoken").textContent = text;
}
