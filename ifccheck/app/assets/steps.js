// The side panel's steps. The last of them is the stored page's own panel.
import { data } from "../../reports/html/assets/data.js";
import { byId, element } from "../../reports/html/assets/dom.js";
import { light, listen, state } from "../../reports/html/assets/store.js";
import { entriesSheet } from "./entries.js";
import { loadsSheet } from "./loads.js";
import { litByQuestion, questionsSheet } from "./questions.js";
import { selectionSheet } from "./selection.js";
import { app, watch } from "./server.js";

const STEPS = {
  questions: { label: _("Questions"), sheet: questionsSheet, count: () => data.questions?.length },
  selection: { label: _("Selection"), sheet: selectionSheet, count: () => state.chosen.size },
  loads: { label: _("Loads"), sheet: loadsSheet },
  entries: { label: _("Answers"), sheet: entriesSheet, count: () => app.entries.length },
  results: { label: _("Results"), sheet: () => [] },
};

export let currentStep = "questions";
// Where a click on a member took the user from.
let stepBefore = null;
let afterDrawing = () => {};
let lastLit = "";

function relight() {
  const { subset } = state.filter;
  const differing = subset?.bars ? [...subset.indices] : [];
  const indices = currentStep === "questions" && !app.problem ? litByQuestion() : differing;
  const key = `${data.number} ${indices}`;
  if (key !== lastLit) light(indices);
  lastLit = key;
}

/** Sets the step's sheet anew; the field in which the user is typing keeps its caret. */
export function drawStep() {
  const { id, selectionStart, selectionEnd } = document.activeElement;
  for (const [key, { count }] of Object.entries(STEPS)) {
    byId(`step-${key}`).setAttribute("aria-selected", key === currentStep);
    byId(`step-${key}`).lastChild.textContent = count?.() || "";
  }
  document.querySelector("aside").dataset.step = currentStep;
  byId("work").replaceChildren(...STEPS[currentStep].sheet(drawStep, goToStep).filter(Boolean));
  const focused = id && byId(id);
  if (focused && byId("work").contains(focused)) {
    focused.focus({ preventScroll: true });
    focused.setSelectionRange?.(selectionStart, selectionEnd);
  }
  relight();
  afterDrawing();
}

export function goToStep(key) {
  [currentStep, stepBefore] = [key, null];
  drawStep();
  byId("work").scrollTop = 0;
}

function followSelection() {
  const from = currentStep;
  if (state.chosen.size && from !== "results" && from !== "selection") {
    goToStep("selection");
    stepBefore = from;
  } else if (!state.chosen.size && stepBefore) goToStep(stepBefore);
  else drawStep();
}

export function startSteps(onDrawn) {
  const tab = ([key, { label }]) =>
    element(
      "button",
      { id: `step-${key}`, role: "tab", click: () => goToStep(key) },
      label,
      element("b"),
    );
  const tabs = element("nav", { id: "steps", role: "tablist" }, Object.entries(STEPS).map(tab));
  document.querySelector("aside").prepend(tabs, element("div", { id: "work", role: "tabpanel" }));
  afterDrawing = onDrawn;
  listen("select", followSelection);
  listen("list", () => currentStep === "selection" && drawStep());
  // Results that come meanwhile must not close a list from which the user is choosing.
  const isChoosing = () => document.activeElement.matches("#work > form select");
  watch(() => isChoosing() || drawStep());
}
