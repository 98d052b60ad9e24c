// The 3D view: ties the renderer, the camera and the overlay to what is listed and selected.
import { addMarkerLegend, annotations, barLines, isOn, showsJoints } from "./annotations.js";
import { Camera, VIEWPOINTS } from "./camera.js";
import { data, members, stateLabel, titleOf } from "./data.js";
import { calibrate, mostProminent, trianglesOf } from "./detail.js";
import { byId, element, press } from "./dom.js";
import { watchGestures } from "./gestures.js";
import { drawOverlay } from "./overlay.js";
import { Renderer } from "./renderer.js";
import { buildSolids } from "./solids.js";
import { isFiltered, light, listen, select, state, toggleChosen } from "./store.js";
import { midpoint } from "./vectors.js";

const REST = 300; // ms without a move, after which the full picture returns
const STRAY = 2000; // m from the model's middle: too far to keep in sight with the rest

export const LIT = "#9333ea"; // as .question in base.css

const bytesOf = (colour) => [1, 3, 5, 7].map((at) => parseInt(`${colour}ff`.slice(at, at + 2), 16));

const packedColour = (colour) => new Uint32Array(Uint8Array.from(bytesOf(colour)).buffer)[0];

const cornersOf = ({ bounds }) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    [0, 1, 2].map((axis) => bounds[(corner >> axis) & 1][axis]),
  );

class View {
  canvas = byId("canvas");
  /** Functions that draw more on the overlay, given its pen and the camera. */
  layers = [];
  #frame = 0;
  #power = { budget: 0, slow: false };
  #complete = false;
  #moving = false;
  #untouched = true;
  #picking = false;
  #timers = {};

  constructor(gl, scene) {
    this.camera = new Camera(1);
    this.setScene(scene);
    this.connect(gl);
  }

  /** Solids that are numbered past the members are a backdrop, which cannot be picked. */
  setScene(scene, count = members.length) {
    this.scene = scene;
    this.geometry = buildSolids(scene);
    this.solids = this.geometry.solids.slice(0, count);
    this.backdrop = this.geometry.solids.slice(count).filter(Boolean);
    const farthest = this.geometry.positions.reduce(
      (most, value) => Math.max(most, Math.abs(value)),
      1,
    );
    this.camera.reach = 2 * farthest;
    this.renderer?.setGeometry(this.geometry);
  }

  /** Also after the browser has lost and restored the context. */
  connect(gl) {
    this.renderer = new Renderer(gl);
    this.renderer.setGeometry(this.geometry);
    this.refresh();
  }

  refresh() {
    addMarkerLegend(this.scene);
    byId("joints").hidden = !this.scene.markers.length;
    byId("lengths").hidden = !Object.keys(this.scene.spans).length;
    this.paint();
    this.regroup();
    this.highlight();
  }

  paint() {
    const [lit, ...bands] = [LIT, ...data.bands.map(({ colour }) => colour)].map(packedColour);
    this.renderer.paint(
      members.map(({ index, band }) => (state.lit.has(index) ? lit : bands[band])),
    );
    byId("lit").hidden = !state.lit.size;
    byId("lit").querySelector("b").textContent = state.lit.size;
    this.redraw();
  }

  /** Skipped members are context, unless they are what was asked for or all there is. */
  regroup() {
    const steel = state.listed.filter((member) => member.status !== "skipped");
    const wanted = steel.length && !state.filter.statuses.has("skipped") ? steel : state.listed;
    this.shown = wanted.map(({ index }) => this.solids[index]).filter(Boolean);
    const solid = new Set(this.shown);
    this.faint = isOn("context") ? this.solids.filter((one) => !solid.has(one)) : [];
    this.renderer.setGroup("backdrop", isOn("context") ? this.backdrop : []);
    this.#complete = this.#moving = false;
    this.annotate();
  }

  #setGroups(detailed) {
    this.renderer.setGroup("solid", this.shown, detailed);
    this.renderer.setGroup("faint", this.faint, detailed);
  }

  /** Every member in its real shape if the machine can; otherwise those that look largest. */
  #chooseDetail() {
    if (this.#complete) return;
    const { budget } = this.#power;
    this.#complete = trianglesOf(this.shown) + trianglesOf(this.faint) <= budget;
    const chosen = this.#complete
      ? null
      : mostProminent(this.shown, this.faint, this.camera, budget);
    this.#setGroups((solid) => chosen?.has(solid) ?? true);
  }

  measurePower() {
    this.#power = calibrate(trianglesOf(this.solids), (count) => {
      const sample = new Set(this.solids.filter(({ faces }) => (count -= faces.length / 3) >= 0));
      this.#setGroups((solid) => sample.has(solid));
      return this.renderer.time(this.camera);
    });
  }

  highlight() {
    this.selected = this.solids[state.selected?.index];
    const chosen = [...state.chosen].map(({ index }) => this.solids[index]);
    this.renderer.setGroup("selected", chosen.filter(Boolean));
    this.annotate();
  }

  annotate() {
    this.notes = annotations(this.scene, this.solids);
    byId("marker-legend").hidden = !showsJoints();
    this.redraw();
  }

  fit() {
    const near = this.shown.filter(({ ends }) => Math.hypot(...ends[0]) < STRAY);
    const solids = near.length ? near : this.shown;
    const points = solids.flatMap(solids.length > 2000 ? ({ ends }) => ends : cornersOf);
    const ends = barLines(this.scene.bars).flat();
    const isDifference = Boolean(state.filter.subset?.bars);
    const bars = isDifference ? ends : ends.filter((end) => Math.hypot(...end) < STRAY);
    // One difference says little without what lies around it.
    const room = isDifference && solids.length < 2 && bars.length < 8 ? 1.8 : 1;
    this.camera.fit([...points, ...(isDifference || !isFiltered() ? bars : [])], room);
    this.#untouched = true;
    this.redraw();
  }

  /** Without `zoom`, the camera moves only if the member is out of sight. */
  reveal(zoom) {
    if (!this.selected) return;
    const { camera } = this;
    const middle = midpoint(...this.selected.bounds);
    const [x, y] = camera.projector()(middle) ?? [-1, -1];
    if (zoom) camera.fit(cornersOf(this.selected), 1.8);
    else if (x < 0 || y < 0 || x > camera.width || y > camera.height) camera.target = middle;
    else return;
    this.#untouched = false;
  }

  resize() {
    const { clientWidth, clientHeight } = this.canvas;
    if (!clientWidth || !clientHeight) return;
    Object.assign(this.camera, { width: clientWidth, height: clientHeight });
    for (const canvas of [this.canvas, byId("overlay")]) {
      canvas.width = Math.round(clientWidth * Math.min(devicePixelRatio, 2));
      canvas.height = Math.round(clientHeight * Math.min(devicePixelRatio, 2));
    }
    if (this.#untouched) this.fit();
    this.redraw();
  }

  /** On a slow machine, members are lines while the camera moves. */
  draw() {
    const quick = this.#moving && this.#power.slow;
    if (!this.#moving) this.#chooseDetail();
    this.renderer.draw(this.camera, quick);
    drawOverlay(
      byId("overlay"),
      this.camera,
      quick ? { ...this.notes, markers: [], lines: [], labels: [] } : this.notes,
      quick ? [] : this.layers,
    );
  }

  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.draw();
    });
  }

  #after(name, delay, action) {
    clearTimeout(this.#timers[name]);
    this.#timers[name] = setTimeout(action, delay);
  }

  moved() {
    this.left();
    this.#untouched = false;
    this.#moving = true;
    this.#after("rest", REST, () => {
      this.#moving = false;
      this.redraw();
    });
    this.redraw();
  }

  clicked(x, y, twice, adding) {
    const member = members[this.renderer.pick(this.camera, x, y)] ?? null;
    this.#picking = true;
    if (!adding) select(member, twice);
    else if (member) toggleChosen(member);
    this.#picking = false;
  }

  selectionChanged(zoom) {
    this.highlight();
    if (zoom || !this.#picking) this.reveal(zoom);
  }

  hovered(x, y) {
    this.#after("hover", 120, () => {
      const member = this.#moving ? undefined : members[this.renderer.pick(this.camera, x, y)];
      const tip = byId("tip");
      tip.hidden = !member;
      this.canvas.style.cursor = member ? "pointer" : "";
      if (!member) return;
      const facts = [member.profile, stateLabel(member.status), member.percent, member.governing];
      const flag = member.provisional ? _("provisional") : null;
      tip.replaceChildren(
        element("b", {}, titleOf(member)),
        [...facts, flag].filter(Boolean).join(" · "),
      );
      tip.style.left = `${Math.max(0, Math.min(x + 14, this.camera.width - tip.offsetWidth))}px`;
      tip.style.top = `${Math.min(y + 16, this.camera.height - tip.offsetHeight)}px`;
    });
  }

  left() {
    clearTimeout(this.#timers.hover);
    byId("tip").hidden = true;
  }

  /** A copy of the picture, for paper. */
  snapshot() {
    const { width, height } = this.canvas;
    const copy = element("canvas", { width, height });
    this.draw();
    for (const layer of [this.canvas, byId("overlay")])
      copy.getContext("2d").drawImage(layer, 0, 0);
    return copy;
  }
}

function wireButtons(view) {
  for (const [name, viewpoint] of Object.entries(VIEWPOINTS)) {
    byId(name).addEventListener("click", () => {
      Object.assign(view.camera, viewpoint);
      view.fit();
    });
  }
  byId("fit").addEventListener("click", () => view.fit());
  byId("enlarge").addEventListener("click", () => {
    press(byId("enlarge"), document.body.classList.toggle("enlarged"));
  });
  for (const id of ["context", "joints", "lengths"]) {
    byId(id).addEventListener("click", () => {
      press(byId(id), !isOn(id));
      view.regroup();
    });
  }
  byId("lit").addEventListener("click", () => light([]));
}

/** Starts the view and returns it; null if there can be none, and the page works on without. */
export function startView(scene) {
  const isEmpty = !scene.prisms.length && !scene.meshes.length;
  const gl = isEmpty ? null : byId("canvas").getContext("webgl2", { alpha: false });
  if (!gl) {
    byId("no-view").textContent = isEmpty
      ? _("No member has geometry to show.")
      : _("This browser has no WebGL 2, which the 3D view needs. Everything else works.");
    document.body.classList.add("flat");
    return null;
  }
  const view = new View(gl, scene);
  wireButtons(view);
  watchGestures(view.canvas, view.camera, view);
  view.canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
  view.canvas.addEventListener("webglcontextrestored", () => view.connect(gl));
  view.resize();
  view.measurePower();
  view.draw();
  new ResizeObserver(() => view.resize()).observe(view.canvas);
  listen("select", (zoom) => view.selectionChanged(zoom));
  listen("list", (changes) => {
    if (Object.keys(changes).length) view.regroup();
    if ("subset" in changes) view.fit();
  });
  listen("light", () => view.paint());
  listen("results", () => view.refresh());
  return view;
}
