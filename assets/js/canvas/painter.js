// Repainting only the part of a canvas that changed.
//
// Cytoscape repaints everything for every change, even a button press, from cached bitmaps that blur
// the names and fail on very tall drawings. This reaches into its renderer (3.28, which the version
// bound on dash-cytoscape fixes) to draw directly, and only within the box around what was touched.

/** Wider than any halo, in the units of the scene. */
const MARGIN = 12;

/** Past the largest node with its label, or the widest bend. */
const REACH = 50;

/** A quick test on heights alone, which spares most elements of a tree the measuring. */
function isFarFrom(element, top, bottom) {
  const { heights } = element._private.data;
  const one = heights ? heights[0] : element.source().position().y;
  const other = heights ? heights[1] : element.target().position().y;
  return Math.max(one, other) + REACH < top || Math.min(one, other) - REACH > bottom;
}

const byLayer = ({ _private: one }, { _private: other }) =>
  (one.group === "nodes") - (other.group === "nodes") || one.data.layer - other.data.layer;

const USED_METHODS = [
  "drawElement",
  "drawLayeredElements",
  "findNearestElements",
  "getCachedZSortedEles",
  "getPixelRatio",
  "redrawHint",
  "render",
  "updateCachedGrabbedEles",
];

/** The private parts of the renderer that `Painter` needs and does not find. */
function missingFromRenderer(cy) {
  const renderer = cy.renderer?.() ?? {};
  const missing = USED_METHODS.filter((name) => typeof renderer[name] !== "function");
  const contexts = renderer.data?.contexts ?? {};
  if (!contexts[renderer.NODE] || !contexts[renderer.DRAG]) missing.push("data.contexts");
  if (!missing.length && !renderer.getCachedZSortedEles().interactive) missing.push("interactive");
  if (!missing.length && !renderer.cachedZSortedEles) missing.push("cachedZSortedEles");
  return missing;
}

/** If the renderer has changed, Cytoscape is left to repaint everything itself. */
export function painterFor(cy) {
  const missing = missingFromRenderer(cy);
  if (!missing.length) return new Painter(cy);
  console.warn(
    `Cytoscape's renderer lacks ${missing.join(", ")}, so every change repaints it all.`,
  );
  return { touch() {}, touchAll() {} };
}

class Painter {
  #boxes = [];
  #touched = [];
  #viewport = null;
  #lastHit = null;

  constructor(cy) {
    const renderer = cy.renderer();
    const context = renderer.data.contexts[renderer.NODE];
    const render = renderer.render.bind(renderer);
    let box = null;
    // Nothing is ever grabbed, so the layer for that need not be cleared or composited.
    renderer.data.contexts[renderer.DRAG].canvas.hidden = true;

    renderer.drawLayeredElements = (target, elements, _pixelRatio, extent) => {
      const { x1, x2, y1, y2 } = box ?? extent;
      for (const element of x1 < x2 ? elements : []) {
        if (isFarFrom(element, y1, y2)) continue;
        const own = element.boundingBox();
        const isNear =
          own.x1 - MARGIN < x2 &&
          x1 < own.x2 + MARGIN &&
          own.y1 - MARGIN < y2 &&
          y1 < own.y2 + MARGIN;
        if (isNear) renderer.drawElement(target, element);
      }
    };

    renderer.render = (options) => {
      const { width, height } = context.canvas;
      const [zoom, pan] = [cy.zoom(), cy.pan()];
      const viewport = `${zoom} ${pan.x} ${pan.y} ${width} ${height}`;
      box = this.#takeBox(viewport);
      // Cytoscape works out where a moved edge runs only now.
      if (!box || box.x1 < box.x2) this.#lastHit = null;
      context.save();
      if (box) {
        // In whole pixels of the screen, or the seam would show.
        const ratio = renderer.getPixelRatio();
        const across = (x) => Math.round((x * zoom + pan.x) * ratio);
        const down = (y) => Math.round((y * zoom + pan.y) * ratio);
        context.resetTransform();
        context.beginPath();
        if (box.x1 < box.x2) {
          const [left, top] = [across(box.x1), down(box.y1)];
          context.rect(left, top, across(box.x2) - left, down(box.y2) - top);
        }
        context.clip();
      }
      renderer.redrawHint("eles", !box || box.x1 < box.x2);
      renderer.redrawHint("drag", false);
      render(options);
      context.restore();
    };

    // Its own order is the same, but looks up styles in each comparison, after every new mark.
    renderer.getCachedZSortedEles = (isForced) => {
      if (isForced || !renderer.cachedZSortedEles) {
        const sorted = cy.mutableElements().toArray().sort(byLayer);
        sorted.interactive = sorted.filter(({ _private }) => _private.data.events === "yes");
        renderer.cachedZSortedEles = sorted;
        renderer.updateCachedGrabbedEles();
      }
      return renderer.cachedZSortedEles;
    };

    // Cytoscape finds what is under the pointer by testing every element, again on the press and
    // on the release. Offer it the near ones, and ask only once.
    const { findNearestElements } = renderer;
    renderer.findNearestElements = (x, y, ...options) => {
      const question = [x, y, cy.zoom(), ...options].join();
      if (this.#lastHit?.question === question) return this.#lastHit.elements;
      const all = renderer.getCachedZSortedEles();
      const interactive = all.interactive.filter((element) => !isFarFrom(element, y, y));
      const narrowed = Object.create(renderer);
      narrowed.getCachedZSortedEles = () => Object.assign(Object.create(all), { interactive });
      this.#lastHit = { question, elements: findNearestElements.call(narrowed, x, y, ...options) };
      return this.#lastHit.elements;
    };

    // Drawing a node flips this flag twice, though it has no image, and each flip restyles it.
    cy.on("add", "node", ({ target }) => {
      Object.defineProperty(target._private, "backgrounding", { get: () => false, set() {} });
    });

    const repaint = () => {
      this.touchAll();
      cy.forceRender();
    };
    cy.on("resize", () => this.touchAll());
    context.canvas.addEventListener("contextrestored", repaint);
  }

  /** Call this before an element is changed or removed, and after one is added. */
  touch(element) {
    this.#lastHit = null;
    if (this.#viewport === null || element.empty()) return;
    this.#boxes.push({ ...element.boundingBox() });
    this.#touched.push(element);
  }

  touchAll() {
    this.#lastHit = null;
    this.#viewport = null;
  }

  /** The box to repaint, which may be empty, or null for everything. */
  #takeBox(viewport) {
    const isPartial = viewport === this.#viewport;
    const present = isPartial ? this.#touched.filter((element) => element.inside()) : [];
    const box = { x1: Infinity, y1: Infinity, x2: -Infinity, y2: -Infinity };
    for (const each of [...this.#boxes, ...present.map((element) => element.boundingBox())]) {
      box.x1 = Math.min(box.x1, each.x1 - MARGIN);
      box.y1 = Math.min(box.y1, each.y1 - MARGIN);
      box.x2 = Math.max(box.x2, each.x2 + MARGIN);
      box.y2 = Math.max(box.y2, each.y2 + MARGIN);
    }
    [this.#boxes, this.#touched, this.#viewport] = [[], [], viewport];
    return isPartial ? box : null;
  }
}
