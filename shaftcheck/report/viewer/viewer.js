// <shaft-viewer>: the element that shows `viewer_data`. It holds the user's choices and the camera.

import { Camera } from "./camera.js";
import { listen } from "./gestures.js";
import { Lettering } from "./lettering.js";
import { meshOf } from "./meshes.js";
import { Painter } from "./painter.js";
import { Panel } from "./panel.js";
import { Probe } from "./probe.js";
import { surfaceAt } from "./sight.js";

/** The milliseconds that one turn of a whirl takes. */
const WHIRL_PERIOD = 2000;
/** Beyond this zoom the camera turns about the surface in the middle of the picture. */
const CLOSE_ZOOM = 2;
const QUARTER_TURNS = [[1, 0], [0, 1], [-1, 0], [0, -1]];
const NO_WEBGL =
  "The shaft cannot be drawn, because this browser gives no WebGL 2.\n" +
  "Turn on graphics acceleration in its settings, or open the page in another browser.";

class ShaftViewer extends HTMLElement {
  #camera = new Camera();
  #panel;
  #painter;
  #probe;
  #data;
  /** `offering`, `cut` and `scale` come with the first data. A scale of null is the scene's own. */
  #choices = {
    wheel: true,
    load: true,
    names: true,
    playing: !matchMedia("(prefers-reduced-motion: reduce)").matches,
  };
  /** What is on the canvas: its data, offering, scene and meshes. */
  #shown = null;
  #loads = 0;
  #probed = null;
  #phase = 0;
  #lastTime = null;
  #frame = 0;
  #changed = false;
  #inSight = false;

  connectedCallback() {
    this.#build();
  }

  /** Show new data with the camera and the choices as they are. Resolves once it is unpacked. */
  async show(data) {
    this.#build();
    this.#choices = { ...data.first, ...this.#choices };
    this.#data = data;
    if (!data.partial || !this.#shown) this.#panel.offer(data.offerings);
    await this.#load();
  }

  /** The key of the offering that the user has chosen, once there is data. */
  get offering() {
    return this.#choices.offering;
  }

  #build() {
    if (this.#panel) return;
    const reset = () => this.#reset();
    this.#panel = new Panel(this, (changes) => this.#choose(changes), reset);
    this.#probe = new Probe(this);
    const { canvas } = this.#panel;
    const start = () => {
      this.#painter = Painter.on(canvas);
      this.#shown &&= { ...this.#shown, scene: null };
      if (this.#data) this.show(this.#data);
    };
    start();
    canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    canvas.addEventListener("webglcontextrestored", start);
    const point = (pixel) => {
      this.#probed = pixel;
      this.#redraw(false);
    };
    const move = () => this.#redraw();
    listen(canvas, this.#camera, { grab: () => this.#pivot(), move, reset, point });
    new ResizeObserver(() => this.#redraw()).observe(canvas);
    new IntersectionObserver((entries) => {
      this.#inSight = entries.at(-1).isIntersecting;
      this.#redraw();
    }).observe(canvas);
  }

  #choose(changes) {
    Object.assign(this.#choices, changes);
    this.#load();
  }

  /** Put the chosen scene on the canvas, unless a later choice overtakes it. */
  async #load() {
    const [data, choices, load] = [this.#data, this.#choices, ++this.#loads];
    const offering = data.offerings.find(({ key }) => key === choices.offering) ?? data.offerings[0];
    this.#panel.showMessage(!offering ? data.missing.join("\n") : this.#painter ? "" : NO_WEBGL);
    if (!offering || !this.#painter) {
      this.#panel.offer([]);
      this.#shown = this.ariaBusy = null;
      return;
    }
    const scene = (choices.cut && offering.cut) || offering.whole;
    this.#panel.reflect(choices, offering, scene);
    if (scene !== this.#shown?.scene) {
      this.ariaBusy = true;
      const meshes = await Promise.all(scene.parts.map((part) => meshOf(part, data.arrays)));
      if (load !== this.#loads) return;
      this.#painter.load(meshes, data.colours[scene.colours], scene.top);
      this.#panel.describe(scene, data.colours[scene.colours], data.missing);
      const next = { data, offering, scene, meshes, cut: scene === offering.cut };
      this.#aim(this.#shown, next);
      this.#shown = next;
    }
    this.ariaBusy = null;
    this.#redraw();
  }

  /** Take the next scene's camera, unless the user has set one that serves for it. */
  #aim(last, next) {
    const camera = this.#camera;
    const sameKey = last?.offering.key === next.offering.key;
    const closeUp = [last, next].some((shown) => shown?.offering.key === "notch");
    const sameUnit = last?.data.lengthUnit === next.data.lengthUnit;
    if (!camera.moved || !sameUnit || (closeUp && !sameKey)) camera.reset(next.scene.camera);
    else if (next.cut && !(last.cut && sameKey)) camera.axes = next.scene.camera.axes;
  }

  #reset() {
    if (this.#shown) this.#camera.reset(this.#shown.scene.camera);
    this.#redraw();
  }

  #pivot() {
    const camera = this.#camera;
    if (!this.#shown || camera.zoom < CLOSE_ZOOM) return;
    camera.pivotAt(surfaceAt(camera.middle, this.#visible(), camera, this.#pose())?.depth ?? 0);
  }

  #visible() {
    return this.#shown.meshes.filter((mesh) => this.#choices[mesh.kind] ?? true);
  }

  /** The factors on each point's two motions. */
  #pose() {
    const { whirls, scale } = this.#shown.scene;
    if (whirls) return [Math.cos(this.#phase), Math.sin(this.#phase)];
    return [scale && (this.#choices.scale ?? scale) / scale, 0];
  }

  /** Ask for a frame. Unless the picture has `changed`, only a whirl and the probe move on. */
  #redraw(changed = true) {
    this.#changed ||= changed;
    this.#frame ||= requestAnimationFrame((time) => {
      this.#frame = 0;
      const ready = this.#inSight && this.#shown?.scene && this.#panel.canvas.clientWidth;
      const moving = ready && this.#shown.scene.whirls && this.#choices.playing;
      if (moving) this.#phase += (2 * Math.PI * (time - (this.#lastTime ?? time))) / WHIRL_PERIOD;
      this.#lastTime = moving ? time : null;
      if (ready) this.#draw(moving);
      if (moving) this.#redraw(false);
    });
  }

  #draw(moving) {
    const [camera, meshes, pose] = [this.#camera, this.#visible(), this.#pose()];
    camera.width = this.#panel.canvas.clientWidth;
    camera.height = this.#panel.canvas.clientHeight;
    if (moving || this.#changed) this.#painter.draw(meshes, camera, pose);
    if (this.#changed) this.#letter(meshes, pose);
    this.#changed = false;
    const hit = this.#probed && surfaceAt(this.#probed, meshes, camera, pose);
    if (hit && hit.value !== null) this.#probe.show(this.#probed, hit, this.#shown);
    else this.#probe.hide();
  }

  #letter(meshes, pose) {
    const { whirls, peak } = this.#shown.scene;
    const poses = whirls ? QUARTER_TURNS : [pose];
    const lettering = new Lettering(this.#panel.svg, meshes, this.#camera, poses);
    lettering.triad();
    if (peak) lettering.peak(peak);
    if (this.#choices.names) lettering.names();
  }
}

if (!customElements.get("shaft-viewer")) customElements.define("shaft-viewer", ShaftViewer);
