// What is written over the picture: the peak, the names and the axes. Text is only ever text.

import { Outline, footOf, surfaceAt } from "./sight.js";
import { plus } from "./vectors.js";

const LONGEST_NAME = 24;
const LINE_PIXELS = 17;
/** The pixels from a point to its label where the outline is out of the picture. */
const LEADER_PIXELS = 48;
/** A surface hides the peak if it is nearer by more than this share of the scene's width. */
const COVER = 0.002;

function svgElement(parent, tag, attributes, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

/** The lettering of one picture, which replaces all that `svg` holds. */
export class Lettering {
  #svg;
  #meshes;
  #camera;
  #poses;
  #outline;
  #taken = [];

  /** The labels keep clear of the meshes in all of these poses. */
  constructor(svg, meshes, camera, poses) {
    svg.replaceChildren();
    this.#svg = svg;
    this.#meshes = meshes;
    this.#camera = camera;
    this.#poses = poses;
    this.#outline = new Outline(meshes, camera, poses);
  }

  /** The directions of x, y and z. */
  triad() {
    const group = svgElement(this.#svg, "g", { class: "sv-triad" });
    const [x1, y1] = [44, this.#camera.height - 44];
    const [right, up] = this.#camera.axes;
    svgElement(group, "circle", { cx: x1, cy: y1, r: 41 });
    [..."xyz"].forEach((name, k) => {
      const length = Math.hypot(right[k], up[k]);
      if (length < 0.15) return;
      svgElement(group, "line", { x1, y1, x2: x1 + 26 * right[k], y2: y1 - 26 * up[k] });
      const reach = 26 + 8 / length;
      svgElement(group, "text", { x: x1 + reach * right[k], y: y1 - reach * up[k] + 4 }, name);
    });
  }

  /** The peak's marker, and its label above. They are dashed where it is hidden. */
  peak(label) {
    const [camera, [pose]] = [this.#camera, this.#poses];
    const [x, y, depth] = camera.project(plus(label.point, label.shift, pose[0]));
    const margin = COVER * camera.size[0] * camera.magnification;
    const behind = surfaceAt([x, y], this.#meshes, camera, pose)?.depth > depth + margin;
    const group = svgElement(this.#svg, "g", { class: behind ? "sv-peak sv-behind" : "sv-peak" });
    const text = behind ? `${label.text}, out of sight` : label.text;
    const end = this.#write(group, text, [x, y], -1);
    if (end === null) return;
    svgElement(group, "line", { x1: x, y1: y, x2: x, y2: end });
    svgElement(group, "circle", { cx: x, cy: y, r: 4 });
  }

  /** The parts' names below the picture, as many as have room. */
  names() {
    const leaders = svgElement(this.#svg, "g", {});
    const group = svgElement(this.#svg, "g", { class: "sv-names" });
    this.#svg.prepend(leaders);
    const named = this.#meshes.filter((mesh) => mesh.name);
    for (const mesh of named.filter((m) => m === named.find(({ name }) => name === m.name))) {
      const letters = [...mesh.name];
      if (letters.length > LONGEST_NAME) letters.splice(LONGEST_NAME - 1, Infinity, "…");
      const [x, y] = footOf(mesh, this.#camera, this.#poses);
      const end = this.#write(group, letters.join(""), [x, y], 1);
      if (end !== null) svgElement(leaders, "line", { x1: x, y1: y, x2: x, y2: end });
    }
  }

  /** Write text above (−1) or below (1) a pixel. Returns the y for its leader's end, or null. */
  #write(group, text, [x, y], side) {
    const { width, height } = this.#camera;
    if (x < 0 || x > width || y < 0 || y > height) return null;
    const element = svgElement(group, "text", {}, text);
    while (element.getComputedTextLength() > width - 10 && element.textContent.length > 2) {
      element.textContent = `${element.textContent.slice(0, -2)}…`;
    }
    const half = element.getComputedTextLength() / 2 + 5;
    const middle = Math.max(Math.min(x, width - half), half);
    const clear = this.#outline.edge(side, middle - half, middle + half, y) + side * 22;
    const wanted = clear > 0 && clear < height ? clear : y + side * LEADER_PIXELS;
    const first = Math.min(Math.max(wanted, 14), height - 32);
    const free = (level) =>
      level > 0 &&
      level < height - 24 &&
      this.#taken.every(
        (other) =>
          Math.abs(other.level - level) >= LINE_PIXELS - 1 ||
          Math.abs(other.middle - middle) > other.half + half,
      );
    const level = [0, 1, 2, 3, -1].map((n) => first + side * n * LINE_PIXELS).find(free);
    if (level === undefined) {
      element.remove();
      return null;
    }
    this.#taken.push({ middle, half, level });
    element.setAttribute("x", middle);
    element.setAttribute("y", level + 4);
    return level < y ? level + 9 : level - 9;
  }
}
