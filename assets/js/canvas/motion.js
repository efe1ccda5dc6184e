// Moving from one drawing of a tree to the next, so that the eye can follow an edit.

import { Role } from "../basics/names.js";
import { isLine, isRow } from "./elements.js";

const DURATION = 380;
const STILL = { x: 0, y: 0 };

export const wantsMotion = () => !matchMedia("(prefers-reduced-motion: reduce)").matches;

const isVertex = (shape) => isRow(shape) || shape.role === Role.vertex;
const isElbow = ({ path }) => path.length === 3 && path[0][0] === path[1][0];
const keyOf = ({ id }) => id.slice(id.lastIndexOf(":") + 1);

/** Where a drawing has its vertices on the screen, the smallest clades first. */
export function snapshot(canvas, leaves) {
  const [zoom, pan] = [canvas.cy.zoom(), canvas.cy.pan()];
  const vertices = canvas
    .where(isVertex)
    .map(({ span, x, y }) => ({ span, x: x * zoom + pan.x, y: y * zoom + pan.y }))
    .sort((one, other) => one.span[1] - one.span[0] - (other.span[1] - other.span[0]));
  return { leaves, vertices, start: null };
}

/** By the key of each vertex, or the id of a shape with a way of its own, how far from its place it starts. */
function offsets(canvas, leaves, before) {
  const [zoom, pan] = [canvas.cy.zoom(), canvas.cy.pan()];
  const oldRank = new Map(before.leaves.map((name, rank) => [name, rank]));
  const holder = (ranks) =>
    before.vertices.find(({ span }) => ranks.every((rank) => span[0] <= rank && rank <= span[1]));
  const found = new Map();
  for (const dot of canvas.where(isVertex)) {
    // A vertex comes from the lowest one that had its first and its last gene.
    const ranks = dot.span.map((rank) => oldRank.get(leaves[rank])).filter(Number.isInteger);
    const old = ranks.length && holder(ranks);
    if (!old) continue;
    found.set(keyOf(dot), { x: (old.x - pan.x) / zoom - dot.x, y: (old.y - pan.y) / zoom - dot.y });
  }
  // The root is the first vertex.
  const [root] = canvas.where(isVertex);
  if (root) found.set("stem", found.get(keyOf(root)));
  // An edge's marks lie halfway along its level piece, whose ends move apart.
  const elbows = canvas.where((shape) => isLine(shape) && isElbow(shape));
  const sources = new Map(elbows.map((edge) => [keyOf(edge), keyOf({ id: edge.source })]));
  for (const dot of canvas.where((shape) => shape.id === `${shape.mark}:${keyOf(shape)}`)) {
    const [from, to] = [found.get(sources.get(keyOf(dot))), found.get(keyOf(dot))];
    if (from && to) found.set(dot.id, { x: (from.x + to.x) / 2, y: to.y });
  }
  return found;
}

/** The shape with this share of its way still to go. Names, marks and strips go with their vertex. */
function underWay(shape, away, share) {
  const to = away.get(shape.id) ?? away.get(keyOf(shape)) ?? STILL;
  if (!isLine(shape)) return { ...shape, x: shape.x + share * to.x, y: shape.y + share * to.y };
  const from = away.get(keyOf({ id: shape.source })) ?? STILL;
  const last = shape.path.length - 1;
  const path = shape.path.map(([x, y], index) => {
    const [across, down] = isElbow(shape) && index === 1 ? [0, 1] : [index / last, index / last];
    return [
      x + share * (from.x + across * (to.x - from.x)),
      y + share * (from.y + down * (to.y - from.y)),
    ];
  });
  return { ...shape, path };
}

/**
 * Move the shapes on the canvas in from a snapshot, until something else is drawn. Called again with
 * the same snapshot, it takes the new shapes the rest of the way.
 */
export async function moveIn(canvas, leaves, before) {
  before.start ??= performance.now();
  const progress = () => (performance.now() - before.start) / DURATION;
  if (progress() >= 1) return;
  const shapes = [...canvas.shapes.values()];
  const away = offsets(canvas, leaves, before);
  if (![...away.values()].some(({ x, y }) => Math.hypot(x, y) > 1)) return;
  for (let done = progress(); done < 1; done = progress()) {
    const share = (1 + Math.cos(Math.PI * done)) / 2;
    canvas.draw(shapes.map((shape) => underWay(shape, away, share)));
    const own = canvas.shapes;
    await new Promise(requestAnimationFrame);
    if (canvas.shapes !== own) return;
  }
  canvas.draw(shapes);
}
