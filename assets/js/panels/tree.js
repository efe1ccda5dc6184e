// What pointing and clicking in the tree do.

import { register, run } from "../actions.js";
import { unfold } from "../document/edits.js";
import { blockLookup, letter, NO_BLOCK } from "../document/runs.js";
import { speak } from "../messages.js";
import { callAbout } from "../server.js";
import { onChange, show, state } from "../state.js";
import { tree } from "./canvas.js";
import { textOn } from "./palette.js";

/** What the last reply drew. `leaves` is null for a preview of another tree. */
export const drawn = { leaves: null, isQuestion: false };

export const isRow = (shape) => shape.role === "leaf" || shape.role === "wedge";

/** Colour the leaves at once; the edges follow when the server has answered. */
function colourRows() {
  const { tree: source, work } = state.doc;
  if (drawn.leaves !== source.leaves || state.screen.overlay) return;
  const blockOf = blockLookup(work.runs);
  for (const dot of tree.shapes.values()) {
    const id = isRow(dot) ? blockOf(dot.span) : undefined;
    if (id === undefined || id === (dot.block ?? (dot.fill === "paper" ? NO_BLOCK : null)))
      continue;
    const colour = work.blocks.find((block) => block.id === id)?.colour;
    const tag = tree.shapes.get(dot.id.replace("v:", "tag:"));
    tree.change({
      ...dot,
      block: colour ? id : null,
      fill: colour ?? "paper",
      border: colour ?? "muted",
    });
    tree.change({ ...tag, label: colour ? letter(id) : "", text: colour ? textOn(colour) : "ink" });
  }
}

export function ask(shape) {
  if (!drawn.leaves) run("clear", "overlay");
  else if (shape.role === "leaf") run("askGene", shape.span[0]);
  else run("select", shape.role === "vertex" ? "vertex" : "edge", shape.span);
}

export function activate(shape) {
  const { mode } = state.screen;
  if (shape?.role === "opener" && drawn.leaves) run("unfold", shape.span);
  else if (drawn.isQuestion) speak("Painting is off until you have checked your answers.");
  else if (!shape) run("clear", "selection");
  else if (!drawn.leaves || mode === "ask") ask(shape);
  else if (mode === "cut") {
    // A leaf or vertex stands for the edge above it, where it has one.
    if (tree.cy.$id(shape.id).incomers("edge[role = 'edge']").nonempty() || shape.role === "edge") {
      run("cut", shape.span, drawn.leaves);
    }
  } else if (shape.role === "edge") ask(shape);
  else run("paint", [shape.span], drawn.leaves);
}

let pressedAt = null;
let asked = false;

tree.on("tapstart", (_, event) => {
  pressedAt = { ...event.position };
  asked = false;
});
tree.on("tap", (shape) => asked || activate(shape));
tree.on("cxttap taphold", (shape, event) => {
  // A slow click with the mouse is still a click.
  if (!shape || (event.type === "taphold" && !event.originalEvent?.touches)) return;
  asked = true;
  ask(shape);
});
tree.cy.container().addEventListener("contextmenu", (event) => event.preventDefault());

tree.on("boxend", (_, { position }) => {
  if (state.screen.mode !== "paint" || !drawn.leaves || drawn.isQuestion) return;
  const [left, right] = [pressedAt.x, position.x].sort((one, other) => one - other);
  const [top, bottom] = [pressedAt.y, position.y].sort((one, other) => one - other);
  const inBox = (dot) => {
    const { x1, x2 } = tree.cy.$id(dot.id).boundingBox();
    return top <= dot.y && dot.y <= bottom && x1 <= right && left <= x2;
  };
  const spans = [...tree.shapes.values()]
    .filter(isRow)
    .filter(inBox)
    .map((dot) => dot.span);
  run("paint", spans, drawn.leaves);
});

function select(kind, at) {
  show({
    selection: { kind, at },
    overlay: state.screen.overlay?.kind === "scenario" ? state.screen.overlay : null,
  });
}

export function reveal(span) {
  unfold(span, "reveal", false);
}

register({
  select,
  askGene(rank) {
    const { kind, at } = state.screen.selection ?? {};
    const follows = kind === "vertex" && at[0] === at[1] && at[0] !== rank;
    select(follows ? "genes" : "vertex", [follows ? at[0] : rank, rank]);
  },
  move(to, span) {
    if (to === "reveal") reveal(span);
    else show({ move: { to, span } });
  },
  showConflict(number, span) {
    select("conflict", [number, number]);
    reveal(span);
  },
  async next() {
    if (drawn.isQuestion) return;
    const { span } = await callAbout(state.doc, "next", { screen: state.screen });
    show({ selection: { kind: "edge", at: span }, overlay: null });
    reveal(span);
  },
});
onChange(colourRows);
