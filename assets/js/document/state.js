// The document with its history, and the state of the screen.
//
// A document is { id, revision, data: { key, text, leaves }, work, report }, never changed in place.
// `work` is core/documents/work.py, and `screen` is core/screen/state.py. `id` stays through all
// edits. `revision` starts as the id, and changes with every edit that is more than a change of view.

import { NO_BLOCK } from "./runs.js";

const MOST_UNDO_STEPS = 500;

export const state = {
  doc: null,
  past: [],
  future: [],
  /** During a lesson, the user's own `doc`, `past`, `future` and `screen`. */
  setAside: null,
  /** The revisions that were saved as a file. */
  saved: new Set(),
  /** What the user sees, and so aims at. It lags behind `doc` until the server has answered. */
  drawn: { doc: null, isPreview: false, isQuestion: false, about: null },
  /** Counts the changes, so that an outdated reply is known. */
  version: 0,
  screen: {
    mode: "paint",
    active: 1,
    selection: null,
    overlay: null,
    tools: null,
    tab: "graph",
    graph: null,
    sort: ["class", false],
    page: 0,
    symmetric: false,
    rows: null,
    pitch: null,
    move: null,
    lesson: null,
    homework: null,
  },
};

const listeners = [];
let lastGesture = null;
const awaitingFrame = [];

export const onChange = (listener) => listeners.push(listener);
export const firstOnChange = (listener) => listeners.unshift(listener);

/** Resolves after the next frame that shows a reply. */
export const whenShown = () => new Promise((resolve) => awaitingFrame.push(resolve));

export function noteDrawn(drawn) {
  state.drawn = drawn;
  for (const resolve of awaitingFrame.splice(0)) requestAnimationFrame(() => setTimeout(resolve));
}

/** The user's own document and history, also during a lesson. */
export const ownWork = () => state.setAside ?? state;
export const isEdited = (doc) => doc.revision !== doc.id;
export const isUnsaved = (doc) => isEdited(doc) && !state.saved.has(doc.revision);

export function show(changes = {}) {
  Object.assign(state.screen, changes);
  state.version += 1;
  for (const listener of listeners) listener();
}

/** Put another document on the screen, and drop the screen state that does not carry over. */
export function replaceDocument(doc, screen = {}) {
  const old = state.doc;
  const changes = { overlay: null };
  if (doc.data.leaves !== old?.data.leaves || doc.id !== old.id) {
    Object.assign(changes, { selection: null, rows: null, move: null });
  }
  const { layout } = doc.work.view;
  if (doc.id !== old?.id || layout !== old.work.view.layout) {
    changes.pitch = layout === "circular" ? 0 : null;
  }
  const { active } = state.screen;
  const { blocks } = doc.work;
  if (doc.id !== old?.id || (active !== NO_BLOCK && !blocks.some((block) => block.id === active))) {
    changes.active = (blocks[1] ?? blocks[0])?.id ?? NO_BLOCK;
  }
  state.doc = doc;
  lastGesture = null;
  show({ ...changes, ...screen });
}

/** An undoable change. Changes that name the same `gesture` in a row, as a slider's do, are one. */
export function commit(doc, screen = {}, gesture = null) {
  if (state.doc && !(gesture && gesture === lastGesture)) {
    state.past = [...state.past.slice(1 - MOST_UNDO_STEPS), state.doc];
  }
  state.future = [];
  replaceDocument(doc, screen);
  lastGesture = gesture;
}

export function travel(from, to) {
  if (!state[from].length) return;
  state[to].push(state.doc);
  replaceDocument(state[from].pop());
}

export const newId = () => `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 10)}`;

/** `copyOf` has the key and revision of the recent work that it continues. */
export function newDocument({ data, work, copyOf }, report = null) {
  const id = newId();
  return { id, revision: id, data, work, report, copyOf };
}

/** The current document after an edit. Leaves in the same order stay the same array. */
export function editedDocument({ data = state.doc.data, work }) {
  const { leaves } = state.doc.data;
  const isReordered =
    data.leaves !== leaves &&
    (data.leaves.length !== leaves.length || data.leaves.some((name, at) => name !== leaves[at]));
  const kept = isReordered || data.leaves === leaves ? data : { ...data, leaves };
  return { ...state.doc, revision: newId(), data: kept, work };
}
