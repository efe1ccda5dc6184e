// The IndexedDB in which work outlives a reload. Every later release must go on reading it.
//
// tabs     by tab id: { version, steps, position, large, saved, start, screen, time }, its history
// steps    by [tab id, step id]: { id, revision, data, report, work }, one document of a history
// recent   by [tab id, document id]: the same with { version, title, time, unsaved }, the last state
//          of an edited document. Only its own tab writes it.
// large    by key: the data and reports that `data` and `report` name. Each is stored once.
//
// `work` is JSON text, and `version` is that of the saved form.

import { settings } from "../basics/settings.js";

const STORES = ["tabs", "steps", "recent", "large"];
let connection = null;

export const result = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function connect() {
  const request = indexedDB.open("fitchlab", 1);
  request.onupgradeneeded = () => {
    for (const name of STORES) request.result.createObjectStore(name);
  };
  const database = await result(request);
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = null;
  };
  return database;
}

/** All of it happens or none. `task` gets the stores by name, and may await only their requests. */
export async function transact(mode, task) {
  connection ??= await connect();
  const transaction = connection.transaction(STORES, mode);
  const done = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)]));
  const outcome = task(stores).catch((error) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([outcome, done]))[0];
}

/** The [key, value] of everything in a store. */
export async function allEntries(store) {
  const [keys, values] = await Promise.all([result(store.getAllKeys()), result(store.getAll())]);
  return keys.map((key, at) => [key, values[at]]);
}

export const stepsOf = (tab) => IDBKeyRange.bound([tab], [tab, []]);

export const packed = ({ id, revision, data, report, work }) => ({
  id,
  revision,
  data: data.key,
  report: report?.key ?? null,
  work: JSON.stringify(work),
});

/** Stored work is shown without the server's validation, and may be older than some choices. */
function withDefaults(work) {
  const { view, figure } = settings.choices;
  return { ...work, view: { ...view, ...work.view }, figure: { ...figure, ...work.figure } };
}

/** The documents of some records. Those that shared their data share them again. */
export async function unpacked(records, large) {
  const keys = [...new Set(records.flatMap(({ data, report }) => [data, report]))].filter(Boolean);
  const values = await Promise.all(keys.map((key) => result(large.get(key))));
  const found = new Map(keys.map((key, at) => [key, values[at]]));
  return records.map(({ id, revision, data, report, work }) => ({
    id,
    revision,
    data: found.get(data),
    report: found.get(report) ?? null,
    work: withDefaults(JSON.parse(work)),
  }));
}
