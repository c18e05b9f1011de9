// The head of the page: the closing sentence or the first fault, progress, and the key figures.

import { command, page, select, stale } from "./store.js";

export function showFault({ path }) {
  if (path.length) select(path.slice(0, typeof path[1] === "number" ? 2 : 1));
}

export function faultText({ entry, cause, mend }) {
  return `${entry ? `${entry}: ${cause}` : cause[0].toUpperCase() + cause.slice(1)}. ${mend}`;
}

export default {
  template: `
    <div class="outcome-bar" :class="tone" role="status">
      <button v-if="fault" class="sentence" :title="faultText(fault)"
        @click="showFault(fault)">{{ faultText(fault) }}</button>
      <span v-else-if="unready" class="sentence">The shaft is drawn. It needs bearings and a load to
        be checked.</span>
      <button v-else-if="page.results" class="sentence" :class="{ stale }"
        :title="page.results.conclusion"
        @click="page.tab = 'Margins'">{{ page.results.conclusion }}</button>
      <div v-if="solving" class="solving">
        <span>{{ progress?.task ?? "Solving" }}…</span>
        <progress v-if="progress" :value="progress.share" />
      </div>
    </div>
    <div class="figures">
      <div v-if="steps.length" class="steps">Next<button v-for="step in steps" :key="step.table"
        @click="take(step)">{{ step.words }}</button></div>
      <button v-for="figure in unready ? [] : page.results?.figures" :key="figure.name"
        :class="[figure.tone, { stale }]" :title="figure.detail" :data-quantity="figure.name"
        @click="page.working = figure.name">
        <span>{{ figure.label }}</span><b>{{ figure.value }}</b><small>{{ figure.detail }}</small>
      </button>
    </div>`,
  setup: () => ({ faultText, page, showFault, stale }),
  computed: {
    fault: () => page.state.faults[0],
    steps: () => page.state.nextSteps,
    unready: ({ steps }) =>
      steps.some(({ table }) => table === "support") && !page.results?.diagrams.x.length,
    solving: ({ fault }) => stale.value && !fault,
    progress: () => (page.progress?.revision === page.state.revision ? page.progress : null),
    tone: ({ fault, unready }) => (fault ? "bad" : unready ? "" : page.results?.tone),
  },
  methods: {
    take({ table }) {
      if (table === "material") select([table]);
      else command("add", { table: [table] });
    },
  },
};
