// A camera that circles a target, with Z up. Lengths are in metres, screen positions in CSS pixels.
import { cross, dot, midpoint, minus, plus } from "./vectors.js";

const SLOPE = Math.tan((15 * Math.PI) / 180); // of half the vertical field of view
const NEAREST = 0.3;
const MARGIN = 1.2;

export const VIEWPOINTS = {
  oblique: { yaw: -0.95, pitch: 0.48, parallel: false },
  top: { yaw: -Math.PI / 2, pitch: Math.PI / 2, parallel: true },
  front: { yaw: -Math.PI / 2, pitch: 0, parallel: true },
  side: { yaw: 0, pitch: 0, parallel: true },
};

const extreme = (points, pick) =>
  points.reduce((best, point) => best.map((value, axis) => pick(value, point[axis])));

export class Camera {
  target = [0, 0, 0];
  distance = 10;
  width = 1;
  height = 1;

  /** `reach` is how far from the origin anything in the model lies. */
  constructor(reach) {
    Object.assign(this, VIEWPOINTS.oblique, { reach });
  }

  /** Unit vectors to the right, upwards and towards the viewer. */
  get axes() {
    const { yaw, pitch } = this;
    const back = [
      Math.cos(yaw) * Math.cos(pitch),
      Math.sin(yaw) * Math.cos(pitch),
      Math.sin(pitch),
    ];
    const right = [-Math.sin(yaw), Math.cos(yaw), 0];
    return [right, cross(back, right), back];
  }

  /** The size of a pixel at the target. */
  get pixel() {
    return (2 * SLOPE * this.distance) / this.height;
  }

  orbit(dx, dy) {
    this.yaw -= dx * 0.007;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + dy * 0.007));
  }

  pan(dx, dy) {
    const [right, up] = this.axes;
    this.target = plus(plus(this.target, right, -dx * this.pixel), up, dy * this.pixel);
  }

  /** What lies under (x, y) stays there. Once at the target, the camera walks on through it. */
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const wanted = Math.min(this.distance * factor, 50 * this.reach);
    const share = wanted / this.distance - 1;
    this.pan((x - this.width / 2) * share, (y - this.height / 2) * share);
    if (wanted < NEAREST) this.target = plus(this.target, this.axes[2], wanted - NEAREST);
    this.distance = Math.max(wanted, NEAREST);
  }

  /** Come as close as keeps all `points` in sight, with `room` times that distance to spare. */
  fit(points, room = 1) {
    if (!points.length) return;
    const axes = this.axes;
    const seen = points.map((point) => axes.map((axis) => dot(axis, point)));
    const centre = midpoint(extreme(seen, Math.min), extreme(seen, Math.max));
    this.target = axes.reduce((sum, axis, at) => plus(sum, axis, centre[at]), [0, 0, 0]);
    const needed = seen.reduce((most, point) => {
      const [x, y, z] = minus(point, centre);
      const half = Math.max((Math.abs(x) * this.height) / this.width, Math.abs(y));
      return Math.max(most, (MARGIN * half) / SLOPE + (this.parallel ? 0 : z + NEAREST));
    }, NEAREST);
    this.distance = needed;
    if (!this.parallel) for (let round = 0; round < 3; round++) this.#tighten(points);
    this.distance *= room;
  }

  /** Perspective throws the picture off centre: centre it again, and take up the slack. */
  #tighten(points) {
    const { width, height } = this;
    const seen = points.map(this.projector());
    const [low, high] = [extreme(seen, Math.min), extreme(seen, Math.max)];
    const [x, y] = midpoint(low, high);
    const filled = MARGIN * Math.max((high[0] - low[0]) / width, (high[1] - low[1]) / height);
    this.pan(width / 2 - x, height / 2 - y);
    this.distance = Math.max(NEAREST, this.distance - low[2] * Math.min(0.5, 1 - filled));
  }

  /** A function from a point to its place on the screen and its depth; null behind the camera. */
  projector() {
    const { axes, target, distance, pixel, width, height, parallel } = this;
    return (point) => {
      const offset = minus(point, target);
      const depth = distance - dot(axes[2], offset);
      const scale = (parallel ? 1 : distance / depth) / pixel;
      const [x, y] = [dot(axes[0], offset) * scale, dot(axes[1], offset) * scale];
      return scale > 0 ? [width / 2 + x, height / 2 - y, depth] : null;
    };
  }

  /** The column-major projection matrix. */
  get projection() {
    const depth = this.reach + Math.hypot(...this.target);
    const far = this.distance + depth;
    const y = 1 / SLOPE / (this.parallel ? this.distance : 1);
    const x = (y * this.height) / this.width;
    if (this.parallel)
      return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, -1 / depth, 0, 0, 0, -this.distance / depth, 1];
    const near = Math.max(this.distance - depth, this.distance / 100);
    const [a, b] = [(far + near) / (near - far), (2 * far * near) / (near - far)];
    return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, a, -1, 0, 0, b, 0];
  }
}
