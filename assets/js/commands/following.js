// After an edit by hand, keeping what was edited chosen and in view.

import { Command } from "../basics/names.js";
import { show, state } from "../document/state.js";
import { carriedClade } from "./carrying.js";
import { afterEdit } from "./edits.js";

function subject({ kind, clade }, before) {
  const { leaves } = state.doc.data;
  if (kind === Command.renameGene) return clade;
  if (kind === Command.addGene) return [clade[1] + 1, clade[1] + 1];
  if (kind === Command.deleteClade) return Array(2).fill(Math.min(clade[0], leaves.length - 1));
  return carriedClade({ doc: before }, clade);
}

const KEEPS_CHOICE = [
  Command.renameGene,
  Command.addGene,
  Command.swapChildren,
  Command.shiftClade,
];
const FOLLOWED = [...KEEPS_CHOICE, Command.moveClade, Command.deleteClade, Command.groupClades];

afterEdit((command, before) => {
  if (!FOLLOWED.includes(command.kind)) return;
  const span = subject({ clade: command.clades?.[0], ...command }, before);
  const selection = KEEPS_CHOICE.includes(command.kind) ? { kind: "vertex", at: span } : null;
  show({ selection, move: { to: "reveal", span } });
});
