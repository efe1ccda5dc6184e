// Saving and links. Both wait their turn, so that they hold every edit made before them.

import { button, buttonRow, byId, download, patch, setProps } from "../basics/dom.js";
import { dismiss, openDialog, tell } from "../basics/messages.js";
import { Action, Route } from "../basics/names.js";
import { call, Refusal, ServerAway } from "../basics/server.js";
import { settings } from "../basics/settings.js";
import { attempt, register } from "../commands/queue.js";
import { afterSelecting } from "../commands/selecting.js";
import { noteCopySaved } from "../document/recent.js";
import { fileName, savedText } from "../document/saved.js";
import { isEdited, isUnsaved, onChange, ownWork, state } from "../document/state.js";
import { keepWork } from "../document/storage.js";
import { callbacksAnswered, lendDocument } from "./bridge.js";
import { enter, exercise, isQuestionOpen, practice } from "./learning.js";
import { adopt } from "./opening.js";

const PRACTICE = "#practice=";
const THIS_COMPUTER = /^(127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|(.+\.)?localhost)$/;
const isLocal = THIS_COMPUTER.test(location.hostname);
const ROOM_OFFER_CLOSED = "fitchlab.roomOfferClosed";
let offered = null;
/** The text of the lesson that the dialog shares, if that is not the document. */
let sharedLesson = null;

/** The document of an open question would show its verdicts, so its lesson stands in for it. */
const questionsOnScreen = () => (exercise || isQuestionOpen() ? state.screen.lesson.text : null);

const lessonFileName = (text, ending) =>
  fileName({ work: { title: /^\s*#+\s*(.*)/m.exec(text)[1] } }, ending);

function saveEither(lesson) {
  if (lesson) download(lessonFileName(lesson, ".lesson.txt"), lesson);
  else save();
}

async function saveHandout() {
  const { doc } = state;
  const page = await call(Route.handout, (about) => ({ of: sharedLesson ?? about(doc) }));
  download(sharedLesson ? lessonFileName(sharedLesson, ".html") : fileName(doc, ".html"), page);
}

/** The room's dialog shows the same link as Share, or at first that of FitchLab itself. */
export function share(lesson = questionsOnScreen(), dialog = "share") {
  const { title, note } = state.doc.work;
  const page = {
    address: location.origin + location.pathname,
    isLocal,
    exercise: exercise && PRACTICE + exercise.join("."),
    lesson,
  };
  sharedLesson = lesson;
  lendDocument("share");
  setProps("share-page", { data: page });
  setProps("share-title", { value: title });
  setProps("share-note", { value: note });
  patch(byId("copied"), []);
  setProps("room-target", { value: dialog === "room" ? "app" : "link" });
  closeRoomOffer();
  openDialog(dialog);
}

/** Only on the lecturer's own computer: the students have found their way already. */
export function offerRoomCode() {
  if (!settings.servesClass || !isLocal || wasRoomOfferClosed()) return;
  const offer = buttonRow(button("Show the address and QR code", Action.share, ["room"]));
  const text = "Students join by an address or its QR code. Share has them too.";
  tell("class", "Serving a class", text, offer, "");
}

function wasRoomOfferClosed() {
  try {
    return sessionStorage.getItem(ROOM_OFFER_CLOSED) !== null;
  } catch {
    return false;
  }
}

/** For this tab only, so that the next class begins with the offer again. */
function closeRoomOffer() {
  if (!settings.servesClass) return;
  dismiss("class");
  try {
    sessionStorage.setItem(ROOM_OFFER_CLOSED, "");
  } catch {
    // A reload then offers it again.
  }
}

afterSelecting(closeRoomOffer);
onChange(() => state.screen.lesson && closeRoomOffer());
byId("messages").addEventListener("click", ({ target }) => {
  if (target.closest("#class-card button")) closeRoomOffer();
});

function save(doc = state.doc) {
  download(fileName(doc, ".fitchlab.json"), savedText(doc));
  state.saved.add(doc.revision);
  keepWork();
  if (doc.copyOf && !isEdited(doc)) attempt(() => noteCopySaved(doc.copyOf));
}

/** Open the link's document or exercise; ask first if that would replace unsaved work. */
async function openLink(fragment) {
  if (fragment.startsWith(PRACTICE)) {
    const numbers = /^(\d)\.(\d{1,15})$/.exec(fragment.slice(PRACTICE.length));
    if (!numbers) throw new Refusal("The link to this exercise is damaged or cut off.");
    await practice(Number(numbers[1]), Number(numbers[2]));
  } else if (fragment.startsWith(settings.lessonPrefix)) {
    await enter({ link: fragment });
  } else if (
    [settings.linkPrefix, settings.examplePrefix].some((each) => fragment.startsWith(each))
  ) {
    offered = await call(Route.openLink, () => ({ fragment }));
    // Blocks from a column are someone's result, which a first click should not repaint.
    if (offered.work.blocks_from) offered.mode ??= "ask";
    if (isUnsaved(ownWork().doc)) openDialog("link");
    else adopt(offered);
  }
}

/** The link has left the address, so if the server cannot open it now, the page keeps it on offer. */
export async function followLink(fragment) {
  dismiss("link");
  try {
    await openLink(fragment);
  } catch (error) {
    if (!(error instanceof ServerAway || error.reply?.busy)) throw error;
    const again = buttonRow(button("Try again", Action.followLink, [fragment]));
    tell("link", "The link did not open", error.message, again);
  }
}

/** Copy what a dialog's field holds, and say in the element `status` whether that worked. */
export async function copyField(field, status) {
  await callbacksAnswered();
  byId(field).select();
  // The clipboard interface exists only on https and on the local machine.
  const copied = navigator.clipboard
    ? await navigator.clipboard.writeText(byId(field).value).then(
        () => true,
        () => false,
      )
    : document.execCommand("copy");
  patch(byId(status), [copied ? "Copied" : "Press Ctrl+C to copy it"]);
}

register({
  save: () => saveEither(isQuestionOpen() && questionsOnScreen()),
  saveShared: () => saveEither(sharedLesson),
  saveHandout,
  followLink,
  share: (dialog) => share(undefined, dialog),
  acceptLink(saveFirst) {
    if (saveFirst) save(ownWork().doc);
    adopt(offered);
  },
});
register({ copyLink: () => copyField("link", "copied") }, { outOfTurn: true });
