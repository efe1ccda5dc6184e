// From the shapes of core/drawing/shapes/scene.py to Cytoscape's elements and their style.

import { Role } from "../basics/names.js";
import { settings } from "../basics/settings.js";

const SIDES = {
  right: { halign: "right", valign: "center", gapX: 1, gapY: 0 },
  left: { halign: "left", valign: "center", gapX: -1, gapY: 0 },
  center: { halign: "center", valign: "center", gapX: 0, gapY: 0 },
  top: { halign: "center", valign: "top", gapX: 0, gapY: -0.5 },
  bottom: { halign: "center", valign: "bottom", gapX: 0, gapY: 0.5 },
};

export function stylesheet({ paper, ink, zone }) {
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
    "node.block, node.gene, node.vertex, node.mark-frequency": {
      "text-background-color": paper,
      "text-background-opacity": 1,
    },
    "node.vertex": { "text-events": "no" },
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
    ".lifted": { opacity: 0.35 },
    "node.found": { "font-weight": "bold" },
    "node.cursor": { ...halo(8, 0.35), "border-color": ink, "border-width": 2.5 },
  };
  for (const [level, opacity] of [...settings.shadeOpacities.entries()].slice(1)) {
    rules[`.shade-${level}`] = { ...halo(7, opacity), "underlay-color": zone };
    rules[`edge.shade-${level}.lit`] = {
      "overlay-color": ink,
      "overlay-opacity": 0.14,
      "overlay-padding": 4,
    };
  }
  for (const [shape, corners] of Object.entries(settings.polygons)) {
    rules[`node[shape = '${shape}']`] = { shape: "polygon", "shape-polygon-points": corners };
  }
  rules["node[shape = 'turned']"] = { shape: "polygon", "shape-polygon-points": "data(points)" };
  for (const [side, { halign, valign, gapX, gapY }] of Object.entries(SIDES)) {
    rules[`node[side = '${side}']`] = {
      "text-halign": halign,
      "text-valign": valign,
      "text-margin-x": gapX * settings.labelGap,
      "text-margin-y": gapY * settings.labelGap,
    };
  }
  rules["node[?ray]"] = {
    "text-rotation": "data(turn)",
    "text-margin-x": "data(marginX)",
    "text-margin-y": "data(marginY)",
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}

/** Cytoscape turns no node, so this gives it turned corners, and moves its label around it. */
function turnedData(dot) {
  const turn = (dot.angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const corners = settings.polygons[dot.shape] ?? [];
  const points = corners.map((_, at) => {
    const [x, y] = [(corners[at & ~1] * dot.width) / 2, (corners[at | 1] * dot.height) / 2];
    return at % 2 ? x * sin + y * cos : x * cos - y * sin;
  });
  const half = Math.max(...points.map(Math.abs), 0);
  const width = half ? 2 * half : dot.width;
  const isFlipped = cos < 0;
  const reach = dot.width / 2 + settings.labelGap + dot.gap;
  return {
    ...(half
      ? { shape: "turned", points: points.map((each) => each / half), width, height: width }
      : {}),
    ray: { cos, sin, reach },
    side: isFlipped ? "left" : "right",
    turn: turn + (isFlipped ? Math.PI : 0),
    marginX: reach * cos + (isFlipped ? width : -width) / 2,
    marginY: reach * sin,
  };
}

/** The heights between which a shape lies, but for its own size. */
function heightsOf(shape) {
  const heights = isLine(shape)
    ? shape.path.map(([, y]) => y)
    : [
        shape.y - Math.sin((shape.angle * Math.PI) / 180) * shape.width,
        shape.y +
          Math.sin((shape.angle * Math.PI) / 180) *
            (shape.label.length * shape.font + shape.gap + shape.width),
      ];
  return heights.length ? [Math.min(...heights), Math.max(...heights)] : null;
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
    ...(dot.angle ? turnedData(dot) : { ray: null }),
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
    path: line.path,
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

export const isLine = (shape) => "source" in shape;
export const isRow = ({ role }) => role === Role.leaf || role === Role.wedge;

/** The classes serve the stylesheet and automation. The code reads the shapes themselves. */
export function elementOf(shape, greys, flags) {
  const colour = (name) => greys[name] ?? (name === "none" ? greys.paper : name);
  const { role, look, verdict, mark, lit, shade } = shape;
  const classes = [
    role,
    look,
    verdict,
    mark && `mark-${mark}`,
    lit && "lit",
    shade && `shade-${shade}`,
    ...flags,
  ];
  return {
    group: isLine(shape) ? "edges" : "nodes",
    data: {
      id: shape.id,
      layer: shape.layer,
      heights: heightsOf(shape),
      events: role ? "yes" : "no",
      ...(isLine(shape) ? lineData : dotData)(shape, colour),
    },
    position: isLine(shape) ? undefined : { x: shape.x, y: shape.y },
    classes: [...new Set(classes)].filter(Boolean).join(" "),
    pannable: true,
  };
}
