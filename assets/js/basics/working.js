// Whether the page is at work, for the progress bar and for automation.

import { byId } from "./dom.js";

/** In milliseconds. No style depends on `data-state`, or every click would cost one more frame. */
const NOTICEABLE = 400;
let pending = 0;
let timer = null;

/** Mark the page as working until the promise is settled. */
export async function working(promise) {
  const app = byId("app");
  if (!pending) timer = setTimeout(() => app.classList.add("waiting"), NOTICEABLE);
  pending += 1;
  app.dataset.state = "busy";
  app.classList.toggle("started", true);
  try {
    return await promise;
  } finally {
    pending -= 1;
    if (!pending) {
      clearTimeout(timer);
      app.dataset.state = "idle";
      app.classList.toggle("waiting", false);
    }
  }
}
