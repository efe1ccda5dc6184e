// Lessons and practice. The user's own work and history wait here until the lesson is left.

import { register } from "../actions.js";
import { store } from "../document/storage.js";
import { byId, download } from "../dom.js";
import { closeDialogs, dismiss, tell } from "../messages.js";
import { call } from "../server.js";
import { newId, received, replace, show, state } from "../state.js";

let own = null;
/** The level and seed of the exercise on the screen, if there is one. */
export let exercise = null;

async function enter(request, files = []) {
  const reply = await call("lesson", () => request, files);
  if (!own) {
    store();
    own = { ...state, screen: { ...state.screen } };
  }
  exercise = request.practice ?? null;
  closeDialogs();
  for (const key of ["report", "resume"]) dismiss(key);
  Object.assign(state, { past: [], future: [] });
  const { mode, active, lesson, notices } = reply;
  if (notices.length) tell("edit", "The lesson file", notices.join(" "));
  replace(received(reply, newId()), { mode, active, lesson, tab: "graph", tools: null });
}

export function leaveLesson() {
  if (!own) return;
  const { doc, past, future, kept, screen } = own;
  own = null;
  exercise = null;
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
  lesson: (shelf) => enter({ shelf }),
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
      download("lesson.txt", (await call("lesson", () => ({ shelf: 2 }))).lesson.text);
    },
  },
  { outOfTurn: true },
);
