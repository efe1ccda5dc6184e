// On a phone the page scrolls, and the cards rise over its foot as a sheet (14-phones.css) or,
// sideways, stand beside it.
// This scrolls the page so that neither the sheet nor a lesson hides what the cards are about.

import { byId } from "../basics/dom.js";

/** In pixels, between what was tapped and the sheet. */
const CLEARANCE = 36;
const [column, lesson, tree] = ["card-column", "lesson", "tree-area"].map(byId);
const boxOf = (element) => element.getBoundingClientRect();
/** The frame of the latest tap outside the cards, and how far down it; null if it was in none. */
let tapped = null;

document.addEventListener(
  "pointerdown",
  ({ target, clientY }) => {
    if (column.contains(target)) return;
    const frame = target.closest(".tree-frame, .graph-frame");
    tapped = frame && { frame, share: (clientY - boxOf(frame).top) / boxOf(frame).height };
  },
  { capture: true },
);

const isPlaced = (element, how) => getComputedStyle(element).position === how;
const ceiling = () => (isPlaced(lesson, "sticky") ? lesson.offsetHeight : 0);
const isSheet = () => isPlaced(column, "fixed") && boxOf(column).left === 0;
const floor = () => (isSheet() ? boxOf(column).top : innerHeight);

/** Scroll as little as shows these heights of the screen. If they do not fit, `top` wins. */
function uncover(top, bottom) {
  scrollBy(0, Math.min(Math.max(bottom - floor(), 0), top - ceiling()));
}

/** From the top of the tree to the bottom of the last drawing that the step speaks of. */
function drawingsOfStep() {
  const last = lesson.querySelector(".with-graph") ? byId("graph-area") : tree;
  return { top: boxOf(tree).top, bottom: boxOf(last).bottom };
}

const fits = ({ top, bottom }) => Math.floor(bottom - top) <= floor() - ceiling() + 1;

/** After the cards have got another subject. Without a tap, that subject is in the tree. */
export function uncoverSubject() {
  if (!isPlaced(column, "fixed")) return;
  const box = boxOf(tapped?.frame ?? tree);
  const at = box.top + tapped?.share * box.height;
  // A lesson speaks of whole drawings, and not only of what was tapped.
  const wholes = lesson.querySelector(".with-graph") ? [drawingsOfStep(), box] : [box];
  const whole = lesson.firstChild && wholes.find(fits);
  if (whole) uncover(whole.top, whole.bottom);
  else if (tapped) uncover(at - CLEARANCE, at + CLEARANCE);
  else uncover(box.top, box.bottom);
}

/** Another document starts at the top, and a lesson's step with as much of its drawings as fits. */
export function scrollToStart() {
  tapped = null;
  scrollTo(0, 0);
  if (!lesson.firstChild) return;
  lesson.querySelector(".lesson-text").scrollTop = 0;
  const needed = document.querySelector("#quiz-card, .story") ? tree : byId("new-block");
  const first = isPlaced(lesson, "sticky") ? needed : lesson;
  uncover(boxOf(first).top, drawingsOfStep().bottom);
}
