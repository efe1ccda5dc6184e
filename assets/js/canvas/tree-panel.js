// A tree on the page: its canvas, its viewport, its keys and its gestures. What they mean is up to
// whoever makes the instance. The elements come from `tree_frame` in components/panels/canvas.py.

import { byId } from "../basics/dom.js";
import { Role } from "../basics/names.js";
import { sameSpan } from "../document/runs.js";
import { state } from "../document/state.js";
import { Canvas } from "./canvas.js";
import { isLine, isRow } from "./elements.js";
import { TreeKeys } from "./tree-keys.js";
import { Viewport } from "./viewport.js";
export class TreePanel {
  #keys;
  #interceptors = [];

  /**
   * `activate` and `ask` get a shape, `open` a wedge and `box` the rows in a dragged box; `describe`
   * returns the words for a screen reader. `activate` gets undefined for the background.
   */
  constructor(name, handlers) {
    this.area = byId(`${name}-area`);
    this.canvas = new Canvas(name);
    this.viewport = new Viewport(
      this.canvas.cy,
      this.area,
      byId(`${name}-scroller`),
      handlers.zoom,
    );
    this.canvas.canPan = (down) => this.viewport.canPan(down);
    const activate = (shape, aim, edge, at) =>
      this.offer("activate", shape, at) || handlers.activate(shape, aim, edge, at);
    this.#keys = new TreeKeys(this, { ...handlers, activate });
    this.#listen({ ...handlers, activate });
  }

  /**
   * Let a mode come first: `activate(shape, point)` and `key(name, dot)` return whether they took the
   * gesture, and `cursor(dot)` hears where the keys have gone.
   */
  intercept(handlers) {
    this.#interceptors.push(handlers);
  }

  offer(name, ...values) {
    return this.#interceptors.some((handlers) => handlers[name]?.(...values));
  }

  /** Let the keys go on from this dot. */
  restOn(dot) {
    this.#keys.restOn(dot);
  }

  draw(shapes, size) {
    const before = this.canvas.shapes;
    this.canvas.draw(shapes);
    this.viewport.setScene(size);
    this.#keys.follow(before);
  }

  /** The vertex, leaf or wedge with just these leaves, if it is drawn. */
  dotAt(span) {
    return this.canvas.where((each) => !isLine(each) && each.span && sameSpan(each.span, span))[0];
  }

  /** An edge stands for itself. The stem of a run of siblings is no edge. */
  edgeAbove(shape) {
    if (shape.role === Role.edge) return shape;
    return this.canvas.where((each) => each.target === shape.id && each.role === Role.edge)[0];
  }

  #listen({ activate, ask, box }) {
    const { canvas } = this;
    // A reply may redraw the tree between press and release. What was pressed counts.
    let press = null;
    canvas.on("tapstart cxttapstart", (shape, { position }) => {
      const edge = shape && this.edgeAbove(shape);
      press = { shape, edge, aim: state.drawn, at: { ...position }, isUsed: false };
    });
    canvas.on("tap", () => press.isUsed || activate(press.shape, press.aim, press.edge, press.at));
    canvas.on("cxttap taphold", (_, event) => {
      // A slow click with the mouse is still a click.
      if (!press?.shape || (event.type === "taphold" && !event.originalEvent?.touches)) return;
      press.isUsed = true;
      ask(press.shape, press.aim);
    });
    canvas.cy.container().addEventListener("contextmenu", (event) => event.preventDefault());
    canvas.on("boxend", (_, { position }) => {
      const [left, right] = [press.at.x, position.x].sort((one, other) => one - other);
      const [top, bottom] = [press.at.y, position.y].sort((one, other) => one - other);
      const inBox = (dot) => {
        const { x1, x2 } = canvas.cy.$id(dot.id).boundingBox();
        return top <= dot.y && dot.y <= bottom && x1 <= right && left <= x2;
      };
      box(canvas.where(isRow).filter(inBox));
    });
  }
}
