// Saving, links and exports.

import { register } from "../actions.js";
import { fileName, savedText } from "../document/saved.js";
import { store } from "../document/storage.js";
import { acts, button, byId, download, node, patch } from "../dom.js";
import { openDialog } from "../messages.js";
import { screenRequest } from "../panels/refresh.js";
import { call, callAbout, Refusal } from "../server.js";
import { settings } from "../settings.js";
import { editWork, state } from "../state.js";
import { exercise, ownWork, practice } from "./learning.js";
import { adopt } from "./opening.js";

const PRACTICE = "#practice=";
let offered = null;

function save(doc = state.doc) {
  download(fileName(doc, ".fitchlab.json"), savedText(doc));
  if (doc === state.doc) state.kept = doc;
  store();
}

function captionFields() {
  const field = (label, tag, name) =>
    node(
      "label",
      { class: "field" },
      node("span", { class: "caption" }, label),
      node(tag, {
        ...acts("describe", name),
        rows: tag === "textarea" && 3,
        value: state.doc.work[name],
      }),
    );
  return [
    field("Title", "input", "title"),
    field("A note for whoever opens it", "textarea", "note"),
  ];
}

async function fillShare() {
  const fragment = exercise
    ? PRACTICE + exercise.join(".")
    : (await callAbout(state.doc, "link")).fragment;
  const file = button("Save as a file", "save", [], { class: fragment ? "" : "primary" });
  const address = location.origin + location.pathname + fragment;
  const isLocal = ["127.0.0.1", "localhost", "[::1]"].includes(location.hostname);
  const reach = isLocal
    ? " It works for anyone who runs FitchLab on their own computer; they can also paste it under Open."
    : "";
  const holds = exercise ? "gives the same exercise every time" : "holds the whole document";
  const content = fragment
    ? [
        node("input", { id: "link", readonly: true, "aria-label": "Link", value: address }),
        node("p", { class: "caption" }, `The link ${holds}; the server stores nothing.${reach}`),
        node(
          "div",
          { class: "row" },
          button("Copy the link", "copyLink", [], { class: "primary" }),
          file,
          node("span", { id: "copied", role: "status" }),
        ),
      ]
    : [
        node("p", {}, "This document is too large for a link. Send it as a file instead."),
        node("div", { class: "row" }, file),
      ];
  patch(byId("share-content"), [...(exercise ? [] : captionFields()), ...content]);
}

/** Open the link's document or exercise; ask first if that would replace unsaved work. */
async function followLink(fragment) {
  if (fragment.startsWith(PRACTICE)) {
    const numbers = /^(\d)\.(\d{1,15})$/.exec(fragment.slice(PRACTICE.length));
    if (!numbers) throw new Refusal("The link to this exercise is damaged or cut off.");
    await practice(Number(numbers[1]), Number(numbers[2]));
  } else if (fragment.startsWith(settings.linkPrefix)) {
    offered = await call("open-link", () => ({ fragment }));
    if (ownWork().edited) openDialog("link");
    else adopt(offered);
  }
}

register({
  followLink,
  async share() {
    await fillShare();
    openDialog("share");
  },
  describe(name, text) {
    editWork({ [name]: text.trim() });
    return fillShare();
  },
  // In turn, so that the link has a title that was typed just before.
  async copyLink() {
    byId("link").select();
    // The clipboard interface exists only on https and on the local machine.
    const copied = navigator.clipboard
      ? await navigator.clipboard.writeText(byId("link").value).then(
          () => true,
          () => false,
        )
      : document.execCommand("copy");
    byId("copied").textContent = copied ? "Copied" : "Press Ctrl+C to copy it";
  },
  acceptLink(saveFirst) {
    if (saveFirst) save(ownWork().doc);
    adopt(offered);
  },
});
register(
  {
    save,
    async exportData(kind, ending) {
      const { doc } = state;
      download(fileName(doc, ending), await callAbout(doc, "data", { kind }));
    },
    async exportFigure(type) {
      const { doc } = state;
      const request = {
        screen: screenRequest(),
        content: byId("figure-content-choice").querySelector(":checked").value,
        file_type: type,
      };
      download(fileName(doc, `.${type}`), await callAbout(doc, "figure", request));
    },
  },
  { outOfTurn: true },
);
