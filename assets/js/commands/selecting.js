// Changing what is selected, overlaid and in view. These wait their turn like edits.

import { Command, Route } from "../basics/names.js";
import { callAbout } from "../basics/server.js";
import { isWithin, sameSpan } from "../document/runs.js";
import { show, state } from "../document/state.js";
import { carriedClade, carriedEdge, requireSameDocument } from "./carrying.js";
import { currentAim, edit } from "./edits.js";
import { register } from "./queue.js";

const carriedRank = (aim, rank) => carriedClade(aim, [rank, rank])[0];

function carriedSelection(aim, kind, at) {
  if (kind === "edge") return carriedEdge(aim, at);
  if (kind === "vertex") return carriedClade(aim, at);
  return kind === "genes" ? at.map((rank) => carriedRank(aim, rank)) : at;
}

const followers = [];

/** What to do with each edge, arc or other thing that the user selects. */
export const afterSelecting = (follow) => followers.push(follow);

export function select(aim, kind, at) {
  const { overlay } = state.screen;
  show({
    selection: { kind, at: carriedSelection(aim, kind, at) },
    overlay: overlay?.kind === "scenario" ? overlay : null,
  });
  for (const follow of followers) follow(state.screen.selection);
}

export function askGene(aim, aimedRank) {
  const rank = carriedRank(aim, aimedRank);
  const { kind, at } = state.screen.selection ?? {};
  const follows = kind === "vertex" && at[0] === at[1] && at[0] !== rank;
  select(currentAim(), follows ? "genes" : "vertex", [follows ? at[0] : rank, rank]);
}

/** To "reveal" or "open" a clade also undoes the folds that were made by hand around it. */
export function moveRows(aim, to, aimedSpan) {
  const span = aimedSpan && carriedClade(aim, aimedSpan);
  const move = { to, span };
  // A picture of the whole tree has no rows to move to.
  if (state.screen.pitch === 0 && (to !== "reveal" || state.drawn.about?.projection)) {
    state.screen.pitch = null;
  }
  const itself = to === "open";
  const hides = (fold) => isWithin(span, fold) && (itself || !sameSpan(span, fold));
  if (!["reveal", "open"].includes(to) || !state.doc.work.folded.some(hides)) return show({ move });
  return edit(currentAim(), { kind: Command.unfold, clade: span, itself }, { move });
}

export function showEdge(aim, span) {
  show({ selection: { kind: "edge", at: carriedEdge(aim, span) }, overlay: null });
  return state.drawn.about?.projection ? null : moveRows(aim, "reveal", span);
}

/** The first click chooses a block, and the second the pair of arcs between it and another. */
function chooseBlock(aim, id) {
  const { kind, at } = state.screen.selection ?? {};
  if (kind === "block" && at[0] === id) return clearScreenPart("selection");
  if (kind === "block") return select(aim, "pair", [at[0], id]);
  select(aim, "block", [id, id]);
  const { runs } = state.doc.work;
  const before = runs.slice(
    0,
    Math.max(
      runs.findIndex(([block]) => block === id),
      0,
    ),
  );
  const rank = before.reduce((sum, [, length]) => sum + length, 0);
  return moveRows(currentAim(), "reveal", [rank, rank]);
}

export function clearScreenPart(name) {
  const { overlay } = state.screen;
  const dependent = { selection: "witness", tools: "repair" }[name] === overlay?.kind;
  if (state.screen[name]) show({ [name]: null, ...(dependent ? { overlay: null } : {}) });
}

const random = () => Math.floor(Math.random() * 2 ** 32);
const changeOverlay = (changes) =>
  state.screen.overlay && show({ overlay: { ...state.screen.overlay, ...changes } });

register(
  {
    select,
    askGene,
    goTo(aim, share) {
      const count = state.doc.data.leaves.length;
      const rank = Math.min(Math.max(Math.floor(share * count), 0), count - 1);
      requireSameDocument(aim);
      show({ pitch: state.screen.pitch || null, move: { to: "reveal", span: [rank, rank] } });
    },
    showEdge,
    chooseBlock,
    move: moveRows,
    showConflict(aim, number, span) {
      select(aim, "conflict", [number, number]);
      return moveRows(aim, "reveal", span);
    },
    async next(aim) {
      if (aim.isQuestion) return;
      const { span } = await callAbout(state.doc, Route.next, { screen: state.screen });
      await showEdge(currentAim(), span);
    },
  },
  { aimed: true },
);
register({
  show: (name, value) =>
    show(name === "mode" ? { mode: value, overlay: null, selection: null } : { [name]: value }),
  showPanel: (part, value) => show({ [part]: value, page: 0 }),
  clear: clearScreenPart,
  escape: () => show(state.screen.overlay ? { overlay: null } : { selection: null, tools: null }),
  toggleTools: (name) =>
    show({ tools: state.screen.tools === name ? null : name, selection: null, overlay: null }),
  step: (by) => changeOverlay({ index: (state.screen.overlay?.index ?? 0) + by, seed: null }),
  sample: () => changeOverlay({ seed: random() }),
});
