// Finding genes by name or by their columns, drawn or not.

import { acts, button, byId, node, patch } from "../basics/dom.js";
import { speak } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { isRow } from "../canvas/elements.js";
import { register, runAimed } from "../commands/queue.js";
import { columnsOf } from "../document/columns.js";
import { letter, NO_BLOCK } from "../document/runs.js";
import { onChange, state } from "../document/state.js";
import { geneTree } from "./gene-tree.js";

const LISTED = 5;
let query = "";
let found = { data: null, query: "", ranks: [] };
let current = -1;

const plain = (text) => text.toLowerCase().replaceAll("_", " ").trim();

/** By name, or by a value in any column. Whole names come first. */
function matches() {
  const { data } = state.doc;
  if (found.data !== data || found.query !== query) {
    const wanted = plain(query);
    const holds = (text) => plain(text).includes(wanted);
    const columns = wanted ? columnsOf(data) : [];
    const values = columns.map((column) => new Set([...new Set(column.values)].filter(holds)));
    const matchingValue = (rank) =>
      columns.find((column, at) => values[at].has(column.values[rank]))?.values[rank];
    const ranks = [];
    for (let rank = 0; wanted && rank < data.leaves.length; rank += 1) {
      const name = plain(data.leaves[rank]);
      if (name === wanted) ranks.unshift(rank);
      else if (name.includes(wanted) || matchingValue(rank)) ranks.push(rank);
    }
    const label = (rank) => [data.leaves[rank], matchingValue(rank)].filter(Boolean).join(" · ");
    found = { data, query, ranks, label };
    current = -1;
  }
  return found.ranks;
}

function results(ranks) {
  const { active } = state.screen;
  const count = `${ranks.length.toLocaleString("en")} ${ranks.length === 1 ? "match" : "matches"}`;
  const which = ranks.length === 1 ? "it" : "all";
  const assign = active === NO_BLOCK ? `Erase ${which}` : `Put ${which} in ${letter(active)}`;
  // Once the user has gone to a match, the list would only cover it.
  const listed = current < 0 ? ranks.slice(0, LISTED) : [];
  const names = listed.map((rank, at) =>
    button(found.label(rank), Action.goToMatch, [at], { class: "quiet" }),
  );
  const summary = node(
    "div",
    { class: "row" },
    node(
      "span",
      { class: "caption", role: "status" },
      current < 0 ? count : `${current + 1} of ${count}`,
    ),
    ranks.length &&
      !state.drawn.isQuestion &&
      button(assign, Action.paintMatches, [active], { title: "Shift+Enter" }),
  );
  return [summary, ...(names.length ? [node("div", { class: "matches card" }, ...names)] : [])];
}

function draw() {
  const ranks = matches();
  const box = {
    ...acts(Action.search),
    type: "search",
    placeholder: "Find a gene",
    "aria-label": "Find a gene",
  };
  patch(byId("search"), [node("input", box), ...(query.trim() ? results(ranks) : [])]);
}

export function flagMatches() {
  const { doc, isPreview } = state.drawn;
  const ranks = !isPreview && doc?.data.leaves === state.doc.data.leaves ? matches() : [];
  const holds = ({ span }) => ranks.some((rank) => span[0] <= rank && rank <= span[1]);
  geneTree.canvas.flag("found", ranks.length ? (shape) => isRow(shape) && holds(shape) : null);
}

/** Whatever waits in the queue, the matches are those that the user sees listed. */
function runOnMatches(action, ...values) {
  runAimed({ doc: state.doc }, action, values);
}

function goToMatch(index) {
  const ranks = matches();
  if (!ranks.length) return;
  current = index % ranks.length;
  speak(found.label(ranks[current]));
  runOnMatches(Action.move, "reveal", [ranks[current], ranks[current]]);
}

function paintMatches(block = state.screen.active) {
  const spans = matches()
    .toSorted((one, other) => one - other)
    .map((rank) => [rank, rank]);
  if (!state.drawn.isQuestion) runOnMatches(Action.paint, spans, block);
}

byId("search").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.localName !== "input") return;
  if (event.shiftKey) paintMatches();
  else goToMatch(current + 1);
});

register(
  {
    goToMatch,
    paintMatches,
    search(text) {
      query = text;
      draw();
      flagMatches();
    },
  },
  { outOfTurn: true },
);
onChange(draw);
