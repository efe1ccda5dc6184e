// The Plotly matrix of arcs.

import { byId, node, offerToDash, patch, setProps } from "../basics/dom.js";
import { Action } from "../basics/names.js";
import { settings } from "../basics/settings.js";
import { run } from "../commands/queue.js";
import { pointAtBlocks } from "./pointing.js";

let heatmap = null;
let mounted = false;
let legend = null;

export function drawMatrix(part, legendNodes) {
  legend = legendNodes;
  if (part === heatmap) return;
  heatmap = part;
  byId("matrix-area").classList.toggle("shown", Boolean(part));
  if (!part) return;
  // Plotly writes into the figure that it is given.
  const figure = structuredClone(part.figure);
  if (mounted) setProps("matrix", { figure });
  else {
    const { matrix } = settings;
    setProps("matrix-area", { children: { ...matrix, props: { ...matrix.props, figure } } });
  }
  mounted = true;
}

function cell(event) {
  const point = event?.points[0];
  const isPair = heatmap && point && point.x !== point.y && point.y in heatmap.keys;
  return isPair ? { from: point.y, to: point.x, code: point.z } : null;
}

offerToDash({
  pickCell(event) {
    const at = cell(event);
    if (at) run(Action.select, heatmap.kind, [heatmap.keys[at.from], heatmap.keys[at.to]]);
    // Otherwise a second click on the same cell would be no change, and go unnoticed.
    if (event) setProps("matrix", { clickData: null });
  },
  pointAtCell(event) {
    const at = cell(event);
    pointAtBlocks(at ? [heatmap.blocks[at.from], heatmap.blocks[at.to]] : []);
    const words =
      at && `${heatmap.classes[at.code]}: ${heatmap.names[at.from]} → ${heatmap.names[at.to]}`;
    patch(byId("graph-legend"), at ? [node("span", { class: "caption" }, words)] : legend);
  },
});
