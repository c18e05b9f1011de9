// Vectors of three numbers.

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** a + factor b. */
export const plus = (a, b, factor = 1) => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];

export const times = (a, factor) => [factor * a[0], factor * a[1], factor * a[2]];

/** One row of a table with three columns. */
export const row = (table, i) => [table[3 * i], table[3 * i + 1], table[3 * i + 2]];

/** A vector turned about a unit axis, by Rodrigues' formula. */
export function rotated(vector, axis, angle) {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return plus(plus(times(vector, c), cross(axis, vector), s), axis, (1 - c) * dot(axis, vector));
}
