// What is drawn flat over the view: work lines, joints, supports, findings, labels and the axes.
import { dot } from "./vectors.js";

const INK = "#141a2b";
const PROGRAM_BAR = "#f97316"; // as in palette.py
const LABEL_HEIGHT = 20;
const MOST_LABELS = 150;
const MOST_BOLD = 300; // more bars than this would hide the members

const outlineOf = (pen, corners) => corners.forEach(([x, y]) => pen.lineTo(x, y));

// Each marker's fill, and its path about (0, 0) at a size of about 1.
const MARKERS = {
  pinned: ["#fff", (pen) => pen.arc(0, 0, 1, 0, 2 * Math.PI)],
  rigid: [INK, (pen) => pen.rect(-0.9, -0.9, 1.8, 1.8)],
  support_pinned: [
    "#fff",
    (pen) =>
      outlineOf(pen, [
        [0, 0],
        [1.8, 2.8],
        [-1.8, 2.8],
      ]),
  ],
  support_fixed: [INK, (pen) => pen.rect(-2.2, 0, 4.4, 1.6)],
  finding: [
    "#ff3df0",
    (pen) =>
      outlineOf(pen, [
        [0, -2.4],
        [2.4, 0],
        [0, 2.4],
        [-2.4, 0],
      ]),
  ],
};
const sprites = new Map();

/** A marker on a square canvas of its own, eight times its size across. */
export function markerSprite(kind, size) {
  const canvas = document.createElement("canvas");
  canvas.dataset.kind = kind;
  canvas.width = canvas.height = Math.ceil(8 * size * devicePixelRatio);
  const pen = canvas.getContext("2d");
  const [fill, trace] = MARKERS[kind];
  const unit = canvas.width / 8;
  pen.setTransform(unit, 0, 0, unit, 4 * unit, 4 * unit);
  Object.assign(pen, { fillStyle: fill, strokeStyle: INK, lineWidth: 0.34 });
  trace(pen);
  pen.closePath();
  pen.fill();
  pen.stroke();
  return canvas;
}

/** Those of `items` whose position is on the screen, each with its place `at` there. */
function inSight(camera, items) {
  const project = camera.projector();
  return items
    .map((item) => ({ item, at: project(item.position) }))
    .filter(
      ({ at }) => at && at[0] > 0 && at[0] < camera.width && at[1] > 0 && at[1] < camera.height,
    );
}

/** The more of them are in sight, the smaller they are drawn. */
function drawMarkers(pen, camera, markers, scale) {
  const placed = inSight(camera, markers);
  const size = scale * (placed.length < 150 ? 3.5 : placed.length < 1000 ? 2.2 : 1.3);
  for (const { item, at } of placed) {
    const key = `${item.kind} ${size}`;
    if (!sprites.has(key)) sprites.set(key, markerSprite(item.kind, size));
    pen.drawImage(sprites.get(key), at[0] - 4 * size, at[1] - 4 * size, 8 * size, 8 * size);
  }
}

function drawLines(pen, project, lines, strokeStyle = INK, lineWidth = 1) {
  pen.save();
  Object.assign(pen, { strokeStyle, lineWidth });
  pen.beginPath();
  for (const [start, end] of lines.map((ends) => ends.map(project))) {
    if (!start || !end) continue;
    pen.moveTo(start[0], start[1]);
    pen.lineTo(end[0], end[1]);
  }
  pen.stroke();
  pen.restore();
}

/** Strong labels first, then the nearest; one that would cover another is left out. */
function drawLabels(pen, camera, labels) {
  const taken = [];
  const placed = inSight(camera, labels).sort(
    (a, b) => b.item.strong - a.item.strong || a.at[2] - b.at[2],
  );
  for (const { item: label, at } of placed.slice(0, 10 * MOST_LABELS)) {
    const size = pen.measureText(label.text).width + 12;
    const x = Math.max(2, Math.min(at[0] - size / 2, camera.width - size - 2));
    const y = at[1] - (label.strong ? 1.7 : 0.5) * LABEL_HEIGHT;
    const covers = (box) =>
      x < box.x + box.size && box.x < x + size && Math.abs(y - box.y) < LABEL_HEIGHT;
    if (taken.some(covers)) continue;
    pen.fillStyle = label.strong ? INK : "#ffffffe0";
    pen.fillRect(x, y, size, LABEL_HEIGHT - 1);
    pen.fillStyle = label.strong ? "#fff" : INK;
    pen.fillText(label.text, x + size / 2, y + LABEL_HEIGHT / 2);
    if (taken.push({ x, y, size }) === MOST_LABELS) return;
  }
}

function drawAxes(pen, { axes: [right, up], width, height }) {
  const [x, y] = [width - 38, height - 38];
  pen.fillStyle = pen.strokeStyle = "#6b7488";
  for (const [name, axis] of Object.entries({ X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] })) {
    const [dx, dy] = [dot(right, axis), -dot(up, axis)];
    if (Math.hypot(dx, dy) < 0.2) continue;
    pen.beginPath();
    outlineOf(pen, [
      [x, y],
      [x + 20 * dx, y + 20 * dy],
    ]);
    pen.stroke();
    pen.fillText(name, x + 29 * dx, y + 29 * dy);
  }
}

/** `markers` have a kind and a position; `emphasised` ones are drawn larger. `layers` go below. */
export function drawOverlay(canvas, camera, { markers, emphasised, lines, bars, labels }, layers) {
  const pen = canvas.getContext("2d");
  pen.setTransform(canvas.width / camera.width, 0, 0, canvas.height / camera.height, 0, 0);
  pen.clearRect(0, 0, camera.width, camera.height);
  Object.assign(pen, {
    font: "12px system-ui, sans-serif",
    textAlign: "center",
    textBaseline: "middle",
  });
  for (const draw of layers) {
    pen.save();
    draw(pen, camera);
    pen.restore();
  }
  drawLines(pen, camera.projector(), bars, PROGRAM_BAR, bars.length > MOST_BOLD ? 1 : 3);
  drawLines(pen, camera.projector(), lines);
  drawMarkers(pen, camera, markers, 1);
  drawMarkers(pen, camera, emphasised, 1.3);
  drawLabels(pen, camera, labels);
  drawAxes(pen, camera);
}
