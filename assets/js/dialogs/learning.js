// Lessons and practice. The user's own work and history wait here until the lesson is left.

import { register } from "../actions.js";
import { store } from "../document/storage.js";
import { byId, download } from "../dom.js";
import { closeDialogs, dismiss, tell } from "../messages.js";
import { call } from "../server.js";
import { newId, received, replace, show, state } from "../state.js";

const KEY = "fitchlab.lesson";
let own = null;
/** The level and seed of the exercise on the screen, if there is one. */
export let exercise = null;

function remember(request) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(request));
  } catch {
    // A reload then leaves the lesson, which loses no work.
  }
}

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

async function enter(request, files = []) {
  const reply = await call("lesson", () => request, files);
  if (!own) {
    store();
    own = { ...state, screen: { ...state.screen } };
  }
  exercise = request.practice ?? null;
  closeDialogs();
  dismiss("resume");
  Object.assign(state, { past: [], future: [] });
  const { mode, active, lesson, notices } = reply;
  if (notices.length) tell("edit", "The lesson file", notices.join(" "));
  remember(exercise ? request : { text: lesson.text, step: lesson.step });
  replace(received(reply, newId()), { mode, active, lesson, tab: "graph", tools: null });
}

export function leaveLesson() {
  if (!own) return;
  const { doc, past, future, kept, screen } = own;
  own = null;
  exercise = null;
  remember(null);
  Object.assign(state, { past, future, kept });
  replace(doc, screen);
}

/** The user's own document and whether it is unsaved, also during a lesson. */
export function ownWork() {
  const { doc, kept } = own ?? state;
  return { doc, edited: doc !== kept };
}

export function practice(level, seed = Math.floor(Math.random() * 100_000)) {
  return enter({ practice: [level, seed] });
}

const progress = (changes) => show({ lesson: { ...state.screen.lesson, ...changes } });

register({
  practice,
  leaveLesson,
  lesson: (bundled) => enter({ bundled }),
  openLesson: (files) => enter({}, files),
  anotherExercise: () => exercise && practice(exercise[0]),
  lessonStep(by) {
    const { lesson } = state.screen;
    return lesson && enter({ text: lesson.text, step: Math.max(lesson.step + by, 0) });
  },
  answer(number, verdict) {
    if (own) progress({ answers: { ...state.screen.lesson.answers, [number]: verdict } });
  },
  checkAnswers: () => own && progress({ checked: true }),
});
register(
  {
    chooseLesson: () => byId("lesson-file").click(),
    async downloadLesson() {
      download("lesson.txt", (await call("lesson", () => ({ bundled: 2 }))).lesson.text);
    },
  },
  { outOfTurn: true },
);
