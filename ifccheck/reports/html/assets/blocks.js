// Sets a document of the book (record/book.py) in HTML. What it says was decided in Python.
import { data, members, unpack } from "./data.js";
import { element, flag } from "./dom.js";
import { forceDiagram, sectionDrawing } from "./drawings.js";
import { significant } from "./numbers.js";
import { clearFilters, light, select } from "./store.js";

/** The book, with where each block's numbers and texts start in place of how many there are. */
async function openBook(bundle) {
  const packed = await unpack(bundle);
  const blocks = new Uint32Array(packed.blocks.length + 3);
  for (let at = 0; at < packed.blocks.length; at += 3) {
    blocks[at] = packed.blocks[at];
    blocks[at + 4] = blocks[at + 1] + packed.blocks[at + 1];
    blocks[at + 5] = blocks[at + 2] + packed.blocks[at + 2];
  }
  return { ...packed, blocks };
}

function readBlock(book, id) {
  const [form, firstNumber, firstText, , lastNumber, lastText] = book.blocks.subarray(
    3 * id,
    3 * id + 6,
  );
  const numbers = Array.from(book.numbers.subarray(firstNumber, lastNumber));
  const texts = Array.from(book.textIds.subarray(firstText, lastText), (at) => book.texts[at]);
  const { kind, rows, tone, figure } = book.forms[form];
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
    book.keys.forEach((key, number) => places.set(key, [book, number]));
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
  for (const id of book.documents.subarray(book.starts[number], book.starts[number + 1])) {
    const block = readBlock(book, id);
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
