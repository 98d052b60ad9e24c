// Three-dimensional vectors as plain arrays.

export const plus = (a, b, times = 1) => [
  a[0] + b[0] * times,
  a[1] + b[1] * times,
  a[2] + b[2] * times,
];

export const minus = (a, b) => plus(a, b, -1);

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const midpoint = (a, b) => plus(a, minus(b, a), 0.5);

export const vectorAt = (array, at) => [array[3 * at], array[3 * at + 1], array[3 * at + 2]];
