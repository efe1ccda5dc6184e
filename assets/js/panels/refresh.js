// Asking the server what to show, and showing it. One request is under way at a time, and only a
// reply for the latest state is drawn.

import { button, buttonRow, byId, patch } from "../basics/dom.js";
import { dismiss, tell } from "../basics/messages.js";
import { Action, Mark, Part, Route } from "../basics/names.js";
import { scale, theme } from "../basics/preferences.js";
import { callAbout, Refusal, ServerAway } from "../basics/server.js";
import { working } from "../basics/working.js";
import { moveIn, snapshot, wantsMotion } from "../canvas/motion.js";
import { attempt } from "../commands/queue.js";
import { firstOnChange, noteDrawn, show, state } from "../document/state.js";
import { syncControls } from "./controls.js";
import { drawWithReply } from "./early.js";
import { geneTree } from "./gene-tree.js";
import { quotient } from "./graphs.js";
import { drawMatrix } from "./matrix.js";
import { showHeld } from "./moving.js";
import { flagMatches } from "./search.js";
import { scrollToStart, uncoverSubject } from "./sheet.js";
import { drawSpecies, speciesTree } from "./species-tree.js";
import { keepAnchorInPlace, syncMap } from "./zooming.js";

const RETRY_AFTER = 2000;
let parts = {};
let digests = {};
let running = false;
let isCompleting = false;
let retry = 0;
let shownBefore = { id: null, leaves: null, range: "", size: "", subject: "" };
let listedBefore = "";
let sizes = {};
/** The drawing from before the tree was last reshaped. */
let movingFrom = null;

export function screenRequest() {
  return { ...state.screen, theme: theme(), ...sizes };
}

async function refresh() {
  running = true;
  try {
    const start = performance.now();
    let version;
    let reply;
    do {
      version = state.version;
      reply = await callAbout(state.doc, Route.render, { screen: screenRequest(), have: digests });
    } while (version !== state.version);
    drawWithReply(performance.now() - start);
    draw(reply);
    if (reply.isIncomplete) attempt(complete);
    dismiss("server");
    byId("app").classList.toggle("stale", false);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    failed(error);
  } finally {
    running = false;
  }
}

/** Ask again for what takes longer than a click may, without holding up the next click. */
async function complete() {
  if (isCompleting) return;
  isCompleting = true;
  const { version } = state;
  const screen = { ...screenRequest(), patient: true };
  const reply = await callAbout(state.doc, Route.render, { screen, have: digests })
    .catch((error) => {
      if (!(error instanceof Refusal)) throw error;
    })
    .finally(() => {
      isCompleting = false;
    });
  if (version !== state.version) requestRefresh();
  else if (reply && !running) draw(reply);
}

function failed(error) {
  drawWithReply(Infinity);
  byId("app").classList.add("stale");
  const save = button("Save as a file", Action.save);
  const isAway = error instanceof ServerAway;
  if (isAway || error.reply.busy) {
    const text =
      "The edges, the graph and the verdict are out of date until it does. You can go on " +
      "painting, and save your work as a file.";
    const title = isAway ? "The server is not answering" : "The server is too busy to answer";
    tell("server", title, text, buttonRow(save));
    retry = setTimeout(requestRefresh, RETRY_AFTER);
  } else {
    const controls = buttonRow(button("Undo", Action.undo), save);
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
  const pieces = (prefix) =>
    names.filter((name) => name.startsWith(prefix)).flatMap((name) => parts[name]);
  const about = parts[Part.aboutTree];
  const old = state.drawn.doc;
  if (old?.id !== state.doc.id || !wantsMotion()) movingFrom = null;
  else if (old.data.key !== state.doc.data.key)
    movingFrom = snapshot(geneTree.canvas, old.data.leaves);
  noteDrawn({ doc: state.doc, isPreview: !about.rows, isQuestion: about.isQuestion, about });
  geneTree.draw(pieces(Part.treeShapes), about);
  quotient.draw(pieces(Part.graphShapes));
  drawSpecies(pieces(Part.speciesShapes), parts[Part.speciesSize]);
  drawMatrix(parts[Part.matrix], parts["#graph-legend"]);
  const focused = document.querySelector("#clade-card :focus-visible");
  for (const [name, nodes] of Object.entries(reply.parts)) {
    if (/^#[^/]+$/.test(name)) patch(byId(name.slice(1)), nodes);
  }
  for (const element of document.querySelectorAll("[pieces]")) {
    fill(element, pieces(`#${element.id}/`));
  }
  const { rows } = about;
  if (rows) state.screen.rows = rows;
  syncControls(about);
  flagMatches();
  moveView(rows);
  syncMap();
  showHeld();
  if (focused) keepFocus(focused);
  if (movingFrom) working(moveIn(geneTree.canvas, state.doc.data.leaves, movingFrom));
  showChosenRow("#graph-list" in reply.parts);
}

/** A row that moves to another piece is made anew, and would lose the focus. */
function fill(element, nodes) {
  const row = element.querySelector(":focus")?.closest("[id]");
  patch(element, nodes);
  if (row?.isConnected === false)
    byId(row.id)?.querySelector("button").focus({ preventScroll: true });
}

/** An edit from a clade's card may remove or disable the control that the keys were on. */
function keepFocus(control) {
  if (document.activeElement === control && !control.disabled) return;
  const field = control.type === "text" && document.querySelector("#clade-card input:not([type])");
  (field || (control.isConnected && !control.disabled ? control : geneTree.area)).focus();
}

function moveView(rows) {
  const { move, selection, overlay, tools, lesson, pitch, mode } = state.screen;
  state.screen.move = null;
  const old = shownBefore;
  const subject = (shown) =>
    JSON.stringify([selection, shown, tools, lesson?.step, lesson?.checked]);
  const now = {
    id: state.doc.id,
    leaves: state.doc.data.leaves,
    range: rows ? `${rows[0]} ${rows.at(-1)}` : old.range,
    size: `${sizes.tree_size} ${scale()}`,
    pitch: `${pitch} ${state.doc.work.view.layout}`,
    extent: `${state.drawn.about.width} ${state.drawn.about.height}`,
    checked: lesson?.checked,
    subject: subject(overlay?.kind),
    // A witness is shown from the card that is open, so that must stay under the pointer.
    card: subject(overlay?.kind === "witness" ? null : overlay?.kind),
  };
  shownBefore = now;
  const { canvas, viewport } = geneTree;
  const changed = (...keys) => keys.some((key) => now[key] !== old[key]);
  // An edit by hand leaves a tall tree where it is.
  const staysPut = mode === "edit" && changed("leaves") && !viewport.fits;
  const isOther = changed("id", "size", "pitch") || (changed("leaves", "range") && !staysPut);
  if (isOther || (pitch === 0 && now.extent !== old.extent))
    viewport.fit({ whatever: pitch === 0 });
  if (now.pitch !== old.pitch) keepAnchorInPlace();
  const isPicture = Boolean(state.drawn.about.projection);
  canvas.cy.userPanningEnabled(!isPicture).userZoomingEnabled(!isPicture);
  if (now.id !== old.id) {
    // A tall tree opens where something happens.
    const mark = canvas.where((each) =>
      [Mark.transfer, Mark.conflict, Mark.claimed].includes(each.mark),
    )[0];
    if (mark) viewport.bringIntoView(mark);
  }
  if (changed("card", "id")) byId("card-column").scrollTop = 0;
  if (changed("id", "checked")) scrollToStart();
  else if (changed("subject") || (selection && changed("size"))) uncoverSubject();
  const refitted = now.size !== old.size && selection?.kind === "edge";
  const wanted = move?.to === "reveal" ? move.span : refitted && selection.at;
  const dot = wanted && geneTree.dotAt(wanted);
  if (dot) viewport.bringIntoView(dot);
  const chosen = selection?.kind === "vertex" && changed("subject") && geneTree.dotAt(selection.at);
  if (mode === "edit" && (dot || chosen)) geneTree.restOn(dot || chosen);
}

function showChosenRow(hasChanged) {
  const list = byId("graph-list");
  const { tab, graph, page, sort } = state.screen;
  const listed = JSON.stringify([state.doc.id, tab, graph, page, sort]);
  const row = hasChanged && list.querySelector("tr.selected");
  if (listed !== listedBefore) list.scrollTop = 0;
  else if (row) {
    // Not `scrollIntoView`, which on a phone would also take the page away from the tree.
    const [box, { top, bottom }] = [list, row].map((each) => each.getBoundingClientRect());
    const heading = list.querySelector("th").offsetHeight;
    list.scrollBy(0, Math.min(Math.max(bottom - box.bottom, 0), top - box.top - heading));
  }
  listedBefore = listed;
}

function measure() {
  const size = ({ cy }) => [cy.width(), cy.height()].map((side) => Math.floor(side / scale()));
  for (const { cy } of [geneTree.canvas, speciesTree.canvas, quotient]) cy.resize();
  quotient.cy.viewport({ zoom: scale(), pan: { x: 0, y: 0 } });
  sizes = { tree_size: size(geneTree.canvas), graph_size: size(quotient) };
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
