// The outputs, to save or to print.
import { data } from "../../reports/html/assets/data.js";
import { byId, element } from "../../reports/html/assets/dom.js";
import { change } from "./changing.js";
import { formOf } from "./form.js";
import { app, request } from "./server.js";
import { button, closeDialog, remark, showDialog } from "./widgets.js";

const SAVING_TIME = 60_000; // ms for which the browser may still be reading a download

async function save(key) {
  const response = await request(`/download/${key}`);
  const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_TIME);
}

/** The form for the PDF's cover, folded away until it is wanted. */
function titleBlock() {
  const description = data.forms.project;
  const holder = element("div");
  const send = ({ values }) => change("entitle", { values });
  const redraw = () =>
    holder.replaceChildren(
      formOf(description, "project", { send, redraw, filled: app.filled.project }),
    );
  redraw();
  const summary = element("summary", { id: "title-block" }, description.title);
  return element("details", {}, summary, holder);
}

export function showDownloads() {
  const row = ({ key, title, about, suffix }) =>
    button(
      [
        element("i", {}, suffix),
        element("span", {}, element("b", {}, title), element("small", {}, about)),
      ],
      () => save(key),
      { id: `download-${key}` },
    );
  const printing = (id) => {
    const print = () => closeDialog() ?? byId(id).click();
    const isReady = data.questions && !document.body.classList.contains("stale");
    return button(byId(id).textContent, print, { disabled: isReady ? null : "" });
  };
  showDialog("downloads", _("Download"), [
    remark(_("Each file has the results as they stand, with your answers.")),
    element("div", { class: "files" }, data.downloads.map(row)),
    titleBlock(),
    element("div", { class: "buttons" }, ["print-summary", "print-listed"].map(printing)),
  ]);
}
