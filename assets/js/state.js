// The document with its history, and the state of the screen.
//
// A document is { id, tree: { key, newick, leaves }, work, report }, never changed in place. `work` is
// core/documents/work.py, and `screen` is core/screen/state.py.

const MOST_UNDO_STEPS = 500;

export const state = {
  doc: null,
  past: [],
  future: [],
  /** The document as it was last opened or saved, to tell whether there is unsaved work. */
  kept: null,
  /** Counts the changes, so that an outdated reply is known. */
  version: 0,
  screen: {
    mode: "paint",
    active: 1,
    selection: null,
    overlay: null,
    tools: null,
    tab: "graph",
    symmetric: false,
    rows: null,
    move: null,
    lesson: null,
  },
};

const listeners = [];
let lastGesture = null;

export const onChange = (listener) => listeners.push(listener);
export const firstOnChange = (listener) => listeners.unshift(listener);

export function show(changes = {}) {
  Object.assign(state.screen, changes);
  state.version += 1;
  for (const listener of listeners) listener();
}

/** Put another document on the screen, and drop the screen state that does not carry over. */
export function replace(doc, screen = {}) {
  const old = state.doc;
  const changes = { overlay: null };
  if (doc.tree.leaves !== old?.tree.leaves || doc.id !== old.id) {
    Object.assign(changes, { selection: null, rows: null, move: null });
  }
  const { active } = state.screen;
  const { blocks } = doc.work;
  if (doc.id !== old?.id || (active !== -1 && !blocks.some((block) => block.id === active))) {
    changes.active = (blocks[1] ?? blocks[0])?.id ?? -1;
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
  replace(doc, screen);
  lastGesture = gesture;
}

export function editWork(changes, screen, gesture) {
  commit({ ...state.doc, work: { ...state.doc.work, ...changes } }, screen, gesture);
}

export function travel(from, to) {
  if (!state[from].length) return;
  state[to].push(state.doc);
  replace(state[from].pop());
}

export const newId = () => `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 8)}`;

/** The document in a reply. One without a tree, or with the same leaves, is an edit of this one. */
export function received(reply, id = state.doc?.id) {
  const old = state.doc?.tree;
  let tree = reply.tree ?? old;
  const same = (name, rank) => name === old.leaves[rank];
  if (reply.tree && tree.leaves.length === old?.leaves.length && tree.leaves.every(same)) {
    tree = { ...tree, leaves: old.leaves };
  }
  return { id, tree, work: reply.work, report: id === state.doc?.id ? state.doc.report : null };
}
