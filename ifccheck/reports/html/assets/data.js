// What the Python side wrote into the page: see payload.py.
import { byId } from "./dom.js";

export const data = {};
export const members = [];

/** Fills `data` and `members` in place, so that every module sees the same results. */
export function load(results) {
  Object.assign(data, results);
  members.length = 0;
  data.members.forEach((row, index) => {
    const member = { index };
    data.columns.forEach((column, at) => (member[column] = row[at]));
    for (const column of data.repeated) member[column] = data.texts[member[column]];
    members.push(member);
  });
}

load(JSON.parse(byId("data").textContent));

export const stateLabel = (state) => data.states[state];

/** Names repeat from member to member; the mark tells them apart. */
export const titleOf = ({ mark, name }) => (mark && mark !== name ? `${mark} · ${name}` : name);

export const colourOf = (member) => data.bands[member.band].colour;

const READERS = {
  float32: (bytes) => new Float32Array(bytes),
  uint32: (bytes) => new Uint32Array(bytes),
  json: (bytes) => JSON.parse(new TextDecoder().decode(bytes)),
};

/** The named arrays and objects of a compressed bundle. */
export async function unpack({ contents, base64 }) {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = await new Response(stream).arrayBuffer();
  const bundle = {};
  let offset = 0;
  for (const [key, type, size] of contents) {
    bundle[key] = READERS[type](bytes.slice(offset, (offset += size)));
  }
  return bundle;
}
