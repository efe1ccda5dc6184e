// The list of recent work under Open.

import { button, byId, counted, node, patch } from "../basics/dom.js";
import { dismiss, openDialog } from "../basics/messages.js";
import { Action } from "../basics/names.js";
import { Refusal } from "../basics/server.js";
import { register } from "../commands/queue.js";
import { forgetWork, recentEntries, recentWork } from "../document/recent.js";
import { blockSizes } from "../document/runs.js";
import { adopt, openText } from "./opening.js";

const MOST_NAMED_BLOCKS = 4;

const nameOf = ({ title }) => title || "Untitled";

/** "12 genes: 8 in A, 3 in B". Entries of the first release have no `work`. */
function contents({ work }) {
  if (!work) return null;
  const { blocks, runs } = JSON.parse(work);
  const sizes = blockSizes(runs);
  const used = blocks.filter(({ id }) => sizes.has(id));
  const parts = used
    .slice(0, MOST_NAMED_BLOCKS)
    .map(({ id, name }) => `${sizes.get(id).toLocaleString("en")} in ${name}`);
  if (used.length > parts.length) parts.push(counted(used.length - parts.length, "more block"));
  const total = runs.reduce((sum, [, length]) => sum + length, 0);
  return `${counted(total, "gene")}: ${parts.join(", ") || "no blocks"}`;
}

/** Entries of one name are numbered from the oldest, and say what they hold. */
function entryRow(entry, entries, toConfirm) {
  const { key, time, unsaved } = entry;
  const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  const name = nameOf(entry);
  const namesakes = entries.filter((each) => nameOf(each) === name).reverse();
  const version = namesakes.length > 1 && `${namesakes.indexOf(entry) + 1} of ${namesakes.length}`;
  const about = version && [`Version ${version}`, contents(entry)].filter(Boolean).join(" · ");
  const asks = String(key) === String(toConfirm);
  const forgetting = asks
    ? [
        button("Forget it for good", Action.forgetRecent, [key]),
        button("Keep it", Action.confirmForget, [null]),
      ]
    : [
        button("Forget", unsaved ? Action.confirmForget : Action.forgetRecent, [key], {
          class: "quiet",
          "aria-label": version ? `Forget ${name}, version ${version}` : `Forget ${name}`,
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
    about && node("span", { class: "caption contents" }, about),
  );
}

async function listRecent(toConfirm = null) {
  const entries = await recentEntries();
  const rows = entries.map((entry) => entryRow(entry, entries, toConfirm));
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
