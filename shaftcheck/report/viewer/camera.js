// A parallel projection that the user turns, zooms and pans. Pixels count from the top left.

import { dot, plus, rotated } from "./vectors.js";

const ZOOMS = [0.2, 500];
const RADIANS_PER_PIXEL = 0.008;
/** The pixels that are kept clear for lettering, across and up. */
const MARGINS = [48, 84];

export class Camera {
  /** The picture's size in pixels. */
  width = 1;
  height = 1;
  /** Whether the user has moved the camera since it was reset. */
  moved = false;
  focus = [0, 0, 0];
  /** Unit vectors: to the picture's right, to its top, and toward the viewer. */
  axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  /** The width and the height that are in the picture at a zoom of 1. */
  size = [1, 1];
  zoom = 1;

  /** Take a scene's own camera. */
  reset({ focus, axes, size }) {
    Object.assign(this, { focus, axes, size, zoom: 1, moved: false });
  }

  get middle() {
    return [this.width / 2, this.height / 2];
  }

  /** The pixels to a unit of length. */
  get magnification() {
    const across = Math.max(this.width - MARGINS[0], 1) / this.size[0];
    const up = Math.max(this.height - MARGINS[1], 1) / this.size[1];
    return this.zoom * Math.min(across, up);
  }

  /** A point's pixel, and how far it lies toward the viewer, in pixels too. */
  project(point) {
    const offset = plus(point, this.focus, -1);
    const [right, up, toward] = this.axes.map((axis) => dot(axis, offset) * this.magnification);
    return [this.width / 2 + right, this.height / 2 - up, toward];
  }

  /** Swing about the picture's upright, and roll about the shaft's axis, so that it stays level. */
  turn(right, down) {
    const swing = (axis) => rotated(axis, this.axes[1], -right * RADIANS_PER_PIXEL);
    const shaft = [this.axes[0][0] < 0 ? -1 : 1, 0, 0];
    this.axes = this.axes.map((axis) => rotated(swing(axis), shaft, -down * RADIANS_PER_PIXEL));
    this.moved = true;
  }

  pan(right, down) {
    const length = 1 / this.magnification;
    this.focus = plus(plus(this.focus, this.axes[0], -right * length), this.axes[1], down * length);
    this.moved = true;
  }

  /** Zoom by a factor, keeping what is at this pixel in its place. */
  zoomAt(factor, [x, y]) {
    const [right, down] = [x - this.width / 2, y - this.height / 2];
    this.pan(-right, -down);
    this.zoom = Math.min(Math.max(this.zoom * factor, ZOOMS[0]), ZOOMS[1]);
    this.pan(right, down);
  }

  /** Move the point that the camera turns about toward the viewer. The picture stays as it is. */
  pivotAt(depth) {
    this.focus = plus(this.focus, this.axes[2], depth / this.magnification);
  }
}
