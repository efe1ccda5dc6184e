// Marking students' result files. They add up until the lecturer starts again.

import { button, buttonRow, byId, download, node, patch } from "../basics/dom.js";
import { openDialog, openDialogSlot } from "../basics/messages.js";
import { Action, Route } from "../basics/names.js";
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

const question = () =>
  node(
    "div",
    { class: "card", role: "alert" },
    node("p", {}, "Clear these marks? To see them again, you would need the result files."),
    buttonRow(
      button("Clear the marks", Action.clearMarks, ["clear"]),
      button("Keep them", Action.clearMarks, ["keep"]),
    ),
  );

register({
  mark,
  clearMarks(answer) {
    const slot = byId("marks-message");
    patch(slot, answer ? [] : [question()]);
    if (!answer) slot.querySelector("button:last-child").focus();
    if (answer !== "clear") return;
    files = [];
    patch(byId("marks"), []);
  },
  saveMarks: async (table) =>
    download("marks.csv", await call(Route.marks, () => ({ files, table }))),
});
register({ chooseResults: () => byId("result-files").click() }, { outOfTurn: true });
