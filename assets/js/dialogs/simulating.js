// Simulations and the experiment. Both run out of turn, so that clicks stay live meanwhile.

import { inTurn, register } from "../actions.js";
import { button, byId, node, patch, setProps } from "../dom.js";
import { call, Refusal } from "../server.js";
import { settings } from "../settings.js";
import { adopt } from "./opening.js";

const WAIT_WHEN_BUSY = 1500;
let experiment = null;

function number(id, low = 0, high = 1e15) {
  const input = byId(id);
  const value = input.value.trim() ? Number(input.value) : Number.NaN;
  if (value >= low && value <= high) return value;
  const range = high < 1e15 ? ` from ${low} to ${high.toLocaleString("en")}` : "";
  throw new Refusal(`“${input.labels[0].textContent}” needs a number${range}.`);
}

async function simulate() {
  const rates = ["duplication", "loss", "transfer"].map((event) => number(`${event}-rate`));
  const recipe = { species: number("species"), rates, seed: number("seed") };
  const message = byId("simulate-message");
  patch(message, [node("p", { class: "caption" }, "Simulating…")]);
  const reply = await call("simulate", () => recipe).finally(() => patch(message, []));
  inTurn(() => adopt(reply));
}

function showProgress(done, total, words) {
  const count = `${done.toLocaleString("en")} of ${total.toLocaleString("en")} histories`;
  patch(
    byId("experiment-progress"),
    [
      node("progress", { max: total, value: done, "aria-label": "Progress" }),
      node("span", { class: "caption" }, total ? `${words}: ${count}` : "Starting…"),
      experiment && button("Cancel", "cancelExperiment"),
    ].filter(Boolean),
  );
}

/** The outcomes of the next histories; null if the server was busy. */
async function batch(design, start) {
  try {
    return await call("experiment", () => ({ ...design, start }));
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
  const run = { outcomes: [], total: 0 };
  experiment = run;
  patch(byId("experiment-message"), []);
  let words = "Stopped";
  try {
    do {
      showProgress(run.outcomes.length, run.total, "Running");
      const reply = await batch(design, run.outcomes.length);
      if (experiment !== run) return;
      run.outcomes.push(...(reply?.outcomes ?? []));
      run.total = reply?.histories ?? run.total;
    } while (!run.total || run.outcomes.length < run.total);
    words = "Done";
  } finally {
    if (experiment === run) finish(words);
  }
}

register(
  { simulate, runExperiment, cancelExperiment: () => experiment && finish("Cancelled") },
  { outOfTurn: true },
);
