// Carrying what a gesture points at, in the tree that the user saw, over to the current tree.
//
// A span of ranks stands for its genes. Only the server knows whether they still form a clade or
// lie on one side of an edge, and it refuses the command if not.

import { Refusal } from "../basics/server.js";
import { state } from "../document/state.js";

const GONE = "The tree changed before this was carried out, and what you chose is no longer in it.";

export function requireSameDocument({ doc }) {
  if (doc && doc.id !== state.doc.id) {
    throw new Refusal(
      "Another document was opened before this was carried out, so it was left out.",
    );
  }
}

function isStale(aim) {
  requireSameDocument(aim);
  return aim.doc && aim.doc.data.leaves !== state.doc.data.leaves;
}

/** The runs of current leaves that are among the genes of the spans, and of those that are not. */
function sides(aim, spans) {
  const names = new Set(
    spans.flatMap(([first, last]) => aim.doc.data.leaves.slice(first, last + 1)),
  );
  const found = { inside: [], outside: [] };
  let count = 0;
  for (const [rank, name] of state.doc.data.leaves.entries()) {
    const side = names.has(name) ? found.inside : found.outside;
    count += side === found.inside;
    if (side.at(-1)?.[1] === rank - 1) side.at(-1)[1] = rank;
    else side.push([rank, rank]);
  }
  if (count < names.size) throw new Refusal(GONE);
  return found;
}

function single(...candidates) {
  const runs = candidates.find((each) => each.length === 1);
  if (!runs) throw new Refusal(GONE);
  return runs[0];
}

export const carriedGenes = (aim, spans) => (isStale(aim) ? sides(aim, spans).inside : spans);
export const carriedClade = (aim, span) =>
  isStale(aim) ? single(sides(aim, [span]).inside) : span;

/** With another root, the other side of the edge may be the one below it. */
export function carriedEdge(aim, span) {
  if (!isStale(aim)) return span;
  const { inside, outside } = sides(aim, [span]);
  return single(inside, outside);
}

/** The fields of a command that point into the tree: see core/documents/commands/command.py. */
const CARRIERS = {
  genes: carriedGenes,
  clade: carriedClade,
  clades: (aim, spans) => spans.map((span) => carriedClade(aim, span)),
  target: carriedClade,
  edge: carriedEdge,
  edges: (aim, spans) => spans.map((span) => carriedEdge(aim, span)),
};

export function carriedCommand(aim, command) {
  requireSameDocument(aim);
  const carried = { ...command, on: state.doc.data.key };
  for (const [field, carry] of Object.entries(CARRIERS)) {
    if (command[field]) carried[field] = carry(aim, command[field]);
  }
  return carried;
}
