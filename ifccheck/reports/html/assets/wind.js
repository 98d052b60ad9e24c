// A layer over the view: the zones of one wind case (html/wind.py), with their pressures.
import { byId, element } from "./dom.js";
import { listen } from "./store.js";

const [PRESSES, SUCKS] = ["#d9480f", "#1c62c9"]; // as #wind-legend in layout.css
const WIND_INK = "#141a2b";
const TAG_HEIGHT = 18;

/** Twice the area on the screen; positive where the face looks at the viewer. */
const facingArea = (points) =>
  points.reduce((sum, [x, y], at) => {
    const [nextX, nextY] = points[(at + 1) % points.length];
    return sum + nextX * y - x * nextY;
  }, 0);

function visibleFaces(zones, project) {
  return zones
    .flatMap((zone) => zone.faces.map((face) => ({ zone, points: face.map(project) })))
    .filter(({ points }) => points.every(Boolean))
    .map((face) => ({ ...face, area: facingArea(face.points) }))
    .filter(({ area }) => area > 1);
}

/** The largest faces are labelled first; a label that would cover another is left out. */
function tagFaces(pen, faces) {
  const taken = [];
  for (const { zone, points } of [...faces].sort((a, b) => b.area - a.area)) {
    const [x, y] = [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / points.length);
    const width = pen.measureText(zone.text).width + 10;
    const covers = (box) =>
      2 * Math.abs(box.x - x) < box.width + width && Math.abs(box.y - y) < TAG_HEIGHT;
    if (taken.some(covers)) continue;
    taken.push({ x, y, width });
    pen.fillStyle = zone.pressure > 0 ? PRESSES : SUCKS;
    pen.fillRect(x - width / 2, y - TAG_HEIGHT / 2, width, TAG_HEIGHT - 1);
    pen.fillStyle = "#fff";
    pen.fillText(zone.text, x, y);
  }
}

function drawWindArrow(pen, [tail, head]) {
  if (!tail || !head) return;
  const angle = Math.atan2(head[1] - tail[1], head[0] - tail[0]);
  Object.assign(pen, { strokeStyle: WIND_INK, lineWidth: 3, lineCap: "round" });
  pen.beginPath();
  for (const turn of [-0.45, 0.45]) {
    pen.moveTo(head[0] - 14 * Math.cos(angle + turn), head[1] - 14 * Math.sin(angle + turn));
    pen.lineTo(head[0], head[1]);
  }
  pen.lineTo(tail[0], tail[1]);
  pen.stroke();
}

function drawWind(pen, camera, { zones, arrows }, greatest) {
  const project = camera.projector();
  const faces = visibleFaces(zones, project);
  for (const { zone, points } of faces) {
    pen.beginPath();
    for (const [x, y] of points) pen.lineTo(x, y);
    pen.closePath();
    // The members' own colours are paled first, or they would read as pressures.
    Object.assign(pen, { fillStyle: "#fff", globalAlpha: 0.7 });
    pen.fill();
    pen.fillStyle = pen.strokeStyle = zone.pressure > 0 ? PRESSES : SUCKS;
    pen.globalAlpha = 0.08 + (0.5 * Math.abs(zone.pressure)) / greatest;
    pen.fill();
    pen.globalAlpha = 1;
    pen.stroke();
  }
  for (const arrow of arrows) drawWindArrow(pen, arrow.map(project));
  tagFaces(pen, faces);
}

/** No case is drawn until one is chosen, or the wind's own tab is opened. */
export function startWind(view) {
  const list = byId("wind-case");
  const chosen = () => view.scene.wind?.[list.selectedIndex - 1];
  const show = () => {
    byId("wind-legend").hidden = !chosen();
    view.annotate();
  };
  const fill = () => {
    const [labels, wanted] = [(view.scene.wind ?? []).map(({ label }) => label), list.value];
    const options = labels.map((value) => element("option", { value }, value));
    list.replaceChildren(element("option", { value: "" }, _("Wind zones…")), ...options);
    list.value = labels.includes(wanted) ? wanted : "";
    list.hidden = !labels.length;
    show();
  };
  list.addEventListener("change", show);
  byId("tabs").addEventListener("click", ({ target }) => {
    if (!target.closest("#tab-wind") || chosen()) return;
    list.selectedIndex = 1;
    show();
  });
  view.layers.push((pen, camera) => {
    if (!chosen()) return;
    const sizes = view.scene.wind.flatMap(({ zones }) => zones.map((z) => Math.abs(z.pressure)));
    drawWind(pen, camera, chosen(), Math.max(...sizes) || 1);
  });
  listen("results", fill);
  fill();
}
