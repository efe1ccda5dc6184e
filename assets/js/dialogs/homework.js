// Putting homework together. The set belongs to the browser, and outlives the tree on the screen.

import { keep, kept } from "../basics/keeping.js";
import { closeDialogs, dismiss, tell } from "../basics/messages.js";
import { Route } from "../basics/names.js";
import { call, callAbout } from "../basics/server.js";
import { register } from "../commands/queue.js";
import { afterSelecting } from "../commands/selecting.js";
import { sameSpan } from "../document/runs.js";
import { onChange, show, state } from "../document/state.js";
import { enter, leaveLesson } from "./learning.js";
import { share } from "./sharing.js";

const KEY = "fitchlab.homework";
const UNKEPT =
  "Or it is switched off. The homework would not survive a reload, so hand it out as a file now.";
let askedOn = null;

function stored() {
  const { title = "", questions } = kept(KEY) ?? {};
  return { title: String(title), questions: Array.isArray(questions) ? questions.map(String) : [] };
}

const showStored = (asked = state.screen.homework?.asked ?? []) =>
  show({ homework: { ...stored(), asked } });

/** From what is stored now, since another tab may have added to it. */
function change(changesOf, asked) {
  const before = stored();
  if (keep(KEY, { ...before, ...changesOf(before) })) dismiss("unkept");
  else tell("unkept", "The browser’s storage is full", UNKEPT);
  showStored(asked);
}

addEventListener("storage", ({ key }) => {
  if (key !== KEY) return;
  if (state.setAside?.screen.homework) Object.assign(state.setAside.screen.homework, stored());
  if (state.screen.homework) showStored();
});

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
    if (!state.screen.homework?.asked.length) return; // a second Enter, before the reply
    const { text, giveaway } = await callAbout(state.doc, Route.question, { screen: state.screen });
    show({ selection: null });
    change(adding(text), []);
    if (giveaway) tell("edit", "The same tree again", giveaway, null, "");
    else dismiss("edit");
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
