// Carrying out the commands of core/documents/commands/. Painting needs no server; the rest do.

import { dismiss, tell } from "../basics/messages.js";
import { Command, Route } from "../basics/names.js";
import { callAbout, Refusal } from "../basics/server.js";
import { settings } from "../basics/settings.js";
import { letter, NO_BLOCK, painted, sameSpan } from "../document/runs.js";
import { commit, editedDocument, show, state, travel } from "../document/state.js";
import { carriedCommand, carriedGenes, requireSameDocument } from "./carrying.js";
import { register } from "./queue.js";

const VIEW_ONLY = [
  Command.setView,
  Command.showColumn,
  Command.setLayout,
  Command.foldAll,
  Command.fold,
  Command.unfold,
  Command.setFigureSize,
  Command.setFigureSide,
  Command.setFigureLayout,
  Command.showFigurePart,
  Command.resetFigure,
];
const ENDS_SELECTION = [Command.repair, Command.removeBlock, Command.blocksFromColumn];

const followers = [];

/** What to do, in the same turn, with the command and the document that the server has changed. */
export const afterEdit = (follow) => followers.push(follow);

const editWork = (changes, screen) =>
  commit(editedDocument({ work: { ...state.doc.work, ...changes } }), screen);

function requireBlock(id) {
  if (id !== NO_BLOCK && !state.doc.work.blocks.some((block) => block.id === id)) {
    throw new Refusal("That block no longer exists, so nothing was changed.");
  }
}

export function paint(aim, genes, block = state.screen.active) {
  const old = state.doc.work.runs;
  const runs = painted(old, carriedGenes(aim, genes), block);
  requireBlock(block);
  const isSame = runs.length === old.length && runs.every((each, at) => sameSpan(each, old[at]));
  if (!isSame) editWork({ runs });
  else if (state.screen.overlay) show({ overlay: null });
}

function newBlock() {
  const { blocks } = state.doc.work;
  const taken = new Set(blocks.flatMap((block) => [block.id, block.name]));
  let id = 0;
  while (taken.has(id) || taken.has(letter(id))) id += 1;
  const colour = settings.colours[id % settings.colours.length];
  const block = { id, name: letter(id), colour, group: "" };
  const sorted = [...blocks, block].sort((one, other) => one.id - other.id);
  editWork({ blocks: sorted }, { active: id, mode: "paint" });
}

/** Have the server carry out a command, and change the screen along with the document. */
export async function edit(aim, command, screen = {}) {
  const before = state.doc;
  const carried = carriedCommand(aim, command);
  const reply = await callAbout(before, Route.edit, { command: carried });
  if (reply.notices.length) tell("edit", "What that changed", reply.notices.join(" "), null, "");
  else if (reply.data) dismiss("edit");
  const ends = reply.data || ENDS_SELECTION.includes(command.kind);
  const changes = { ...(ends ? { selection: null } : {}), ...screen };
  if (!reply.data && JSON.stringify(reply.work) === JSON.stringify(before.work)) {
    show({ overlay: null, ...changes });
    return;
  }
  const doc = editedDocument(reply);
  const revision = VIEW_ONLY.includes(command.kind) ? before.revision : doc.revision;
  commit({ ...doc, revision }, changes, aim.gesture);
  for (const follow of followers) await follow(carried, before);
}

/** For a gesture that points at nothing in the drawing. */
export const currentAim = () => ({ doc: state.doc });

function pick(id) {
  requireBlock(id);
  show({ active: id, mode: "paint" });
}

function travelling(from, to) {
  return () => {
    dismiss("edit");
    travel(from, to);
  };
}

register(
  {
    paint,
    clearBlocks(aim) {
      requireSameDocument(aim);
      paint(currentAim(), [[0, state.doc.data.leaves.length - 1]], NO_BLOCK);
    },
    edit: (aim, command, field, value) =>
      edit(aim, field ? { ...command, [field]: value } : command),
  },
  { aimed: true },
);
register({
  newBlock,
  pick,
  pickNumber(position) {
    const { blocks } = state.doc.work;
    if (position < blocks.length) pick(blocks[position].id);
    else if (position === blocks.length) newBlock();
  },
  toggle: (name) =>
    edit(currentAim(), { kind: Command.setView, name, value: !state.doc.work.view[name] }),
  undo: travelling("past", "future"),
  redo: travelling("future", "past"),
});
