// Repainting only the part of a canvas that changed.
//
// Cytoscape repaints everything for every change, even a button press, from cached bitmaps that blur
// the names and fail on very tall drawings. This reaches into its renderer (3.28, which the version
// bound on dash-cytoscape fixes) to draw directly, and only within the boxes around what was touched.

import { boxAround, boxesOf, isFarFrom, overlap } from "./boxes.js";
import { drawOnDemand } from "./frames.js";

/** Past this many, the one box around them all is quicker to repaint. */
const MOST_BOXES = 200;

/** In pixels: the farthest from a line that Cytoscape takes a touch for a hit. */
const FINGER = 24;

const byLayer = ({ _private: one }, { _private: other }) =>
  (one.group === "nodes") - (other.group === "nodes") || one.data.layer - other.data.layer;

const USED_METHODS = [
  "beforeRender",
  "drawElement",
  "drawLayeredElements",
  "findNearestElements",
  "flushRenderedStyleQueue",
  "getCachedZSortedEles",
  "getPixelRatio",
  "redraw",
  "redrawHint",
  "render",
  "updateCachedGrabbedEles",
];

/** The private parts of the renderer that `Painter` needs and does not find. */
function missingFromRenderer(cy) {
  const renderer = cy.renderer?.() ?? {};
  const missing = USED_METHODS.filter((name) => typeof renderer[name] !== "function");
  const contexts = renderer.data?.contexts ?? {};
  const layers = [renderer.NODE, renderer.DRAG, renderer.SELECT_BOX];
  if (!layers.every((layer) => contexts[layer])) missing.push("data.contexts");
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

/** In whole pixels of the screen, or the seams would show. Returns the boxes as they were rounded. */
function clipToPixels(context, boxes, pan, zoom, ratio) {
  context.resetTransform();
  context.beginPath();
  const rounded = boxes.map((box) => {
    const [left, right] = [box.x1, box.x2].map((x) => Math.round((x * zoom + pan.x) * ratio));
    const [top, bottom] = [box.y1, box.y2].map((y) => Math.round((y * zoom + pan.y) * ratio));
    context.rect(left, top, right - left, bottom - top);
    const [x1, x2] = [left, right].map((x) => (x / ratio - pan.x) / zoom);
    const [y1, y2] = [top, bottom].map((y) => (y / ratio - pan.y) / zoom);
    return { x1, y1, x2, y2 };
  });
  context.clip();
  return rounded;
}

class Painter {
  /** The boxes of each element that has been drawn. Measuring is slower than drawing. */
  #drawnAt = new WeakMap();
  #stale = [];
  #touched = new Set();
  #viewport = null;
  #lastHit = null;
  #askForFrame;

  constructor(cy) {
    const renderer = cy.renderer();
    const context = renderer.data.contexts[renderer.NODE];
    const render = renderer.render.bind(renderer);
    let stale = null;
    // Nothing is ever grabbed, so the layer for that need not be cleared or composited.
    renderer.data.contexts[renderer.DRAG].canvas.hidden = true;
    const selectionLayer = renderer.data.contexts[renderer.SELECT_BOX].canvas;
    const isSelecting = () => Boolean(renderer.hoverData.selecting || renderer.touchData.selecting);
    let showsSelection = false;
    // With another pixel ratio, `render` will resize the canvas, which clears it.
    const viewport = () => {
      const [{ x, y }, { width, height }] = [cy.pan(), context.canvas];
      return [cy.zoom(), x, y, width, height, renderer.getPixelRatio()].join();
    };
    this.#askForFrame = drawOnDemand(
      renderer,
      () => viewport() !== this.#viewport || isSelecting() || showsSelection,
    );

    renderer.drawLayeredElements = (target, elements, _pixelRatio, extent) => {
      const wanted = stale ?? [extent];
      const around = boxAround(wanted);
      const isWanted = (own) => overlap(own, around) && wanted.some((box) => overlap(own, box));
      for (const element of elements) {
        if (isFarFrom(element, around.y1, around.y2)) continue;
        if (this.#boxesOf(element).some(isWanted)) renderer.drawElement(target, element);
      }
    };

    renderer.render = (options) => {
      stale = this.#takeStale(viewport());
      const hasChanged = stale?.length !== 0;
      // Cytoscape works out where a moved edge runs only now.
      if (hasChanged) this.#lastHit = null;
      context.save();
      stale &&= clipToPixels(context, stale, cy.pan(), cy.zoom(), renderer.getPixelRatio());
      renderer.redrawHint("eles", hasChanged);
      renderer.redrawHint("drag", false);
      showsSelection = isSelecting();
      selectionLayer.style.opacity = Number(showsSelection);
      renderer.redrawHint("select", showsSelection);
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
      const reach = FINGER / cy.zoom();
      const around = { x1: x - reach, y1: y - reach, x2: x + reach, y2: y + reach };
      const interactive = all.interactive.filter(
        (element) => !isFarFrom(element, y, y) && this.#mayLieIn(element, around),
      );
      const narrowed = Object.create(renderer);
      narrowed.getCachedZSortedEles = () => Object.assign(Object.create(all), { interactive });
      this.#lastHit = { question, elements: findNearestElements.call(narrowed, x, y, ...options) };
      return this.#lastHit.elements;
    };

    // Drawing a node flips this flag twice, though it has no image, and each flip restyles it.
    cy.on("add", "node", ({ target }) => {
      Object.defineProperty(target._private, "backgrounding", { get: () => false, set() {} });
    });

    // A pressed element looks like any other, but would be styled and measured again, twice.
    Object.getPrototypeOf(cy.collection()).activate = function activate() {
      return this;
    };

    cy.on("resize", () => this.touchAll());
    context.canvas.addEventListener("contextrestored", () => this.touchAll());
  }

  /** Call this before an element is changed or removed, and after one is added. */
  touch(element) {
    this.#lastHit = null;
    if (this.#viewport === null || element.empty()) return;
    this.#stale.push(...(this.#drawnAt.get(element) ?? []));
    this.#touched.add(element);
    this.#askForFrame();
  }

  touchAll() {
    this.#lastHit = null;
    this.#viewport = null;
    this.#askForFrame();
  }

  #mayLieIn(element, box) {
    const isAsDrawn = this.#viewport !== null && !this.#touched.has(element);
    return !isAsDrawn || (this.#drawnAt.get(element)?.some((own) => overlap(own, box)) ?? true);
  }

  #boxesOf(element) {
    if (!this.#drawnAt.has(element)) this.#drawnAt.set(element, boxesOf(element));
    return this.#drawnAt.get(element);
  }

  /** The boxes to repaint, which may be none, or null for everything. */
  #takeStale(viewport) {
    const [stale, touched, before] = [this.#stale, [...this.#touched], this.#viewport];
    [this.#stale, this.#touched, this.#viewport] = [[], new Set(), viewport];
    if (before === null) this.#drawnAt = new WeakMap();
    for (const element of touched) this.#drawnAt.delete(element);
    if (viewport !== before) return null;
    for (const element of touched) if (element.inside()) stale.push(...this.#boxesOf(element));
    return stale.length > MOST_BOXES ? [boxAround(stale)] : stale;
  }
}
