// What is written over the picture: the peak, the names and the axes. Text is only ever text.

import { plus } from "./vectors.js";

const LONGEST_NAME = 24;
const LINE_PIXELS = 17;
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
  #camera;
  #pose;
  #taken = [];

  constructor(svg, camera, pose) {
    svg.replaceChildren();
    this.#svg = svg;
    this.#camera = camera;
    this.#pose = pose;
  }

  /** The directions of x, y and z. */
  triad() {
    const group = svgElement(this.#svg, "g", { class: "sv-triad" });
    const [x1, y1] = [44, this.#camera.height - 44];
    const [right, up] = this.#camera.axes;
    [..."xyz"].forEach((name, k) => {
      const length = Math.hypot(right[k], up[k]);
      if (length < 0.15) return;
      svgElement(group, "line", { x1, y1, x2: x1 + 26 * right[k], y2: y1 - 26 * up[k] });
      const reach = 26 + 8 / length;
      svgElement(group, "text", { x: x1 + reach * right[k], y: y1 - reach * up[k] + 4 }, name);
    });
  }

  /** The peak's marker and label. The marker is dashed where a surface hides it. */
  peak(label, sight) {
    const camera = this.#camera;
    const [x, y, depth] = this.#pixel(label);
    const margin = COVER * camera.size[0] * camera.magnification;
    const behind = sight.at([x, y])?.depth > depth + margin;
    const group = svgElement(this.#svg, "g", { class: behind ? "sv-peak sv-behind" : "sv-peak" });
    const text = behind ? `${label.text}, out of sight` : label.text;
    if (this.#label(group, text, [x, y], -1)) svgElement(group, "circle", { cx: x, cy: y, r: 4 });
  }

  /** Names below the shaft, as many as have room. */
  names(labels) {
    const group = svgElement(this.#svg, "g", { class: "sv-names" });
    for (const label of labels) {
      const letters = [...label.text];
      const short = letters.length > LONGEST_NAME && `${letters.slice(0, LONGEST_NAME).join("")}…`;
      this.#label(group, short || label.text, this.#pixel(label), 1);
    }
  }

  /** The ring at the probe. */
  spot([cx, cy]) {
    svgElement(this.#svg, "circle", { class: "sv-spot", cx, cy, r: 4 });
  }

  #pixel({ point, motion }) {
    return this.#camera.project(plus(point, motion, this.#pose[0]));
  }

  /** Write text above (−1) or below (1) a pixel, with a leader. Returns whether it found room. */
  #label(group, text, [x, y], side) {
    const { width, height, size, magnification } = this.#camera;
    if (x < 0 || x > width || y < 0 || y > height) return false;
    const element = svgElement(group, "text", {}, text);
    const half = element.getComputedTextLength() / 2 + 5;
    const middle = Math.max(Math.min(x, width - half), half);
    const reach = Math.min(0.5 * size[1] * magnification, 0.3 * height) + 12;
    const first = Math.min(Math.max(y + side * reach, 22), height - 34);
    const free = (level) =>
      this.#taken.every(
        (other) =>
          Math.abs(other.level - level) >= LINE_PIXELS - 1 ||
          Math.abs(other.middle - middle) > other.half + half,
      );
    const level = [0, 1, -1, 2, -2].map((n) => first + n * LINE_PIXELS).find(free);
    if (level === undefined) {
      element.remove();
      return false;
    }
    this.#taken.push({ middle, half, level });
    element.setAttribute("x", middle);
    element.setAttribute("y", level);
    const end = level < y ? level + 5 : level - 13;
    group.prepend(svgElement(group, "line", { x1: x, y1: y, x2: x, y2: end }));
    return true;
  }
}
