// The Campbell diagram: whirl frequencies over speed, with the line of once a turn.

import { circle, numberText, pixelOf, polyline, ticks } from "./scale.js";
import { page, useView } from "./store.js";

const MARGIN = { left: 62, right: 30, top: 14, bottom: 40 };
const DASHES = { forward: "none", backward: "7 4", mixed: "9 3 2 3", planar: "9 3 2 3" };

export default {
  template: `
    <div class="campbell" :class="{ stale: behind }">
      <p v-if="data?.missing" class="empty">{{ data.missing }}</p>
      <svg v-show="ready" ref="svg" role="img" aria-label="Campbell diagram" @pointermove="point"
        @pointerleave="row = null">
        <template v-if="ready">
          <rect v-if="data.running.length" class="running" :x="x(data.running[0]) - 1.5"
            :y="y(data.ceiling)"
            :width="x(data.running[1]) - x(data.running[0]) + 3" :height="y(0) - y(data.ceiling)" />
          <g class="axis">
            <template v-for="speed in ticks(0, top, width / 90)">
              <path class="grid" :d="'M' + x(speed) + ' ' + y(0) + 'V' + y(data.ceiling)" /><text
                :x="x(speed)" :y="y(0) + 15">{{ numberText(speed) }}</text>
            </template>
            <template v-for="hz in ticks(0, data.ceiling, height / 60)">
              <path :class="hz ? 'grid' : 'zero'" :d="level(hz)" /><text class="end" :x="x(0) - 6"
                :y="y(hz) + 4">{{ numberText(hz) }}</text>
            </template>
            <text :x="x(top / 2)" :y="height - 6">Speed (rpm)</text>
            <text :transform="'translate(14 ' + y(data.ceiling / 2) + ') rotate(-90)'">Whirl
              frequency (Hz)</text>
          </g>
          <path v-for="hz in data.torsional" class="torsion" :d="level(hz)" />
          <path v-for="line in lines" class="curve" :class="'colour-' + line.colour"
            :stroke-dasharray="line.dashes" :d="line.d" />
          <path class="once" :d="polyline([[x(0), y(0)], [x(top), y(top / 60)]])" />
          <text :x="x(top) + 12" :y="y(top / 60) + 4">1×</text>
          <path v-for="speed in data.crossings" class="crossing"
            :d="circle(x(speed), y(speed / 60), 4)"><title>{{ numberText(speed) }}
            rpm</title></path>
          <g v-if="row !== null" class="cursor">
            <path :d="'M' + x(data.speeds[row]) + ' ' + y(0) + 'V' + y(data.ceiling)" />
            <text :x="x(data.speeds[row])" :y="y(0) + 15">{{ numberText(data.speeds[row]) }}
              rpm</text>
            <text v-for="hz in read" :x="x(data.speeds[row])" :y="y(hz) - 5">{{ numberText(hz) }}
              Hz</text>
          </g>
        </template>
      </svg>
      <footer v-if="ready">
        <p class="aside">
          Forward whirl is a full line, backward whirl dashed, and torsion dotted. The curves are by
            finite elements alone.
          <template v-if="data.running.length">The green band is the running speed.</template>
        </p>
        <span v-for="mark in data.marks">{{ mark.name }} <button class="number"
          :data-quantity="mark.name"
          @click="page.working = mark.name">{{ mark.value }}</button></span>
      </footer>
    </div>`,
  setup: () => ({ ...useView("campbell"), circle, numberText, page, polyline, ticks }),
  data: () => ({ width: 700, height: 400, row: null }),
  computed: {
    ready: ({ data }) => Boolean(data?.speeds),
    top: ({ data }) => data.speeds.at(-1),
    read: ({ data, row }) =>
      data.modes.map((mode) => mode.frequencies[row]).filter((hz) => hz && hz < data.ceiling),
    /** Each mode in stretches of one direction of whirl, which is taken at the faster end. */
    lines({ data }) {
      return data.modes.flatMap(({ frequencies, directions }, mode) =>
        Object.entries(DASHES).map(([direction, dashes]) => {
          const drawn = (k) =>
            frequencies[k] !== null &&
            frequencies[k] <= data.ceiling &&
            ((k && directions[k] === direction) || directions[k + 1] === direction);
          const d = polyline(
            data.speeds.map((speed, k) => [
              this.x(speed),
              drawn(k) ? this.y(frequencies[k]) : null,
            ]),
          );
          return { d, dashes, colour: Math.floor(mode / 2) % 4 };
        }),
      );
    },
  },
  watch: {
    data() {
      this.row = null;
    },
  },
  mounted() {
    this.observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width) [this.width, this.height] = [contentRect.width, contentRect.height];
    });
    this.observer.observe(this.$refs.svg);
  },
  unmounted() {
    this.observer.disconnect();
  },
  methods: {
    x(speed) {
      return MARGIN.left + ((this.width - MARGIN.left - MARGIN.right) * speed) / this.top;
    },
    y(hz) {
      return (
        this.height -
        MARGIN.bottom -
        ((this.height - MARGIN.top - MARGIN.bottom) * hz) / this.data.ceiling
      );
    },
    level(hz) {
      return `M${this.x(0)} ${this.y(hz)}H${this.x(this.top)}`;
    },
    point(event) {
      const gaps = this.data.speeds.map((speed) =>
        Math.abs(this.x(speed) - pixelOf(event, this.$refs.svg)),
      );
      this.row = gaps.indexOf(Math.min(...gaps));
    },
  },
};
