// The one way to act. Actions run in the order of the user's gestures, so an edit that waits for the
// server can neither lose the clicks that follow it nor be overtaken by them.

import { complain, dismiss } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { Refusal } from "../basics/server.js";
import { working } from "../basics/working.js";
import { state } from "../document/state.js";

const handlers = new Map();
const waiting = [];
let current = null;
let emptied = null;

/**
 * An `aimed` handler first gets what was drawn when the user acted, which may be outdated by its
 * turn. One `outOfTurn` neither waits nor is waited for, and must not read or edit the document.
 * Only those may call `run`: from a handler in turn, it would queue behind later gestures.
 */
export function register(named, { aimed = false, outOfTurn = false } = {}) {
  for (const [name, handler] of Object.entries(named)) {
    handlers.set(Action[name], { handler, aimed, outOfTurn });
  }
}

export function checkHandlers() {
  const missing = Object.keys(Action).filter((name) => !handlers.has(name));
  if (missing.length) throw new Error(`No handler for ${missing.join(", ")}`);
}

function report(error) {
  if (error instanceof Refusal) complain(error.message);
  else reportError(error);
}

/** Run a task now, and tell the user if it is refused. Returns a promise if it has to wait. */
export function attempt(task) {
  try {
    const outcome = task();
    return outcome instanceof Promise ? working(outcome.catch(report)) : null;
  } catch (error) {
    report(error);
    return null;
  }
}

async function workOff() {
  while (waiting.length) {
    current = waiting.shift();
    const pending = attempt(current.task);
    if (pending) await pending;
  }
  current = null;
}

/** A task replaces the one just before it in the queue if both are of the same `gesture`. */
export function inTurn(task, { gesture = null, name = null } = {}) {
  if (gesture && waiting.at(-1)?.gesture === gesture) waiting.pop();
  waiting.push({ task, gesture, name });
  if (!current) emptied = working(workOff());
}

export const queueEmptied = () => emptied;

export const isEditPending = () =>
  waiting.length > 0 ||
  [Action.edit, Action.clickTree, Action.addColumn, Action.openChosen, Action.openText].includes(
    current?.name,
  );

/** `gesture` names a drag, whose steps count as one. */
export function runAimed(aim, name, values, gesture = null) {
  const { handler, aimed, outOfTurn } = handlers.get(name);
  const task = () => (aimed ? handler({ ...aim, gesture }, ...values) : handler(...values));
  if (name !== Action.dismiss) dismiss("problem");
  if (outOfTurn) attempt(task);
  else inTurn(task, { gesture, name });
}

export const run = (name, ...values) => runAimed(state.drawn, name, values);
