// The scale that the drawing and the diagrams share, and the ticks and numbers of any axis.

import { computed, shallowReactive } from "vue";
import { page } from "./store.js";

const [LEFT, RIGHT] = [58, 34];
/** A slender shaft is drawn at least this thick, and a stubby one over this share of the width. */
const [LEAST_THICKNESS, LEAST_SHARE] = [18, 0.6];

/** The pixels that there are for the drawing. `held` keeps the scale still during a drag. */
export const room = shallowReactive({ width: 700, thickness: 120, held: null });

/** It stays the same object while its numbers do, so that an edit redraws no curve twice. */
export const scale = computed((last) => {
  if (room.held) return room.held;
  const { length, outer } = page.state.sketch;
  const diameter = 2 * outer.reduce((most, [, radius]) => Math.max(most, radius), 0);
  const fit = Math.max(room.width - LEFT - RIGHT, 50) / length;
  const along = Math.max(Math.min(fit, room.thickness / diameter), LEAST_SHARE * fit);
  const widening = Math.ceil(LEAST_THICKNESS / (diameter * along));
  const across = Math.min(along * widening, room.thickness / diameter);
  const left = LEFT + ((fit - along) * length) / 2;
  const numbers = { along, across, left, radius: (across * diameter) / 2 };
  if (last && Object.keys(numbers).every((key) => numbers[key] === last[key])) return last;
  return {
    ...numbers,
    x: (metres) => left + along * metres,
    metres: (x) => (x - left) / along,
  };
});

/** Round values from `low` to `high`, about `count` of them. */
export function ticks(low, high, count) {
  const least = (high - low) / count;
  if (!(least > 0)) return [low];
  const step = [1, 2, 5, 10]
    .map((k) => k * 10 ** Math.floor(Math.log10(least)))
    .find((s) => s >= least);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, k) => (first + k) * step,
  );
}

/** A number to four digits, as the report writes it. */
export function numberText(value) {
  if (value === null || value === undefined) return "–";
  const size = Math.abs(value);
  const rounded = size >= 1e4 && size < 1e6 ? Math.round(value) : Number(value.toPrecision(4));
  const text = size && (size < 1e-4 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  return text.replace("e+", "e").replaceAll("-", "−");
}

/** An SVG path through points. One whose y is null breaks the line. */
export function polyline(points) {
  let [path, move] = ["", "M"];
  for (const [x, y] of points) {
    if (y !== null) path += `${move}${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;
    move = y === null ? "M" : "L";
  }
  return path;
}

/**
 * The points of a curve without those that lie on a straight stretch, to a twentieth of a pixel.
 */
export function thinned(points) {
  let last = points[0];
  return points.filter(([x, y], k) => {
    const next = points[k + 1];
    const [dx, dy] = next ? [next[0] - last[0], next[1] - last[1]] : [];
    const bend = Math.abs(dx * (y - last[1]) - dy * (x - last[0])) * (x - last[0]);
    const straight =
      k && next && ![y, last[1], next[1]].includes(null) && next[0] > x && x > last[0];
    if (straight && bend < 0.2 * dx * (next[0] - x)) return false;
    last = points[k];
    return true;
  });
}

export const circle = (x, y, r) =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

/** Where a pointer is within an element, in pixels from its left edge. */
export const pixelOf = (event, element) => event.clientX - element.getBoundingClientRect().left;
