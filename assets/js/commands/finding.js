// After the transfers have been found, or the root has moved under them, going to the main one.

import { Command, Route } from "../basics/names.js";
import { callAbout } from "../basics/server.js";
import { show, state } from "../document/state.js";
import { afterEdit, currentAim } from "./edits.js";
import { showEdge } from "./selecting.js";

const ROOTING = [
  Command.rootOnEdge,
  Command.rootOnGroup,
  Command.rootOnOutgroup,
  Command.rootAtMidpoint,
];

afterEdit(async ({ kind, how }) => {
  const hasSplit = kind === Command.repair && how === "split";
  const isListing = state.screen.tab === "transfers";
  if (!state.doc.work.blocks_from || !(hasSplit || (isListing && ROOTING.includes(kind)))) return;
  // From here on a click on a gene is more likely a question than a change of the groups.
  show({ tab: "transfers", page: 0, ...(hasSplit ? { mode: "ask" } : {}) });
  const { span } = await callAbout(state.doc, Route.first);
  if (span) await showEdge(currentAim(), span);
});
