// The diagrams under the shaft.

import { cursorAt } from "./cursor.js";
import Diagram from "./diagram.js";
import { command, page, stale } from "./store.js";

const PointOffer = {
  template: `<button v-if="page.pinned !== null && cursorAt && !cursorAt.places.length" class="offer" @click="name">Name this point, for its working</button>`,
  setup: () => ({ cursorAt, page }),
  methods: { name: () => command("add", { table: ["point"], to: { x: page.pinned, reach: 0 } }) },
};

export default {
  components: { Diagram, PointOffer },
  template: `
    <div v-if="panels.length" class="diagrams" :class="{ stale }">
      <Diagram v-for="panel in panels" :key="panel.title" :panel="panel" :x="page.results.diagrams.x" />
      <PointOffer />
      <p class="aside">
        Lines are by finite elements, and <span class="by-handbook">○ orange</span> by the handbook. ◆ is a notch at its worst.
        Dashed lines are at the least load, and the red dashes mark the governing section. Click a diagram to leave the cursor there, and a blue number for its working.
      </p>
    </div>
    <div v-else-if="page.state.nextSteps.length" class="empty">
      <p>Diagrams appear here once the shaft has bearings and a load.</p>
      <p class="aside">Click a button of the palette or drag it onto the shaft. Then drag what you have added along the shaft, or change it in the form.</p>
    </div>
    <p v-else-if="page.results" class="empty">There are no diagrams. {{ page.results.noDiagrams }}</p>`,
  setup: () => ({ page, stale }),
  computed: {
    panels: () => page.results?.diagrams.panels ?? [],
  },
};
