// Dark and presentation mode. They belong to the browser, not to the document.

import { setProps } from "./dom.js";
import { keep, kept } from "./keeping.js";
import { settings } from "./settings.js";

const KEY = "fitchlab.preferences";
const systemDark = matchMedia("(prefers-color-scheme: dark)");
const chosen = { ...kept(KEY) };

export const prefers = (name) => Boolean(chosen[name] ?? (name === "dark" && systemDark.matches));
export const theme = () => (prefers("dark") ? "dark" : "light");

let knownScale = null;
addEventListener("resize", () => {
  knownScale = null;
});

/** How much larger than at the normal type size the drawings are. */
export function scale() {
  // Asking in the middle of a click would make the browser work out all styles twice.
  knownScale ??= parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
  return knownScale;
}

const listeners = [];
export const onPreference = (listener) => listeners.push(listener);

function apply() {
  const root = document.documentElement;
  root.classList.toggle("presenting", prefers("presenting"));
  knownScale = null;
  for (const [name, colour] of Object.entries(settings.themes[theme()])) {
    root.style.setProperty(`--${name}`, colour);
  }
  setProps("theme", { forceColorScheme: theme() });
  for (const listener of listeners) listener();
}

export function togglePreference(name) {
  chosen[name] = !prefers(name);
  keep(KEY, chosen);
  apply();
}

systemDark.addEventListener("change", apply);
apply();
