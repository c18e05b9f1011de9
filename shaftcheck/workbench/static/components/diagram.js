// One diagram along the shaft: finite elements as lines, and the handbook as marks.

import { reactive } from "vue";
import { cursorAt, reading } from "./cursor.js";
import { circle, numberText, pixelOf, polyline, scale, thinned, ticks } from "./scale.js";
import { page } from "./store.js";

const [HEIGHT, PAD, MARKS] = [68, 6, 20];
/** Safety factors are shown up to this multiple of the least. */
const SAFETY_RANGE = 30;
/** The titles of the diagrams that are folded to one line. */
const folded = reactive(new Set(["Axial force", "Slope", "Twist"]));

/** The cursor's line, in a component of its own so that moving it redraws no curve. */
const CursorLine = {
  template: `<path v-if="cursorAt" class="cursor"
    :d="'M' + scale.x(cursorAt.x) + ' 0V${HEIGHT}'" />`,
  setup: () => ({ cursorAt, scale }),
};

const Legend = {
  props: ["panel"],
  template: `
    <button v-if="panel.extreme && !(cursorAt && entries.length > 2)" class="number extreme"
      :data-quantity="panel.extreme.name" @click="page.working = panel.extreme.name">
      <small>{{ panel.extreme.word }}</small> {{ panel.extreme.value }} <small v-if="!cursorAt">at
        {{ panel.extreme.at }}</small>
    </button>
    <span class="legend">
      <span v-for="{ line, name, values } in entries" :class="'colour-' + line.colour">
        <i v-if="line.label" />{{ line.label }}
        <template v-if="values">
          <button v-if="name" class="number" :data-quantity="name"
            @click="page.working = name">{{ numberText(values[0]) }}</button>
          <b v-else>{{ numberText(values[0]) }}</b>
          <em v-if="values.length > 1" title="By the handbook">{{ numberText(values[1]) }}</em>
        </template>
      </span>
    </span>`,
  setup: () => ({ cursorAt, numberText, page }),
  computed: {
    entries({ panel }) {
      const lines = panel.lines.filter((line) => !line.leastLoad);
      const read = (line) => cursorAt.value && reading(line, cursorAt.value, panel.required);
      return lines.map((line) => ({ line, ...read(line) }));
    },
  },
};

export default {
  components: { CursorLine, Legend },
  props: ["panel", "x"],
  template: `
    <figure class="diagram" :class="{ stale: panel.late }" :data-diagram="panel.title">
      <figcaption>
        <button class="fold" :aria-expanded="open"
          @click="folded.delete(panel.title) || folded.add(panel.title)">
          <q-icon :name="open ? 'expand_more' : 'chevron_right'" /><b>{{ panel.title }}</b>
        </button>
        <small>{{ panel.unit }}</small>
        <small v-if="panel.late">stale, until the rest is solved</small>
        <Legend v-else :panel="panel" />
      </figcaption>
      <svg v-if="open" height="${HEIGHT}" @pointermove="page.hovered = metres($event)"
        @pointerleave="page.hovered = null" @click="pin">
        <g class="axis">
          <template v-for="tick in axis.ticks">
            <path :class="tick ? 'grid' : 'zero'" :d="level(tick)" />
            <text class="end" :x="pixels[0] - 6"
              :y="axis.y(tick) + 3.5">{{ numberText(tick) }}</text>
          </template>
        </g>
        <g v-if="panel.required" class="required">
          <title>The factor that is required</title><path :d="level(panel.required)" />
          <text class="end" :x="pixels[0] - 6"
            :y="axis.y(panel.required) + 3.5">{{ panel.required }}</text>
        </g>
        <path v-if="page.results.governing !== null" class="governing"
          :d="'M' + scale.x(page.results.governing) + ' 0V${HEIGHT}'" />
        <g v-for="curve in curves" :class="'colour-' + curve.line.colour">
          <path v-if="curve.area" class="area" :d="curve.area" />
          <path class="curve" :class="{ least: curve.line.leastLoad }" :d="curve.d" />
          <path class="handbook" :d="curve.marks" />
        </g>
        <CursorLine />
        <path v-for="notch in notches" :class="notch.look" :d="notch.d" :data-quantity="notch.name"
          @click="opened($event, notch)">
          <title>{{ notch.title }}</title>
        </path>
      </svg>
    </figure>`,
  setup: () => ({ folded, numberText, page, scale }),
  computed: {
    open: ({ panel }) => !folded.has(panel.title),
    pixels: ({ x }) => x.map(scale.value.x),
    /** The upright axis: linear, or for safety factors logarithmic about the least. */
    axis({ panel }) {
      let [low, high] = [Infinity, -Infinity];
      for (const { fe, notches } of panel.lines) {
        for (const value of fe.concat(notches.map(({ values }) => values[0]))) {
          if (value !== null && value < low) low = value;
          if (value !== null && value > high) high = value;
        }
      }
      if (!panel.required) {
        [low, high] = [Math.min(low, 0), Math.max(high, 0)];
        const levels = [4, 5, 7]
          .map((count) => ticks(low, high, count))
          .find((each) => each.length > 1);
        return {
          ticks: levels ?? [0],
          y: (v) => HEIGHT - PAD - ((HEIGHT - 2 * PAD) * (v - low)) / (high - low || 1),
        };
      }
      high = Math.max(SAFETY_RANGE * low, 1.5 * panel.required);
      low = Math.max(
        low > SAFETY_RANGE * panel.required ? 0.5 * low : 0.7 * Math.min(low, panel.required),
        1e-6 * high,
      );
      const decades = ticks(Math.log10(low), Math.log10(high), 4).filter(Number.isInteger);
      const y = (v) =>
        Math.max(
          HEIGHT - ((HEIGHT - PAD) * Math.log(Math.max(v, low) / low)) / Math.log(high / low),
          -50,
        );
      const clear = (value) => Math.abs(y(value) - y(panel.required)) > 10;
      return { ticks: decades.map((power) => 10 ** power).filter(clear), y };
    },
    curves({ panel, pixels, axis, x }) {
      const marked = Array.from({ length: MARKS + 1 }, (_, k) =>
        x.findIndex((at) => at >= (x.at(-1) * k) / MARKS - 1e-12),
      );
      return panel.lines.map((line) => {
        const d = polyline(
          thinned(line.fe.map((value, k) => [pixels[k], value === null ? null : axis.y(value)])),
        );
        const filled = !(panel.required || line.leastLoad || line.fe.includes(null));
        const marks = marked
          .filter((k) => line.handbook[k] != null)
          .map((k) => circle(pixels[k], axis.y(line.handbook[k]), 2.2));
        return {
          line,
          d,
          area: filled && `${d}V${axis.y(0)}H${pixels[0]}Z`,
          marks: marks.join(""),
        };
      });
    },
    /**
     * Each notch at its worst as a diamond with the handbook's mark, or a dotted line if its Kt is
     * unknown.
     */
    notches({ panel, axis }) {
      const marks = (line, { at, name, label, values: [fe, handbook], unknown }) => {
        const [x, what] = [scale.value.x(at), label || "sharp step"];
        if (unknown)
          return [{ look: "unknown", d: `M${x} 0V${HEIGHT}`, title: `${what}: Kt is unknown` }];
        if (fe === null) return [];
        const title = `${what}: ${numberText(fe)}, by the handbook ${numberText(handbook)}`;
        const diamond = {
          look: `notch colour-${line.colour}`,
          d: `M${x} ${axis.y(fe) - 4}l4 4l-4 4l-4 -4Z`,
          name,
          title,
        };
        return handbook === null
          ? [diamond]
          : [diamond, { look: "handbook", d: circle(x, axis.y(handbook), 2.2), title }];
      };
      return panel.lines.flatMap((line) => line.notches.flatMap((notch) => marks(line, notch)));
    },
  },
  methods: {
    level(value) {
      return `M${this.pixels[0]} ${this.axis.y(value)}H${this.pixels.at(-1)}`;
    },
    metres: (event) => scale.value.metres(pixelOf(event, event.currentTarget)),
    /** Leave the cursor where it is, or take it away if it had been left there. */
    pin(event) {
      page.hovered = this.metres(event);
      page.pinned = cursorAt.value.x === page.pinned ? null : cursorAt.value.x;
      page.hovered = null;
    },
    opened(event, { name }) {
      if (!name) return;
      event.stopPropagation();
      page.working = name;
    },
  },
};
