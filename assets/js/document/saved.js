// The saved form of a document, as core/documents/saved.py defines it. It is written here too, so
// that saving works while the server is away.

import { settings } from "../settings.js";
import { letter } from "./runs.js";

export function savedText({ tree, work }, indent = 1) {
  const above = ([first, last]) => [...new Set([first, last])].map((rank) => tree.leaves[rank]);
  const genes = new Map(work.blocks.map((block) => [block.id, []]));
  let rank = 0;
  for (const [id, length] of work.runs) {
    const members = genes.get(id);
    for (const stop = rank + length; rank < stop; rank += 1) members?.push(tree.leaves[rank]);
  }
  const { claims, simulation } = work;
  const contracted = Object.entries(simulation?.contracted ?? {});
  const content = {
    format: "fitchlab",
    version: settings.formatVersion,
    title: work.title,
    note: work.note,
    tree: tree.newick,
    blocks: work.blocks.map(({ id, name, colour }) => ({
      letter: letter(id),
      name,
      colour,
      genes: genes.get(id),
    })),
    pins: work.pins.map((pin) => ({ above: above(pin), transfer: pin[2] })),
    claims: claims && { source: claims.source, edges: claims.edges.map(above) },
    added: work.added.map(above),
    folded: work.folded.map(above),
    view: work.view,
    simulation: simulation && {
      ...simulation,
      contracted: Object.fromEntries(contracted.map(([kind, spans]) => [kind, spans.map(above)])),
    },
  };
  return `${JSON.stringify(content, null, indent)}\n`;
}

export function fileName({ work }, ending) {
  const stem = work.title.replace(/(\.\w+)+$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-");
  return `${stem.replace(/^-|-$/g, "").slice(0, 60) || "tree"}${ending}`;
}
