// The head of the page: the closing sentence or the first fault, and the progress of a solve.

import { computed } from "vue";
import { page, select, stale } from "./store.js";

export function showFault({ path }) {
  if (path.length) select(path.slice(0, typeof path[1] === "number" ? 2 : 1));
}

export function faultText({ entry, cause, mend }) {
  return `${entry ? `${entry}: ${cause}` : cause[0].toUpperCase() + cause.slice(1)}. ${mend}`;
}

/** Whether the shaft is only drawn so far, and has nothing to be judged by. */
export const unready = computed(
  () =>
    page.state.nextSteps.some(({ table }) => table === "support") &&
    !page.results?.diagrams.x.length,
);

export default {
  template: `
    <div class="outcome-bar" :class="[tone, { undecided: solving }]" role="status">
      <button v-if="fault" class="sentence" :title="faultText(fault)"
        @click="showFault(fault)">{{ faultText(fault) }}</button>
      <span v-else-if="unready" class="sentence">The shaft is drawn. It needs bearings and a load to
        be checked.</span>
      <button v-else-if="page.results?.conclusion" class="sentence" :class="{ stale }"
        :title="page.results.conclusion"
        @click="page.tab = 'Margins'">{{ page.results.conclusion }}</button>
      <span v-else-if="page.results" class="sentence pending">No verdict yet: the beam is solved,
        and its strength follows.</span>
      <div v-if="solving" class="solving">
        <span>{{ progress?.task ?? "Solving" }}…</span>
        <progress v-if="progress" :value="progress.share" />
      </div>
    </div>`,
  setup: () => ({ faultText, page, showFault, stale, unready }),
  computed: {
    fault: () => page.state.faults[0],
    solving: ({ fault }) => stale.value && !fault && !page.refused,
    progress: () => (page.progress?.revision === page.state.revision ? page.progress : null),
    tone: ({ fault }) => (fault ? "bad" : unready.value ? "" : page.results?.tone),
  },
};
