// A scene's parts, unpacked and given normals.

import { unpack } from "./arrays.js";
import { cross, dot, plus, row, times } from "./vectors.js";

/** Triangles meet in a sharp edge if the cosine between their normals is less than this. */
const CREASE = Math.cos((32 * Math.PI) / 180);

/** A part with its arrays in place of their numbers. It has two motions, which may be zero. */
export async function meshOf(part, arrays) {
  const numbers = [part.cells, part.points, part.values, ...part.motions];
  const [cells, points, values, first, second] = await Promise.all(
    numbers.map((number) => (number === null ? null : unpack(arrays[number]))),
  );
  const motions = [first, second].map((motion) => motion ?? new Float32Array(points.length));
  const mesh = { ...part, cells: Uint32Array.from(cells), points, values, motions };
  return part.corners === 3 ? withNormals(mesh) : mesh;
}

/** A surface with a normal at each point. A point on a sharp edge is repeated for each side. */
function withNormals(mesh) {
  const { points, values, motions } = mesh;
  const sidesAt = sidesByPlace(points);
  const cells = [];
  const sources = [];
  const sides = [];
  const latest = new Int32Array(points.length / 3).fill(-1);
  for (let i = 0; i < mesh.cells.length; i += 3) {
    const corners = [mesh.cells[i], mesh.cells[i + 1], mesh.cells[i + 2]];
    const a = row(points, corners[0]);
    const area = cross(plus(row(points, corners[1]), a, -1), plus(row(points, corners[2]), a, -1));
    const size = Math.sqrt(dot(area, area));
    if (!size) continue;
    const normal = times(area, 1 / size);
    for (const point of corners) {
      let side = sidesAt[point].find((each) => dot(each.first, normal) > CREASE);
      if (!side) sidesAt[point].push((side = { first: normal, sum: [0, 0, 0] }));
      side.sum = plus(side.sum, normal);
      if (sides[latest[point]] !== side) {
        latest[point] = sources.push(point) - 1;
        sides.push(side);
      }
      cells.push(latest[point]);
    }
  }
  const table = (columns, entry) =>
    new Float32Array(columns * sources.length).map((_, i) =>
      entry(Math.floor(i / columns), i % columns),
    );
  const repeated = (vectors) => table(3, (i, k) => vectors[3 * sources[i] + k]);
  return {
    ...mesh,
    cells: Uint32Array.from(cells),
    points: repeated(points),
    motions: motions.map(repeated),
    normals: table(3, (i, k) => sides[i].sum[k]),
    values: values && table(1, (i) => values[sources[i]]),
  };
}

/** An empty list for each point. Points that coincide, as along a seam, share one. */
function sidesByPlace(points) {
  const places = new Map();
  return Array.from({ length: points.length / 3 }, (_, i) => {
    const place = dot(row(points, i), [1, Math.PI, Math.E]);
    return places.get(place) ?? places.set(place, []).get(place);
  });
}
