// Putting homework together. The set belongs to the browser, and outlives the tree on the screen.

import { closeDialogs } from "../basics/messages.js";
import { Route } from "../basics/names.js";
import { call, callAbout } from "../basics/server.js";
import { register } from "../commands/queue.js";
import { afterSelecting } from "../commands/selecting.js";
import { sameSpan } from "../document/runs.js";
import { onChange, show, state } from "../document/state.js";
import { enter, leaveLesson } from "./learning.js";
import { share } from "./sharing.js";

const KEY = "fitchlab.homework";
/** Stands in for the storage where that is blocked. */
let kept = { title: "", questions: [] };
let askedOn = null;

function stored() {
  try {
    const { title, questions } = JSON.parse(localStorage.getItem(KEY));
    kept = { title: String(title), questions: questions.map(String) };
  } catch {
    // Nothing is stored yet.
  }
  return kept;
}

/** From what is stored now, since another tab may have added to it. */
function change(changesOf, asked = state.screen.homework?.asked ?? []) {
  kept = { ...stored(), ...changesOf(kept) };
  show({ homework: { ...kept, asked } });
  try {
    localStorage.setItem(KEY, JSON.stringify(kept));
  } catch {
    // The set then lasts until the page is reloaded.
  }
}

const adding =
  (text) =>
  ({ questions }) => ({ questions: [...questions, text] });

function setAsked(asked) {
  askedOn = state.doc;
  show({ homework: { ...state.screen.homework, asked } });
}

const others = (kind, at) =>
  state.screen.homework.asked.filter((each) => each.kind !== kind || !sameSpan(each.at, at));

afterSelecting(({ kind, at }) => {
  const { homework, lesson } = state.screen;
  if (!homework || lesson || !["edge", "arc"].includes(kind)) return;
  const rest = others(kind, at);
  setAsked(rest.length < homework.asked.length ? rest : [...rest, { kind, at }]);
});

onChange(() => {
  const { doc, screen } = state;
  if (!screen.homework?.asked.length || screen.lesson) return;
  if (doc.id !== askedOn.id || doc.data.leaves !== askedOn.data.leaves) setAsked([]);
});

const wholeText = async () => (await call(Route.homework, stored)).text;

register({
  setHomework() {
    leaveLesson();
    closeDialogs();
    show({ homework: { ...stored(), asked: [] }, selection: null, tools: null, tab: "graph" });
  },
  unask: (kind, at) => state.screen.homework && setAsked(others(kind, at)),
  async addQuestion() {
    const { text } = await callAbout(state.doc, Route.question, { screen: state.screen });
    show({ selection: null });
    change(adding(text), []);
  },
  async addExercise(level) {
    const seed = Math.floor(Math.random() * 100_000);
    change(adding((await call(Route.exercise, () => ({ level: Number(level), seed }))).text));
  },
  removeQuestion: (text) =>
    change(({ questions }) => ({
      questions: questions.filter((_, at) => at !== questions.lastIndexOf(text)),
    })),
  titleHomework: (title) => change(() => ({ title })),
  tryHomework: async () => enter({ text: await wholeText() }),
  handOut: async () => share(await wholeText()),
});
