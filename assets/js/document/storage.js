// Keeping the work in the browser. Each tab has its own document in sessionStorage, which a reload
// finds again; edited documents also go to a short list in localStorage, which outlives the tab.
// Both hold the saved form under keys that every later release must go on reading.

import { button, node } from "../dom.js";
import { dismiss, tell } from "../messages.js";
import { settings } from "../settings.js";
import { onChange, state } from "../state.js";
import { savedText } from "./saved.js";

const TAB = "fitchlab.tab";
const RECENT = "fitchlab.recent.";
const MOST_RECENT = 8;
// Writing a large document takes longer than a click may, so it waits for a pause.
const LARGE = 100_000;
const PAUSE = 1500;

let stored = { doc: null, edited: false, text: null };
let timer = 0;

function read(area, key) {
  try {
    const record = JSON.parse(window[area].getItem(key));
    return typeof record?.document === "string" ? record : null;
  } catch {
    return null;
  }
}

export const tabRecord = () => read("sessionStorage", TAB);

/** Newest first. */
export function recentRecords() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(RECENT))
      .map((key) => ({ key, ...read("localStorage", key) }))
      .filter((record) => record.document)
      .sort((one, other) => other.time - one.time);
  } catch {
    return [];
  }
}

export const forget = (key) => localStorage.removeItem(key);

function keepRecent(id, record, replaced) {
  const key = RECENT + id;
  const isNew = localStorage.getItem(key) === null;
  localStorage.setItem(key, JSON.stringify(record));
  if (!isNew) return;
  const others = recentRecords().filter((each) => each.key !== key);
  const distinct = others.filter((each) => ![record.document, replaced].includes(each.document));
  for (const each of others) {
    if (!distinct.slice(0, MOST_RECENT - 1).includes(each)) forget(each.key);
  }
}

/** Put a stored text that could not be opened where it is not overwritten. */
export function setAside(text, id) {
  try {
    keepRecent(id, { document: text, title: "Could not be opened", time: Date.now() });
  } catch {
    // The page offers it for download in any case.
  }
}

export function store() {
  clearTimeout(timer);
  const { doc } = state;
  const edited = doc !== state.kept;
  if (state.screen.lesson || (doc === stored.doc && edited === stored.edited)) return;
  const text = savedText(doc, 0);
  const replaced = stored.doc?.id === doc.id ? stored.text : null;
  stored = { doc, edited, text };
  const record = { document: text, title: doc.work.title, time: Date.now() };
  const writes = [
    () =>
      sessionStorage.setItem(
        TAB,
        JSON.stringify({ ...record, edited, start: settings.startFiles }),
      ),
    () => edited && keepRecent(doc.id, record, replaced),
  ];
  const failures = writes.filter((write) => {
    try {
      write();
      return false;
    } catch {
      return true;
    }
  });
  if (!failures.length) dismiss("storage");
  else if (edited) {
    tell(
      "storage",
      "The browser’s storage is full",
      "Or it is switched off. Your latest work may not survive a reload, so save it as a file.",
      node("div", { class: "row" }, button("Save as a file", "save")),
    );
  }
}

onChange(() => {
  clearTimeout(timer);
  if (state.doc.tree.newick.length < LARGE) store();
  else timer = setTimeout(store, PAUSE);
});
for (const type of ["pagehide", "visibilitychange"]) {
  addEventListener(type, () => state.doc && store());
}
