// The list of recent work under Open.

import { button, byId, node, patch } from "../basics/dom.js";
import { dismiss, openDialog } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { Refusal } from "../basics/server.js";
import { register } from "../commands/queue.js";
import { forgetWork, recentEntries, recentWork } from "../document/recent.js";
import { adopt, openText } from "./opening.js";

function entryRow({ key, title, time, unsaved }, toConfirm) {
  const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const name = title || "Untitled";
  const asks = String(key) === String(toConfirm);
  const forgetting = asks
    ? [
        button("Forget it for good", Action.forgetRecent, [key]),
        button("Keep it", Action.confirmForget, [null]),
      ]
    : [
        button("Forget", unsaved ? Action.confirmForget : Action.forgetRecent, [key], {
          class: "quiet",
          "aria-label": `Forget ${name}`,
        }),
      ];
  return node(
    "div",
    { class: "row recent" },
    button(name, Action.openRecent, [key]),
    node(
      "span",
      { class: "caption" },
      asks ? "It is not saved as a file." : `${when} · ${unsaved ? "not saved" : "saved"}`,
    ),
    ...forgetting,
  );
}

async function listRecent(toConfirm = null) {
  const rows = (await recentEntries()).map((entry) => entryRow(entry, toConfirm));
  patch(
    byId("recent"),
    rows.length ? [node("h3", {}, "Recent work in this browser"), ...rows] : [],
  );
}

register({
  /** As a copy: the tab that made it may still be at work on it. */
  async openRecent(key) {
    const found = await recentWork(key);
    if (!found) throw new Refusal("That work is no longer in this browser.");
    if (found.doc)
      adopt({ ...found.doc, copyOf: { key, revision: found.doc.revision } }, found.doc.report);
    else await openText(found.text);
  },
});
register(
  {
    dialog(name) {
      openDialog(name);
      return name === "open" && listRecent();
    },
    confirmForget: listRecent,
    async forgetRecent(key) {
      dismiss("resume");
      await forgetWork(key);
      await listRecent();
    },
  },
  { outOfTurn: true },
);
