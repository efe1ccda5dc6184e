// The list of blocks. It is drawn from the document alone, so it needs no server.

import { acts, button, byId, counted, node, patch } from "../basics/dom.js";
import { Action } from "../basics/names.js";
import { register } from "../commands/queue.js";
import { blockSizes, letter, NO_BLOCK } from "../document/runs.js";
import { state } from "../document/state.js";
import { drawEarly } from "./early.js";

const PAGE = 50;
const SECTION = 5;
const entries = new WeakMap();
let page = 0;
let lastActive = null;

/** Black or white, by the same rule as core/drawing/shapes/style.py. */
export function textOn(colour) {
  const [red, green, blue] = [1, 3, 5].map((at) => {
    const value = Number.parseInt(colour.slice(at, at + 2), 16) / 255;
    return value < 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000000" : "#ffffff";
}

function entry({ id, name, colour }, size, isActive) {
  const chip = { class: "chip", style: `background:${colour};color:${textOn(colour)}` };
  const choose = node(
    "button",
    {
      ...acts(Action.pick, id),
      class: "block",
      title: name,
      "aria-pressed": isActive,
      "aria-label": `Block ${name}, ${counted(size, "gene")}`,
    },
    node("span", chip, letter(id)),
    node("span", { class: "name" }, name === letter(id) ? `Block ${name}` : name),
    node("span", { class: "size" }, size.toLocaleString("en")),
  );
  const edit = button("⋯", Action.select, ["block", [id, id]], {
    class: "quiet",
    title: "Rename, recolour, merge or delete",
    "aria-label": `Details of block ${name}`,
  });
  return node("div", { class: "block-row", "data-block": id }, choose, edit);
}

/** A click leaves most entries as they are, and `patch` passes over a node that it has had. */
function keptEntry(block, size, isActive) {
  const had = entries.get(block);
  if (had?.size !== size || had.isActive !== isActive) {
    entries.set(block, { size, isActive, row: entry(block, size, isActive) });
  }
  return entries.get(block).row;
}

/** The browser paints again only the sections that have changed. */
function inSections(rows) {
  return Array.from({ length: Math.ceil(rows.length / SECTION) }, (_, at) => {
    const own = rows.slice(at * SECTION, (at + 1) * SECTION);
    return node("div", { class: "section" }, ...own);
  });
}

function draw() {
  const { blocks, runs } = state.doc.work;
  const { active, mode, overlay } = state.screen;
  // The tree then shows other blocks under these letters.
  byId("blocks").classList.toggle("previewed", overlay?.kind === "repair");
  const moved = active !== lastActive;
  lastActive = active;
  const position = blocks.findIndex((block) => block.id === active);
  if (moved && position >= 0) page = Math.floor(position / PAGE);
  page = Math.min(page, Math.max(Math.ceil(blocks.length / PAGE) - 1, 0));
  const [start, stop] = [page * PAGE, (page + 1) * PAGE];
  const counts = blockSizes(runs);
  const unassigned = counts.get(NO_BLOCK);
  const rows = blocks
    .slice(start, stop)
    .map((block) =>
      keptEntry(block, counts.get(block.id) ?? 0, mode === "paint" && block.id === active),
    );
  patch(
    byId("blocks"),
    [
      start > 0 && button(`${counted(start, "block")} before`, Action.turnPage, [-1]),
      ...inSections(rows),
      stop < blocks.length &&
        button(`${counted(blocks.length - stop, "block")} after`, Action.turnPage, [1]),
      unassigned && node("p", { class: "caption" }, `${counted(unassigned, "gene")} in no block`),
    ].filter(Boolean),
  );
  if (moved)
    byId("blocks").querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
}

register({
  turnPage(by) {
    page += by;
    draw();
    byId("blocks").scrollTop = 0;
  },
});
drawEarly(draw);
