// Asking the server what to show, and showing it. One request is under way at a time, and only a
// reply for the latest state is drawn.

import { working } from "../actions.js";
import { sameSpan } from "../document/runs.js";
import { button, byId, node, patch } from "../dom.js";
import { dismiss, tell } from "../messages.js";
import { scale, theme } from "../preferences.js";
import { callAbout, Refusal, ServerAway } from "../server.js";
import { firstOnChange, show, state } from "../state.js";
import { graph, tree } from "./canvas.js";
import { syncControls } from "./controls.js";
import { drawMatrix } from "./graphs.js";
import { flagMatches } from "./search.js";
import { drawn } from "./tree.js";
import { bringIntoView, fit, setScene } from "./viewport.js";

const RETRY_AFTER = 2000;
let parts = {};
let digests = {};
let running = false;
let retry = 0;
let view = { id: null, leaves: null, range: "", size: "", subject: "" };
let sizes = {};

export function screenRequest() {
  return { ...state.screen, theme: theme(), ...sizes };
}

async function refresh() {
  running = true;
  try {
    let version;
    let reply;
    do {
      version = state.version;
      reply = await callAbout(state.doc, "render", { screen: screenRequest(), have: digests });
    } while (version !== state.version);
    draw(reply);
    dismiss("server");
    byId("app").classList.remove("stale");
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    failed(error);
  } finally {
    running = false;
  }
}

function failed(error) {
  byId("app").classList.add("stale");
  const save = button("Save as a file", "save");
  if (error instanceof ServerAway || error.reply.busy) {
    const text =
      "The edges, the graph and the verdict are out of date until it is back. You can go on " +
      "painting, and save your work as a file.";
    tell("server", "The server is not answering", text, node("div", { class: "row" }, save));
    retry = setTimeout(requestRefresh, RETRY_AFTER);
  } else {
    const controls = node("div", { class: "row" }, button("Undo", "undo"), save);
    tell("server", "This could not be shown", error.message, controls);
  }
}

function requestRefresh() {
  clearTimeout(retry);
  if (!running) working(refresh());
}

function draw(reply) {
  digests = reply.digests;
  const names = Object.keys(digests);
  parts = Object.fromEntries(
    names.map((name) => [name, name in reply.parts ? reply.parts[name] : parts[name]]),
  );
  const shapes = (prefix) =>
    names.filter((name) => name.startsWith(prefix)).flatMap((name) => parts[name]);
  tree.draw(shapes("tree/"));
  graph.draw(shapes("graph/"));
  drawMatrix(parts.matrix, parts["#graph-legend"]);
  for (const [name, nodes] of Object.entries(reply.parts)) {
    if (name.startsWith("#")) patch(byId(name.slice(1)), nodes);
  }
  const { rows, isQuestion } = parts.tree;
  Object.assign(drawn, { leaves: rows && state.doc.tree.leaves, isQuestion });
  if (rows) state.screen.rows = rows;
  syncControls(parts.tree);
  flagMatches();
  moveView(rows);
}

function moveView(rows) {
  const { move, selection, overlay, tools, lesson } = state.screen;
  state.screen.move = null;
  const old = view;
  view = {
    id: state.doc.id,
    leaves: state.doc.tree.leaves,
    range: rows ? `${rows[0]} ${rows.at(-1)}` : old.range,
    size: `${sizes.tree_size} ${scale()}`,
    subject: JSON.stringify([selection, overlay?.kind, tools, lesson?.step, lesson?.checked]),
  };
  setScene(parts.tree);
  if (["id", "leaves", "range", "size"].some((key) => view[key] !== old[key])) fit();
  if (view.id !== old.id) {
    // A tall tree opens where something happens.
    const mark = [...tree.shapes.values()].find(({ classes }) =>
      /mark-(transfer|conflict|claimed)/.test(classes),
    );
    if (mark) bringIntoView(mark);
  }
  if (view.subject !== old.subject || view.id !== old.id) byId("card-column").scrollTop = 0;
  if (move?.to === "reveal") {
    const dot = [...tree.shapes.values()].find(
      (each) => "x" in each && each.span && sameSpan(each.span, move.span),
    );
    if (dot) bringIntoView(dot);
  }
}

function measure() {
  const size = ({ cy }) => [cy.width(), cy.height()].map((side) => Math.floor(side / scale()));
  for (const { cy } of [tree, graph]) cy.resize();
  graph.cy.viewport({ zoom: scale(), pan: { x: 0, y: 0 } });
  sizes = { tree_size: size(tree), graph_size: size(graph) };
}

const observer = new ResizeObserver(() => {
  const before = JSON.stringify(sizes);
  measure();
  if (state.doc && JSON.stringify(sizes) !== before) show();
});
for (const id of ["tree-area", "graph-area"]) observer.observe(byId(id));
measure();
// The server can then work while the rest of the page updates.
firstOnChange(requestRefresh);
