// Lessons and practice. The user's own work and history are set aside until the lesson is left.

import { saveResult } from "../../handout/result.js";
import { byId, download } from "../basics/dom.js";
import { closeDialogs, dismiss, tell } from "../basics/messages.js";
import { Route } from "../basics/names.js";
import { call } from "../basics/server.js";
import { register } from "../commands/queue.js";
import { newDocument, replaceDocument, show, state } from "../document/state.js";
import "./glossary.js";

const KEY = "fitchlab.lesson";
/** The level and seed of the exercise on the screen, if there is one. */
export let exercise = null;

function remember(request) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(request));
  } catch {
    // A reload then leaves the lesson, which loses no work.
  }
}

const rememberPlace = ({ text, step, given }) =>
  remember(exercise ? { practice: exercise } : { text, step, given });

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

/** The request may have the answers that were `given` and checked in the steps so far. */
export async function enter({ given = {}, ...request }, files = []) {
  const reply = await call(Route.lesson, () => request, files);
  const { doc, past, future, screen } = state;
  state.setAside ??= { doc, past, future, screen: { ...screen } };
  exercise = request.practice ?? null;
  closeDialogs();
  dismiss("resume");
  Object.assign(state, { past: [], future: [] });
  const { mode, active, tab, notices } = reply;
  const answers = given[reply.lesson.step];
  const lesson = { ...reply.lesson, given, answers: answers ?? {}, checked: Boolean(answers) };
  if (notices.length) tell("edit", "The lesson file", notices.join(" "));
  rememberPlace(lesson);
  replaceDocument(newDocument(reply), {
    mode,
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
  Object.assign(state, { past, future, setAside: null });
  replaceDocument(doc, screen);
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
    if (!lesson) return null;
    return enter({ text: lesson.text, step: Math.max(lesson.step + by, 0), given: lesson.given });
  },
  answer(number, verdict) {
    if (state.setAside && !state.screen.lesson.checked)
      progress({ answers: { ...state.screen.lesson.answers, [number]: verdict } });
  },
  checkAnswers() {
    if (!state.setAside) return;
    const { given, step, answers } = state.screen.lesson;
    progress({ checked: true, given: { ...given, [step]: answers } });
    rememberPlace(state.screen.lesson);
  },
  saveResult(name) {
    const { lesson } = state.screen;
    if (lesson) saveResult(name, lesson.text, lesson.given);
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
