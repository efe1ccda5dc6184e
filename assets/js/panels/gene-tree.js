// What pointing and clicking in the gene tree do.

import { speak } from "../basics/messages.js";
import { Action, Command, Look, Role } from "../basics/names.js";
import { isRow } from "../canvas/elements.js";
import { TreePanel } from "../canvas/tree-panel.js";
import { edit, paint } from "../commands/edits.js";
import { register, run, runAimed } from "../commands/queue.js";
import { askGene, clearScreenPart, moveRows, select } from "../commands/selecting.js";
import { blockLookup, letter, NO_BLOCK } from "../document/runs.js";
import { state } from "../document/state.js";
import { drawEarly } from "./early.js";
import { textOn } from "./palette.js";

function describe(dot) {
  const [first, last] = dot.span;
  const name =
    dot.role === Role.vertex ? `Clade of ${last - first + 1} genes` : (dot.name ?? dot.label);
  const block = dot.block === null ? "no block" : `block ${letter(dot.block)}`;
  const { look, verdict } = geneTree.edgeAbove(dot) ?? {};
  const word = [Look.transfer, Look.conflict].includes(look) ? look : verdict;
  return `${name}, ${block}${word ? `. Its edge: ${word}` : ""}.`;
}

/** How far along the leaves a point of the picture of a whole tree lies, from 0 to 1. */
export function shareAt({ top, extent, x, y, first, sweep }, at) {
  if (extent) return (at.y - top) / extent;
  const angle = (Math.atan2(at.y - y, at.x - x) * 180) / Math.PI;
  return (((angle - first + 720 + (360 - sweep) / 2) % 360) - (360 - sweep) / 2) / sweep;
}

export const geneTree = new TreePanel("tree", {
  describe,
  activate(shape, aim = state.drawn, edge = shape && geneTree.edgeAbove(shape), at = null) {
    const projection = aim.about?.projection;
    if (!projection) runAimed(aim, Action.clickTree, [shape, edge]);
    else if (shape) runAimed(aim, Action.select, ["edge", shape.span]);
    else runAimed(aim, Action.goTo, [shareAt(projection, at)]);
  },
  zoom: (factor, at) => runAimed(state.drawn, Action.zoom, [factor, at]),
  ask: (shape, aim = state.drawn) => runAimed(aim, Action.askTree, [shape]),
  open: (wedge) => run(Action.move, "open", wedge.span),
  box: (rows) =>
    run(
      Action.paintBox,
      rows.map((row) => row.span),
    ),
});

/** The edges follow when the server has answered. */
function colourRows() {
  const { data, work } = state.doc;
  const { drawn, screen } = state;
  if (drawn.isPreview || drawn.doc?.data.leaves !== data.leaves || screen.overlay) return;
  const blockOf = blockLookup(work.runs);
  const { canvas } = geneTree;
  for (const dot of canvas.where(isRow)) {
    const id = blockOf(dot.span);
    if (id === undefined || id === (dot.look === Look.unassigned ? NO_BLOCK : dot.block)) continue;
    const colour = work.blocks.find((block) => block.id === id)?.colour;
    const tag = canvas.shapes.get(dot.id.replace("v:", "tag:"));
    canvas.change({
      ...dot,
      block: colour ? id : null,
      look: colour ? null : Look.unassigned,
      fill: colour ?? "paper",
      border: colour ?? "muted",
    });
    if (!tag) continue;
    canvas.change({
      ...tag,
      label: colour ? letter(id) : "",
      text: colour ? textOn(colour) : "ink",
    });
  }
}

function askTree(aim, { role, span }) {
  if (aim.isPreview) clearScreenPart("overlay");
  else if (role === Role.leaf) askGene(aim, span[0]);
  else select(aim, role === Role.vertex ? "vertex" : "edge", span);
}

/** The mode is that of the click's turn, since a key pressed before it may still be waiting. */
function clickTree(aim, shape, edge) {
  const { mode } = state.screen;
  if (shape?.role === Role.opener && !aim.isPreview) return moveRows(aim, "open", shape.span);
  if (aim.isQuestion) return speak("Painting is off until you have checked your answers.");
  if (!shape) return clearScreenPart("selection");
  if (aim.isPreview || mode === "ask") return askTree(aim, shape);
  if (mode === "edit") return select(aim, "vertex", shape.span);
  // A leaf or vertex stands for the edge above it, where it has one.
  if (mode === "cut") return edge && edit(aim, { kind: Command.cut, edge: edge.span });
  return shape.role === Role.edge ? askTree(aim, shape) : paint(aim, [shape.span]);
}

register(
  {
    clickTree,
    askTree,
    paintBox(aim, spans) {
      if (state.screen.mode === "paint" && !aim.isPreview && !aim.isQuestion) paint(aim, spans);
    },
  },
  { aimed: true },
);
drawEarly(colourRows);
