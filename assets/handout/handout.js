// A handout only looks up what core/teaching/handout.py has worked out.

import { saveResult } from "./result.js";

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const panel = document.getElementById("reason");

function explain(target) {
  for (const each of all(".lit, .chosen")) each.classList.remove("lit", "chosen");
  panel.hidden = !target;
  if (!target) return;
  const drawing = target.closest(".drawing");
  const reasons = JSON.parse(drawing.querySelector("script").textContent);
  const [title, verdict, text, lit] = reasons[target.dataset.key];
  panel.querySelector("h2").textContent = verdict ? `${title}: ${verdict}` : title;
  panel.querySelector("p").textContent = text;
  target.classList.add("chosen");
  for (const key of lit) drawing.querySelector(`[data-key=${key}]`).classList.add("lit");
}

document.addEventListener("click", ({ target }) => {
  if (!target.closest("#reason :is(h2, p)")) explain(target.closest("[data-key]"));
});
document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && target.matches("g[data-key]")) explain(target);
  if (key === "Escape") explain(null);
});

function startQuiz(resultForm) {
  const { lesson } = resultForm.dataset;
  const storageKey = `fitchlab.handout ${lesson}`;
  const given = {};

  function showTotal() {
    const [right, checked, asked] = [".right", "fieldset:disabled", "fieldset"].map(
      (selector) => all(selector).length,
    );
    const open = asked > checked ? `, ${asked - checked} not answered yet` : "";
    document.getElementById("total").textContent = `Your total: ${right} of ${asked} right${open}`;
  }

  function reveal(section, answers) {
    const sealed = JSON.parse(atob(section.dataset.sealed));
    const form = section.querySelector("form");
    const before = form.getBoundingClientRect().top;
    section.querySelector(".drawing").outerHTML = sealed.drawing;
    for (const [number, field] of all("fieldset", section).entries()) {
      const [verdict, text] = sealed.answers[number];
      const isRight = answers[number] === verdict;
      for (const radio of all("input", field)) radio.checked = radio.value === answers[number];
      field.disabled = true;
      field.classList.toggle("right", isRight);
      field.querySelector("p").textContent = `${isRight ? "✓" : "✗"} It is ${verdict}. ${text}`;
    }
    form.querySelector("button").remove();
    scrollBy(0, form.getBoundingClientRect().top - before);
    given[section.dataset.step] = answers;
  }

  let stored = {};
  try {
    stored = JSON.parse(sessionStorage.getItem(storageKey)) ?? {};
  } catch {
    // Without storage, a reload starts afresh.
  }
  for (const section of all("section[data-sealed]")) {
    if (stored[section.dataset.step]) reveal(section, stored[section.dataset.step]);
    section.addEventListener("submit", (event) => {
      event.preventDefault();
      reveal(section, Object.fromEntries(new FormData(event.target)));
      showTotal();
      try {
        sessionStorage.setItem(storageKey, JSON.stringify(given));
      } catch {
        // As above.
      }
    });
  }
  resultForm.addEventListener("submit", (event) => {
    event.preventDefault();
    saveResult(resultForm.elements.student.value, lesson, given);
  });
  scrollTo(0, 0);
  showTotal();
}

for (const form of all("#result")) startQuiz(form);
