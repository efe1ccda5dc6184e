// The edits of the document. Most are made here at once; those that need the tree ask the server.

import { register } from "../actions.js";
import { complain, dismiss, tell } from "../messages.js";
import { callAbout } from "../server.js";
import { settings } from "../settings.js";
import { commit, editWork, received, show, state, travel } from "../state.js";
import { isWithin, letter, NO_BLOCK, painted, relabelled, sameSpan } from "./runs.js";

const work = () => state.doc.work;

/** `leaves` are those of the tree that was clicked, which a queued edit may since have reordered. */
function paint(spans, leaves = state.doc.tree.leaves) {
  let current = spans;
  if (leaves !== state.doc.tree.leaves) {
    const names = new Set(spans.flatMap(([first, last]) => leaves.slice(first, last + 1)));
    current = state.doc.tree.leaves.flatMap((name, rank) =>
      names.has(name) ? [[rank, rank]] : [],
    );
  }
  setRuns(painted(work().runs, current, state.screen.active));
}

function setRuns(runs) {
  const old = work().runs;
  if (runs.length === old.length && runs.every((run, at) => sameSpan(run, old[at]))) {
    if (state.screen.overlay) show({ overlay: null });
  } else editWork({ runs });
}

function newBlock() {
  const { blocks } = work();
  const taken = new Set(blocks.flatMap((block) => [block.id, block.name]));
  let id = 0;
  while (taken.has(id) || taken.has(letter(id))) id += 1;
  const block = { id, name: letter(id), colour: settings.colours[id % settings.colours.length] };
  const sorted = [...blocks, block].sort((one, other) => one.id - other.id);
  editWork({ blocks: sorted }, { active: id, mode: "paint" });
}

function changeBlock(id, changes, gesture) {
  const blocks = work().blocks.map((block) => (block.id === id ? { ...block, ...changes } : block));
  editWork({ blocks }, {}, gesture);
}

function removeBlock(id, heir) {
  const blocks = work().blocks.filter((block) => block.id !== id);
  const runs = relabelled(work().runs, (each) => (each === id ? heir : each));
  editWork({ blocks, runs }, { selection: null });
}

const pick = (id) => show({ active: id, mode: "paint" });
const withoutPins = (spans) => work().pins.filter((pin) => !spans.some((at) => sameSpan(at, pin)));

function option(name, value, gesture) {
  if (work().view[name] === value) return;
  editWork({ view: { ...work().view, [name]: value } }, {}, gesture);
}

/** Unfold what was folded by hand around a span, or with `itself` the span too, and go there. */
export function unfold(span, to, itself) {
  const hides = (fold) => isWithin(span, fold) && (itself || !sameSpan(span, fold));
  const move = { to, span };
  const { folded } = work();
  if (folded.some(hides)) editWork({ folded: folded.filter((fold) => !hides(fold)) }, { move });
  else show({ move });
}

async function edit(kind, span, text) {
  const reply = await callAbout(state.doc, "edit", { edit: kind, span, text });
  commit(received(reply), kind === "cut" ? {} : { selection: null });
  if (reply.notices.length) tell("edit", "Pins", reply.notices.join(" "));
  else dismiss("edit");
}

register({
  paint,
  newBlock,
  pick,
  option,
  edit,
  pickNumber(position) {
    const { blocks } = work();
    if (position < blocks.length) pick(blocks[position].id);
    else if (position === blocks.length) newBlock();
  },
  rename(id, typed) {
    const name = typed.replace(/[^\P{Cc}\t]|[\p{Cs}\p{Zl}\p{Zp}]/gu, " ").trim() || letter(id);
    if (work().blocks.some((block) => block.name === name && block.id !== id)) {
      complain(`Another block is already called “${name}”. Merge them, or pick another name.`);
    } else changeBlock(id, { name });
  },
  recolour: (id, colour) => changeBlock(id, { colour }, `colour ${id}`),
  mergeBlock: (id, into) => removeBlock(id, Number(into)),
  deleteBlock: (id) => removeBlock(id, NO_BLOCK),
  clearBlocks: () => setRuns(relabelled(work().runs, () => NO_BLOCK)),
  pin(span, transfer) {
    const pins = withoutPins([span]);
    editWork({ pins: transfer === null ? pins : [...pins, [...span, transfer]] });
  },
  unpin: (spans) => editWork({ pins: withoutPins(spans) }),
  toggle: (name) => option(name, !work().view[name]),
  threshold: (value) => option("threshold", Number(value), "threshold"),
  resolution(kind) {
    // The less resolved trees stand for all their refinements.
    editWork({ view: { ...work().view, resolution: kind, refinements: kind !== "true" } });
  },
  fold: (span) => editWork({ folded: [...work().folded, span] }),
  unfold: (span) => unfold(span, "open", true),
  cut: (span, leaves) => leaves === state.doc.tree.leaves && edit("cut", span),
  rootOnOutgroup: (names) => edit("outgroup", undefined, names),
  undo: () => travel("past", "future"),
  redo: () => travel("future", "past"),
});
