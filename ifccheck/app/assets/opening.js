// Getting a model in: dropped, chosen, the sample or a recent one.
import { element, shape, worded } from "../../reports/html/assets/dom.js";
import { act, app, sendFile, watch } from "./server.js";
import { attempt, button, closeDialog, fileButton, place, remark, showDialog } from "./widgets.js";

const TABLE_NAME = /\.(csv|tsv|txt|xls[xm]?|[s$]2k)$/i;

/** The server would refuse it too, but a browser does not listen until it has sent everything. */
export function refuseLarge(file, limit) {
  if (file.size <= limit) return;
  const values = { file: file.name, limit: Math.floor(limit / 2 ** 20) };
  throw new Error(worded(_("{file} is larger than the limit of {limit} MiB."), values));
}

async function sendModel(file) {
  refuseLarge(file, app.limits.model);
  closeDialog();
  await sendFile("/model", file);
}

const leaving = (action, details) => () => {
  closeDialog();
  return act(action, details);
};

const frameDrawing = () =>
  shape(
    "svg",
    { viewBox: "0 0 96 64", "aria-hidden": true },
    shape("path", {
      class: "far",
      d: "M36 50V20l26-9 26 9v30M10 30l26-10M36 21l26-10M62 30l26-10",
    }),
    shape("path", { d: "M10 60V30l26-9 26 9v30M4 60h12M56 60h12" }),
  );

function recentList() {
  const row = ({ name, folder, path }) =>
    button([element("b", {}, name), element("small", {}, folder)], leaving("reopen", { path }), {
      title: folder,
    });
  if (!app.recent.length) return [];
  return [
    element("h3", {}, _("Recent models")),
    element("div", { id: "recent" }, app.recent.map(row)),
  ];
}

export function modelChooser() {
  const choose = fileButton("model-file", _("Choose a file…"), ".ifc,.ifczip", sendModel, {
    class: "primary",
  });
  const sample = button(_("Try a generated sample"), leaving("sample"), { id: "sample" });
  return [
    element(
      "div",
      { class: "drop" },
      frameDrawing(),
      element("h2", {}, _("Drop an IFC model here")),
      remark(_("An .ifc or .ifczip file from Revit or Tekla. It never leaves this computer.")),
      element("div", { class: "buttons" }, choose, sample),
    ),
    remark(
      _("A copy of a dropped model, and your answers, are kept in a folder inside"),
      " ",
      place(app.home),
    ),
    ...recentList(),
  ];
}

export function showModelChooser() {
  const again = remark(
    _("A new export of this model keeps its answers. Another model starts afresh."),
  );
  showDialog("opening", _("Open a model"), [again, ...modelChooser()]);
}

/** When the server cannot tell a new export from another model, the user says which it is. */
function askOfKinship() {
  const isShown = document.querySelector("#kinship");
  if (!app.asking) return isShown?.remove();
  if (isShown) return;
  const reply = (label, same, attributes) => button(label, leaving("arrive", { same }), attributes);
  const buttons = [
    reply(_("No, it is another model"), false, { id: "another", class: "primary" }),
    reply(_("Yes, keep the answers"), true, { id: "same" }),
  ];
  const content = [
    remark(
      _(
        "Their elements have different GlobalIds. Answers that were given for another building would give wrong verdicts.",
      ),
    ),
    element("div", { class: "buttons" }, buttons),
  ];
  showDialog("kinship", app.asking, content, () => attempt(() => act("arrive", {})));
}

/** Files may be dropped anywhere. One that is not named as a table is taken for a model. */
export function startDropping(takeTable) {
  const over = (isOver) => (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", isOver || !!event.relatedTarget);
  };
  addEventListener("dragover", over(true));
  addEventListener("dragleave", over(false));
  addEventListener("drop", over(false));
  addEventListener("drop", ({ dataTransfer: { files } }) => {
    const dropped = [...files];
    attempt(() => {
      if (!dropped.length) return null;
      if (!dropped.every(({ name }) => TABLE_NAME.test(name))) {
        if (dropped.length > 1) throw new Error(_("Drop one model at a time, or only tables."));
        return sendModel(dropped[0]);
      }
      if (!takeTable) throw new Error(_("Open the model first, then drop its table."));
      closeDialog();
      return takeTable(dropped);
    });
  });
  watch(askOfKinship);
}
