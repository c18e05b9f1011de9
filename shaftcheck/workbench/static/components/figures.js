// The key figures: one row of them, and the rest on request. Before them, what the shaft lacks.

import { unready } from "./outcome.js";
import { beamIsStale, command, page, select } from "./store.js";

/** The least pixels of a figure, and those of the button that unfolds the others. */
const [CARD, BUTTON] = [148, 36];

export default {
  template: `
    <div class="figures">
      <div v-if="steps.length" class="steps">Next<button v-for="step in steps" :key="step.table"
        @click="take(step)">{{ step.words }}</button></div>
      <div ref="cards" class="cards">
        <div :style="{ '--columns': Math.min(columns, figures.length) }">
          <button v-for="figure in unfolded ? figures : figures.slice(0, columns)"
            :class="[figure.tone, { stale: figure.late || beamIsStale }]"
            :title="figure.label + ': ' + figure.detail" :data-quantity="figure.name"
            @click="page.working = figure.name">
            <span>{{ figure.label }}</span><b>{{ figure.value }}</b>
            <small :class="{ late: figure.late }">{{ figure.detail }}</small>
          </button>
        </div>
        <button v-if="others.length" class="others" :class="othersTone" :aria-expanded="unfolded"
          aria-label="All key figures" :title="others.map(({ label }) => label).join(', ')"
          @click="unfolded = !unfolded">{{ unfolded ? "−" : "+" }}{{ others.length }}</button>
      </div>
    </div>`,
  setup: () => ({ beamIsStale, page }),
  data: () => ({ columns: 5, unfolded: false }),
  computed: {
    steps: () => page.state.nextSteps,
    figures: () => (unready.value ? [] : (page.results?.figures ?? [])),
    others: ({ figures, columns }) => figures.slice(columns),
    othersTone: ({ others }) => ["bad", "doubt"].find((t) => others.some(({ tone }) => tone === t)),
  },
  mounted() {
    this.observer = new ResizeObserver(([{ contentRect }]) =>
      requestAnimationFrame(
        () => (this.columns = Math.max(Math.floor((contentRect.width - BUTTON) / CARD), 1)),
      ),
    );
    this.observer.observe(this.$refs.cards);
  },
  unmounted() {
    this.observer.disconnect();
  },
  methods: {
    take({ table }) {
      if (table === "material") select([table]);
      else command("add", { table: [table] });
    },
  },
};
