// The experiment. It runs out of turn, so that clicks stay live meanwhile.

import { button, byId, node, patch, setProps } from "../basics/dom.js";
import { Action, Route } from "../basics/names.js";
import { call, Refusal } from "../basics/server.js";
import { settings } from "../basics/settings.js";
import { register } from "../commands/queue.js";

const WAIT_WHEN_BUSY = 1500;
let experiment = null;

function number(id, low, high) {
  const input = byId(id);
  const value = input.value.trim() ? Number(input.value) : Number.NaN;
  if (value >= low && value <= high) return value;
  const range = ` from ${low} to ${high.toLocaleString("en")}`;
  throw new Refusal(`“${input.labels[0].textContent}” needs a number${range}.`);
}

function showProgress(done, total, words) {
  const count = `${done.toLocaleString("en")} of ${total.toLocaleString("en")} histories`;
  patch(
    byId("experiment-progress"),
    [
      node("progress", { max: total, value: done, "aria-label": "Progress" }),
      node("span", { class: "caption" }, total ? `${words}: ${count}` : "Starting…"),
      experiment && button("Cancel", Action.cancelExperiment),
    ].filter(Boolean),
  );
}

/** The outcomes of the next histories; null if the server was busy. */
async function batch(design, start) {
  try {
    return await call(Route.experiment, () => ({ ...design, start }));
  } catch (error) {
    if (!error.reply?.busy) throw error;
    await new Promise((resolve) => setTimeout(resolve, WAIT_WHEN_BUSY));
    return null;
  }
}

function finish(words) {
  const { outcomes, total } = experiment;
  experiment = null;
  if (outcomes.length) {
    showProgress(outcomes.length, total, words);
    setProps("outcomes", { data: outcomes });
  } else patch(byId("experiment-progress"), [node("span", { class: "caption" }, words)]);
}

async function runExperiment() {
  const design = {
    repeats: number("repeats", 1, settings.mostRepeats),
    seed: number("experiment-seed", 0, settings.seeds - 1),
    best_match: byId("best-match").checked,
  };
  const own = { outcomes: [], total: 0 };
  experiment = own;
  patch(byId("experiment-message"), []);
  let words = "Stopped";
  try {
    do {
      showProgress(own.outcomes.length, own.total, "Running");
      const reply = await batch(design, own.outcomes.length);
      if (experiment !== own) return;
      own.outcomes.push(...(reply?.outcomes ?? []));
      own.total = reply?.histories ?? own.total;
    } while (!own.total || own.outcomes.length < own.total);
    words = "Done";
  } finally {
    if (experiment === own) finish(words);
  }
}

register(
  { runExperiment, cancelExperiment: () => experiment && finish("Cancelled") },
  { outOfTurn: true },
);
