// The record's two pictures, as SVG: the cross-section and a force diagram.
import { shape } from "./dom.js";
import { significant } from "./numbers.js";

const SECTION_SIZE = 150;
const DIAGRAM = { width: 480, height: 96, margin: 17 };

const pointsOf = (points) => points.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join(" ");

const segment = ([x1, y1], [x2, y2], kind) => shape("line", { x1, y1, x2, y2, class: kind });

/** A dimension line beside the section, or one that runs on past a thin plate to its label. */
function dimension({ start, end, side, label }, place) {
  const [from, to] = [place(start), place(end)];
  const [dx, dy] = { left: [-18, 0], below: [0, 18], above: [0, -14] }[side] ?? [0, 0];
  const [a, b] = [from, to].map(([x, y]) => [x + dx, y + dy]);
  const ticks = [a, b].map(([x, y]) => segment([x - 3, y + 3], [x + 3, y - 3], "tick"));
  const text = (x, y, anchor, transform) =>
    shape("text", { x, y, "text-anchor": anchor, transform }, label);
  const [x, y] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  if (side === "left" || side === "below") {
    const turn = side === "left" ? `rotate(-90 ${x} ${y})` : null;
    const lines = [segment(a, b), segment(from, a, "faint"), segment(to, b, "faint")];
    return [...lines, ...ticks, text(x, y + (turn ? -5 : 13), "middle", turn)];
  }
  const across = a[1] === b[1];
  const tail = across ? [b[0] + 16, y] : [x, b[1] - 14];
  return [segment(a, tail), ...ticks, text(tail[0] + 3, tail[1] + 4, "start")];
}

export function sectionDrawing({ rings, measures }, label) {
  const [xs, ys] = [0, 1].map((axis) => rings.flat().map((point) => point[axis]));
  const [left, right, bottom, top] = [xs, ys].flatMap((v) => [Math.min(...v), Math.max(...v)]);
  const scale = SECTION_SIZE / Math.max(right - left, top - bottom);
  const place = ([x, y]) => [x * scale, -y * scale];
  const [[x0, y0], [x1, y1]] = [place([left, top]), place([right, bottom])];
  const box = [x0 - 38, y0 - 26, x1 - x0 + 98, y1 - y0 + 64];
  const outline = rings.map((ring) => `M${pointsOf(ring.map(place))}Z`).join("");
  return shape(
    "svg",
    { class: "section", role: "img", "aria-label": label, viewBox: box.join(" "), width: box[2] },
    shape("path", { d: outline }),
    segment([x0 - 8, 0], [x1 + 12, 0], "axis"),
    segment([0, y0 - 12], [0, y1 + 8], "axis"),
    shape("text", { x: x1 + 15, y: 3, class: "axis" }, "x"),
    shape("text", { x: -9, y: y0 - 12, class: "axis" }, "y"),
    measures.flatMap((measure) => dimension(measure, place)),
  );
}

/** `values` at `stations`. A moment is `hanging`: drawn on the side that it stretches. */
export function forceDiagram(stations, values, hanging, label) {
  const { width, height, margin } = DIAGRAM;
  const drawn = values.map((value) => (hanging ? -value : value));
  const [low, high] = [Math.min(0, ...drawn), Math.max(0, ...drawn)];
  const scale = (height - 2 * margin) / (high - low || 1);
  const span = stations.at(-1) - stations[0] || 1;
  const place = (z, value) => [((z - stations[0]) / span) * width, margin + (high - value) * scale];
  const points = drawn.map((value, at) => place(stations[at], value));
  const [start, end] = [place(stations[0], 0), place(stations.at(-1), 0)];
  const peaks = [high, low].filter((peak) => Math.abs(peak) > 1e-3 * (high - low));
  const labels = peaks.map((peak) => {
    const at = drawn.indexOf(peak);
    const [x, y] = points[at];
    const anchor = x < 30 ? "start" : x > width - 30 ? "end" : "middle";
    const attributes = { x, y: y + (peak > 0 ? -4 : 13), "text-anchor": anchor };
    return shape("text", attributes, significant(values[at]));
  });
  return shape(
    "svg",
    { class: "diagram", role: "img", "aria-label": label, viewBox: `-2 0 ${width + 4} ${height}` },
    shape("polygon", { points: pointsOf([start, ...points, end]) }),
    segment(start, end),
    labels,
  );
}
