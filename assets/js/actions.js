// Every control names an action. Actions run one after another, so an edit that waits for the server
// can neither lose the clicks that follow it nor be overtaken by them.

import { byId } from "./dom.js";
import { complain, dismiss } from "./messages.js";
import { Refusal } from "./server.js";

const actions = new Map();
let queue = null;
let busy = 0;

/** An action `outOfTurn` neither waits nor is waited for: it must not edit the document itself. */
export function register(handlers, { outOfTurn = false } = {}) {
  for (const [name, handler] of Object.entries(handlers)) actions.set(name, { handler, outOfTurn });
}

/** Mark the page as working until the promise is settled. */
export async function working(promise) {
  busy += 1;
  byId("app").dataset.state = "busy";
  try {
    return await promise;
  } finally {
    busy -= 1;
    if (!busy) byId("app").dataset.state = "idle";
  }
}

function report(error) {
  if (error instanceof Refusal) complain(error.message);
  else reportError(error);
}

function attempt(task) {
  try {
    const result = task();
    return result instanceof Promise ? working(result.catch(report)) : null;
  } catch (error) {
    report(error);
    return null;
  }
}

export function inTurn(task) {
  const turn = queue ? queue.then(() => attempt(task)) : attempt(task);
  if (!turn) return;
  queue = turn;
  working(turn).then(() => {
    if (queue === turn) queue = null;
  });
}

export function run(name, ...values) {
  const { handler, outOfTurn } = actions.get(name);
  if (name !== "dismiss") dismiss("problem");
  if (outOfTurn) attempt(() => handler(...values));
  else inTurn(() => handler(...values));
}

function runControl(control, ...more) {
  run(control.dataset.action, ...JSON.parse(control.dataset.arguments), ...more);
}

document.addEventListener("click", (event) => {
  const control = event.target.closest("button[data-action]");
  if (control) runControl(control);
});

for (const type of ["input", "change"]) {
  document.addEventListener(type, ({ target }) => {
    const isLive = target.type === "range" || target.type === "color" || target.type === "search";
    if (target.dataset.action && isLive === (type === "input")) runControl(target, target.value);
  });
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  runControl(event.target, event.target.elements[0].value);
});
