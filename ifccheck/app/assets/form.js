// A form from its description (forms.py). What is typed outlives redrawing, errors and reloading.
import { element } from "../../reports/html/assets/dom.js";
import { button, closer } from "./widgets.js";

const MOST_SUGGESTIONS = 60;

const drafts = JSON.parse(sessionStorage.getItem("drafts") ?? "{}");
const faults = new Map();
const pending = new Set();

const keepDrafts = () => sessionStorage.setItem("drafts", JSON.stringify(drafts));

const squeezed = (text) => text.toLowerCase().replace(/\s/g, "").replace(",", ".");

/** Browsers match suggestions letter by letter; "w310x3" should find "W 310 x 38.7". */
function suggestions(input, id, names) {
  const list = element("datalist", { id });
  const fill = () => {
    const found = names.filter((name) => squeezed(name).includes(squeezed(input.value)));
    const option = (value) =>
      element("option", { value, label: value.includes(input.value) ? null : input.value });
    list.replaceChildren(...found.slice(0, MOST_SUGGESTIONS).map(option));
  };
  input.setAttribute("list", id);
  input.addEventListener("input", fill);
  fill();
  return list;
}

function control(input, id, values, current) {
  const { name, choices, required, example } = input;
  const attributes = { id, name, required: required ? "" : null };
  const option = ([value, label]) => element("option", { value }, label);
  const now = choices.find(([value]) => value === current)?.[1] ?? current;
  const blank = choices.some(([value]) => value === "") ? [] : [["", now ? `(${now})` : "–"]];
  const node = choices.length
    ? element("select", attributes, [...blank, ...choices].map(option))
    : element("input", {
        ...attributes,
        class: input.kind === "text" || input.many ? "words" : null,
        autocomplete: "off",
        placeholder: now ?? example,
      });
  node.value = values[name] ?? "";
  node.addEventListener("input", () => {
    values[name] = node.value;
    keepDrafts();
  });
  return [
    node,
    input.suggestions.length ? suggestions(node, `${id}-list`, input.suggestions) : null,
  ];
}

function inputRow(input, key, values, current = {}) {
  const id = `${key}-${input.name}`;
  const unit = input.unit ? element("i", {}, input.unit === "deg" ? "°" : input.unit) : null;
  return element(
    "div",
    { class: "field" },
    element(
      "label",
      { for: id },
      input.symbol ? element("b", {}, input.symbol, " ") : null,
      input.label,
    ),
    element("span", {}, control(input, id, values, current[input.name]), unit),
  );
}

function rowSets({ rows, rowTitle, addRow }, key, draft, redraw) {
  if (!rows.length) return [];
  const changed = (change) => () => {
    change();
    keepDrafts();
    redraw();
  };
  const set = (values, at) =>
    element(
      "fieldset",
      {},
      element("legend", {}, `${rowTitle} ${at + 1}`),
      closer(
        changed(() => draft.rows.splice(at, 1)),
        _("Remove"),
      ),
      rows.map((input) => inputRow(input, `${key}-${at}`, values)),
    );
  const add = changed(() => draft.rows.push({ ...draft.rows.at(-1) }));
  return [...draft.rows.map(set), button(addRow, add, { class: "quiet" })];
}

/**
 * `send` gets the `values` and the `rows` that were typed. `current` are shown until then, and
 * `filled` is what the form starts with. `remarks` are about what was last sent.
 */
export function formOf(description, key, { send, redraw, current, filled, label, remarks }) {
  const draft = drafts[key] ?? structuredClone({ values: {}, rows: [], ...filled });
  const submit = async (event) => {
    event.preventDefault();
    if (pending.has(key)) return;
    faults.delete(key);
    pending.add(key);
    redraw();
    try {
      await send(draft);
      delete drafts[key];
      keepDrafts();
    } catch (error) {
      faults.set(key, error.message);
    }
    pending.delete(key);
    redraw();
    document.querySelector("form .error")?.scrollIntoView({ block: "nearest" });
  };
  const adopt = () => (drafts[key] = draft);
  const apply = { class: "primary", id: `${key}-apply`, "aria-busy": pending.has(key) || null };
  const form = element(
    "form",
    { id: key, submit },
    description.remark ? element("p", { class: "remark" }, description.remark) : null,
    description.inputs.map((input) => inputRow(input, key, draft.values, current)),
    rowSets(description, key, draft, () => adopt() && redraw()),
    faults.has(key) ? element("p", { class: "error", role: "alert" }, faults.get(key)) : null,
    (remarks ?? []).map((text) => element("p", { class: "idle", role: "status" }, text)),
    element("div", { class: "buttons" }, element("button", apply, label ?? _("Apply"))),
  );
  form.addEventListener("input", adopt, { capture: true });
  return form;
}
