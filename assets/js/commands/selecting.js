// Changing what is selected, overlaid and in view. These wait their turn like edits.

import { Command, Route } from "../basics/names.js";
import { callAbout } from "../basics/server.js";
import { isWithin, sameSpan } from "../document/runs.js";
import { show, state } from "../document/state.js";
import { carriedClade, carriedEdge } from "./carrying.js";
import { currentAim, edit } from "./edits.js";
import { register } from "./queue.js";

const carriedRank = (aim, rank) => carriedClade(aim, [rank, rank])[0];

function carriedSelection(aim, kind, at) {
  if (kind === "edge") return carriedEdge(aim, at);
  if (kind === "vertex") return carriedClade(aim, at);
  return kind === "genes" ? at.map((rank) => carriedRank(aim, rank)) : at;
}

export function select(aim, kind, at) {
  const { overlay } = state.screen;
  show({
    selection: { kind, at: carriedSelection(aim, kind, at) },
    overlay: overlay?.kind === "scenario" ? overlay : null,
  });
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
  const itself = to === "open";
  const hides = (fold) => isWithin(span, fold) && (itself || !sameSpan(span, fold));
  if (!["reveal", "open"].includes(to) || !state.doc.work.folded.some(hides)) return show({ move });
  return edit(currentAim(), { kind: Command.unfold, clade: span, itself }, { move });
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
    move: moveRows,
    showConflict(aim, number, span) {
      select(aim, "conflict", [number, number]);
      return moveRows(aim, "reveal", span);
    },
    async next(aim) {
      if (aim.isQuestion) return;
      const { span } = await callAbout(state.doc, Route.next, { screen: state.screen });
      show({ selection: { kind: "edge", at: span }, overlay: null });
      await moveRows(currentAim(), "reveal", span);
    },
  },
  { aimed: true },
);
register({
  show: (name, value) =>
    show(name === "mode" ? { mode: value, overlay: null, selection: null } : { [name]: value }),
  clear: clearScreenPart,
  escape: () => show(state.screen.overlay ? { overlay: null } : { selection: null, tools: null }),
  toggleTools: () => show({ tools: !state.screen.tools, selection: null, overlay: null }),
  step: (by) => changeOverlay({ index: (state.screen.overlay?.index ?? 0) + by, seed: null }),
  sample: () => changeOverlay({ seed: random() }),
});
