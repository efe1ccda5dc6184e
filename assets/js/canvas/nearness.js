// What lies near a point of a drawn tree. A drop has to be more forgiving than a click.

import { Role } from "../basics/names.js";
import { isRow } from "./elements.js";

/** The last piece of an edge is its own, and so wins over a stem that siblings share. */
const SHARED = 3;
const ABOVE_ROOT = 22;

export const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
const point = ([x, y]) => ({ x, y });

function distanceToPiece(at, from, to) {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const along =
    ((at.x - from.x) * across + (at.y - from.y) * down) / (across ** 2 + down ** 2 || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return distance(at, { x: from.x + share * across, y: from.y + share * down });
}

const outwards = ({ x, y, angle }, by) => ({
  x: x + by * Math.cos((angle * Math.PI) / 180),
  y: y + by * Math.sin((angle * Math.PI) / 180),
});

function distanceToEdge(at, { path }, end, withNames) {
  const pieces = path
    .slice(1)
    .map((to, index) => distanceToPiece(at, point(path[index]), point(to)) + SHARED);
  pieces[pieces.length - 1] -= SHARED;
  if (isRow(end)) {
    const name = withNames ? end.width / 2 + end.gap + 0.6 * end.font * end.label.length : 0;
    pieces.push(distanceToPiece(at, end, outwards(end, name)));
  }
  return Math.min(...pieces);
}

/** A place is `{ span, joins, spot }`: a vertex to join, or the edge above it, and where to mark it. */
export const placeAt = (dot) => ({ span: dot.span, joins: true, spot: dot });

export function placeAbove(canvas, dot) {
  const [edge] = canvas.where((each) => each.target === dot.id);
  if (!edge) {
    const spot = outwards(dot, -ABOVE_ROOT);
    return { span: dot.span, joins: false, spot };
  }
  const from = point(edge.path.at(-2));
  const to = isRow(dot) ? outwards(dot, -dot.width / 2) : dot;
  return { span: dot.span, joins: false, spot: { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 } };
}

/** The nearest place within reach, if any. A vertex wins within a third of the reach. */
export function placeNear(canvas, at, reach, withNames = true) {
  const vertices = canvas.where(({ role }) => role === Role.vertex);
  const nearest = (candidates, most) =>
    candidates.filter(([far]) => far <= most).sort(([one], [other]) => one - other)[0]?.[1];
  const joined = nearest(
    vertices.map((dot) => [distance(at, dot) - dot.width / 2, dot]),
    reach / 3,
  );
  if (joined) return placeAt(joined);
  const edges = canvas
    .where(({ role }) => role === Role.edge)
    .map((edge) => [edge, canvas.shapes.get(edge.target)])
    .map(([edge, end]) => [distanceToEdge(at, edge, end, withNames), end]);
  const root = vertices.slice(0, 1).map((dot) => [distance(at, outwards(dot, -ABOVE_ROOT)), dot]);
  const end = nearest([...edges, ...root], reach);
  return end && placeAbove(canvas, end);
}
