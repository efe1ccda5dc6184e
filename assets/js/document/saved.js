// The saved form of a document, as core/documents/saved.py defines it. It is written here too, so
// that saving works while the server is away.

import { settings } from "../basics/settings.js";
import { letter } from "./runs.js";

const mapped = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export function savedText({ data, work }) {
  const above = ([first, last]) => [...new Set([first, last])].map((rank) => data.leaves[rank]);
  const genes = new Map(work.blocks.map((block) => [block.id, []]));
  let rank = 0;
  for (const [id, length] of work.runs) {
    const members = genes.get(id);
    for (const stop = rank + length; rank < stop; rank += 1) members?.push(data.leaves[rank]);
  }
  const { simulation } = work;
  const content = {
    format: "fitchlab",
    version: settings.formatVersion,
    title: work.title,
    note: work.note,
    ...JSON.parse(data.text),
    blocks: work.blocks.map(({ id, name, colour, group = "" }) => ({
      letter: letter(id),
      name,
      colour,
      group,
      genes: genes.get(id),
    })),
    blocks_from: work.blocks_from ?? "",
    pins: work.pins.map((pin) => ({ above: above(pin), transfer: pin[2] })),
    claims: mapped(work.claims, ({ edges, lost }) => ({ edges: edges.map(above), lost })),
    scenario: work.scenario.map(above),
    added: work.added.map(above),
    folded: work.folded.map(above),
    options: work.options,
    view: work.view,
    figure: work.figure,
    simulation: simulation && {
      ...simulation,
      contracted: mapped(simulation.contracted, (spans) => spans.map(above)),
    },
  };
  return `${JSON.stringify(content, null, 1)}\n`;
}

export function fileName({ work }, ending) {
  const stem = work.title.replace(/(\.\w+)+$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-");
  return `${stem.replace(/^-|-$/g, "").slice(0, 60) || "tree"}${ending}`;
}
