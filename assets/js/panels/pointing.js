// Pointing at a block or arc lights it up in the tree, and the other way round.

import { byId } from "../basics/dom.js";
import { Look, Role, Verdict } from "../basics/names.js";
import { isLine } from "../canvas/elements.js";
import { columnsOf } from "../document/columns.js";
import { isWithin, sameSpan } from "../document/runs.js";
import { state } from "../document/state.js";
import { geneTree } from "./gene-tree.js";
import { quotient } from "./graphs.js";
import { speciesTree } from "./species-tree.js";

const tree = geneTree.canvas;
const species = speciesTree.canvas;

/** Mark the rows of the nesting or the transfers that match a selector. */
function pointAtRows(selector) {
  const list = byId("graph-list");
  for (const row of list.querySelectorAll("[data-pointed]")) delete row.dataset.pointed;
  for (const row of selector ? list.querySelectorAll(selector) : []) row.dataset.pointed = "";
}

/** A gene's full name if it is cut short or replaced, and its values. */
function aboutLeaf({ name, label, span: [rank] }) {
  const known = columnsOf(state.drawn.doc.data).filter(({ values }) => values[rank]);
  const lines = known.slice(0, 12).map((column) => `${column.name}: ${column.values[rank]}`);
  return label === name && !lines.length ? "" : [name, ...lines].join("\n");
}

export function pointAtBlocks(ids) {
  pointAtRows(null);
  species.flag("pointed", null);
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
  const isLeaf = shape.role === Role.leaf && !state.drawn.isPreview;
  byId("tree-area").title = isLeaf ? aboutLeaf(shape) : "";
  const edge = shape.role === Role.edge && `, [data-span="${shape.span.join("-")}"]`;
  pointAtRows(`[data-block="${shape.block}"]${edge || ""}`);
  const hasArrow = ({ span }) =>
    (shape.role === Role.wedge ? isWithin : sameSpan)(span, shape.span);
  species.flag("pointed", (each) => each.arrow && hasArrow(each));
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

species.on("mouseover", (shape) => {
  if (!shape) return;
  speciesTree.area.title = shape.title ?? shape.name ?? "";
  species.flag("pointed", (each) => each === shape);
  if (!shape.arrow) return;
  const [edge] = tree.where((each) => each.role === Role.edge && sameSpan(each.span, shape.span));
  const hides = (each) => each.role === Role.wedge && isWithin(shape.span, each.span);
  tree.flag("pointed", (each) => (edge ? each === edge : hides(each)));
});

for (const canvas of [tree, species, quotient]) {
  canvas.on("mouseout", () => pointAtBlocks([]));
  canvas.cy.container().addEventListener("mouseleave", () => pointAtBlocks([]));
}
for (const list of [byId("blocks"), byId("graph-list")]) {
  list.addEventListener("pointerover", ({ target }) => {
    const { block, span } = target.closest("[data-block], [data-span]")?.dataset ?? {};
    pointAtBlocks(block ? [Number(block)] : []);
    if (span) tree.flag("pointed", (shape) => isLine(shape) && shape.span.join("-") === span);
  });
  list.addEventListener("pointerleave", () => pointAtBlocks([]));
}
