// Whether the page is at work, for the progress bar and for automation.

import { byId } from "./dom.js";

let pending = 0;

/** Mark the page as working until the promise is settled. */
export async function working(promise) {
  pending += 1;
  byId("app").dataset.state = "busy";
  try {
    return await promise;
  } finally {
    pending -= 1;
    if (!pending) byId("app").dataset.state = "idle";
  }
}
