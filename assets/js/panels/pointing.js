// Pointing at a block or arc lights it up in the tree, and the other way round.

import { byId } from "../basics/dom.js";
import { Look, Role, Verdict } from "../basics/names.js";
import { isWithin } from "../document/runs.js";
import { state } from "../document/state.js";
import { geneTree } from "./gene-tree.js";
import { quotient } from "./graphs.js";

const tree = geneTree.canvas;

export function pointAtBlocks(ids) {
  const has = (shape) => ids.includes(shape.block);
  tree.flag("pointed", ids.length ? has : null);
  quotient.flag("pointed", ids.length ? has : null);
  // Among many arcs, those of one block stand out only if the others step back.
  const isElsewhere = (arc) =>
    arc.ends && ![arc.source, arc.target].some((id) => has(quotient.shapes.get(id)));
  quotient.flag("dimmed", ids.length === 1 ? isElsewhere : null);
}

/** An edge that is a transfer gives the arcs from the blocks outside its clade to those inside. */
function pointAtEdge(edge) {
  const isBelow = (id) => isWithin(quotient.shapes.get(id).span, edge.span);
  const canTransfer =
    edge.verdict !== Verdict.forbidden && ![Look.plain, Look.vertical].includes(edge.look);
  tree.flag("pointed", (shape) => shape === edge);
  quotient.flag(
    "pointed",
    (arc) => canTransfer && arc.ends && isBelow(arc.target) && !isBelow(arc.source),
  );
}

tree.on("mouseover", (shape) => {
  if (!shape) return;
  const { leaves } = state.drawn.doc.data;
  const isCut = shape.role === Role.leaf && shape.label !== shape.name;
  byId("tree-area").title = isCut ? shape.name : "";
  if (shape.role === Role.opener)
    byId("tree-area").title = `Open, from ${leaves[shape.span[0]]} on`;
  if (shape.role === Role.edge && shape.block === null) pointAtEdge(shape);
  else {
    // Lighting a whole block under a pointer that is about to paint would only flicker.
    tree.flag("pointed", (each) => each.id === shape.id);
    quotient.flag("pointed", (each) => each.block !== null && each.block === shape.block);
  }
});

quotient.on("mouseover", (shape) => {
  if (!shape) return;
  byId("graph-area").title = shape.name ?? "";
  const ends = shape.ends ? [shape.source, shape.target] : [shape.id];
  pointAtBlocks(ends.map((id) => quotient.shapes.get(id).block));
  quotient.flag("pointed", (each) => each === shape || ends.includes(each.id));
});

for (const canvas of [tree, quotient]) {
  canvas.on("mouseout", () => pointAtBlocks([]));
  canvas.cy.container().addEventListener("mouseleave", () => pointAtBlocks([]));
}
byId("blocks").addEventListener("mouseover", ({ target }) => {
  const id = target.closest("[data-block]")?.dataset.block;
  pointAtBlocks(id ? [Number(id)] : []);
});
byId("blocks").addEventListener("mouseleave", () => pointAtBlocks([]));
