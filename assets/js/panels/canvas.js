// Drawing the scenes of core/drawing/scene.py in a Cytoscape instance, changing only what differs.

import { byId } from "../dom.js";
import { theme } from "../preferences.js";
import { settings } from "../settings.js";
import { Painter } from "./painter.js";

/** With more new or removed shapes than this, repainting all is quicker than measuring each. */
const MANY = 40;
const SIDES = {
  right: { halign: "right", valign: "center", gapX: 1, gapY: 0 },
  center: { halign: "center", valign: "center", gapX: 0, gapY: 0 },
  top: { halign: "center", valign: "top", gapX: 0, gapY: -0.5 },
  bottom: { halign: "center", valign: "bottom", gapX: 0, gapY: 0.5 },
};

function stylesheet({ paper, ink }) {
  const halo = (padding, opacity) => ({
    "underlay-color": ink,
    "underlay-opacity": opacity,
    "underlay-padding": padding,
  });
  const rules = {
    core: {
      "active-bg-opacity": 0,
      "selection-box-color": ink,
      "selection-box-opacity": 0.1,
      "selection-box-border-color": ink,
    },
    node: {
      width: "data(width)",
      height: "data(height)",
      "background-color": "data(fill)",
      "background-opacity": "data(opacity)",
      "border-color": "data(border)",
      "border-width": "data(borderWidth)",
      label: "data(label)",
      color: "data(text)",
      "font-family": settings.font.replaceAll("'", ""),
      "font-size": "data(font)",
      "font-weight": "data(weight)",
      "text-events": "yes",
      "z-index": "data(layer)",
      events: "data(events)",
      "overlay-opacity": 0,
      "underlay-shape": "ellipse",
    },
    "node[shape = 'pill']": { shape: "round-rectangle" },
    "node.block, node.gene, node[role = 'vertex']": {
      "text-background-color": paper,
      "text-background-opacity": 1,
    },
    "node[role = 'vertex']": { "text-events": "no" },
    edge: {
      width: "data(width)",
      "line-color": "data(colour)",
      "line-style": "data(lineStyle)",
      "line-dash-pattern": "data(dash)",
      "z-index": "data(layer)",
      events: "data(events)",
      "edge-distances": "node-position",
      "overlay-opacity": 0,
    },
    "edge[curve = 'corners']": {
      "curve-style": "segments",
      "segment-weights": "data(along)",
      "segment-distances": "data(aside)",
    },
    "edge[curve = 'straight']": { "curve-style": "straight" },
    "edge[curve = 'arc']": {
      "curve-style": "unbundled-bezier",
      "control-point-weights": 0.5,
      "control-point-distances": "data(aside)",
    },
    // From centre to centre; measured from the rims, the corners are not quite square.
    "edge[!isArc]": {
      "edge-distances": "endpoints",
      "source-endpoint": "0px 0px",
      "target-endpoint": "0px 0px",
    },
    "edge[?arrow]": {
      "target-arrow-shape": "triangle",
      "target-arrow-color": "data(colour)",
      "arrow-scale": 1.1,
    },
    "edge[?masks]": { "underlay-color": paper, "underlay-opacity": 1, "underlay-padding": 2.5 },
    "node.lit, node.pointed, node.found": halo(5, 0.22),
    "edge.lit, edge.pointed": halo(6, 0.2),
    "edge.dimmed": { "line-opacity": 0.12 },
    "node.found": { "font-weight": "bold" },
    "node.cursor": { ...halo(8, 0.35), "border-color": ink, "border-width": 2.5 },
  };
  for (const [shape, corners] of Object.entries(settings.polygons)) {
    rules[`node[shape = '${shape}']`] = { shape: "polygon", "shape-polygon-points": corners };
  }
  for (const [side, { halign, valign, gapX, gapY }] of Object.entries(SIDES)) {
    rules[`node[side = '${side}']`] = {
      "text-halign": halign,
      "text-valign": valign,
      "text-margin-x": gapX * settings.labelGap,
      "text-margin-y": gapY * settings.labelGap,
    };
  }
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

function dotData(dot, colour) {
  const isPill = dot.shape === "round" && dot.width !== dot.height;
  return {
    ...(dot.name === null ? {} : { name: dot.name }),
    width: dot.width,
    height: dot.height,
    shape: isPill ? "pill" : dot.shape,
    fill: colour(dot.fill),
    opacity: dot.fill === "none" ? 0 : 1,
    border: colour(dot.border),
    borderWidth: dot.border_width,
    label: dot.label,
    side: dot.side,
    font: dot.font,
    text: colour(dot.text),
    weight: dot.bold ? "bold" : "normal",
  };
}

/** Cytoscape places a corner by its share of the way from source to target, and its distance aside. */
function corners(path) {
  if (path.length < 3) return [];
  const [[x, y], [toX, toY]] = [path[0], path.at(-1)];
  const [across, down] = [toX - x, toY - y];
  const length = Math.hypot(across, down) || 1;
  return path
    .slice(1, -1)
    .map(([atX, atY]) => ({
      along: ((atX - x) * across + (atY - y) * down) / length ** 2,
      aside: ((atY - y) * across - (atX - x) * down) / length,
    }))
    .filter(({ aside }) => Math.abs(aside) > 0.001);
}

function lineData(line, colour) {
  const turns = corners(line.path);
  return {
    source: line.source,
    target: line.target,
    width: line.width,
    colour: colour(line.colour),
    lineStyle: line.dash ? "dashed" : "solid",
    dash: line.dash ?? [1, 1],
    isArc: line.bend !== null,
    curve: turns.length ? "corners" : line.bend ? "arc" : "straight",
    along: turns.map(({ along }) => along),
    aside: turns.length ? turns.map(({ aside }) => aside) : 2 * line.bend,
    arrow: line.arrow,
    masks: line.masks,
  };
}

class Canvas {
  /** The shapes on the screen, by id. */
  shapes = new Map();
  #theme = null;
  #painter;
  #flagged = new Map();

  constructor(id) {
    // `window.cy` is only the graph that was mounted last.
    this.cy = byId(id)._cyreg.cy;
    // dash-cytoscape copies each of these events into Dash's store, and writes `elements` back
    // without their classes. Nothing here reads them, and they would slow every click.
    this.cy.off("tap mouseover mouseout add remove dragfree resize viewport tapstart");
    this.#painter = new Painter(this.cy);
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
      const gone = [...this.shapes.keys()].filter((id) => !wanted.has(id));
      if (gone.length > MANY) this.#painter.touchAll();
      if (gone.length) this.cy.remove(this.cy.collection(gone.map((id) => this.#touched(id)[0])));
      for (const shape of shapes) {
        const old = this.shapes.get(shape.id);
        if (!old) fresh.push(this.#element(shape));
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
    const ids = new Set(test ? [...this.shapes.values()].filter(test).map(({ id }) => id) : []);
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
    const greys = settings.themes[this.#theme];
    const colour = (name) => greys[name] ?? (name === "none" ? greys.paper : name);
    const isLine = "source" in shape;
    const flags = [...this.#flagged].filter(([, ids]) => ids.has(shape.id)).map(([name]) => name);
    return {
      group: isLine ? "edges" : "nodes",
      data: {
        id: shape.id,
        role: shape.role,
        layer: shape.layer,
        events: shape.role ? "yes" : "no",
        ...(isLine ? lineData : dotData)(shape, colour),
      },
      position: isLine ? undefined : { x: shape.x, y: shape.y },
      classes: [shape.classes, shape.lit && "lit", ...flags].filter(Boolean).join(" "),
      pannable: true,
    };
  }
}

export const tree = new Canvas("tree");
export const graph = new Canvas("quotient");
