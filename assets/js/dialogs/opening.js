// Opening files, text, examples and stored work. A failure leaves the current work as it is.

import { register, run } from "../actions.js";
import { forget, recentRecords, store } from "../document/storage.js";
import { acts, button, byId, node, patch } from "../dom.js";
import { card, closeDialogs, complain, dismiss, openDialog, openDialogSlot } from "../messages.js";
import { call, Refusal } from "../server.js";
import { settings } from "../settings.js";
import { commit, newId, onChange, received, state } from "../state.js";
import { leaveLesson } from "./learning.js";

/** The files and choices of an attempt that stopped to ask for a column. */
let waiting = null;
let shownReport = null;

/**
 * Put a newly opened document on the screen. The one before it is an Undo away. `report` says what
 * was read, and keeps the files for another choice; it goes with the document through undo.
 */
export function adopt(reply, report = null) {
  const isEdit = !reply.tree;
  if (!isEdit) leaveLesson();
  if (state.doc) store();
  const doc = { ...received(reply, isEdit ? undefined : newId()), report };
  if (!isEdit) state.kept = doc;
  closeDialogs();
  for (const key of ["resume", "edit"]) dismiss(key);
  commit(doc, { mode: "paint", rows: null, selection: null, tools: null });
}

const columnButtons = (action, columns, chosen) =>
  columns.length &&
  node(
    "div",
    { class: "row" },
    node("span", { class: "caption" }, "Blocks from"),
    ...columns.map((column) =>
      button(column, action, [column], { "aria-pressed": column === chosen }),
    ),
  );

function reportCard({ notices, treeCount, columns, column, choices }) {
  const number = { ...acts("chooseTree"), type: "number", min: 1, max: treeCount };
  const chooser = node(
    "label",
    { class: "row" },
    "Show tree",
    node("input", { ...number, value: choices.tree ?? 1 }),
    `of ${treeCount.toLocaleString("en")}`,
  );
  const children = [
    treeCount > 1 && chooser,
    columnButtons("changeColumn", columns, column),
    ...notices.map((text) => node("p", {}, text)),
  ];
  return children.some(Boolean) ? [card("report", "What was read", children)] : [];
}

onChange(() => {
  if (state.doc.report === shownReport) return;
  shownReport = state.doc.report;
  patch(byId("report"), shownReport ? reportCard(shownReport) : []);
});

/** With no files, this opens what the command line named, or else the first example. */
export async function openFiles(files, choices = {}) {
  const tooLarge = files.find((file) => file.size > settings.maxBytes);
  if (tooLarge) {
    const limit = `FitchLab reads no file of over ${settings.maxBytes / 1e6} MB`;
    throw new Refusal(`${tooLarge.name ?? "The text"} is too large: ${limit}.`);
  }
  if (files.length > 2)
    throw new Refusal("Open one tree and at most one table of blocks at a time.");
  const { doc } = state;
  try {
    const reply = await call(
      "open",
      (about) => ({ current: doc && about(doc), ...choices }),
      files,
    );
    const { notices, columns, column } = reply;
    const treeCount = choices.blocks_only ? doc.report.treeCount : reply.treeCount;
    adopt(reply, { notices, treeCount, columns, column, files, choices });
  } catch (error) {
    if (!error.reply?.columns) throw error;
    waiting = { files, choices };
    complain(error.message, columnButtons("chooseColumn", error.reply.columns));
  }
}

function reopen({ files, choices }, changes) {
  return openFiles(files, { ...choices, blocks_only: false, ...changes });
}

/** A file on disk can change or be a folder; its bytes are read once, with a message if that fails. */
async function openChosen(chosen) {
  const read = async (file) => {
    if (file.size > settings.maxBytes) return file;
    try {
      return new File([await file.arrayBuffer()], file.name);
    } catch {
      throw new Refusal(`${file.name} cannot be read. If it is a folder, open the files in it.`);
    }
  };
  await openFiles(await Promise.all(chosen.map(read)), xenologs());
}

const xenologs = () => ({ xenologs: Boolean(openDialogSlot()) && byId("xenologs").checked });
export const openText = (text, choices) => openFiles([new Blob([text])], choices);

function listRecent() {
  const entries = recentRecords().map(({ key, title, time }) => {
    const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const name = title || "Untitled";
    return node(
      "div",
      { class: "row recent" },
      button(name, "openRecent", [key]),
      node("span", { class: "caption" }, when),
      button("Forget", "forgetRecent", [key], { class: "quiet", "aria-label": `Forget ${name}` }),
    );
  });
  patch(
    byId("recent"),
    entries.length ? [node("h3", {}, "Recent work in this browser"), ...entries] : [],
  );
}

patch(byId("file-inputs"), [
  node("input", { id: "files", type: "file", multiple: true }),
  node("input", { id: "lesson-file", type: "file" }),
]);
byId("file-inputs").addEventListener("change", ({ target }) => {
  if (target.files.length)
    run(target.id === "files" ? "openChosen" : "openLesson", [...target.files]);
  target.value = "";
});

const carriesFiles = (event) => event.dataTransfer.types.includes("Files");
document.addEventListener("dragover", (event) => {
  if (!carriesFiles(event)) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!carriesFiles(event)) return;
  event.preventDefault();
  run("openChosen", [...event.dataTransfer.files]);
});
document.addEventListener("paste", ({ target, clipboardData }) => {
  const text = clipboardData.getData("text/plain");
  if (text && !target.matches?.("input, textarea")) run("openPasted", text);
});

register({
  openChosen,
  async openPasted(text = byId("pasted").value) {
    if (!text.trim()) throw new Refusal("Paste a tree or a table into the box first.");
    // A link made for another address works here too.
    const fragment = /^https?:\/\/[^\s#]+(#\w+=\S*)$/.exec(text.trim())?.[1];
    if (fragment) run("followLink", fragment);
    else await openText(text, xenologs());
  },
  chooseColumn: (column) => reopen(waiting, { column }),
  // The tree may have been rooted or pinned since, so only its blocks are read again.
  changeColumn: (column) => reopen(state.doc.report, { column, blocks_only: true }),
  chooseTree: (number) => reopen(state.doc.report, { tree: Math.round(number) || 1 }),
  example: async (number) => adopt(await call("example", () => ({ number }))),
  async openRecent(key) {
    const record = recentRecords().find((each) => each.key === key);
    if (!record) throw new Refusal("That work is no longer in this browser.");
    await openText(record.document);
  },
});
register(
  {
    chooseFiles: () => byId("files").click(),
    dialog(name) {
      if (name === "open") listRecent();
      openDialog(name);
    },
    forgetRecent(key) {
      forget(key);
      listRecent();
    },
  },
  { outOfTurn: true },
);
