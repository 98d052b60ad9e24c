// The page of a model: the stored page, with the app's controls and its results kept current.
import { data, unpack } from "../../reports/html/assets/data.js";
import { byId, element } from "../../reports/html/assets/dom.js";
import { startPage } from "../../reports/html/assets/startup.js";
import { state } from "../../reports/html/assets/store.js";
import { startArrows } from "./arrows.js";
import { travel } from "./changing.js";
import { startChrome } from "./chrome.js";
import { showDownloads } from "./downloads.js";
import { takeTable } from "./loads.js";
import { showModelChooser } from "./opening.js";
import { catchUp, showOnly, withEntities } from "./results.js";
import { endsToShow } from "./selection.js";
import { app, follow, watch } from "./server.js";
import { currentStep, drawStep, goToStep, startSteps } from "./steps.js";
import { attempt, button } from "./widgets.js";

function headerButtons() {
  const undo = button(["↶ ", _("Undo")], () => travel("undo"), { id: "undo" });
  const redo = button("↷", () => travel("redo"), { id: "redo", "aria-label": _("Redo") });
  watch(() => {
    Object.assign(undo, {
      disabled: !app.undo,
      title: app.undo ? `${_("Undo")}: ${app.undo}` : "",
    });
    Object.assign(redo, {
      disabled: !app.redo,
      title: app.redo ? `${_("Redo")}: ${app.redo}` : "",
    });
  });
  return [
    element("span", { class: "joined" }, undo, redo),
    button(_("Open…"), showModelChooser, { id: "open" }),
    button(_("Download…"), showDownloads, { id: "download", class: "primary" }),
  ];
}

function groupButton({ label, members: entities, names }) {
  const some = withEntities(entities);
  const attributes = { class: "group", title: names, disabled: some.length ? null : "" };
  return button(label, () => showOnly(label, some), attributes);
}

function onHistoryKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.target.closest("input, textarea, dialog")) return;
  const way = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
  if (!way) return;
  event.preventDefault();
  attempt(() => travel(way));
}

function dropTable(files) {
  goToStep("loads");
  takeTable(files, drawStep);
}

const shown = await startPage(await unpack(data.marks));
const isSetting = () => currentStep === "selection" && state.chosen.size;
if (shown.view) startArrows(shown.view, () => (isSetting() ? endsToShow() : []));
startChrome(headerButtons(), byId("view"), dropTable, groupButton);
startSteps(() => shown.view?.redraw());
addEventListener("keydown", onHistoryKey);
byId("work").addEventListener("focusin", () => shown.view?.redraw());
follow(data.app, (next) => catchUp(shown, next));
document.body.removeAttribute("aria-busy");
