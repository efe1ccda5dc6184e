// A word in a lesson's text opens the glossary, with its own entry first.

import { byId } from "../basics/dom.js";
import { openDialog } from "../basics/messages.js";

byId("lesson").addEventListener("click", (event) => {
  const link = event.target.closest("a.term");
  if (!link) return;
  event.preventDefault();
  const entry = byId(link.hash.slice(1));
  for (const each of entry.parentElement.children) each.classList.toggle("asked", each === entry);
  // The dialog may still be scrolled from last time, and can be scrolled back only once it shows.
  new ResizeObserver((_, observer) => {
    if (!entry.offsetParent) return;
    entry.scrollIntoView({ block: "center" });
    observer.disconnect();
  }).observe(entry);
  openDialog("glossary");
});
