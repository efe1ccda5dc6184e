// Lessons and practice. The user's own work and history are set aside until the lesson is left.

import { saveResult } from "../../handout/result.js";
import { button, buttonRow, byId, download } from "../basics/dom.js";
import { keep, kept } from "../basics/keeping.js";
import { closeDialogs, dismiss, tell } from "../basics/messages.js";
import { Action, Route } from "../basics/names.js";
import { call } from "../basics/server.js";
import { register } from "../commands/queue.js";
import { newDocument, replaceDocument, show, state } from "../document/state.js";
import "./glossary.js";

const KEY = "fitchlab.lesson";
/** The level and seed of the exercise on the screen, if there is one. */
export let exercise = null;
/** The answers that are chosen in each step, checked or not. */
let chosen = {};
let stepAsks = false;

/** Unlike `state.drawn.isQuestion`, this does not wait for the step to be drawn. */
export const isQuestionOpen = () => stepAsks && state.screen.lesson?.checked === false;

// The checked answers to a lecturer's lesson are kept until the student has saved the result.
const answersKey = (text) => `fitchlab.answers ${text}`;
/** A lecturer who tries the homework on the card hands nothing in. */
const isHandedIn = (lesson) =>
  Boolean(lesson) && !(lesson.is_bundled || lesson.practice || state.setAside.screen.homework);
const unsavedAnswers = (lesson) => (isHandedIn(lesson) ? kept(answersKey(lesson.text)) : null);

function tellOfAnswers(title, text, label, request) {
  tell("answers", title, text, buttonRow(button(label, Action.reopenLesson, [request])), "");
}

function offerWayBack(lesson) {
  if (!unsavedAnswers(lesson)) return;
  const text = "This browser keeps your answers. “Save my result” is at the end.";
  const place = { text: lesson.text, step: lesson.step, given: {} };
  tellOfAnswers("Your result is not saved yet", text, "Go back to it", place);
}

function remember(request) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(request));
  } catch {
    // A reload then leaves the lesson, which loses no work.
  }
}

const rememberPlace = ({ text, step, given }) =>
  remember({ ...(exercise ? { practice: exercise } : { text, step }), given, chosen });

/** After a reload, start the step again that the student was at. */
export function resumeLesson() {
  let request = null;
  try {
    request = JSON.parse(sessionStorage.getItem(KEY));
  } catch {
    // Storage is blocked, so there is nothing to resume.
  }
  remember(null);
  return request && enter(request);
}

/** A request that goes on with a lesson has the answers: those `given` and checked, and `chosen`. */
export async function enter({ given, chosen: stillChosen = {}, ...request }, files = []) {
  const reply = await call(Route.lesson, () => request, files);
  const { doc, past, future, screen } = state;
  state.setAside ??= { doc, past, future, screen: { ...screen } };
  exercise = request.practice ?? null;
  closeDialogs();
  for (const key of ["resume", "answers"]) dismiss(key);
  const unsaved = unsavedAnswers(reply.lesson);
  if (screen.lesson?.text !== reply.lesson.text) offerWayBack(screen.lesson);
  if (unsaved && !given) {
    const text = "They were given in this browser, and not yet saved as a result.";
    const afresh = { text: reply.lesson.text, afresh: true };
    tellOfAnswers("Earlier answers are back", text, "Start afresh", afresh);
  }
  Object.assign(state, { past: [], future: [] });
  const { mode, active, tab, notices } = reply;
  const all = { ...given, ...unsaved };
  const { step } = reply.lesson;
  const answers = all[step] ?? stillChosen[step] ?? {};
  const lesson = { ...reply.lesson, given: all, answers, checked: step in all };
  chosen = stillChosen;
  stepAsks = reply.asks;
  if (notices.length) tell("edit", "The lesson file", notices.join(" "));
  rememberPlace(lesson);
  replaceDocument(newDocument(reply), {
    mode: lesson.checked ? "ask" : mode,
    active,
    lesson,
    tab,
    graph: null,
    tools: null,
  });
}

export function leaveLesson() {
  if (!state.setAside) return;
  const { doc, past, future, screen } = state.setAside;
  exercise = null;
  remember(null);
  dismiss("answers");
  offerWayBack(state.screen.lesson);
  Object.assign(state, { past, future, setAside: null });
  replaceDocument(doc, screen);
}

export function practice(level, seed = Math.floor(Math.random() * 100_000)) {
  return enter({ practice: [level, seed] });
}

function progress(changes, screen = {}) {
  show({ ...screen, lesson: { ...state.screen.lesson, ...changes } });
  rememberPlace(state.screen.lesson);
}

register({
  practice,
  leaveLesson,
  lesson: (bundled) => enter({ bundled }),
  openLesson: (files) => enter({}, files),
  reopenLesson({ afresh, ...request }) {
    if (afresh) keep(answersKey(request.text), null);
    return enter(request);
  },
  anotherExercise: () => exercise && practice(exercise[0]),
  lessonStep(by) {
    const { lesson } = state.screen;
    if (!lesson) return null;
    const { text, step, given } = lesson;
    return enter({ text, step: Math.max(step + by, 0), given, chosen });
  },
  answer(number, verdict) {
    if (!isQuestionOpen()) return;
    const { step, answers } = state.screen.lesson;
    chosen[step] = { ...answers, [number]: verdict };
    progress({ answers: chosen[step] });
  },
  checkAnswers() {
    if (!isQuestionOpen()) return;
    const { lesson } = state.screen;
    const given = { ...lesson.given, ...unsavedAnswers(lesson), [lesson.step]: lesson.answers };
    if (isHandedIn(lesson)) keep(answersKey(lesson.text), given);
    // A click on a gene that a reason names would otherwise repaint it, against that reason.
    progress({ checked: true, given }, { mode: "ask" });
  },
  saveResult(name) {
    const { lesson } = state.screen;
    if (!lesson) return;
    const file = saveResult(name, lesson.text, lesson.given);
    if (isHandedIn(lesson)) keep(answersKey(lesson.text), null);
    const text = `Hand in “${file}” from your downloads. Find it before you leave: this page then forgets your answers.`;
    tell("answers", "Your result is saved", text, null, "");
  },
});
register(
  {
    chooseLesson: () => byId("lesson-file").click(),
    async downloadLesson() {
      download("lesson.txt", (await call(Route.lesson, () => ({ bundled: 4 }))).lesson.text);
    },
  },
  { outOfTurn: true },
);
