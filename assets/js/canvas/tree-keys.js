// Moving through a tree panel without a pointer.

import { speak } from "../basics/messages.js";
import { Role } from "../basics/names.js";
import { isRow } from "./elements.js";
export class TreeKeys {
  #panel;
  #describe;
  #cursor = null;

  constructor(panel, { activate, ask, open, describe }) {
    this.#panel = panel;
    this.#describe = describe;
    const { area, canvas } = panel;
    const rows = () => canvas.where(isRow);
    const firstChild = (dot) => canvas.where((shape) => shape.source === dot.id)[0]?.target;
    // Spans give the order of the rows in any layout.
    const middle = ({ span }) => (span[0] + span[1]) / 2;
    const steps = {
      arrowdown: (dot) => this.#moveTo(rows().find((row) => middle(row) > middle(dot))),
      arrowup: (dot) => this.#moveTo(rows().findLast((row) => middle(row) < middle(dot))),
      home: () => this.#moveTo(rows()[0]),
      end: () => this.#moveTo(rows().at(-1)),
      arrowleft: (dot) => this.#moveTo(canvas.shapes.get(panel.edgeAbove(dot)?.source)),
      arrowright: (dot) =>
        dot.role === Role.wedge ? open(dot) : this.#moveTo(canvas.shapes.get(firstChild(dot))),
      enter: activate,
      " ": activate,
      w: (dot) => ask(panel.edgeAbove(dot) ?? dot),
    };
    area.addEventListener("keydown", (event) => {
      const dot = canvas.shapes.get(this.#cursor) ?? rows()[0];
      const name = event.key.toLowerCase();
      if (!dot || event.ctrlKey || event.metaKey || event.altKey) return;
      // Without a cursor to be seen, a key may move but not edit.
      const isTaken =
        dot.id === this.#cursor && panel.offer("key", event.shiftKey ? `shift+${name}` : name, dot);
      if (isTaken || steps[name]) event.preventDefault();
      if (!isTaken) steps[name]?.(dot);
    });
    area.addEventListener("focus", () => {
      if (!area.matches(":focus-visible")) return;
      const top = canvas.cy.extent().y1;
      this.#moveTo(
        canvas.shapes.get(this.#cursor) ?? rows().find((row) => row.y > top) ?? rows()[0],
      );
    });
    area.addEventListener("blur", () => canvas.flag("cursor", null));
    // Cytoscape keeps a click from moving the focus, which would leave the keys in the search box.
    area.addEventListener("pointerdown", () => document.activeElement.blur());
  }

  /** After a drawing with the leaves in another order, stay on the gene and not on its row. */
  follow(before) {
    const { canvas, area } = this.#panel;
    const name = before.get(this.#cursor)?.name;
    if (!name || canvas.shapes.get(this.#cursor)?.name === name) return;
    this.#cursor = canvas.where((shape) => shape.name === name)[0]?.id ?? null;
    if (document.activeElement === area) canvas.flag("cursor", ({ id }) => id === this.#cursor);
  }

  restOn(dot) {
    this.#cursor = dot.id;
    const { canvas, area } = this.#panel;
    if (document.activeElement === area) canvas.flag("cursor", ({ id }) => id === dot.id);
  }

  #moveTo(dot) {
    if (!dot) return;
    this.#cursor = dot.id;
    this.#panel.canvas.flag("cursor", (shape) => shape.id === dot.id);
    this.#panel.viewport.bringIntoView(dot);
    speak(this.#describe(dot));
    this.#panel.offer("cursor", dot);
  }
}
