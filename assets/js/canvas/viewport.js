// Which part of a tree is in view. A click never changes that.

import { node, patch } from "../basics/dom.js";
import { scale } from "../basics/preferences.js";

const SMALLEST_FIT = 0.85;

export class Viewport {
  #cy;
  #scroller;
  #zoom;
  #scene = { width: 0, height: 0 };
  #scrolledTo = 0;

  /** `scroller` is a real scroll bar beside the canvas: it shows how tall the tree is. */
  constructor(cy, area, scroller, zoom = (factor, at) => this.zoomBy(factor, at)) {
    this.#zoom = zoom;
    this.#cy = cy;
    this.#scroller = scroller;
    scroller.addEventListener("scroll", () => {
      if (scroller.scrollTop === this.#scrolledTo) return;
      this.#panTo({ x: cy.pan().x, y: -scroller.scrollTop });
    });
    cy.on("viewport", () => this.#syncScroller());
    cy.on("dragpan", () => this.#panTo(cy.pan(), 0.5));
    area.addEventListener("wheel", (event) => this.#wheel(event), {
      capture: true,
      passive: false,
    });
  }

  /** Show all, `whatever` the size or if the names stay readable; else show the top, with the names in view. */
  fit({ whatever = false } = {}) {
    const cy = this.#cy;
    const whole = Math.min(cy.width() / this.#scene.width, cy.height() / this.#scene.height);
    cy.zoom(whatever || whole >= SMALLEST_FIT * scale() ? Math.min(whole, scale()) : scale());
    this.#panTo({ x: -Infinity, y: 0 });
  }

  zoomBy(factor, at = { x: this.#cy.width() / 2, y: this.#cy.height() / 2 }) {
    this.#cy.zoom({ level: this.#cy.zoom() * factor, renderedPosition: at });
    this.#panTo(this.#cy.pan());
  }

  /** Whether all of the scene is in view at a size that can be read. */
  get fits() {
    const { width, height } = this.#scene;
    return Math.min(this.#cy.width() / width, this.#cy.height() / height) >= SMALLEST_FIT * scale();
  }

  /** Whether some of the scene is hidden above the panel or, if `down` is negative, below it. */
  canPan(down) {
    const { y1, y2 } = this.#cy.extent();
    return down > 0 ? y1 > 1 : y2 < this.#scene.height - 1;
  }

  /** Put a dot at a point of the panel, as far as the scene's edges allow. */
  put(dot, { x, y }) {
    this.#panTo({ x: x - dot.x * this.#cy.zoom(), y: y - dot.y * this.#cy.zoom() });
  }

  bringIntoView(dot) {
    const cy = this.#cy;
    const { x1, x2, y1, y2 } = cy.extent();
    const pan = { ...cy.pan() };
    if (dot.x < x1 + 10 || dot.x > x2 - 60) pan.x = cy.width() / 2 - dot.x * cy.zoom();
    if (dot.y < y1 + 14 || dot.y > y2 - 14) pan.y = cy.height() / 2 - dot.y * cy.zoom();
    this.#panTo(pan);
  }

  setScene({ width, height }) {
    if (width === this.#scene.width && height === this.#scene.height) return;
    const wider = width !== this.#scene.width;
    this.#scene = { width, height };
    this.#panTo({ x: wider ? -Infinity : this.#cy.pan().x, y: this.#cy.pan().y });
    this.#syncScroller();
  }

  /** Keep the scene in view: with `slack` 0 it covers the panel, or is centred if it is smaller. */
  #panTo({ x, y }, slack = 0) {
    const cy = this.#cy;
    const held = (wanted, room, size) => {
      const spare = room - size * cy.zoom();
      const [low, high] = spare > 0 ? [spare / 2, spare / 2] : [spare, 0];
      return Math.min(Math.max(wanted, low - slack * room), high + slack * room);
    };
    cy.pan({
      x: held(x, cy.width(), this.#scene.width),
      y: held(y, cy.height(), this.#scene.height),
    });
  }

  #syncScroller() {
    const height = Math.floor(this.#scene.height * this.#cy.zoom()) - 1;
    patch(this.#scroller, [node("div", { style: `height:${height}px` })]);
    this.#scroller.scrollTop = -this.#cy.pan().y;
    this.#scrolledTo = this.#scroller.scrollTop;
  }

  #wheel(event) {
    event.stopPropagation();
    // In a window as small as a phone, the page takes over where the tree ends.
    const isPlain = !event.ctrlKey && !event.metaKey && !event.deltaX;
    const pageScrolls = document.documentElement.scrollHeight > innerHeight;
    if (isPlain && pageScrolls && !this.canPan(-event.deltaY)) return;
    event.preventDefault();
    const unit = event.deltaMode ? 20 : 1;
    const { x, y } = this.#cy.pan();
    if (event.ctrlKey || event.metaKey) {
      const step = Math.min(Math.max(event.deltaY * unit, -25), 25);
      this.#zoom(Math.exp(-step / 120), { x: event.offsetX, y: event.offsetY });
    } else this.#panTo({ x: x - event.deltaX * unit, y: y - event.deltaY * unit });
  }
}
