// Starting the page: its own stored document if it has one, and then any link in its address.

import { inTurn, register, run } from "./actions.js";
import { resumeLesson } from "./dialogs/learning.js";
import { openFiles, openText } from "./dialogs/opening.js";
import "./dialogs/simulating.js";
import "./dialogs/sharing.js";
import { recentRecords, setAside, store, tabRecord } from "./document/storage.js";
import { button, download, node } from "./dom.js";
import "./keyboard.js";
import { tell } from "./messages.js";
import { Refusal, ServerAway } from "./server.js";
import { settings } from "./settings.js";
import { newId, state } from "./state.js";

const RETRY_AFTER = 1500;
const record = tabRecord();
const row = (...buttons) => node("div", { class: "row" }, ...buttons);

async function restore() {
  try {
    await openText(record.document);
    if (record.edited) state.kept = null;
    store();
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof ServerAway || error.reply?.busy)
      throw error;
    setAside(record.document, newId());
    await openFiles([]);
    tell(
      "restore",
      "Your stored work did not open",
      error.message,
      row(button("Download it", "downloadStored")),
    );
  }
}

async function start() {
  if (record) await restore();
  // Another run of `fitchlab TREE` on the same address asks for that tree.
  const hasNewFiles = settings.startFiles && settings.startFiles !== record?.start;
  if (!record || hasNewFiles) await openFiles([]);
  const [latest] = recentRecords();
  if (latest && !location.hash && (record ? hasNewFiles && record.edited : !hasNewFiles)) {
    const resume = row(button("Continue it", "openRecent", [latest.key]));
    tell(
      "resume",
      "Earlier work",
      `This browser has kept “${latest.title || "Untitled"}”.`,
      resume,
      "",
    );
  }
}

/** Until there is a document, nothing else can run: keep trying. */
async function startPatiently() {
  for (;;) {
    try {
      return await start();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const stored = record && row(button("Download my stored work", "downloadStored"));
      tell("server", "Waiting for the server", error.message, stored);
      await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER));
    }
  }
}

/** The fragment is taken out of the address, or a reload would open it again over later edits. */
function takeLink() {
  const { hash } = location;
  if (!hash) return;
  history.replaceState(null, "", location.pathname + location.search);
  run("followLink", hash);
}

register(
  { downloadStored: () => download("stored.fitchlab.json", record.document) },
  { outOfTurn: true },
);
inTurn(startPatiently);
inTurn(resumeLesson);
inTurn(takeLink);
addEventListener("hashchange", takeLink);
