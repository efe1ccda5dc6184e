// The edited documents of all tabs, open or closed.
//
// The first release kept the saved form in web storage. Those entries stay where they are until the
// user forgets them, and are listed with the others.

import { Refusal } from "../basics/server.js";
import { settings } from "../basics/settings.js";
import { allEntries, result, transact, unpacked } from "./database.js";
import { keepWork, tidyStorage } from "./storage.js";

const OLD_TAB = "fitchlab.tab";
const OLD_RECENT = "fitchlab.recent.";

function oldRecord(area, key) {
  try {
    const record = JSON.parse(window[area].getItem(key));
    return typeof record?.document === "string" ? record : null;
  } catch {
    return null;
  }
}

export const oldTabRecord = () => oldRecord("sessionStorage", OLD_TAB);
export const forgetOldTabRecord = () => sessionStorage.removeItem(OLD_TAB);

function oldEntries() {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(OLD_RECENT))
      .map((key) => ({ ...oldRecord("localStorage", key), key, unsaved: true }))
      .filter((record) => record.document);
  } catch {
    return [];
  }
}

/** { key, title, time, unsaved } for each, newest first. */
export async function recentEntries() {
  const stored = await transact("readonly", ({ recent }) => allEntries(recent)).catch(() => []);
  const all = [...stored.map(([key, record]) => ({ ...record, key })), ...oldEntries()];
  return all.sort((one, other) => other.time - one.time);
}

/** Its `doc`, or from the first release its `text`; null if it is gone. */
export async function recentWork(key) {
  if (typeof key === "string") {
    const record = oldRecord("localStorage", key);
    return record && { text: record.document };
  }
  return transact("readonly", async ({ recent, large }) => {
    const record = await result(recent.get(key));
    if (record?.version > settings.formatVersion) {
      throw new Refusal("That work is from a newer FitchLab. Update FitchLab to open it.");
    }
    return record && { doc: (await unpacked([record], large))[0] };
  });
}

export async function forgetWork(key) {
  if (typeof key === "string") localStorage.removeItem(key);
  else await transact("readwrite", async ({ recent }) => recent.delete(key));
  await tidyStorage(key[0]);
  await keepWork({ isRetry: true });
}

/** A file of an unedited copy holds the work that it was copied from too. */
export function noteCopySaved({ key, revision }) {
  return transact("readwrite", async ({ recent }) => {
    const record = await result(recent.get(key));
    if (record?.revision === revision) recent.put({ ...record, unsaved: false }, key);
  }).catch(() => null);
}
