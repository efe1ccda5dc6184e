// Opening files, text, and examples. A failure leaves the current work as it is.

import { acts, button, buttonRow, byId, node, patch } from "../basics/dom.js";
import { closableCard, closeDialogs, dismiss, openDialogSlot } from "../basics/messages.js";
import { Action, Route } from "../basics/names.js";
import { call, Refusal } from "../basics/server.js";
import { settings } from "../basics/settings.js";
import { requireSameDocument } from "../commands/carrying.js";
import { register, run } from "../commands/queue.js";
import { commit, editedDocument, newDocument, newId, onChange, state } from "../document/state.js";
import { enter, isQuestionOpen, leaveLesson } from "./learning.js";
import { areResults, mark, textOf } from "./marking.js";

let shownReport = null;

/**
 * Put a newly opened document on the screen. The one before it is an Undo away. `report` says what
 * was read, and keeps the files for another choice; it goes with the document through undo.
 */
export function adopt(reply, report = null) {
  const isNew = reply.isNew ?? true;
  if (isNew) leaveLesson();
  else if (isQuestionOpen())
    throw new Refusal("A question keeps its blocks. Check your answers or leave it first.");
  const doc = isNew ? newDocument(reply, report) : { ...editedDocument(reply), report };
  if (reply.hasEarlierWork) doc.revision = newId();
  // Whether the arcs can be read is decided anew for each document.
  const graph = ["arcs", "nesting"].includes(state.screen.graph) ? null : state.screen.graph;
  const isSameFile = report && report.files === state.doc?.report?.files;
  const panels = isSameFile ? { page: 0 } : { tab: "graph", graph, page: 0 };
  closeDialogs();
  for (const key of ["resume", "edit"]) dismiss(key);
  commit(doc, {
    mode: reply.mode ?? "paint",
    rows: null,
    selection: null,
    tools: null,
    ...(isNew ? panels : {}),
  });
}

function reportCard({ notices, treeCount, hasSamples, hasEarlierWork, choices }) {
  const number = { ...acts(Action.chooseTree), type: "number", min: 1, max: treeCount };
  const chooser = node(
    "label",
    { class: "row" },
    hasSamples ? "Show sample" : "Show tree",
    node("input", { ...number, value: choices.tree ?? 1 }),
    `of ${treeCount.toLocaleString("en")}`,
  );
  const children = [
    treeCount > 1 &&
      buttonRow(
        chooser,
        button("‹", Action.stepTree, [-1], { "aria-label": "The one before" }),
        button("›", Action.stepTree, [1], { "aria-label": "The next one" }),
      ),
    ...notices.map((text) => node("p", {}, text)),
    hasEarlierWork && buttonRow(button("Start afresh on this tree", Action.openAfresh)),
  ];
  return children.some(Boolean) ? [closableCard("report", "What was read", children)] : [];
}

onChange(() => {
  if (state.doc.report === shownReport) return;
  shownReport = state.doc.report;
  patch(byId("report"), shownReport ? reportCard(shownReport) : []);
});

export function requireReadableSize(files) {
  const tooLarge = files.find((file) => file.size > settings.maxBytes);
  if (tooLarge) {
    const limit = `FitchLab reads no file of over ${settings.maxBytes / 1e6} MB`;
    throw new Refusal(`${tooLarge.name ?? "The text"} is too large: ${limit}.`);
  }
}

/** With no files, this opens what the command line named, or else the first example. */
export async function openFiles(files, choices = {}) {
  requireReadableSize(files);
  if (files.length > 2)
    throw new Refusal("Open one tree and at most one table of blocks at a time.");
  const { doc } = state;
  const reply = await call(
    Route.open,
    (about) => ({ current: doc && about(doc), ...choices }),
    files,
  );
  const { notices, treeCount, hasSamples, hasEarlierWork } = reply;
  const read = {
    notices,
    treeCount,
    hasSamples,
    hasEarlierWork,
    files,
    choices,
    start: settings.startFiles,
  };
  // A table for the current tree leaves the choice among the trees of its file as it is.
  const kept = !reply.isNew && doc.report && { ...doc.report, notices, hasEarlierWork: false };
  adopt(reply, { ...(kept || read), key: newId() });
}

/** The file of the current document, even if that is another tree of it than the one aimed at. */
function reopen(aim, changes) {
  if (aim.doc.report?.files !== state.doc.report?.files) requireSameDocument(aim);
  const { files, choices, start } = state.doc.report;
  if (!files.length && start !== settings.startFiles) {
    throw new Refusal("FitchLab was restarted without this file. Open it again to choose.");
  }
  return openFiles(files, { ...choices, afresh: false, ...changes });
}

/** A file on disk can change or be a folder; its bytes are read once, with a message if that fails. */
async function openChosen(chosen, choices) {
  if (await areResults(chosen)) return mark(chosen);
  const isLesson = /^\s*##.*^\s*tree\s*:/ims.test(await textOf(chosen[0], 5000));
  if (isLesson && chosen.length === 1) return enter({}, chosen);
  const read = async (file) => {
    if (file.size > settings.maxBytes) return file;
    try {
      return new File([await file.arrayBuffer()], file.name);
    } catch {
      throw new Refusal(`${file.name} cannot be read. If it is a folder, open the files in it.`);
    }
  };
  await openFiles(await Promise.all(chosen.map(read)), choices);
}

const xenologs = () => ({ xenologs: Boolean(openDialogSlot()) && byId("xenologs").checked });
export const openText = (text, choices) => openFiles([new Blob([text])], choices);

patch(byId("file-inputs"), [
  node("input", { id: "files", type: "file", multiple: true }),
  node("input", { id: "lesson-file", type: "file" }),
  node("input", { id: "result-files", type: "file", multiple: true }),
  node("input", { id: "samples-file", type: "file" }),
]);
const FILE_ACTIONS = {
  files: Action.openChosen,
  "lesson-file": Action.openLesson,
  "result-files": Action.mark,
  "samples-file": Action.readSamples,
};
byId("file-inputs").addEventListener("change", ({ target }) => {
  if (target.files.length) run(FILE_ACTIONS[target.id], [...target.files], xenologs());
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
  run(Action.openChosen, [...event.dataTransfer.files], xenologs());
});
document.addEventListener("paste", ({ target, clipboardData }) => {
  const text = clipboardData.getData("text/plain");
  if (text && !target.matches?.("input, textarea")) run(Action.openPasted, text);
});

register(
  {
    chooseTree: (aim, number) => reopen(aim, { tree: Math.round(number) || 1 }),
    stepTree(aim, by) {
      const { choices, treeCount } = state.doc.report ?? aim.doc.report;
      return reopen(aim, { tree: (((choices.tree ?? 1) - 1 + by + treeCount) % treeCount) + 1 });
    },
    openAfresh: (aim) => reopen(aim, { afresh: true }),
  },
  { aimed: true },
);
register({
  adopt,
  openChosen,
  openText,
  example: async (number) => adopt(await call(Route.example, () => ({ number }))),
});
register(
  {
    chooseFiles: () => byId("files").click(),
    openPasted(text = byId("pasted").value) {
      if (!text.trim()) throw new Refusal("Paste a tree or a table into the box first.");
      // A link made for another address works here too.
      const fragment = /^https?:\/\/[^\s#]+(#\w+=\S*)$/.exec(text.trim())?.[1];
      if (fragment) run(Action.followLink, fragment);
      else run(Action.openText, text, xenologs());
    },
  },
  { outOfTurn: true },
);
