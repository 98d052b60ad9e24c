// The side panel: the summary, what is unchecked, the analysis, and the selected member's record.
import { data } from "./data.js";
import { byId, element } from "./dom.js";
import { listen, select, state } from "./store.js";
import { stepSelection } from "./table.js";

export function startPanel(library) {
  const tabs = [...data.panels, { key: "record", label: _("Calculation record") }];
  let home = 0;

  function show(number) {
    const isRecord = number === data.panels.length;
    if (!isRecord) home = number;
    [...byId("tabs").children].forEach((tab, at) =>
      tab.setAttribute("aria-selected", at === number),
    );
    const { selected } = state;
    const shown = isRecord ? selected && library.record(selected) : library.panel(tabs[number].key);
    const hint = element("p", { class: "hint" }, _("Pick a member in the view or in the list."));
    byId("record-tools").hidden = !isRecord || !selected;
    byId("sheet").replaceChildren(shown ?? hint);
    byId("sheet").scrollTop = 0;
  }

  tabs.forEach(({ key, label }, number) => {
    const attributes = { id: `tab-${key}`, role: "tab", click: () => show(number) };
    byId("tabs").append(element("button", attributes, label));
  });
  byId("previous").addEventListener("click", () => stepSelection(-1));
  byId("next").addEventListener("click", () => stepSelection(1));
  byId("close").addEventListener("click", () => select(null));
  listen("select", () => show(state.selected ? data.panels.length : home));
  show(home);
}
