// Reading samples of trees, out of turn, so that clicks stay live meanwhile.

import { button, byId, counted, node, patch } from "../basics/dom.js";
import { closeDialogs, openDialogSlot, tell } from "../basics/messages.js";
import { Action, Command, Route } from "../basics/names.js";
import { call } from "../basics/server.js";
import { edit } from "../commands/edits.js";
import { inTurn, register } from "../commands/queue.js";
import { state } from "../document/state.js";
import { requireReadableSize } from "./opening.js";

let reading = null;

function showProgress(done, total) {
  const count = `${done.toLocaleString("en")} of ${counted(total, "tree")}`;
  patch(byId("samples-progress"), [
    node("progress", { max: total, value: done, "aria-label": "Progress" }),
    node("span", { class: "caption" }, total ? count : "Sending the file…"),
    button("Cancel", Action.cancelSamples),
  ]);
}

/** Another process of the server may answer, which then needs the file too. */
async function batch(doc, file, request) {
  const ask = (files) => call(Route.samples, (about) => ({ ...about(doc), ...request }), files);
  const reply = request.file_key ? await ask([]) : { unknownFile: true };
  return reply.unknownFile ? ask([file]) : reply;
}

async function readSamples([file]) {
  requireReadableSize([file]);
  const { doc } = state;
  const own = { trees: [], total: 0, key: "" };
  const request = { burn_in: byId("burn-in").value };
  reading = own;
  patch(byId("samples-message"), []);
  try {
    do {
      showProgress(own.trees.length, own.total);
      const reply = await batch(doc, file, {
        ...request,
        file_key: own.key,
        done: own.trees.length,
      });
      if (reading !== own) return;
      Object.assign(own, reply, { trees: own.trees.concat(reply.trees) });
    } while (own.trees.length < own.total);
  } finally {
    if (reading === own) patch(byId("samples-progress"), []);
  }
  const samples = {
    name: file.name,
    genes: doc.data.leaves,
    trees: own.trees,
    burn_in: own.skipped,
  };
  inTurn(async () => {
    const { selection } = state.screen;
    await edit({ doc }, { kind: Command.setSamples, samples }, { selection });
    if (openDialogSlot()?.id === "samples-message") closeDialogs();
    if (own.notices.length) tell("edit", "The samples", own.notices.join(" "), null, "");
  });
}

register(
  {
    readSamples,
    chooseSamples: () => byId("samples-file").click(),
    cancelSamples() {
      reading = null;
      patch(byId("samples-progress"), [node("span", { class: "caption" }, "Cancelled")]);
    },
  },
  { outOfTurn: true },
);
