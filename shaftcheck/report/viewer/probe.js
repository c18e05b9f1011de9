// The probe: the value and the position under the pointer.

import { numberText } from "./numbers.js";

const GAP_PIXELS = 14;

export class Probe {
  #spot;
  #reading;

  constructor(root) {
    this.#spot = root.querySelector(".sv-spot");
    this.#reading = root.querySelector(".sv-probe");
  }

  hide() {
    this.#spot.hidden = this.#reading.hidden = true;
  }

  /** Show the value of the surface at a pixel, and where that lies on the unloaded shaft. */
  show(pixel, { point: [x, y, z], value }, { data, offering, scene }) {
    // Lengths are read to three digits of the greatest diameter.
    const length = (size) => `${numberText(size, 10 * data.diameter)} ${data.lengthUnit}`;
    const radius = Math.hypot(y, z) / offering.widening;
    const degrees = Math.round((Math.atan2(z, y) * 180) / Math.PI + 360) % 360;
    const [first, second] = this.#reading.children;
    first.textContent = `${numberText(value, scene.top)} ${offering.unit}`;
    const along = length(x + offering.origin);
    second.textContent = `x ${along}, radius ${length(radius)}, ${degrees}° from y`;
    this.#spot.hidden = this.#reading.hidden = false;
    this.#place(pixel);
  }

  /** Put the ring on a pixel, and the reading beside it within the picture. */
  #place([x, y]) {
    const { offsetWidth, offsetHeight, offsetParent } = this.#reading;
    const left = Math.max(Math.min(x + GAP_PIXELS, offsetParent.clientWidth - offsetWidth - 4), 0);
    const above = y - GAP_PIXELS - offsetHeight;
    this.#reading.style.translate = `${left}px ${above < 0 ? y + GAP_PIXELS : above}px`;
    this.#spot.style.translate = `${x}px ${y}px`;
  }
}
