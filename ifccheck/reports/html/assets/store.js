// What is filtered, sorted and selected. The view, the table and the panel all listen here.
import { load, members } from "./data.js";

const STATUS_ORDER = { fail: 3, unchecked: 2, pass: 1, skipped: 0 };
const CHANGE_ORDER = { new: 3, worsened: 2, fixed: 1, unchanged: 0 };
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
const listeners = { results: [], list: [], select: [], light: [] };

const noFilter = () => ({
  statuses: new Set(),
  bands: new Set(),
  storey: null,
  profile: null,
  change: null,
  search: "",
  subset: null,
});

export const state = {
  filter: noFilter(),
  sort: { column: "status", descending: true },
  sorted: [],
  listed: [],
  selected: null,
  chosen: new Set(),
  lit: new Set(),
};

export const listen = (event, listener) => listeners[event].push(listener);

const announce = (event, detail) => listeners[event].forEach((listener) => listener(detail));

/** Without case and accents, so that "terreo" finds "Térreo". */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function searchText(member) {
  const { name, mark, id, entity, ifcClass, storey, profile, grade, governing } = member;
  const fields = [name, mark, id, `#${entity}`, ifcClass, storey, profile, grade, governing];
  return (member.searchText ??= folded([...fields, profile?.replaceAll(" ", "")].join("\n")));
}

function matcher({ statuses, bands, storey, profile, change, search, subset }) {
  const terms = folded(search).split(/\s+/).filter(Boolean);
  return (member) =>
    (!statuses.size || statuses.has(member.status)) &&
    (!bands.size || bands.has(member.band)) &&
    (storey === null || (member.storey ?? "") === storey) &&
    (profile === null || (member.profile ?? "") === profile) &&
    (change === null || member.change === change) &&
    (subset === null || subset.indices.has(member.index)) &&
    terms.every((term) => searchText(member).includes(term));
}

function sortKey(column) {
  if (column === "status") {
    return (member) => STATUS_ORDER[member.status] * 1e6 + Math.min(member.utilization ?? 0, 1e5);
  }
  if (column === "change") return (member) => CHANGE_ORDER[member.change] ?? null;
  return (member) => member[column];
}

export const compare = (a, b) => (typeof a === "string" ? collator.compare(a, b) : a - b);

/** Members with no value in the column come last in either direction. */
function sort(column, descending) {
  const keys = members.map(sortKey(column));
  state.sort = { column, descending };
  state.sorted = [...members].sort((first, second) => {
    const [a, b] = [keys[first.index], keys[second.index]];
    if (a === null || b === null) return (a === null) - (b === null);
    return a === b ? 0 : descending ? compare(b, a) : compare(a, b);
  });
}

export function sortBy(column, descending) {
  sort(column, descending);
  filterBy({});
}

export function filterBy(changes) {
  // A difference's members are lit for as long as they are what is listed.
  if ("subset" in changes && state.filter.subset?.bars) light([]);
  Object.assign(state.filter, changes);
  state.listed = state.sorted.filter(matcher(state.filter));
  announce("list", changes);
}

export const clearFilters = (changes = {}) => filterBy({ ...noFilter(), ...changes });

export const isFiltered = () =>
  Object.entries(noFilter()).some(([name, none]) =>
    none instanceof Set ? state.filter[name].size : state.filter[name] !== none,
  );

/** `zoom` asks the view to bring the member close. */
export function select(member, zoom = false) {
  choose(member ? [member] : [], member, zoom);
}

/** Several members at once. The `leading` one is that whose record is shown. */
export function choose(chosen, leading = chosen.at(-1) ?? null, zoom = false) {
  state.chosen = new Set(chosen);
  state.selected = leading;
  announce("select", zoom);
}

export function toggleChosen(member) {
  const chosen = new Set(state.chosen);
  if (!chosen.delete(member)) chosen.add(member);
  choose([...chosen]);
}

/** Sets the members with these indices off from the rest, in the view. */
export function light(indices) {
  state.lit = new Set(indices);
  announce("light");
}

/** Takes new results, and keeps filters and selection. `follow` gives a member's new index. */
export function renew(results, follow) {
  const before = [...members];
  load(results);
  const after = (member) => (member && members[follow(member)]) ?? null;
  const carried = (indices) =>
    new Set([...indices].flatMap((index) => after(before[index])?.index ?? []));
  const { subset } = state.filter;
  if (subset) subset.indices = carried(subset.indices);
  state.lit = carried(state.lit);
  state.chosen = new Set([...state.chosen].map(after).filter(Boolean));
  state.selected = after(state.selected) ?? [...state.chosen].at(-1) ?? null;
  sort(state.sort.column, state.sort.descending);
  state.listed = state.sorted.filter(matcher(state.filter));
  announce("results");
}
