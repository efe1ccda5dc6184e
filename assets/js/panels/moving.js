// Moving a clade in Edit mode: by dragging it, or by picking it up and then choosing a place.

import { byId, node, patch } from "../basics/dom.js";
import { complain } from "../basics/messages.js";
import { Action, Command, Role, Route } from "../basics/names.js";
import { callAbout, Refusal } from "../basics/server.js";
import { working } from "../basics/working.js";
import { hasFingers } from "../canvas/fingers.js";
import { placeAbove, placeAt, placeNear } from "../canvas/nearness.js";
import { register, runAimed } from "../commands/queue.js";
import { isWithin, sameSpan } from "../document/runs.js";
import { onChange, state } from "../document/state.js";
import { geneTree } from "./gene-tree.js";

const { area, canvas, viewport } = geneTree;
const { cy } = canvas;
/** In pixels of the screen. */
const [GRAB_REACH, FINGER_REACH, DROP_REACH, LEAST_DRAG, SCROLLING_RIM] = [9, 16, 26, 6, 28];

/** `{ aim, span, isDragged, isByKeys, place, pointer }` while a clade is in the hand. */
let held = null;
/** The pointer that went down on a clade, with that clade. */
let press = null;

export const isEditing = () =>
  state.screen.mode === "edit" && !state.drawn.isQuestion && !state.drawn.isPreview;

function inScene({ clientX, clientY }) {
  const { left, top } = area.getBoundingClientRect();
  return {
    x: (clientX - left - cy.pan().x) / cy.zoom(),
    y: (clientY - top - cy.pan().y) / cy.zoom(),
  };
}

const near = (at, reach, withNames) => placeNear(canvas, at, reach / cy.zoom(), withNames);
const onScreen = ({ x, y }) => [x * cy.zoom() + cy.pan().x, y * cy.zoom() + cy.pan().y];
const moveTo = ({ span, joins }) => ({
  kind: Command.moveClade,
  clade: held.span,
  target: span,
  joins,
});

function say(...lines) {
  patch(
    byId("landing-note"),
    lines.filter(Boolean).map((line) => node("p", {}, line)),
  );
}

function sketch() {
  if (!held) return patch(byId("landing"), []);
  const from = geneTree.dotAt(held.span);
  const to = held.place?.spot ?? held.pointer;
  const [x, y] = to ? onScreen(to) : [];
  const line = from && to ? `<path d="M${onScreen(from)}L${x},${y}"/>` : "";
  const ring = held.place ? `<circle cx="${x}" cy="${y}" r="${held.place.joins ? 11 : 6}"/>` : "";
  const svg = `<svg class="${held.isRefused ? "refused" : ""}">${line}${ring}</svg>`;
  patch(byId("landing"), [node("div", { svg })]);
  // The note keeps out of the way of the pointer.
  if (to) byId("landing-note").classList.toggle("high", y > cy.height() - 90);
}

const usesKeys = () => held.isByKeys && !held.pointer;

function sayHow() {
  if (state.drawn.about.projection)
    return say("Zoom in on its new place.", !hasFingers() && "Esc cancels.");
  if (usesKeys()) return say("Go to its new place with the arrow keys.", "Esc cancels.");
  const how = held.isDragged ? "Drop it on" : "Choose";
  say(
    `${how} an edge, or a vertex to join.`,
    `An empty spot${hasFingers() ? "" : " or Esc"} cancels.`,
  );
}

function keysFor({ span }) {
  const canJoin = geneTree.dotAt(span)?.role === Role.vertex;
  return `Enter moves it here${canJoin ? "; J joins the vertex" : ""}.`;
}

async function foretell(place) {
  const hand = held;
  const isCurrent = () => held === hand && JSON.stringify(moveTo(held.place ?? {})) === asked;
  const asked = JSON.stringify(moveTo(place));
  try {
    const { where, verdict } = await callAbout(hand.aim.doc, Route.landing, {
      command: moveTo(place),
    });
    if (isCurrent()) say(verdict.join(" · "), where, usesKeys() && keysFor(place));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!isCurrent()) return;
    say(error.message);
    hand.isRefused = true;
    sketch();
  }
}

/** Every move starts here, so it is no mistake to be told of. */
const isHome = (place) => sameSpan(place.span, held.span);

function aimAt(place, pointer = null) {
  const old = held.place;
  const isSame =
    place && old ? sameSpan(place.span, old.span) && place.joins === old.joins : place === old;
  Object.assign(held, { place, pointer }, isSame ? {} : { isRefused: false });
  sketch();
  if (isSame) return;
  if (place && !isHome(place)) working(foretell(place));
  else sayHow();
}

function hold(aim, span, { isDragged = false, isByKeys = false }) {
  held = { aim, span, isDragged, isByKeys, place: undefined, pointer: null };
  byId("landing-note").classList.remove("high");
  showHeld();
}

/** Also after the rows have changed under the hand, as they do on the way through a large tree. */
export function showHeld() {
  area.classList.toggle("editing", isEditing());
  if (held && held.aim.doc.data.leaves !== state.drawn.doc.data.leaves) {
    release();
    complain("The tree changed while you were moving this, so it was not moved.");
  }
  canvas.flag("lifted", held && ((shape) => shape.span && isWithin(shape.span, held.span)));
  if (held && state.drawn.about.projection) held.place = undefined;
  if (held && !held.place) sayHow();
  sketch();
}

function release() {
  held = null;
  showHeld();
  say();
}

function choose(aim, span) {
  runAimed(aim, Action.select, ["vertex", span]);
  // F2 or Delete may follow before the reply, and must mean this clade.
  const dot = aim.doc.data.leaves === state.drawn.doc.data.leaves && geneTree.dotAt(span);
  if (!dot) return;
  area.focus({ focusVisible: false });
  geneTree.restOn(dot);
}

function drop(place) {
  const { aim } = held;
  if (place && isHome(place)) choose(aim, place.span);
  else if (place) runAimed(aim, Action.edit, [moveTo(place)]);
  release();
}

/** Near the top or the bottom, a drag scrolls a tall tree. */
function scrollWhileDragging() {
  if (!press || !held) return;
  const { top, bottom } = area.getBoundingClientRect();
  const { clientY } = press.last;
  const past =
    Math.min(clientY - top - SCROLLING_RIM, 0) + Math.max(clientY - bottom + SCROLLING_RIM, 0);
  if (past) byId("tree-scroller").scrollBy(0, Math.min(Math.max(past / 3, -20), 20));
  requestAnimationFrame(scrollWhileDragging);
}

/** A tree goes on past the rim of its panel, where nobody can see what a drop would hit. */
function placeUnder(event) {
  const at = inScene(event);
  const { x1, x2, y1, y2 } = cy.extent();
  return x1 <= at.x && at.x <= x2 && y1 <= at.y && at.y <= y2 ? near(at, DROP_REACH) : undefined;
}

const follow = (event) => aimAt(placeUnder(event), inScene(event));

export function grabbed(event) {
  const at = inScene(event);
  const isOpener = ({ role, x, y }) => role === Role.opener && Math.hypot(x - at.x, y - at.y) < 8;
  if (state.drawn.about.projection || canvas.where(isOpener).length) return null;
  // A finger has no wheel, and needs the names of a tall tree to scroll by.
  return event.pointerType === "touch"
    ? near(at, FINGER_REACH, viewport.fits)
    : near(at, GRAB_REACH);
}

area.addEventListener("pointerdown", (event) => {
  if (press) return abandon(); // a second finger
  const place = isEditing() && !held && !event.button && grabbed(event);
  if (!place) return;
  press = { aim: state.drawn, span: place.span, first: event, last: event };
  area.setPointerCapture(event.pointerId);
});

// Cytoscape would pan, or take the release for a click.
for (const type of ["mousedown", "touchstart"]) {
  area.addEventListener(
    type,
    (event) => {
      if (!press) return;
      event.stopPropagation();
      event.preventDefault();
    },
    { capture: true, passive: false },
  );
}

area.addEventListener("pointermove", (event) => {
  if (press) {
    const { first } = press;
    press.last = event;
    const far = Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY);
    if (!held && !press.hasMoved && far > LEAST_DRAG) {
      press.hasMoved = true;
      hold(press.aim, press.span, { isDragged: true });
      scrollWhileDragging();
    }
  }
  if (held && (press || event.pointerType === "mouse")) follow(event);
});

area.addEventListener("pointerup", (event) => {
  if (!press) return;
  const { aim, span, hasMoved } = press;
  press = null;
  if (held) drop(placeUnder(event));
  else if (!hasMoved) choose(aim, span);
});

function abandon() {
  if (press) release();
  press = null;
}

area.addEventListener("pointercancel", abandon);
cy.on("viewport", () => held && (press ? follow(press.last) : sketch()));

geneTree.intercept({
  /** A click or Enter puts down what was picked up. */
  activate(shape, at) {
    if (!held || shape?.role === Role.opener || state.drawn.about.projection) return false;
    drop(at ? near(at, DROP_REACH) : placeAbove(canvas, shape));
    return true;
  },
  cursor: (dot) => held && aimAt(placeAbove(canvas, dot)),
  key(name, dot) {
    if (name === "m" && isEditing()) hold(state.drawn, dot.span, { isByKeys: true });
    else if (name === "j" && held) drop(placeAt(dot));
    else return false;
    return true;
  },
});

addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Escape" || !held) return;
    event.stopPropagation();
    release();
  },
  { capture: true },
);

onChange(() => held && (!isEditing() || state.doc.id !== held.aim.doc.id) && release());
register(
  {
    pickUp(aim, span) {
      const isByKeys = document.activeElement.matches("button:focus-visible");
      hold(aim, span, { isByKeys });
      // Whoever came by keyboard goes on with the arrow keys.
      if (isByKeys) area.focus();
    },
  },
  { aimed: true, outOfTurn: true },
);
