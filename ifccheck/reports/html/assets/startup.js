// Starts the page: the table at once, then the panel and the view as their data is unpacked.
import { startAddress } from "./address.js";
import { openLibrary } from "./blocks.js";
import { data, unpack } from "./data.js";
import { byId } from "./dom.js";
import { startFilters } from "./filters.js";
import { startPanel } from "./panel.js";
import { startPrinting } from "./print.js";
import { select, sortBy } from "./store.js";
import { startTable } from "./table.js";
import { startView } from "./view.js";
import { startWind } from "./wind.js";

function onPageKey(event) {
  if (event.target.closest("input, select, textarea, dialog")) return;
  if (event.key === "Escape") select(null);
  if (event.key === "/") {
    event.preventDefault();
    byId("search").focus();
  }
}

/** `marks` are those of the analysis, where they do not come with the scene. */
export async function startPage(marks = {}) {
  startFilters();
  startTable();
  sortBy("status", true);

  const [library, scene] = await Promise.all([openLibrary(), unpack(data.scene)]);
  startPanel(library);
  const view = startView({ ...scene, ...marks });
  if (view) startWind(view);
  startPrinting(library, () => view?.snapshot());
  startAddress();
  addEventListener("keydown", onPageKey);
  return { library, view };
}
