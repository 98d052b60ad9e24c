// Turns the scene (scene.py) into one set of vertices, with each member's faces, edges and span.
import { cross, dot, minus, vectorAt } from "./vectors.js";

const CREASE = Math.cos((35 * Math.PI) / 180);
const MOST_TRIANGLES_WITH_EDGES = 500_000;

/** Faces and edges of a prism whose vertices are the profile's at the start, then at the end. */
function prismPattern({ rings, cap }) {
  const points = rings.flat();
  const count = points.length;
  const faces = [...cap, ...cap.map((corner) => corner + count)];
  const edges = [];
  let first = 0;
  for (const ring of rings) {
    ring.forEach((point, at) => {
      const [a, b] = [first + at, first + ((at + 1) % ring.length)];
      faces.push(a, b, b + count, a, b + count, a + count);
      edges.push(a, b, a + count, b + count);
      const [before, after] = [ring.at(at - 1), points[b]];
      const heading = (from, to) => Math.atan2(to[1] - from[1], to[0] - from[0]);
      const sharp = Math.cos(heading(before, point) - heading(point, after)) < CREASE;
      // Even a round bar gets one long edge: it keeps the bar in sight when thinner than a pixel.
      if (sharp || a === 0) edges.push(a, a + count);
    });
    first += ring.length;
  }
  const girth = 2 * points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  return { points, faces, edges, girth };
}

/** The edges where a mesh folds or ends. */
function creases(vertices, faces) {
  const open = new Map();
  const edges = [];
  const count = vertices.length / 3;
  for (let at = 0; at < faces.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(vertices, faces[at + corner]));
    const normal = cross(minus(b, a), minus(c, a));
    for (let side = 0; side < 3; side++) {
      const [from, to] = [faces[at + side], faces[at + ((side + 1) % 3)]];
      const key = Math.min(from, to) * count + Math.max(from, to);
      const other = open.get(key);
      if (!other) open.set(key, normal);
      else {
        open.delete(key);
        const least = CREASE * Math.sqrt(dot(normal, normal) * dot(other, other));
        if (Math.abs(dot(normal, other)) < least) edges.push(from, to);
      }
    }
  }
  for (const key of open.keys()) edges.push(Math.floor(key / count), key % count);
  return edges;
}

function sweep(points, frame) {
  const vertices = new Float32Array(points.length * 6);
  let at = 0;
  for (const end of [0, 3]) {
    for (const [x, y] of points) {
      for (let axis = 0; axis < 3; axis++) {
        vertices[at++] = frame[end + axis] + x * frame[6 + axis] + y * frame[9 + axis];
      }
    }
  }
  return vertices;
}

function boundsOf(vertices) {
  const [low, high] = [vectorAt(vertices, 0), vectorAt(vertices, 0)];
  for (let at = 3; at < vertices.length; at++) {
    const axis = at % 3;
    if (vertices[at] < low[axis]) low[axis] = vertices[at];
    if (vertices[at] > high[axis]) high[axis] = vertices[at];
  }
  return [low, high];
}

function* shapesOf(scene) {
  const patterns = scene.profiles.map(prismPattern);
  for (let at = 0; at < scene.prisms.length / 2; at++) {
    const { points, faces, edges, girth } = patterns[scene.prisms[2 * at + 1]];
    const vertices = sweep(points, scene.frames.subarray(12 * at, 12 * at + 12));
    yield { index: scene.prisms[2 * at], vertices, faces, edges, girth, span: [0, points.length] };
  }
  const withEdges = scene.triangles.length / 3 <= MOST_TRIANGLES_WITH_EDGES;
  let [vertex, corner] = [0, 0];
  for (let at = 0; at < scene.meshes.length / 3; at++) {
    const [index, vertexCount, triangleCount] = vectorAt(scene.meshes, at);
    const vertices = scene.vertices.subarray(vertex, (vertex += 3 * vertexCount));
    const faces = scene.triangles.subarray(corner, (corner += 3 * triangleCount));
    const span = farthestPair(vertices);
    const edges = faces.length && withEdges ? creases(vertices, faces) : span;
    yield { index, vertices, faces, edges, span };
  }
}

/** Two vertices about as far apart as any: the line that stands for a mesh in a quick frame. */
function farthestPair(vertices) {
  const farthestFrom = (from) => {
    const [x, y, z] = vectorAt(vertices, from);
    let [best, most] = [from, 0];
    for (let at = 0; at < vertices.length; at += 3) {
      const square =
        (vertices[at] - x) ** 2 + (vertices[at + 1] - y) ** 2 + (vertices[at + 2] - z) ** 2;
      if (square > most) [best, most] = [at / 3, square];
    }
    return best;
  };
  const start = farthestFrom(0);
  return [start, farthestFrom(start)];
}

/** `solids` is by member index, with gaps. A solid's indices count from its `first` vertex. */
export function buildSolids(scene) {
  const shapes = [...shapesOf(scene)];
  const total = shapes.reduce((sum, { vertices }) => sum + vertices.length / 3, 0);
  const positions = new Float32Array(3 * total);
  const owners = new Uint32Array(total);
  const solids = [];
  let first = 0;
  for (const { index, vertices, faces, edges, span, girth } of shapes) {
    positions.set(vertices, 3 * first);
    owners.fill(index, first, first + vertices.length / 3);
    const ends = span.map((corner) => vectorAt(vertices, corner));
    const bounds = boundsOf(vertices);
    // A mesh's girth is taken as the middle one of its box's three sides.
    const thick = girth ?? minus(bounds[1], bounds[0]).sort((a, b) => a - b)[1];
    solids[index] = { first, faces, edges, span, ends, bounds, girth: thick };
    first += vertices.length / 3;
  }
  return { positions, owners, solids };
}

/** The indices that `choose` gives for each of `solids` (faces, edges or span), as one array. */
export function gatherIndices(solids, choose) {
  const lists = solids.map(choose);
  const indices = new Uint32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let at = 0;
  lists.forEach((list, number) => {
    const { first } = solids[number];
    for (let corner = 0; corner < list.length; corner++) indices[at++] = first + list[corner];
  });
  return indices;
}
