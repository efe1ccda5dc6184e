// Starting the page: its own stored work if it has any, and then any link in its address.

import { button, buttonRow, download } from "./basics/dom.js";
import { tell } from "./basics/messages.js";
import { Action } from "./basics/names.js";
import { Refusal, ServerAway } from "./basics/server.js";
import { settings } from "./basics/settings.js";
import { checkHandlers, inTurn, isEditPending, register, run } from "./commands/queue.js";
import { resumeLesson } from "./dialogs/learning.js";
import { openFiles, openText } from "./dialogs/opening.js";
import { followLink, offerRoomCode } from "./dialogs/sharing.js";
import { forgetOldTabRecord, oldTabRecord, recentEntries } from "./document/recent.js";
import { isUnsaved, newId, replaceDocument, state } from "./document/state.js";
import { isWorkAtRisk, keepWork, restoreTab, tidyStorage } from "./document/storage.js";
import "./commands/gestures.js";
import "./commands/finding.js";
import "./commands/following.js";
import "./dialogs/columns.js";
import "./dialogs/experiment.js";
import "./dialogs/exporting.js";
import "./dialogs/homework.js";
import "./dialogs/recent.js";
import "./dialogs/samples.js";
import "./panels/building.js";
import "./panels/shortcuts.js";

const RETRY_AFTER = 1500;
const oldRecord = oldTabRecord();

/** The first release's record of this tab stays until its work is stored in the present way. */
async function restoreOldRecord() {
  try {
    await openText(oldRecord.document);
    if (oldRecord.edited) replaceDocument({ ...state.doc, revision: newId() });
    if (await keepWork()) forgetOldTabRecord();
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof ServerAway || error.reply?.busy)
      throw error;
    const offer = buttonRow(button("Download it", Action.downloadStored));
    tell("restore", "Your stored work did not open", error.message, offer);
  }
}

/** Returns the files that the server was started with when the work was stored. */
async function restore() {
  const stored = await restoreTab();
  if (stored?.isNewer) {
    const text = "It is from a newer FitchLab, which will offer it under Open.";
    tell("restore", "Your stored work did not open", text);
  } else if (stored && !state.doc) {
    const { past, doc, future } = stored.history;
    Object.assign(state, { past, future });
    replaceDocument(doc, stored.screen);
  }
  if (oldRecord) await restoreOldRecord();
  return (oldRecord ?? stored)?.start;
}

async function start() {
  const startedWith = await restore();
  const restored = state.doc;
  // Another run of `fitchlab TREE` on the same address asks for that tree.
  const hasNewFiles = settings.startFiles && settings.startFiles !== startedWith;
  if (!restored || hasNewFiles) await openFiles([]);
  await tidyStorage();
  const [latest] = await recentEntries();
  if (latest && !location.hash && (restored ? hasNewFiles && isUnsaved(restored) : !hasNewFiles)) {
    const resume = buttonRow(button("Continue it", Action.openRecent, [latest.key]));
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
      const stored =
        oldRecord && buttonRow(button("Download my stored work", Action.downloadStored));
      tell("server", "Waiting for the server", error.message, stored);
      await new Promise((resolve) => setTimeout(resolve, RETRY_AFTER));
    }
  }
}

/** The fragment is taken out of the address, or a reload would open it again over later edits. */
function takeLink() {
  const { hash } = location;
  history.replaceState(null, "", location.pathname + location.search);
  return hash;
}

register(
  { downloadStored: () => download("stored.fitchlab.json", oldRecord.document) },
  { outOfTurn: true },
);
checkHandlers();
inTurn(startPatiently);
inTurn(resumeLesson);
inTurn(offerRoomCode);
inTurn(() => followLink(takeLink()));
addEventListener("hashchange", () => run(Action.followLink, takeLink()));
addEventListener("beforeunload", (event) => {
  if (state.doc && (isEditPending() || isWorkAtRisk())) event.preventDefault();
});
