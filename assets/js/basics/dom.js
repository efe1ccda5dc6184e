// Patching plain nodes, [tag, attributes, children], into the page. Strings only ever become text.

// No module may look for an element before Dash has drawn the page.
import "./settings.js";

export const byId = (id) => document.getElementById(id);

export const node = (tag, attributes, ...children) => [tag, attributes, children.filter(Boolean)];

export const acts = (action, ...values) => ({
  "data-action": action,
  "data-arguments": JSON.stringify(values),
});

export const button = (label, action, values = [], attributes = {}) =>
  node("button", { ...acts(action, ...values), ...attributes }, label);

export const buttonRow = (...children) => node("div", { class: "row" }, ...children);

export const counted = (number, noun) =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** Call a handler from a clientside callback of Dash's. */
export function offerToDash(handlers) {
  window.dash_clientside.fitchlab = { ...window.dash_clientside.fitchlab, ...handlers };
}

export const setProps = (id, properties) => window.dash_clientside.set_props(id, properties);

const applied = new WeakMap();
/** The node that each element was last made equal to, children and all. */
const equalTo = new WeakMap();
const ahead = new Map();

/** Keep replies to earlier steps from moving a control back, until the promise is settled. */
export async function keepValue(element, promise) {
  ahead.set(element, promise);
  await promise;
  if (ahead.get(element) === promise) ahead.delete(element);
}

/** Discard what was typed into a patched field. */
export function restoreValue(element) {
  element.value = applied.get(element).value;
}

/** Make the children of `parent` equal `nodes`, reusing elements so that focus and drags survive. */
export function patch(parent, nodes) {
  equalTo.delete(parent);
  const spare = [...parent.childNodes];
  const elements = nodes.map((wanted) => {
    const index = spare.findIndex((element) => fits(element, wanted));
    const element = index < 0 ? create(wanted) : spare.splice(index, 1)[0];
    update(element, wanted);
    return element;
  });
  for (const element of spare) element.remove();
  elements.forEach((element, index) => {
    const present = parent.childNodes[index] ?? null;
    if (present !== element) parent.insertBefore(element, present);
  });
}

function fits(element, wanted) {
  if (typeof wanted === "string") return element.nodeType === Node.TEXT_NODE;
  const [tag, attributes] = wanted;
  const had = applied.get(element) ?? {};
  return (
    element.localName === tag &&
    had.id === attributes.id &&
    had["data-action"] === attributes["data-action"] &&
    (had.svg === undefined) === (attributes.svg === undefined)
  );
}

function create(wanted) {
  return typeof wanted === "string"
    ? document.createTextNode(wanted)
    : document.createElement(wanted[0]);
}

/** Never for a field made anew, since the user may have changed its value. */
function isSame(one, other) {
  if (one === other || !Array.isArray(one) || !Array.isArray(other)) return one === other;
  const names = Object.keys(other[1]);
  return (
    one[0] === other[0] &&
    names.length === Object.keys(one[1]).length &&
    names.every((name) => name !== "value" && one[1][name] === other[1][name]) &&
    one[2].length === other[2].length &&
    one[2].every((child, at) => isSame(child, other[2][at]))
  );
}

function update(element, wanted) {
  if (typeof wanted === "string") {
    if (element.data !== wanted) element.data = wanted;
    return;
  }
  if (isSame(equalTo.get(element), wanted)) return;
  const [, attributes, children] = wanted;
  const had = applied.get(element) ?? {};
  applied.set(element, attributes);
  for (const name of new Set([...Object.keys(had), ...Object.keys(attributes)])) {
    const value = attributes[name];
    if (value === had[name] || name === "value") continue;
    // Drawings are the only markup, and hold no text of the user's.
    if (name === "svg") element.innerHTML = value;
    else if (value == null || (value === false && !name.startsWith("aria-")))
      element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  // An element with `pieces` is filled by parts of their own.
  if (attributes.svg === undefined && attributes.pieces === undefined) patch(element, children);
  equalTo.set(element, wanted);
  if ("value" in attributes) {
    const sameSubject = had["data-arguments"] === attributes["data-arguments"];
    const isTypedIn = element.matches("textarea:focus") && element.value !== had.value;
    const inUse =
      sameSubject && (isTypedIn || element.matches("input:active, input:not([type]):focus"));
    if (!inUse && !ahead.has(element)) element.value = attributes.value;
  }
}

export function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
