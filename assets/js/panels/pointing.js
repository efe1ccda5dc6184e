// Pointing at a block or arc lights it up in the tree, and the other way round.

import { isWithin } from "../document/runs.js";
import { byId } from "../dom.js";
import { state } from "../state.js";
import { graph, tree } from "./canvas.js";

export function pointAtBlocks(ids) {
  const has = (shape) => ids.includes(shape.block);
  tree.flag("pointed", ids.length ? has : null);
  graph.flag("pointed", ids.length ? has : null);
  // Among many arcs, those of one block stand out only if the others step back.
  const isElsewhere = (arc) =>
    arc.ends && ![arc.source, arc.target].some((id) => has(graph.shapes.get(id)));
  graph.flag("dimmed", ids.length === 1 ? isElsewhere : null);
}

/** An edge that is a transfer gives the arcs from the blocks outside its clade to those inside. */
function pointAtEdge(edge) {
  const isBelow = (id) => isWithin(graph.shapes.get(id).span, edge.span);
  const canTransfer = !/forbidden|plain|vertical/.test(edge.classes);
  tree.flag("pointed", (shape) => shape === edge);
  graph.flag(
    "pointed",
    (arc) => canTransfer && arc.ends && isBelow(arc.target) && !isBelow(arc.source),
  );
}

tree.on("mouseover", (shape) => {
  if (!shape) return;
  const { leaves } = state.doc.tree;
  const isCut = shape.role === "leaf" && shape.label !== shape.name;
  byId("tree-area").title = isCut ? shape.name : "";
  if (shape.role === "opener") byId("tree-area").title = `Open, from ${leaves[shape.span[0]]} on`;
  if (shape.role === "edge" && shape.block === null) pointAtEdge(shape);
  else {
    // Lighting a whole block under a pointer that is about to paint would only flicker.
    tree.flag("pointed", (each) => each.id === shape.id);
    graph.flag("pointed", (each) => each.block !== null && each.block === shape.block);
  }
});

graph.on("mouseover", (shape) => {
  if (!shape) return;
  byId("graph-area").title = shape.name ?? "";
  const ends = shape.ends ? [shape.source, shape.target] : [shape.id];
  pointAtBlocks(ends.map((id) => graph.shapes.get(id).block));
  graph.flag("pointed", (each) => each === shape || ends.includes(each.id));
});

for (const canvas of [tree, graph]) {
  canvas.on("mouseout", () => pointAtBlocks([]));
  canvas.cy.container().addEventListener("mouseleave", () => pointAtBlocks([]));
}
byId("blocks").addEventListener("mouseover", ({ target }) => {
  const id = target.closest("[data-block]")?.dataset.block;
  pointAtBlocks(id ? [Number(id)] : []);
});
byId("blocks").addEventListener("mouseleave", () => pointAtBlocks([]));
