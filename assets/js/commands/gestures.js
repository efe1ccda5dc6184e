// From the events of controls that name an action to the queue.

import { keepValue } from "../basics/dom.js";
import { Action, Command } from "../basics/names.js";
import { state } from "../document/state.js";
import { queueEmptied, run, runAimed } from "./queue.js";

const controlOf = ({ target }) => target.closest?.("button[data-action], tr[data-action]");
const argumentsOf = (control) => JSON.parse(control.dataset.arguments);

/** A reply may change a button between press and release. */
const asSeen = (control) =>
  control && {
    control,
    action: control.dataset.action,
    values: argumentsOf(control),
    aim: state.drawn,
  };
let drags = 0;
let pressed = null;
let firstOfSeveral = null;

const REPEATED = [
  Action.undo,
  Action.redo,
  Action.zoom,
  Action.next,
  Action.step,
  Action.sample,
  Action.stepTree,
  Action.showConflict,
  Action.turnPage,
  Action.answer,
];

/** Any button, also one of Dash's or of a form, and whether it is meant to be clicked in a row. */
function buttonAt({ target }) {
  const button = target.closest?.("button, tr[data-action]");
  if (!button) return null;
  const { action } = button.dataset;
  const isPager = action === Action.show && argumentsOf(button)[0] === "page";
  const isShift = action === Action.edit && argumentsOf(button)[0].kind === Command.shiftClade;
  return { label: button.textContent, repeats: isPager || isShift || REPEATED.includes(action) };
}

// A double click on a button acts once. Its second half is dropped wherever it lands, since by then
// a dialog may have opened or closed, or another button slid under the pointer.
for (const type of ["mousedown", "mouseup", "click", "dblclick"]) {
  document.addEventListener(
    type,
    (event) => {
      const button = buttonAt(event);
      if (type === "mousedown" && event.detail === 1) firstOfSeveral = button;
      if (event.detail < 2 || !(button || firstOfSeveral)) return;
      if (button?.repeats && button.label === firstOfSeveral?.label) return;
      event.preventDefault();
      event.stopPropagation();
    },
    { capture: true },
  );
}

document.addEventListener("pointerdown", (event) => {
  pressed = asSeen(controlOf(event));
});

document.addEventListener("click", (event) => {
  const control = controlOf(event);
  const seen = event.detail && pressed?.control === control ? pressed : asSeen(control);
  if (seen) runAimed(seen.aim, seen.action, seen.values);
});

for (const type of ["input", "change"]) {
  document.addEventListener(type, ({ target }) => {
    const isLive = ["range", "color", "search"].includes(target.type);
    if (isLive && type === "change") drags += 1;
    if (!target.dataset.action || isLive !== (type === "input")) return;
    const values = [...argumentsOf(target), target.value];
    runAimed(state.drawn, target.dataset.action, values, isLive ? `drag ${drags}` : null);
    if (target.type === "range") keepValue(target, queueEmptied());
  });
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  event.preventDefault();
  const [first] = form.elements;
  const ticked = () => [...form.querySelectorAll(":checked")].map((box) => JSON.parse(box.value));
  run(
    form.dataset.action,
    ...argumentsOf(form),
    first.type === "checkbox" ? ticked() : first.value,
  );
});
