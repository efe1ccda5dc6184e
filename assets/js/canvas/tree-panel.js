// A tree on the page: its canvas, its viewport, its keys and its gestures. What they mean is up to
// whoever makes the instance. The elements come from `tree_frame` in components/panels/canvas.py.

import { byId } from "../basics/dom.js";
import { Role } from "../basics/names.js";
import { state } from "../document/state.js";
import { Canvas } from "./canvas.js";
import { isRow } from "./elements.js";
import { TreeKeys } from "./tree-keys.js";
import { Viewport } from "./viewport.js";
export class TreePanel {
  #keys;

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
    this.#keys = new TreeKeys(this, handlers);
    this.#listen(handlers);
  }

  draw(shapes, size) {
    const before = this.canvas.shapes;
    this.canvas.draw(shapes);
    this.viewport.setScene(size);
    this.#keys.follow(before);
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
