// The columns in a document's data, read when they are first needed.

const parsed = new WeakMap();

/** Each is { name, values }, with a value for each leaf. */
export function columnsOf(data) {
  if (!parsed.has(data)) parsed.set(data, JSON.parse(data.text).columns ?? []);
  return parsed.get(data);
}
