// Opening the dialog for columns, and keeping it up to date.

import { byId, patch, setProps } from "../basics/dom.js";
import { closeDialogs, openDialog, openDialogSlot } from "../basics/messages.js";
import { edit } from "../commands/edits.js";
import { register } from "../commands/queue.js";
import { columnsOf } from "../document/columns.js";
import { onChange, state } from "../document/state.js";
import { lendDocument } from "./bridge.js";

let shownDoc = null;

function lend() {
  shownDoc = state.doc;
  lendDocument("columns");
}

/** The button is part of the preview, which may lag behind the fields. */
function asTyped({ rule: { kind, ...fields }, ...command }) {
  const rule = { kind };
  for (const [name, shown] of Object.entries(fields)) {
    const { value } = byId(`rule-${name}`);
    rule[name] = typeof shown === "number" ? Number(value) || 0 : value;
  }
  return { ...command, name: byId("rule-name").value, rule };
}

register({
  columns() {
    lend();
    setProps("column-tabs", { value: columnsOf(state.doc.data).length ? "list" : "names" });
    openDialog("columns");
  },
});
register(
  {
    async addColumn(aim, command) {
      await edit(aim, asTyped(command));
      if (command.as_blocks) closeDialogs();
      else setProps("column-tabs", { value: "list" });
    },
  },
  { aimed: true },
);
onChange(() => {
  if (state.doc === shownDoc || openDialogSlot()?.id !== "columns-message") return;
  patch(byId("columns-message"), []);
  lend();
});
