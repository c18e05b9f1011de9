// What lies under a pixel, and the probe's reading there.

import { numberText } from "./numbers.js";
import { dot, plus, row } from "./vectors.js";

/** The surfaces as they lie in one picture. Translucent ones are seen through. */
export class Sight {
  #surfaces;

  constructor(meshes, camera, pose) {
    this.#surfaces = meshes
      .filter((mesh) => mesh.corners === 3 && mesh.opacity === 1)
      .map((mesh) => [mesh, projected(mesh, camera, pose)]);
  }

  /** The nearest surface at a pixel: its depth, and the point at rest and the value there. */
  at([x, y]) {
    let nearest = null;
    for (const [{ cells, points, values }, [xs, ys, depths]] of this.#surfaces) {
      for (let i = 0; i < cells.length; i += 3) {
        const a = cells[i];
        const b = cells[i + 1];
        const c = cells[i + 2];
        if (xs[a] < x === xs[b] < x && xs[a] < x === xs[c] < x) continue;
        const area = (p, q) => (xs[p] - x) * (ys[q] - y) - (xs[q] - x) * (ys[p] - y);
        const whole = area(b, c) + area(c, a) + area(a, b);
        const shares = [area(b, c) / whole, area(c, a) / whole, area(a, b) / whole];
        if (!shares.every((share) => share >= 0)) continue;
        const between = (field) => dot(shares, [field[a], field[b], field[c]]);
        if (nearest && between(depths) <= nearest.depth) continue;
        const point = [a, b, c].reduce((sum, k, n) => plus(sum, row(points, k), shares[n]), [0, 0, 0]);
        nearest = { depth: between(depths), point, value: values && between(values) };
      }
    }
    return nearest;
  }
}

/** The pixels' x and y, and the depths, of all of a mesh's points. */
function projected({ points, motions: [first, second] }, camera, [a, b]) {
  const origin = camera.project([0, 0, 0]);
  return camera.axes.map((axis, k) => {
    const [x, y, z] = axis.map((cosine) => cosine * camera.magnification * (k === 1 ? -1 : 1));
    const moved = (i) => points[i] + a * first[i] + b * second[i];
    const along = new Float64Array(points.length / 3);
    for (let i = 0; i < along.length; i++) {
      along[i] = origin[k] + x * moved(3 * i) + y * moved(3 * i + 1) + z * moved(3 * i + 2);
    }
    return along;
  });
}

/** The probe's two lines: the value, and the position on the unloaded shaft. */
export function reading({ point: [x, y, z], value }, subject, scene, unit) {
  const length = (size) => `${numberText(size, scene.camera.size[0])} ${unit}`;
  const radius = Math.hypot(y, z) / subject.widening;
  const degrees = Math.round((Math.atan2(z, y) * 180) / Math.PI + 360) % 360;
  return [
    `${numberText(value, scene.top)} ${subject.unit}`,
    `x ${length(x + subject.origin)}, radius ${length(radius)}, ${degrees}° from y`,
  ];
}
