// Chooses which members are worth their triangles; the rest are drawn as one line each.

const FEWEST_TRIANGLES = 40_000;
const MOST_TRIANGLES = 4_000_000;
const THINNEST = 2.5; // pixels; a thinner member looks much the same as a line
const BRISK_FRAME = 10; // ms
const SLOW_FRAME = 45;

export const trianglesOf = (solids) => solids.reduce((sum, { faces }) => sum + faces.length / 3, 0);

/** How many pixels thick a solid is where it is nearest; 0 when it is out of sight. */
function thickness({ ends, girth }, camera, project) {
  const [a, b] = ends.map(project);
  if (!a || !b) return a || b ? camera.height : 0;
  const nearness = camera.parallel ? 1 : camera.distance / Math.min(a[2], b[2]);
  const pixels = (girth * nearness) / camera.pixel;
  const misses = (axis, size) =>
    Math.max(a[axis], b[axis]) < -pixels || Math.min(a[axis], b[axis]) > size + pixels;
  return misses(0, camera.width) || misses(1, camera.height) ? 0 : pixels;
}

/** The solids that look largest, up to `budget` triangles. Those `shown` go before the `faint`. */
export function mostProminent(shown, faint, camera, budget) {
  const project = camera.projector();
  const ranked = (solids) =>
    solids
      .map((solid) => ({ solid, pixels: thickness(solid, camera, project) }))
      .filter(({ pixels }) => pixels >= THINNEST)
      .sort((a, b) => b.pixels - a.pixels);
  const chosen = new Set();
  for (const { solid } of [...ranked(shown), ...ranked(faint)]) {
    if (solid.faces.length / 3 > budget) continue;
    budget -= solid.faces.length / 3;
    chosen.add(solid);
  }
  return chosen;
}

/**
 * The triangles that this machine can draw in a frame, and whether it is slow even at the fewest.
 * `timeFrame(count)` draws that many and returns the milliseconds it took.
 */
export function calibrate(total, timeFrame) {
  let budget = FEWEST_TRIANGLES;
  if (total < FEWEST_TRIANGLES / 5) return { budget, slow: false };
  timeFrame(0); // compiles the shaders
  // A slow machine draws triangles only once the camera rests, so it may take its time.
  if (timeFrame(budget) > SLOW_FRAME) return { budget: 3 * budget, slow: true };
  while (budget < Math.min(total, MOST_TRIANGLES) && timeFrame(budget) < BRISK_FRAME) {
    budget *= 3;
  }
  return { budget, slow: false };
}
