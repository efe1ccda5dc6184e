// Clicks in the quotient graph.

import { Action, Role } from "../basics/names.js";
import { Canvas } from "../canvas/canvas.js";
import { run } from "../commands/queue.js";

export const quotient = new Canvas("quotient");

quotient.on("tap", (shape) => {
  if (!shape) run(Action.clear, "selection");
  else if (shape.role === Role.block) run(Action.select, "block", [shape.block, shape.block]);
  else if (shape.role === Role.gene) run(Action.askGene, shape.span[0]);
  else run(Action.select, shape.role === Role.blockArc ? "arc" : "genes", shape.ends);
});
