// Edit mode beside moving: its keys, renaming in place, and the Newick text.

import { byId, node, patch, restoreValue } from "../basics/dom.js";
import { Action, Command } from "../basics/names.js";
import { Refusal } from "../basics/server.js";
import { edit } from "../commands/edits.js";
import { register, run, runAimed } from "../commands/queue.js";
import { geneTree } from "./gene-tree.js";
import { grabbed, isEditing } from "./moving.js";

const { area, canvas, viewport } = geneTree;
const { cy } = canvas;
const FIELD_WIDTH = 190;

/** Its card comes and goes with the mode. */
const newickText = () => byId("newick").querySelector("textarea");

function askForName(aim, span) {
  if (span[0] !== span[1]) return;
  const dot = geneTree.dotAt(span);
  if (dot) viewport.bringIntoView(dot);
  const { x, y } = dot ? cy.$id(dot.id).renderedPosition() : { x: 0, y: cy.height() / 2 };
  const left = Math.max(Math.min(x + 9, cy.width() - FIELD_WIDTH), 0);
  const attributes = {
    "aria-label": "Name of the gene",
    style: `left:${left}px;top:${y}px;width:${FIELD_WIDTH}px`,
    autocapitalize: "off",
    spellcheck: "false",
    value: aim.doc.data.leaves[span[0]],
  };
  const origin = document.activeElement;
  patch(byId("renaming"), [node("input", attributes)]);
  const field = byId("renaming").firstChild;
  let isWanted = true;
  field.addEventListener("keydown", (event) => {
    if (!["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    isWanted = event.key === "Enter";
    origin.focus();
    field.blur();
  });
  field.addEventListener(
    "blur",
    () => {
      const command = { kind: Command.renameGene, clade: span, name: field.value };
      if (isWanted && field.value !== attributes.value) runAimed(aim, Action.edit, [command]);
      queueMicrotask(() => field.remove());
    },
    { once: true },
  );
  field.focus();
  field.select();
}

/** A mistake is shown at the text, with the cursor on it. */
async function applyNewick(aim, text) {
  try {
    await edit(aim, { kind: Command.setNewick, text });
    showMistake("");
  } catch (error) {
    if (!(error instanceof Refusal) || !newickText()) throw error;
    showMistake(`${error.message.replace(" The file may be cut off.", "")} The tree is unchanged.`);
    const [, line, column] = /^At line (\d+), column (\d+)/.exec(error.message) ?? [];
    if (!line) return;
    const earlier = text.split("\n").slice(0, line - 1);
    const at = earlier.reduce((sum, each) => sum + each.length + 1, column - 1);
    newickText().focus();
    newickText().setSelectionRange(at, at + 1);
  }
}

function showMistake(text) {
  const place = byId("newick").querySelector("#newick-mistake");
  if (place) patch(place, text ? [text] : []);
  if (text) place.scrollIntoView({ block: "nearest" });
}

byId("newick").addEventListener("keydown", (event) => {
  if (event.target.id !== "newick-text") return;
  if (event.key === "Escape") event.target.form.reset();
  if (event.key !== "Enter" || event.shiftKey) return;
  event.preventDefault();
  event.target.form.requestSubmit();
});

byId("newick").addEventListener("reset", (event) => {
  event.preventDefault();
  restoreValue(newickText());
  showMistake("");
});

area.addEventListener("dblclick", (event) => {
  const span = isEditing() && grabbed(event)?.span;
  if (span) run(Action.askForName, span);
});

const COMMANDS = {
  delete: { kind: Command.deleteClade },
  backspace: { kind: Command.deleteClade },
  g: { kind: Command.addGene },
  s: { kind: Command.swapChildren },
  "shift+arrowup": { kind: Command.shiftClade, by: -1 },
  "shift+arrowdown": { kind: Command.shiftClade, by: 1 },
};

geneTree.intercept({
  key(name, dot) {
    if (!isEditing()) return false;
    if (name === "f2") run(Action.askForName, dot.span);
    else if (COMMANDS[name]) run(Action.edit, { ...COMMANDS[name], clade: dot.span });
    else return false;
    return true;
  },
});

register({ applyNewick }, { aimed: true });
register({ askForName }, { aimed: true, outOfTurn: true });
