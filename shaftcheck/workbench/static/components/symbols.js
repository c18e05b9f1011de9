// The symbols of the drawing, as SVG paths in pixels. y is 0 on the axis and grows downward.
// Each symbol gives its strokes as [class, path], and the top and bottom of what can be grasped.

import { circle, polyline } from "./scale.js";

const ARROW = 24;
/** The most that a wheel is drawn beyond the shaft. A larger one is broken off. */
const MOST_RIM = 20;
const BREAK = [[-4, 0], [-2, -3], [2, 3], [4, 0]];

const box = (left, top, right, bottom) => `M${left} ${top}H${right}V${bottom}H${left}Z`;

function arrow(x0, y0, x1, y1, heads = 1) {
  const length = Math.hypot(x1 - x0, y1 - y0);
  const [u, v] = [(x1 - x0) / length, (y1 - y0) / length];
  const head = (back) => {
    const [x, y] = [x1 - back * u, y1 - back * v];
    return `M${x} ${y}l${-7 * u - 3 * v} ${-7 * v + 3 * u}l${6 * v} ${-6 * u}Z`;
  };
  return ["load", `M${x0} ${y0}L${x1 - 4 * u} ${y1 - 4 * v}${head(0)}${heads > 1 ? head(6) : ""}`];
}

function upright(x, foot, height, sense, heads) {
  const ends = sense > 0 ? [foot, foot - height] : [foot - height, foot];
  return arrow(x, ends[0], x, ends[1], heads);
}

/** A force's parts along x, y and z. z points at the viewer: ⊙ is along +z, and ⊗ along −z. */
export function forceStrokes(x, seat, [along, up, out]) {
  const sign = out > 0 ? circle(x, 0, 1) : `M${x - 3.5} -3.5l7 7m0 -7l-7 7`;
  return [
    up && upright(x, -seat, ARROW, up),
    along && arrow(x, 0, x + ARROW * along, 0),
    out && ["load ring", circle(x, 0, 5.5) + sign],
  ].filter(Boolean);
}

const torqueStrokes = (x, seat, sense) => {
  const y = Math.max(0.45 * seat, 11);
  return sense ? [arrow(x - 13 * sense, -y, x + 13 * sense, -y, 2)] : [];
};

function ground(x, y) {
  const hatching = [-7, -3, 1, 5, 9].map((k) => `M${x + k} ${y}l-4 4`).join("");
  return ["line", `M${x - 11} ${y}h22${hatching}`];
}

function pocket({ x, item, scale }) {
  const width = item.width * scale.across;
  const length = item.length === item.width ? width : item.length * scale.along;
  const r = Math.min(item.corner * scale.across, length / 2, width / 2);
  const [h, v, turn] = [length - 2 * r, width - 2 * r, `a${r} ${r} 0 0 1`];
  const path = `M${x - h / 2} ${-width / 2}h${h}${turn} ${r} ${r}v${v}${turn} ${-r} ${r}h${-h}${turn} ${-r} ${-r}v${-v}${turn} ${r} ${-r}Z`;
  return { strokes: [["hollow", path]], top: -width / 2 - 3, bottom: width / 2 + 3 };
}

function wheel({ x, seat, left, right, item, scale }) {
  const half = Math.max((right - left) / 2, item.cone ? 14 : 6);
  const true_ = item.rim * scale.across;
  const rim = true_ ? Math.min(Math.max(true_, seat + 3), scale.radius + MOST_RIM) : seat + 16;
  // A bevel gear's rim follows its pitch cone toward the apex, as far as the shaft allows.
  const fall = Math.min(2 * half * Math.abs(Math.tan(item.cone ?? 0)), 0.7 * (rim - seat));
  const radius = (dx) => rim - (fall * (1 + (Math.sign(item.cone ?? 0) * dx) / half)) / 2;
  const kinks = true_ > rim && !item.cone ? BREAK : [];
  const points = [[-half, 0], ...kinks, [half, 0]];
  const edge = (sign) => polyline(points.map(([dx, dy]) => [x + dx, sign * radius(dx) + dy]));
  const side = (sign) => `${edge(sign)}V${sign * seat * 0.5}H${x - half}Z`;
  const behind = [["wheel", side(-1) + side(1)]];
  return { behind, strokes: torqueStrokes(x, seat, item.torque), top: -rim, bottom: -seat };
}

function comb({ left, right, item, scale }) {
  const count = Math.max(Math.round((right - left) / 14), 1);
  const [foot, most] = [-scale.radius - 1, Math.max(...item.ends.map(Math.abs)) || 1];
  const teeth = Array.from({ length: count + 1 }, (_, k) => [
    left + ((right - left) * k) / count,
    (18 * (item.ends[0] + ((item.ends[1] - item.ends[0]) * k) / count)) / most,
  ]);
  const strokes = teeth.map(([x, size]) =>
    item.arrows && Math.abs(size) > 7
      ? upright(x, foot, Math.abs(size), size)
      : ["load", `M${x} ${foot}v${-Math.abs(size)}`],
  );
  strokes.push(["load open", polyline(teeth.map(([x, size]) => [x, foot - Math.abs(size)]))]);
  return { strokes, top: foot - 20, bottom: foot };
}

function couple({ x, seat, item }) {
  const [, y, z] = item.senses;
  const turn = [
    ["load open", `M${x + 10 * z} 9A13 13 0 1 ${z > 0 ? 0 : 1} ${x - 13 * z} 0`],
    arrow(x - 13 * z, -1, x - 11 * z, 9),
  ];
  const strokes = [...(y ? [upright(x, -seat, ARROW, y, 2)] : []), ...(z ? turn : [])];
  return { strokes, top: y ? -seat - ARROW : -15, bottom: 15 };
}

const support = (shape) => (at) => ({
  strokes: [shape(at), ground(at.x, at.seat + 15)],
  top: at.seat,
  bottom: at.seat + 20,
});

export const SYMBOLS = {
  pin: support(({ x, seat }) => ["hollow", `M${x} ${seat}l8 15h-16Z`]),
  spring: support(({ x, seat }) => ["line", `M${x} ${seat}v2l5 1.5l-10 3l10 3l-10 3l5 1.5v1`]),
  clamp: ({ x, seat }) => ({
    strokes: [["clamp", box(x - 6, -seat - 15, x + 6, -seat) + box(x - 6, seat, x + 6, seat + 15)]],
    top: -seat - 15,
    bottom: seat + 15,
  }),
  wheel,
  force: ({ x, seat, item }) => ({
    strokes: item.senses.some(Boolean)
      ? forceStrokes(x, seat, item.senses)
      : [["load ring", circle(x, 0, 3)]],
    top: item.senses[1] ? -seat - ARROW : -8,
    bottom: item.senses[0] || item.senses[2] || !item.senses[1] ? 8 : -seat,
  }),
  torque: ({ x, seat, item }) => {
    const y = -Math.max(0.45 * seat, 11);
    return { strokes: torqueStrokes(x, seat, item.torque), top: y - 7, bottom: y + 7, half: 14 };
  },
  couple,
  comb,
  pocket,
  seat: ({ seat, left, right }) => ({
    strokes: [["seat", box(left, -seat, right, seat)]],
    top: 0,
    bottom: seat,
  }),
  teeth: ({ seat, left, right }) => {
    const lines = [-0.77, -0.47, -0.16, 0.16, 0.47, 0.77].map(
      (k) => `M${left} ${k * seat}H${right}`,
    );
    return {
      strokes: [["line", box(left, -seat, right, seat) + lines.join("")]],
      top: 0,
      bottom: seat,
    };
  },
  contour: ({ seat, left, right, x, item }) => ({
    strokes: [
      [
        "faint",
        item.atStep
          ? `M${x} ${-seat}V${seat}`
          : `M${left} ${-seat}V${seat}M${right} ${-seat}V${seat}`,
      ],
    ],
    top: -seat,
    bottom: seat,
    half: 5,
  }),
  point: ({ x, seat }) => ({
    strokes: [["dot", circle(x, seat, 3)]],
    top: seat - 7,
    bottom: seat + 7,
  }),
};
