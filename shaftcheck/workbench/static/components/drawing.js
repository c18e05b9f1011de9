// The shaft to scale. Click anything to select it, and drag it to move it.

import { cursorAt } from "./cursor.js";
import { labelRow, widthOf } from "./labels.js";
import { PALETTE_TYPE, nounOf } from "./palette.js";
import { numberText, pixelOf, polyline, room, scale, ticks } from "./scale.js";
import {
  beamIsStale,
  command,
  enterForm,
  faultsUnder,
  newGesture,
  page,
  samePath,
  select,
  stale,
  valueAt,
} from "./store.js";
import { SYMBOLS, forceStrokes } from "./symbols.js";

/** The pixels above and below the shaft, for symbols, labels and the axis. */
const [ABOVE, BELOW] = [54, 66];
/** A pointer must move this far to drag, and a place this near attracts. */
const REACH = 4;
const ON_TOP = ["wheel", "force", "torque", "couple", "comb"];

export default {
  template: `
    <svg ref="svg" class="drawing"
      :class="{ stale: page.state.sketchIsStale, dragging: drag?.moved }" :height="height"
      role="group" aria-label="The shaft" @pointerdown.self="select([])" @pointermove="moved"
      @pointerup="released" @pointercancel="released" @touchmove.prevent @dragover="offered"
      @drop="dropped">
      <g :transform="'translate(0 ' + axis + ')'">
        <g v-for="part in parts" :class="marks(part.path)"
          @pointerdown="grasped($event, part.path, part.item.at)">
          <path v-for="[look, d] in part.behind" :class="look" class="grip" :d="d" />
        </g>
        <path class="body" :d="body" />
        <path class="bore" :d="bore" />
        <g v-for="each in segments" class="segment" :class="marks(each.path)"
          v-bind="handle(each.path, each.middle)">
          <path :d="each.d" class="grip" /><title>{{ each.title }}</title>
          <text v-if="each.text" :x="each.x" :y="each.y">{{ each.text }}</text>
        </g>
        <path class="centre" :d="'M' + (scale.x(0) - 9) + ' 0H' + (scale.x(sketch.length) + 9)" />
        <rect v-for="(each, k) in segments" class="edge" :data-step="k + 1" :x="each.right - 4"
          :y="-each.edge" width="8"
          :height="2 * each.edge" @pointerdown="grasped($event, ['step', k + 1], each.end)" />
        <path v-if="governing !== null" class="governing" :class="{ stale }"
          :d="'M' + governing + ' ' + (-scale.radius - 6) + 'V' + (scale.radius + 6)" />
        <path v-for="part in labelled" class="leader" :d="part.leader" />
        <g v-for="part in parts" :key="part.path.join()" class="item" :class="marks(part.path)"
          v-bind="handle(part.path, part.item.at)">
          <title>{{ part.title }}</title>
          <rect class="grip" v-bind="part.grip" />
          <path v-for="[look, d] in part.strokes" :class="look" :d="d" />
          <text v-if="part.label" :x="part.label.shown" :y="part.label.y"
            class="name">{{ part.label.name }}</text>
          <text v-if="part.label?.facts && !part.reaction" :x="part.label.shown"
            :y="part.label.y + 12">{{ part.label.facts }}</text>
        </g>
        <path v-for="[look, d] in driveForces" :class="look" class="unfelt" :d="d" />
        <text v-for="part in reactions" class="number" :class="{ stale: beamIsStale }"
          :x="part.label.shown" :y="part.label.y + 12" role="button" tabindex="0"
          :data-quantity="part.reaction.name" @keydown.enter="page.working = part.reaction.name"
          @click="page.working = part.reaction.name">{{ part.reaction.value }}</text>
      </g>
      <g class="axis" :transform="'translate(0 ' + (height - 4) + ')'">
        <path
          :d="'M' + scale.x(0) + ' 3.5H' + scale.x(sketch.length) + marksOfAxis.map((t) => 'M' + t.x + ' 4v-4').join('')" />
        <text v-for="tick in marksOfAxis" :x="tick.x" y="-3">{{ tick.text }}</text>
        <text :x="scale.x(0) - 14" y="-3" class="end">x ({{ sketch.unit }})</text>
      </g>
      <text v-if="widened" class="end" :x="room.width - 8" :y="12">diameters ×{{ widened }}</text>
      <g v-if="line" class="cursor" :transform="'translate(' + line.x + ' 0)'">
        <path :d="'M0 0V' + height" /><text :y="height - 7">{{ line.text }}</text>
      </g>
    </svg>`,
  setup: () => ({ beamIsStale, page, room, scale, select, stale }),
  data: () => ({ drag: null }),
  computed: {
    sketch: () => page.state.sketch,
    axis: () => ABOVE + scale.value.radius,
    height: () => Math.round(ABOVE + 2 * scale.value.radius + BELOW),
    body: ({ sketch }) => mirrored(sketch.outer),
    bore: ({ sketch }) => (sketch.inner.some(([, radius]) => radius) ? mirrored(sketch.inner) : ""),
    widened() {
      const ratio = scale.value.across / scale.value.along;
      return Math.abs(ratio - 1) > 0.005 && Number(ratio.toPrecision(2));
    },
    governing: () =>
      page.results?.governing == null ? null : scale.value.x(page.results.governing),
    marksOfAxis({ sketch }) {
      const values = ticks(
        0,
        sketch.length / sketch.unitSize,
        (scale.value.along * sketch.length) / 45,
      );
      return values.map((value) => ({
        x: scale.value.x(value * sketch.unitSize),
        text: numberText(value),
      }));
    },
    segments({ sketch }) {
      const { x, across } = scale.value;
      return sketch.segments.map(({ start, end, radii, diameter, length }, index) => {
        const [width, radius] = [x(end) - x(start), across * Math.min(...radii)];
        const fitting = [`${diameter} × ${length}`, diameter].find(
          (text) => widthOf(text) < width - 4,
        );
        return {
          path: ["segment", index],
          d: mirrored([
            [start, radii[0]],
            [end, radii[1]],
          ]),
          title: `segment ${index + 1}: ${diameter} × ${length} ${sketch.unit}`,
          text: radius >= 8 && fitting,
          x: x((start + end) / 2),
          y: radius > 16 ? radius - 6 : 4,
          middle: (start + end) / 2,
          end,
          right: x(end),
          edge: across * Math.max(radii[1], sketch.segments[index + 1]?.radii[0] ?? 0),
        };
      });
    },
    parts({ sketch }) {
      const parts = sketch.items.map(partOf);
      for (const onTop of [true, false])
        labelRow(
          parts.filter((part) => part.onTop === onTop),
          onTop,
        );
      return parts.sort((a, b) => b.grip.width * b.grip.height - a.grip.width * a.grip.height);
    },
    labelled: ({ parts }) => parts.filter((part) => part.label),
    reactions: ({ parts }) => parts.filter((part) => part.reaction && part.label?.facts),
    driveForces({ sketch }) {
      const seat = (at) => sketch.items.find((item) => item.at === at).seat * scale.value.across;
      return sketch.driveForces.flatMap(({ at, senses }) =>
        forceStrokes(scale.value.x(at), seat(at), senses),
      );
    },
    /** The upright line: where something is being dragged to, or else the diagrams' cursor. */
    line({ drag, sketch }) {
      if (drag?.moved) {
        const [table, index] = drag.path;
        const keys = {
          step: [["segment", index - 1, "length"]],
          segment: [["segment", Math.max(index - 1, 0), "length"]],
        };
        const [path] =
          keys[table] ?? ["at", "start"].map((key) => [table, index, key]).filter(valueAt);
        const text =
          path[0] === "segment" ? `segment ${path[1] + 1}: ${valueAt(path)}` : valueAt(path);
        return { x: scale.value.x(drag.x), text };
      }
      const at = cursorAt.value;
      return (
        at && {
          x: scale.value.x(at.x),
          text: `${numberText(at.x / sketch.unitSize)} ${sketch.unit}`,
        }
      );
    },
  },
  mounted() {
    const measure = () => {
      room.width = this.$refs.svg?.clientWidth || room.width;
      room.thickness = Math.min(Math.max(0.16 * innerHeight, 90), 0.19 * room.width);
    };
    this.observer = new ResizeObserver(() => requestAnimationFrame(measure));
    this.observer.observe(this.$refs.svg);
    measure();
  },
  unmounted() {
    this.observer.disconnect();
    room.held = null;
  },
  methods: {
    marks: (path) => ({
      selected: samePath(path, page.selected),
      faulty: faultsUnder(path).length,
    }),
    /** What makes something an entry's handle, for a pointer and for the keyboard. */
    handle(path, at) {
      return {
        "data-entry": path.join("."),
        "aria-label": `${nounOf(path[0])} ${valueAt([...path, "name"]) ?? path[1] + 1}`,
        role: "button",
        tabindex: 0,
        onPointerdown: (event) => this.grasped(event, path, at),
        onKeydown: (event) => this.pressed(event, path, at),
      };
    },
    /** Enter opens an entry's form, Delete removes it, and the left and right keys move it. */
    pressed(event, path, at) {
      const sense = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (event.key === "Delete" && !event.repeat) command("remove", { path });
      else if (sense || event.key === "Enter" || event.key === " ") select(path);
      else return;
      event.preventDefault();
      if (event.key === "Enter") enterForm();
      if (!sense) return;
      const reach = REACH / scale.value.along;
      command("drag", { path, to: { x: at + 1.5 * sense * reach, reach }, gesture: newGesture() });
    },
    grasped(event, path, at) {
      if (event.button) return;
      select(path[0] === "step" ? ["segment", path[1] - 1] : path);
      this.$refs.svg.setPointerCapture(event.pointerId);
      this.drag = {
        path,
        at,
        x: at,
        from: event.clientX,
        gesture: newGesture(),
        moved: false,
        waiting: false,
      };
    },
    moved(event) {
      const { drag } = this;
      if (!drag || !(drag.moved ||= Math.abs(event.clientX - drag.from) >= REACH)) return;
      const { along } = (room.held = scale.value);
      drag.x = drag.at + (event.clientX - drag.from) / along;
      if (drag.waiting) return;
      drag.waiting = true;
      command("drag", () => {
        drag.waiting = false;
        return { path: drag.path, to: { x: drag.x, reach: REACH / along }, gesture: drag.gesture };
      });
    },
    released() {
      this.drag = room.held = null;
    },
    offered(event) {
      if (event.dataTransfer.types.includes(PALETTE_TYPE)) event.preventDefault();
    },
    dropped(event) {
      const table = event.dataTransfer.getData(PALETTE_TYPE);
      const to = {
        x: scale.value.metres(pixelOf(event, this.$refs.svg)),
        reach: REACH / scale.value.along,
      };
      if (table) command("add", { table: [table], to });
    },
  },
};

/** The closed outline of a surface of revolution, from its points as [x, radius]. */
function mirrored(points) {
  const { x, across } = scale.value;
  const side = (sign) => points.map(([at, radius]) => [x(at), sign * across * radius]);
  return `${polyline([...side(-1), ...side(1).reverse()])}Z`;
}

/** An item of the sketch in pixels: its symbol, what can be grasped of it, and its words. */
function partOf(item) {
  const { path, at, start, end } = item;
  const [x, left, right] = [at, start, end].map(scale.value.x);
  const symbol = SYMBOLS[item.symbol]({
    item,
    x,
    left,
    right,
    seat: item.seat * scale.value.across,
    scale: scale.value,
  });
  const half = Math.max((right - left) / 2, symbol.half ?? 9);
  const grip = {
    x: (left + right) / 2 - half,
    y: symbol.top,
    width: 2 * half,
    height: symbol.bottom - symbol.top,
  };
  const reaction = page.results?.reactions.find(
    (each) => path[0] === "support" && each.name === `reaction.${item.name}`,
  );
  const title = [`${nounOf(path[0])} ${item.name}`, ...item.facts].join(", ");
  return { ...symbol, item, path, x, grip, title, reaction, onTop: ON_TOP.includes(item.symbol) };
}
