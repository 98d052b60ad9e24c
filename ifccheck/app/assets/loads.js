// What acts on the whole model: floor loads, wind, a table of forces, and the general settings.
import { data } from "../../reports/html/assets/data.js";
import { element } from "../../reports/html/assets/dom.js";
import { change } from "./changing.js";
import { entryRow } from "./entries.js";
import { formOf } from "./form.js";
import { refuseLarge } from "./opening.js";
import { app, sendFile } from "./server.js";
import { button, fileButton, remark, toast } from "./widgets.js";

let subject = "floor";
// A table that was refused stays at hand, to be sent again with the form's settings.
let tableInHand = null;
const namesInHand = () => tableInHand?.map(({ name }) => name).join(", ");

async function sendTable({ values }) {
  if (!tableInHand && app.filled.table) return change("set", { form: "table", values });
  if (!tableInHand) throw new Error(_("Choose a table first."));
  // The files go as one, for none of them may make sense without the others.
  const whole = new File(tableInHand, tableInHand.at(-1).name);
  const before = JSON.stringify(tableInHand.slice(0, -1).map(({ name, size }) => [name, size]));
  refuseLarge({ name: namesInHand(), size: whole.size }, app.limits.table);
  await sendFile("/table", whole, { values: JSON.stringify(values), before });
  tableInHand = null;
  toast(_("The table was read. The results list any row that was not used."));
}

export const turnToTable = () => (subject = "table");

export function takeTable(files, redraw) {
  tableInHand = [...files].sort((one, other) => one.name.localeCompare(other.name));
  turnToTable();
  redraw();
  // The last table's settings may turn this one's forces round: the user must see them first.
  if (Object.values(app.filled.table?.values ?? {}).some(Boolean)) {
    toast(_("See that the settings hold for this table, and press Apply."));
  } else document.getElementById("table").requestSubmit();
}

function tableChooser(redraw) {
  const take = (...files) => takeTable(files, redraw);
  const accepted = ".csv,.tsv,.txt,.xlsx,.xlsm,.s2k,.$2k";
  const [choose, input] = fileButton("table-file", _("Choose files…"), accepted, take);
  input.multiple = true;
  return element(
    "div",
    { class: "drop small" },
    element("b", {}, namesInHand() ?? _("Drop a table of forces here")),
    remark(_("CSV or Excel: your own, or from SAP2000, ETABS, Robot or SAF.")),
    remark(_("Drop a program's joints and bars together with its forces.")),
    choose,
    input,
  );
}

export function loadsSheet(redraw) {
  const description = data.forms.model.find(({ key }) => key === subject);
  const subjectButton = ({ key, title }) =>
    button(title, () => (subject = key) && redraw(), {
      id: `topic-${key}`,
      "aria-pressed": key === subject,
    });
  const send =
    subject === "table" ? sendTable : (typed) => change("set", { form: description.key, ...typed });
  const given = app.entries.filter(({ topics }) => topics.includes(subject));
  return [
    element("div", { class: "topics" }, data.forms.model.map(subjectButton)),
    given.length ? element("ul", { class: "entries" }, given.map(entryRow)) : null,
    subject === "table" ? tableChooser(redraw) : null,
    formOf(description, subject, { send, redraw, filled: app.filled[subject] }),
  ];
}
