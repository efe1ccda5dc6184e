// From the events of controls that name an action to the queue.

import { keepValue } from "../basics/dom.js";
import { state } from "../document/state.js";
import { queueEmptied, run, runAimed } from "./queue.js";

const controlOf = ({ target }) => target.closest?.("button[data-action], tr[data-action]");
const argumentsOf = (control) => JSON.parse(control.dataset.arguments);

/** A reply may change a button between press and release, or between the clicks of a double click. */
const asSeen = (control) =>
  control && {
    control,
    label: control.textContent,
    action: control.dataset.action,
    values: argumentsOf(control),
    aim: state.drawn,
  };
let drags = 0;
let pressed = null;
let lastClick = null;

document.addEventListener("pointerdown", (event) => {
  pressed = asSeen(controlOf(event));
});

document.addEventListener("click", (event) => {
  const control = controlOf(event);
  const seen = event.detail && pressed?.control === control ? pressed : asSeen(control);
  const slidUnder = event.detail > 1 && seen?.label !== lastClick?.label;
  if (slidUnder) return;
  lastClick = seen;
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
