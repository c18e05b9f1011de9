// The surfaces as they lie in the picture: what is under a pixel, and where their outline runs.

import { dot, plus, row } from "./vectors.js";

/** The width of the strips in which the outline is found. */
const STRIP_PIXELS = 6;

/** The nearest surface at a pixel: its depth, and the point at rest and the value there. */
export function surfaceAt([x, y], meshes, camera, pose) {
  let nearest = null;
  for (const mesh of meshes.filter(({ corners, opacity }) => corners === 3 && opacity === 1)) {
    const { cells, points, values } = mesh;
    const [xs, ys, depths] = projected(mesh, camera, pose);
    const area = (p, q) => (xs[p] - x) * (ys[q] - y) - (xs[q] - x) * (ys[p] - y);
    for (let i = 0; i < cells.length; i += 3) {
      const left = xs[cells[i]] < x;
      if (left === xs[cells[i + 1]] < x && left === xs[cells[i + 2]] < x) continue;
      const [a, b, c] = cells.subarray(i, i + 3);
      const whole = area(b, c) + area(c, a) + area(a, b);
      const shares = [area(b, c) / whole, area(c, a) / whole, area(a, b) / whole];
      if (!shares.every((share) => share >= 0)) continue;
      const between = (field) => dot(shares, [field[a], field[b], field[c]]);
      if (nearest && between(depths) <= nearest.depth) continue;
      let point = [0, 0, 0];
      [a, b, c].forEach((corner, k) => (point = plus(point, row(points, corner), shares[k])));
      nearest = { depth: between(depths), point, value: values && between(values) };
    }
  }
  return nearest;
}

/** The top and the bottom of all that the surfaces cover in any of these poses. */
export class Outline {
  #tops;
  #bottoms;

  constructor(meshes, camera, poses) {
    const strips = Math.ceil(camera.width / STRIP_PIXELS) + 1;
    const tops = (this.#tops = new Float64Array(strips).fill(Infinity));
    const bottoms = (this.#bottoms = new Float64Array(strips).fill(-Infinity));
    for (const mesh of meshes.filter(({ corners }) => corners === 3)) {
      for (const [xs, ys] of poses.map((pose) => projected(mesh, camera, pose))) {
        for (let i = 0; i < mesh.cells.length; i += 3) {
          const a = mesh.cells[i];
          const b = mesh.cells[i + 1];
          const c = mesh.cells[i + 2];
          const last = Math.min(Math.max(xs[a], xs[b], xs[c]) / STRIP_PIXELS, strips - 1);
          for (let k = stripOf(Math.min(xs[a], xs[b], xs[c])); k <= last; k++) {
            tops[k] = Math.min(tops[k], ys[a], ys[b], ys[c]);
            bottoms[k] = Math.max(bottoms[k], ys[a], ys[b], ys[c]);
          }
        }
      }
    }
  }

  /** The outline's top (side −1) or bottom (1) from one x to another, or `y` if that is further. */
  edge(side, from, to, y) {
    const within = (edges) => edges.subarray(stripOf(from), stripOf(to) + 1);
    return side < 0 ? Math.min(y, ...within(this.#tops)) : Math.max(y, ...within(this.#bottoms));
  }
}

/** The pixel at the bottom of a part's middle, in the pose in which that lies highest. */
export function footOf(mesh, camera, poses) {
  const [xs] = projected(mesh, camera, poses.length > 1 ? [0, 0] : poses[0]);
  const x = (xs.reduce((a, b) => Math.min(a, b)) + xs.reduce((a, b) => Math.max(a, b))) / 2;
  const bottoms = poses.map((pose) => new Outline([mesh], camera, [pose]).edge(1, x, x, -Infinity));
  return [x, Math.min(...bottoms.filter(Number.isFinite))];
}

const stripOf = (x) => Math.max(Math.floor(x / STRIP_PIXELS), 0);

/** The pixels' x and y, and the depths, of all of a mesh's points. */
function projected({ points, motions: [first, second] }, camera, [a, b]) {
  const origin = camera.project([0, 0, 0]);
  const moved = (i) => points[i] + a * first[i] + b * second[i];
  return camera.axes.map((axis, k) => {
    const [x, y, z] = axis.map((cosine) => cosine * camera.magnification * (k === 1 ? -1 : 1));
    const along = new Float64Array(points.length / 3);
    for (let i = 0; i < along.length; i++) {
      along[i] = origin[k] + x * moved(3 * i) + y * moved(3 * i + 1) + z * moved(3 * i + 2);
    }
    return along;
  });
}
