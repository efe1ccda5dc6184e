// Opening the dialog for exports, keeping its preview up to date, and downloading. Downloads wait
// their turn, so that they hold every edit made before them.

import { byId, download, patch, setProps } from "../basics/dom.js";
import { openDialog, openDialogSlot } from "../basics/messages.js";
import { Route } from "../basics/names.js";
import { callAbout } from "../basics/server.js";
import { edit } from "../commands/edits.js";
import { attempt, register } from "../commands/queue.js";
import { fileName } from "../document/saved.js";
import { newId, onChange, state } from "../document/state.js";
import { screenRequest } from "../panels/refresh.js";
import { lendDocument } from "./bridge.js";
import { copyField } from "./sharing.js";

let previewed = null;

function preview() {
  previewed = { doc: state.doc, screen: screenRequest() };
  lendDocument("export");
  // Without the id, Dash would see no change when the dialog is opened again.
  setProps("export-screen", { data: { state: previewed.screen, id: newId() } });
  patch(byId("caption-copied"), []);
}

function fillSides() {
  for (const side of ["width", "height"]) {
    const id = `figure-${side}`;
    if (document.activeElement === byId(id)) continue;
    setProps(id, { value: String(state.doc.work.figure[side] ?? "") });
  }
}

/** The document is taken now, and later actions need not wait for the file. */
function exportFile(route, ending, request) {
  const { doc } = state;
  attempt(async () => download(fileName(doc, ending), await callAbout(doc, route, request)));
}

register({
  export() {
    for (const id of ["figure-preview", "figure-about"]) setProps(id, { children: [] });
    setProps("figure-caption", { value: "" });
    setProps("export-tabs", { value: "figure" });
    fillSides();
    preview();
    openDialog("export");
  },
  exportData: (kind, ending) => exportFile(Route.data, ending, { kind }),
  exportFigure: (type) =>
    exportFile(Route.figure, `.${type}`, { screen: previewed.screen, file_type: type }),
});
register(
  {
    /** Any other edit ends the scenario on the screen, which is what the figure is to show. */
    editFigure(aim, command, value) {
      patch(byId("export-message"), []);
      const { overlay } = state.screen;
      return edit(aim, value === undefined ? command : { ...command, value }, { overlay });
    },
  },
  { aimed: true },
);
register({ copyCaption: () => copyField("figure-caption", "caption-copied") }, { outOfTurn: true });
onChange(() => {
  if (openDialogSlot()?.id !== "export-message") return;
  fillSides();
  if (state.doc !== previewed.doc) preview();
});
