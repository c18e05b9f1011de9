// The diagrams under the shaft.

import { onUnmounted, watchEffect } from "vue";
import { atPlaces, cursorAt } from "./cursor.js";
import Diagram from "./diagram.js";
import { beamIsStale, command, page, useView } from "./store.js";

/** Draws nothing: it keeps `atPlaces` in step with the diagrams while there is a cursor. */
const Readings = {
  setup() {
    const lines = () =>
      page.results.diagrams.panels.flatMap((panel) => panel.lines.map(({ name }) => ["of", name]));
    const { data, revision } = useView(() => `readings?${new URLSearchParams(lines())}`);
    watchEffect(
      () => (atPlaces.value = revision.value === page.results?.beamRevision ? data.value : null),
    );
    onUnmounted(() => (atPlaces.value = null));
    return () => null;
  },
};

const PointOffer = {
  template: `<button v-if="page.pinned !== null && cursorAt && !cursorAt.places.length"
    class="offer" @click="name">Name this point, for its working</button>`,
  setup: () => ({ cursorAt, page }),
  methods: { name: () => command("add", { table: ["point"], to: { x: page.pinned, reach: 0 } }) },
};

export default {
  components: { Diagram, PointOffer, Readings },
  template: `
    <div v-if="panels.length" class="diagrams" :class="{ stale: beamIsStale }">
      <Diagram v-for="panel in panels" :key="panel.title" :panel="panel"
        :x="panel.x ?? page.results.diagrams.x" />
      <Readings v-if="hasCursor" /><PointOffer />
      <p class="aside">
        Lines are by finite elements, and <span class="by-handbook">○ orange</span> by the handbook.
          ◆ is a notch at its worst.
        Dashed lines are at the least load, and the red dashes mark the governing section. Click a
          diagram to leave the cursor there, and a blue number for its working.
      </p>
    </div>
    <div v-else-if="page.state.nextSteps.some(({ table }) => table !== 'material')" class="empty">
      <p>Diagrams appear here once the shaft has bearings and a load.</p>
      <p class="aside">Click a button of the palette or drag it onto the shaft. Then drag what you
        have added along the shaft, or change it in the form.</p>
    </div>
    <p v-else-if="page.results?.revision" class="empty">There are no diagrams.
      {{ page.results.noDiagrams }}</p>`,
  setup: () => ({ beamIsStale, page }),
  computed: {
    hasCursor: () => Boolean(cursorAt.value),
    panels: () => page.results?.diagrams.panels ?? [],
  },
};
