// The blocks of the leaves, as runs of [block id, length] in the order of the leaves.

export const NO_BLOCK = -1;

/** A to Z, then AA, AB and so on. */
export function letter(id) {
  const last = String.fromCharCode(65 + (id % 26));
  return id < 26 ? last : letter(Math.floor(id / 26) - 1) + last;
}

function append(runs, id, length) {
  if (length <= 0) return;
  const last = runs.at(-1);
  if (last?.[0] === id) last[1] += length;
  else runs.push([id, length]);
}

/** Give a block to the leaves of some spans, which must be in order and must not overlap. */
export function painted(runs, spans, id) {
  const result = [];
  let next = 0;
  let at = 0;
  for (const [old, length] of runs) {
    const stop = at + length;
    while (at < stop) {
      const [first, last] = spans[next] ?? [Infinity, Infinity];
      const until = Math.min(stop, at < first ? first : last + 1);
      append(result, at < first ? old : id, until - at);
      at = until;
      if (at > last) next += 1;
    }
  }
  return result;
}

export function blockSizes(runs) {
  const counts = new Map();
  for (const [id, length] of runs) counts.set(id, (counts.get(id) ?? 0) + length);
  return counts;
}

/** A function from a span to the block of all its leaves, or to undefined if they differ. */
export function blockLookup(runs) {
  let total = 0;
  const stops = runs.map(([, length]) => {
    total += length;
    return total;
  });
  return ([first, last]) => {
    let [low, high] = [0, stops.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (stops[middle] > first) high = middle;
      else low = middle + 1;
    }
    return last < stops[low] ? runs[low][0] : undefined;
  };
}

export const sameSpan = (one, other) => one[0] === other[0] && one[1] === other[1];
export const isWithin = (inner, outer) => outer[0] <= inner[0] && inner[1] <= outer[1];
