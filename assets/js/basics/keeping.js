// Small values that outlive the page, and that all its tabs share.

/** What the storage did not take, being full or blocked. It lasts until the page is reloaded. */
const unwritten = new Map();

/** Null if there is nothing. */
export function kept(key) {
  if (unwritten.has(key)) return unwritten.get(key);
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

/** Returns whether the value will outlive the page. Null forgets it. */
export function keep(key, value) {
  unwritten.set(key, value);
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
    return unwritten.delete(key);
  } catch {
    return false;
  }
}
