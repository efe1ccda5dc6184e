// Drawing the scenes of core/drawing/shapes/scene.py in a Cytoscape instance, changing only what differs.

import { byId } from "../basics/dom.js";
import { theme } from "../basics/preferences.js";
import { settings } from "../basics/settings.js";
import { elementOf, stylesheet } from "./elements.js";
import { suitToFingers } from "./fingers.js";
import { painterFor } from "./painter.js";

/** With more new or removed shapes than this, repainting all is quicker than measuring each. */
const MANY = 40;
export class Canvas {
  /** The shapes on the screen, by id. */
  shapes = new Map();
  /** Whether a swipe down, or up if negative, has more of the drawing to show. */
  canPan = () => false;
  #theme = null;
  #painter;
  #flagged = new Map();

  constructor(id) {
    // `window.cy` is only the graph that was mounted last.
    this.cy = byId(id)._cyreg.cy;
    // dash-cytoscape copies each of these events into Dash's store, and writes `elements` back
    // without their classes. Nothing here reads them, and they would slow every click.
    this.cy.off("tap mouseover mouseout add remove dragfree resize viewport tapstart");
    this.#painter = painterFor(this.cy);
    suitToFingers(this.cy, (down) => this.canPan(down));
    this.cy.on("mouseover", "*", () => this.#cursor("pointer"));
    this.cy.on("mouseout", "*", () => this.#cursor(""));
  }

  #cursor(kind) {
    this.cy.container().style.cursor = kind;
  }

  /** Call the handler with the shape under the pointer, or with undefined for the background. */
  on(events, handler) {
    this.cy.on(events, (event) => handler(this.shapes.get(event.target.id?.()), event));
  }

  /** The shapes that pass a test, in the order of the scene. */
  where(test) {
    return [...this.shapes.values()].filter(test);
  }

  draw(shapes) {
    const restyled = this.#theme !== theme();
    if (restyled) {
      this.#theme = theme();
      this.#painter.touchAll();
      this.cy.style(stylesheet(settings.themes[this.#theme]));
    }
    const wanted = new Map(shapes.map((shape) => [shape.id, shape]));
    const fresh = [];
    this.cy.batch(() => {
      // Cytoscape cannot give an edge other ends, so such a line is made anew.
      const gone = this.where(({ id, source, target }) => {
        const now = wanted.get(id);
        return !now || now.source !== source || now.target !== target;
      }).map(({ id }) => id);
      if (gone.length > MANY) this.#painter.touchAll();
      if (gone.length) this.cy.remove(this.cy.collection(gone.map((id) => this.#touched(id)[0])));
      const removed = new Set(gone);
      for (const shape of shapes) {
        const old = this.shapes.get(shape.id);
        if (!old || removed.has(shape.id)) fresh.push(this.#element(shape));
        else if (restyled || (old !== shape && JSON.stringify(old) !== JSON.stringify(shape))) {
          this.change(shape);
        }
      }
      if (fresh.length) this.cy.add(fresh);
    });
    if (fresh.length > MANY) this.#painter.touchAll();
    for (const { data } of fresh) this.#touched(data.id);
    this.shapes = wanted;
  }

  change(shape) {
    const { data, position, classes } = this.#element(shape);
    const old = this.shapes.get(shape.id);
    const moved = old.x !== shape.x || old.y !== shape.y;
    if (moved) this.#painter.touchAll(); // its edges move with it
    const element = this.#touched(shape.id).data(data).classes(classes);
    if (moved) element.position(position);
    this.shapes.set(shape.id, shape);
  }

  /** Give a class of the browser's own, such as "pointed", to just the shapes that pass a test. */
  flag(name, test) {
    const old = this.#flagged.get(name) ?? new Set();
    const ids = new Set(test ? this.where(test).map(({ id }) => id) : []);
    this.#flagged.set(name, ids);
    if (!old.size && !ids.size) return;
    this.cy.batch(() => {
      for (const id of old) if (!ids.has(id)) this.#touched(id).removeClass(name);
      for (const id of ids) if (!old.has(id)) this.#touched(id).addClass(name);
    });
  }

  #touched(id) {
    const element = this.cy.$id(id);
    this.#painter.touch(element);
    return element;
  }

  #element(shape) {
    const flags = [...this.#flagged].filter(([, ids]) => ids.has(shape.id)).map(([name]) => name);
    return elementOf(shape, settings.themes[this.#theme], flags);
  }
}
