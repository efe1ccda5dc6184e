// Marking students' result files. They add up until the lecturer starts again.

import { byId, download, patch } from "../basics/dom.js";
import { openDialog, openDialogSlot } from "../basics/messages.js";
import { Route } from "../basics/names.js";
import { call } from "../basics/server.js";
import { register } from "../commands/queue.js";

/** A result holds a lesson of at most 100,000 characters. */
const MOST_BYTES = 1e6;
let files = [];

const isOpen = () => openDialogSlot()?.id === "marks-message";
export const textOf = (file, bytes) =>
  file
    .slice(0, bytes)
    .text()
    .catch(() => "");

export async function areResults(chosen) {
  const starts = await Promise.all(chosen.map((file) => textOf(file, 100)));
  return isOpen() || starts.some((start) => start.includes('"fitchlab-result"'));
}

export async function mark(chosen) {
  const read = async (file) => [file.name, await textOf(file, MOST_BYTES)];
  const all = [...files, ...(await Promise.all(chosen.map(read)))];
  const { nodes } = await call(Route.marks, () => ({ files: all }));
  files = all;
  patch(byId("marks"), nodes);
  if (!isOpen()) openDialog("marks");
}

register({
  mark,
  clearMarks() {
    files = [];
    patch(byId("marks"), []);
  },
  saveMarks: async (table) =>
    download("marks.csv", await call(Route.marks, () => ({ files, table }))),
});
register({ chooseResults: () => byId("result-files").click() }, { outOfTurn: true });
