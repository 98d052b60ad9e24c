// Sets a document of the book (record/book.py) in HTML. What it says was decided in Python.
import { data, members, unpack } from "./data.js";
import { element, flag } from "./dom.js";
import { forceDiagram, sectionDrawing } from "./drawings.js";
import { significant } from "./numbers.js";
import { clearFilters, light, select } from "./store.js";

/** The book, with where each passage starts among its items, and then each document. */
async function openBook(bundle) {
  const book = await unpack(bundle);
  const starts = new Uint32Array(book.sizes.length + 1);
  book.sizes.forEach((size, at) => (starts[at + 1] = starts[at] + size));
  return { ...book, starts };
}

/** The blocks of a passage or a document, and of the passages that it names. */
function* blocksOf(book, number) {
  const items = book.items.subarray(book.starts[number], book.starts[number + 1]);
  let at = 0;
  const take = (count) => Array.from(items.subarray(at, (at += count)));
  while (at < items.length) {
    const head = items[at++];
    if (head < 0) {
      yield* blocksOf(book, -1 - head);
    } else {
      const form = book.forms[head];
      const numbers = take(form.numbers);
      const texts = take(form.texts).map((text) => book.texts[text]);
      yield filledForm(form, numbers, texts);
    }
  }
}

function filledForm({ kind, rows, tone, figure }, numbers, texts) {
  const fill = (part) => {
    if (typeof part === "string") return part;
    const [type, first, second, bracket] = part;
    if (type === "text") return texts[first];
    if (type === "symbol")
      return element("var", {}, first, second ? element("sub", {}, second) : null);
    const text = significant(numbers[first] * second);
    return bracket && /[−×]/.test(text) ? `(${text})` : text;
  };
  return {
    kind,
    tone,
    figure,
    numbers,
    rows: rows.map((row) => row.map((cell) => cell.map(fill))),
  };
}

const plain = (cell) => cell.map((part) => part.textContent ?? part).join("");

const tableRows = ({ rows, tone }, tag) =>
  rows.map((row) =>
    element(
      "tr",
      { class: tone },
      row.map((cell) => element(tag, {}, cell)),
    ),
  );

const flagOf = (cell) => (plain(cell) ? flag(data.provisionalHelp) : null);

function banner(tag, { kind, tone, rows: [[title, detail, provisional, verdict]] }) {
  return element(
    "div",
    { class: `${kind} ${tone}` },
    element("div", {}, element(tag, {}, title), element("p", {}, detail, " ", flagOf(provisional))),
    plain(verdict) ? element("strong", {}, verdict) : null,
  );
}

function stepLine([symbol, ...sides]) {
  if (!sides.length) return element("p", { class: "given" }, symbol);
  const terms = sides.filter((side) => side.length);
  const kind = (side) => (side === terms.at(-1) ? "result" : side === sides[1] ? "values" : null);
  const spans = terms.flatMap((side) => [element("span", { class: kind(side) }, "= ", side), " "]);
  return element("p", {}, element("span", {}, symbol, " "), element("span", {}, spans));
}

/** Lists and lights the members; negative numbers count the scene's bars. */
function showDifference(label, numbers) {
  const indices = numbers.filter((number) => number >= 0);
  const bars = numbers.filter((number) => number < 0).map((number) => -1 - number);
  clearFilters({ subset: { label, indices: new Set(indices), bars } });
  light(indices);
}

/** The block's numbers are the indices of the members that it speaks of. */
function link({ rows: [[text, figure, detail]], numbers, tone }) {
  const click = () => {
    if (tone === "difference") showDifference(plain(text), numbers);
    else if (numbers.length === 1) select(members[numbers[0]], true);
    else clearFilters({ subset: { label: plain(text), indices: new Set(numbers) } });
    if (tone === "question") light(numbers);
  };
  const children = [
    element("span", {}, text, " ", element("small", {}, detail)),
    element("b", {}, figure),
  ];
  return element("button", { class: tone, click, disabled: numbers.length ? null : "" }, children);
}

function diagram({ rows: [[label, range]], numbers, tone }) {
  const count = numbers.length / 2;
  const [stations, values] = [numbers.slice(2, count + 1), numbers.slice(count + 1)];
  const picture = forceDiagram(
    stations,
    values,
    tone === "moment",
    `${plain(label)} ${plain(range)}`,
  );
  return element("figure", { class: tone }, element("figcaption", {}, label), picture);
}

const paragraphs = (tag) => (block) =>
  block.rows.map(([cell]) => element(tag, { class: block.tone }, cell));

// For each kind: the element that a run of such blocks shares, if any, and a block's own nodes.
const KINDS = {
  title: [null, (block) => banner("h2", block)],
  check: [null, (block) => banner("h4", block)],
  part: [null, (block) => banner("h5", block)],
  heading: [null, paragraphs("h3")],
  text: [null, paragraphs("p")],
  note: ["ul.notes", paragraphs("li")],
  fact: ["table.facts", (block) => tableRows(block, "td")],
  columns: ["table.grid", (block) => tableRows(block, "th")],
  row: ["table.grid", (block) => tableRows(block, "td")],
  step: ["div.steps", (block) => block.rows.map(stepLine)],
  link: ["div.links", link],
  diagram: ["div.diagrams", diagram],
  drawing: [
    null,
    ({ figure, rows }) =>
      element(
        "div",
        { class: "drawing" },
        sectionDrawing(figure, _("Section (dimensions in mm)")),
        element("ul", {}, paragraphs("li")({ rows })),
      ),
  ],
};

/** Where each document is: its book and its number there, by its key. */
export async function catalogue(books) {
  const places = new Map();
  for (const book of await Promise.all(books.map(openBook))) {
    const first = book.sizes.length - book.keys.length;
    book.keys.forEach((key, at) => places.set(key, [book, first + at]));
  }
  return places;
}

/** Sets a panel, by its key, or a member's record, from whichever book has it. */
export async function openLibrary() {
  const set = (key) => documentOf(...library.places.get(key));
  const library = {
    places: await catalogue(data.books),
    panel: set,
    record({ entity, change }) {
      if (!library.places.has(entity)) {
        return element("p", { class: "hint" }, _("The record is not ready yet."));
      }
      const article = set(entity);
      if (change) article.firstChild.after(set(change).firstChild);
      return article;
    },
  };
  return library;
}

function documentOf(book, number) {
  const article = element("article", { class: "document" });
  let [run, parent] = [null, article];
  for (const block of blocksOf(book, number)) {
    const [shared, build] = KINDS[block.kind];
    if (shared !== run || block.kind === "columns") {
      const [tag, name] = shared?.split(".") ?? [];
      parent = shared ? article.appendChild(element(tag, { class: name })) : article;
      run = shared;
    }
    parent.append(...[build(block)].flat());
  }
  return article;
}
