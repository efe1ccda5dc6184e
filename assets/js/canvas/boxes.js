// Where on a canvas an element is drawn, as boxes { x1, y1, x2, y2 } in the units of the scene.

/** Past the largest node with its label, or the widest bend. */
const REACH = 50;

/** For the smoothed rim of a shape. */
const RIM = 2;

/** The length of a slanted name that one box covers. */
const PIECE = 30;

/** A quick test on heights alone, which spares most elements of a tree the measuring. */
export function isFarFrom(element, top, bottom) {
  const { heights } = element._private.data;
  const one = heights ? heights[0] : element.source().position().y;
  const other = heights ? heights[1] : element.target().position().y;
  return Math.max(one, other) + REACH < top || Math.min(one, other) - REACH > bottom;
}

export const overlap = (one, other) =>
  one.x1 < other.x2 && other.x1 < one.x2 && one.y1 < other.y2 && other.y1 < one.y2;

/** Around no boxes, it overlaps nothing. */
export function boxAround(boxes) {
  const around = { x1: Infinity, y1: Infinity, x2: -Infinity, y2: -Infinity };
  for (const { x1, y1, x2, y2 } of boxes) {
    around.x1 = Math.min(around.x1, x1);
    around.y1 = Math.min(around.y1, y1);
    around.x2 = Math.max(around.x2, x2);
    around.y2 = Math.max(around.y2, y2);
  }
  return around;
}

const grown = ({ x1, y1, x2, y2 }, by) => ({ x1: x1 - by, y1: y1 - by, x2: x2 + by, y2: y2 + by });

function haloWidth(element) {
  const width = (layer) =>
    element.numericStyle(`${layer}-opacity`) && element.numericStyle(`${layer}-padding`);
  return Math.max(width("underlay"), width("overlay"));
}

/** One box around a bent or slanted line would hold whole clades, so each piece has its own. */
function boxesAlong(path, margin) {
  const points = path.map(([x, y]) => ({ x1: x, y1: y, x2: x, y2: y }));
  return points.slice(1).map((point, at) => grown(boxAround([points[at], point]), margin));
}

function boxesOfTurned(node, margin) {
  const { x, y } = node.position();
  const { ray, font, label } = node._private.data;
  const size = Math.max(node.outerWidth(), node.outerHeight());
  const body = grown({ x1: x, y1: y, x2: x, y2: y }, size / 2 + margin);
  if (!label) return [body];
  const length = node._private.rscratch.labelWidth;
  const pieces = Math.ceil(length / PIECE);
  const path = Array.from({ length: pieces + 1 }, (_, at) => {
    const out = ray.reach + (length * at) / pieces;
    return [x + out * ray.cos, y + out * ray.sin];
  });
  return [body, ...boxesAlong(path, 0.6 * font + RIM)];
}

export function boxesOf(element) {
  const { path, width, arrow, ray } = element._private.data;
  const margin = haloWidth(element) + RIM;
  if (ray) return boxesOfTurned(element, margin);
  if (path?.length && !arrow) return boxesAlong(path, margin + width);
  return [grown(element.boundingBox(), margin)];
}
