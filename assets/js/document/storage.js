// Keeping this tab's document and its undo history, as they change.

import { button, buttonRow } from "../basics/dom.js";
import { dismiss, tell } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { settings } from "../basics/settings.js";
import { working } from "../basics/working.js";
import { allEntries, packed, result, stepsOf, transact, unpacked } from "./database.js";
import { isEdited, isUnsaved, newId, onChange, ownWork, state, whenShown } from "./state.js";

const TAB = "fitchlab.tabId";
const CLOSED = "fitchlab.closed.";
const KEPT_DAYS = 14;
const MOST_SAVED_RECENT = 8;
/** The milliseconds for which writing gives way to showing an edit. */
const LONGEST_DELAY = 100;

const stepIds = new WeakMap();
/** For each document's id, the state of it that was last put among the recent work. */
const listed = new Map();
let written = "";
let writing = null;
let hasFailed = false;

function stepId(doc) {
  if (!stepIds.has(doc)) stepIds.set(doc, newId());
  return stepIds.get(doc);
}

function readTab() {
  try {
    return JSON.parse(sessionStorage.getItem(TAB));
  } catch {
    return null;
  }
}

// A duplicated tab gets a copy of sessionStorage while the original is still open. It starts from
// the same history, but must write its own.
const earlier = readTab();
let tab = earlier && !earlier.isOpen ? earlier.id : newId();
let historyOf = earlier?.id ?? tab;

function noteTab(isOpen) {
  try {
    const note = { id: historyOf, isOpen: isOpen || historyOf !== tab };
    sessionStorage.setItem(TAB, JSON.stringify(note));
    if (isOpen) localStorage.removeItem(CLOSED + tab);
    else localStorage.setItem(CLOSED + tab, "");
  } catch {
    // A reload then starts afresh, and offers the work as recent.
  }
}

function keptScreen() {
  const { mode, tab: panel, graph } = ownWork().screen;
  return { mode, tab: panel, graph };
}

const latestStates = ({ past, doc }) => new Map([...past, doc].map((each) => [each.id, each]));
const listing = (doc) => `${stepId(doc)} ${isUnsaved(doc)}`;

/** This tab's `history` before the reload, with its `start` files; or that it `isNewer`; or null. */
export async function restoreTab() {
  const found = await transact("readonly", async ({ tabs, steps, recent, large }) => {
    const record = await result(tabs.get(historyOf));
    if (!record || record.version > settings.formatVersion) return record && { record };
    const stored = await Promise.all(record.steps.map((id) => result(steps.get([historyOf, id]))));
    const keys = await result(recent.getAllKeys());
    return { record, keys, docs: await unpacked(stored, large) };
  }).catch(() => null);
  if (!found) return null;
  const { record, keys, docs } = found;
  if (!docs) {
    tab = newId();
    return { isNewer: true };
  }
  for (const [at, doc] of docs.entries()) stepIds.set(doc, record.steps[at]);
  state.saved = new Set(record.saved);
  const history = {
    past: docs.slice(0, record.position),
    doc: docs[record.position],
    future: docs.slice(record.position + 1),
  };
  for (const doc of latestStates(history).values()) {
    if (keys.some(([, id]) => id === doc.id)) listed.set(doc.id, listing(doc));
  }
  return { history, start: record.start, screen: record.screen };
}

async function write() {
  const own = ownWork();
  const docs = [...own.past, own.doc, ...own.future];
  const items = docs.flatMap(({ data, report }) => (report ? [data, report] : [data]));
  const needed = new Map(items.map((item) => [item.key, item]));
  const stamp = { version: settings.formatVersion, time: Date.now() };
  const record = {
    ...stamp,
    steps: docs.map(stepId),
    position: own.past.length,
    large: [...needed.keys()],
    saved: [...state.saved],
    start: settings.startFiles,
    screen: keptScreen(),
  };
  const changed = [...latestStates(own).values()]
    .filter((doc) => isEdited(doc) && listed.get(doc.id) !== listing(doc))
    .map((doc) => ({ doc, entry: listing(doc), unsaved: isUnsaved(doc) }));
  const undone = [...latestStates(own).values()].filter(
    (doc) => !isEdited(doc) && listed.has(doc.id),
  );
  await transact("readwrite", async ({ tabs, steps, recent, large }) => {
    const before = (await result(tabs.get(tab))) ?? { steps: [], large: [] };
    const [had, has] = [new Set(before.steps), new Set(record.steps)];
    for (const id of had) if (!has.has(id)) steps.delete([tab, id]);
    for (const doc of docs) if (!had.has(stepId(doc))) steps.put(packed(doc), [tab, stepId(doc)]);
    for (const [key, item] of needed) if (!before.large.includes(key)) large.put(item, key);
    tabs.put(record, tab);
    for (const { id } of undone) recent.delete([tab, id]);
    for (const { doc, unsaved } of changed) {
      recent.put({ ...packed(doc), ...stamp, title: doc.work.title, unsaved }, [tab, doc.id]);
    }
  });
  for (const { doc, entry } of changed) listed.set(doc.id, entry);
  for (const { id } of undone) listed.delete(id);
  historyOf = tab;
  noteTab(true);
}

const holdsUnsavedWork = () => [...latestStates(ownWork()).values()].some(isUnsaved);
const signature = () =>
  JSON.stringify([stepId(ownWork().doc), ownWork().future.length, state.saved.size, keptScreen()]);

async function writeAll() {
  if (state.drawn.doc !== state.doc) {
    await Promise.race([whenShown(), new Promise((resolve) => setTimeout(resolve, LONGEST_DELAY))]);
  }
  while (written !== signature()) {
    written = signature();
    hasFailed = await write().then(
      () => false,
      () => true,
    );
  }
  writing = null;
  if (!hasFailed || !holdsUnsavedWork()) dismiss("storage");
  else {
    tell(
      "storage",
      "The browser’s storage is full",
      "Or it is switched off. Your latest work would not survive a reload, so save it as a file. " +
        "To make room, forget some recent work under Open.",
      buttonRow(button("Save as a file", Action.save)),
    );
  }
}

/** Resolves to whether the work is now stored. */
export async function keepWork({ isRetry = false } = {}) {
  if (hasFailed && isRetry) written = "";
  if (written !== signature()) writing ??= working(writeAll());
  await writing;
  return !hasFailed;
}

export const isWorkAtRisk = () => Boolean(writing || hasFailed) && holdsUnsavedWork();

/**
 * Drop old histories, that of the tab `forgotten` if it is closed, and the oldest recent work that
 * was saved as a file. Unsaved work stays.
 */
export function tidyStorage(forgotten = null) {
  return transact("readwrite", async ({ tabs, steps, recent, large }) => {
    const needed = new Set();
    for (const [id, record] of await allEntries(tabs)) {
      const isOld = Date.now() - record.time > KEPT_DAYS * 86_400_000;
      const isForgotten = id === forgotten && localStorage.getItem(CLOSED + id) !== null;
      if (id !== historyOf && (isOld || isForgotten)) {
        localStorage.removeItem(CLOSED + id);
        tabs.delete(id);
        steps.delete(stepsOf(id));
      } else for (const key of record.large) needed.add(key);
    }
    const newestFirst = (await allEntries(recent)).sort(([, a], [, b]) => b.time - a.time);
    let saved = 0;
    for (const [key, record] of newestFirst) {
      saved += !record.unsaved;
      if (!record.unsaved && saved > MOST_SAVED_RECENT) recent.delete(key);
      else needed.add(record.data).add(record.report);
    }
    for (const key of await result(large.getAllKeys())) if (!needed.has(key)) large.delete(key);
  }).catch(() => null);
}

onChange(keepWork);
addEventListener("pagehide", () => noteTab(false));
addEventListener("pageshow", () => noteTab(true));
noteTab(true);
