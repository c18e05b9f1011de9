// The controls and the colour bar around the picture.

import { numberText, scaleStops, ticks } from "./numbers.js";

const MARKUP = `
<div class="sv-tools">
  <div class="sv-offerings"></div>
  <div class="sv-switches">
    <label><input type="checkbox" name="cut">Cutaway</label>
    <label><input type="checkbox" name="wheel">Wheels</label>
    <label><input type="checkbox" name="load">Loads</label>
    <label><input type="checkbox" name="names">Names</label>
    <button type="button" class="sv-reset">Reset view</button>
  </div>
</div>
<div class="sv-stage">
  <canvas tabindex="0" role="application" aria-label="The shaft in 3D"></canvas>
  <svg></svg>
  <p class="sv-hint sv-mouse">Drag to turn · Shift-drag to pan · Scroll to zoom · Point to probe</p>
  <p class="sv-hint sv-touch">Drag to turn · Pinch to zoom · Tap to probe</p>
  <p class="sv-hint sv-keys">Arrows turn · Shift-arrows pan · + and − zoom · Home resets</p>
  <div class="sv-spot" hidden></div>
  <p class="sv-probe" role="status" hidden><b></b><span></span></p>
  <p class="sv-message" role="alert" hidden></p>
</div>
<div class="sv-foot">
  <div class="sv-legend"><p></p><div class="sv-bar"></div><div class="sv-ticks"></div></div>
  <label class="sv-scale">Deformation<input type="range" min="0"><output></output></label>
  <button type="button" class="sv-play"></button>
  <p class="sv-remarks"></p>
</div>`;

function htmlElement(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export class Panel {
  #root;
  #choose;
  #stops = [];
  #usual;

  /** Fill `root`. `choose` is called with the choices that the user changes. */
  constructor(root, choose, reset) {
    root.innerHTML = MARKUP;
    this.#root = root;
    this.#choose = choose;
    this.canvas = this.#find("canvas");
    this.svg = this.#find("svg");
    this.#find(".sv-reset").onclick = reset;
    this.#find(".sv-switches").onchange = ({ target }) => choose({ [target.name]: target.checked });
    this.#find(".sv-scale").oninput = ({ target }) => choose({ scale: this.#stops[target.value] });
    this.showMessage("");
    this.#showControls(false);
  }

  /** A button for each offering, grouped as fields, modes and the notch. */
  offer(offerings) {
    const focused = this.#find(".sv-offerings :focus")?.value;
    const groups = new Map();
    for (const { key, label, detail, whole, cut } of offerings) {
      const onclick = () => this.#choose({ offering: key });
      const button = htmlElement("button", { type: "button", value: key, onclick }, label);
      button.append(htmlElement("small", {}, detail));
      const sort = whole.whirls ? "modes" : cut ? "fields" : key;
      if (!groups.has(sort)) groups.set(sort, htmlElement("div", { className: "sv-group" }));
      groups.get(sort).append(button);
    }
    this.#find(".sv-offerings").replaceChildren(...groups.values());
    this.#buttons().find((button) => button.value === focused)?.focus();
    this.#showControls(offerings.length > 0);
  }

  /** Set the controls to the user's choices, as far as this scene has a use for them. */
  reflect(choices, offering, scene) {
    for (const button of this.#buttons()) button.ariaPressed = button.value === offering.key;
    const has = (kind) => scene.parts.some((part) => part.kind === kind);
    const names = scene.parts.some((part) => part.name);
    const useful = { cut: Boolean(offering.cut), wheel: has("wheel"), load: has("load"), names };
    for (const [name, use] of Object.entries(useful)) {
      const box = this.#find(`[name=${name}]`);
      [box.checked, box.disabled] = [use && choices[name], !use];
    }
    Object.assign(this.#find(".sv-play"), {
      hidden: !scene.whirls,
      textContent: choices.playing ? "Pause" : "Play",
      onclick: () => this.#choose({ playing: !choices.playing }),
    });
    this.#find(".sv-scale").hidden = !scene.scale;
    if (scene.scale) this.#showScale(scene.scale, choices.scale ?? scene.scale);
  }

  /** The colour bar and the remarks. */
  describe(scene, stops, missing) {
    this.#find(".sv-legend").hidden = !scene.legend;
    this.#find(".sv-legend p").textContent = scene.legend;
    const bar = this.#find(".sv-bar");
    bar.style.background = `linear-gradient(to right, ${stops})`;
    bar.classList.toggle("sv-clipped", scene.clipped);
    const top = scene.top || 1;
    const marks = ticks(top, top < 0.01 ? 4 : 7).map((value) => {
      const mark = htmlElement("span", {}, numberText(value));
      mark.style.left = `${(100 * value) / top}%`;
      return mark;
    });
    this.#find(".sv-ticks").replaceChildren(...marks);
    this.#find(".sv-remarks").textContent = [...scene.remarks, ...missing].join(" ");
  }

  /** Text in place of the picture, or with none, the picture. */
  showMessage(text) {
    Object.assign(this.#find(".sv-message"), { textContent: text, hidden: !text });
  }

  #showScale(usual, scale) {
    const stopsServe = this.#usual === usual && this.#stops.includes(scale);
    if (!stopsServe) this.#stops = scaleStops(usual, scale);
    this.#usual = usual;
    const text = { 0: "none", 1: "true size" }[scale] ?? `×${numberText(scale)}`;
    this.#find(".sv-scale output").textContent = text;
    Object.assign(this.#find(".sv-scale input"), {
      max: this.#stops.length - 1,
      value: this.#stops.indexOf(scale),
      ariaValueText: text,
    });
  }

  #showControls(shown) {
    for (const part of [".sv-tools", ".sv-foot"]) this.#find(part).hidden = !shown;
  }

  #buttons() {
    return [...this.#root.querySelectorAll(".sv-offerings button")];
  }

  #find(selector) {
    return this.#root.querySelector(selector);
  }
}
