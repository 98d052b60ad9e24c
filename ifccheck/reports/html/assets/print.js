// Printing. The screen's layout is hidden, and what is to be printed is set in #paper.
import { documentOf } from "./blocks.js";
import { data, members, worded } from "./data.js";
import { byId, element } from "./dom.js";
import { listen, state } from "./store.js";
import { HEADINGS, columns, memberRow } from "./table.js";

const MANY_RECORDS = 200;

const letterhead = () =>
  element("p", { class: "letterhead" }, `${byId("model").textContent} · ${byId("about").textContent}`);

export function startPrinting(book, snapshot) {
  const records = (chosen) =>
    chosen.map((member) => element("section", {}, letterhead(), documentOf(book, member.index)));

  function summary() {
    const legend = byId("legend").cloneNode(true);
    legend.removeAttribute("id");
    const panels = data.panels.map((_, at) => documentOf(book, members.length + at));
    const headings = columns.map((column) => element("th", {}, HEADINGS[column]));
    const rows = element("tbody");
    for (const member of state.listed) rows.append(memberRow(member));
    return [
      element("section", {}, letterhead(), element("div", { class: "picture" }, snapshot(), legend), panels),
      element(
        "section",
        {},
        letterhead(),
        element("p", {}, byId("count").textContent),
        element("table", { class: "members" }, element("thead", {}, element("tr", {}, headings)), rows),
      ),
    ];
  }

  let requested = null;
  const request = (sheets) => {
    requested = sheets;
    print();
  };
  const ordinary = () => (state.selected ? records([state.selected]) : summary());
  addEventListener("beforeprint", () => {
    byId("paper").replaceChildren();
    for (const sheet of (requested ?? ordinary)()) byId("paper").append(sheet);
  });
  addEventListener("afterprint", () => {
    requested = null;
    byId("paper").replaceChildren();
  });
  byId("print-summary").addEventListener("click", () => request(summary));
  byId("print-record").addEventListener("click", () => request(ordinary));
  byId("print-listed").addEventListener("click", () => {
    const count = state.listed.length;
    if (count <= MANY_RECORDS || confirm(worded(_("Print {count} records? It may take long; filter the list for fewer."), { count }))) {
      request(() => records(state.listed));
    }
  });
  listen("list", () => (byId("print-listed").disabled = !state.listed.length));
}
