// The page: its panes, its keys, and files that are dropped on it.

import Campbell from "workbench/campbell.js";
import Diagrams from "workbench/diagrams.js";
import Dialogs from "workbench/dialogs.js";
import Drawing from "workbench/drawing.js";
import { save, upload } from "workbench/files.js";
import Inspector from "workbench/inspector.js";
import KeyFigures from "workbench/figures.js";
import Margins from "workbench/margins.js";
import Outcome from "workbench/outcome.js";
import Palette from "workbench/palette.js";
import Quantities from "workbench/quantities.js";
import Start from "workbench/start.js";
import { beamIsStale, command, page, receive, stale } from "workbench/store.js";
import TextPane from "workbench/text.js";
import Toolbar from "workbench/toolbar.js";
import Viewer from "workbench/viewer.js";
import Working from "workbench/working.js";

const TABS = { Diagrams, Margins, Quantities, Campbell, "3D": Viewer };

export default {
  components: {
    Dialogs,
    Drawing,
    Inspector,
    KeyFigures,
    Outcome,
    Palette,
    Start,
    TextPane,
    Toolbar,
    Working,
  },
  props: { fixed: String },
  template: `
    <div class="workbench" :class="{ 'without-text': !page.showText }"
      :data-beam="page.results?.beamRevision" :data-solved="page.results?.revision">
      <template v-if="page.state">
        <Toolbar />
        <main>
          <Start v-if="page.state.blank" />
          <template v-else>
            <Outcome />
            <KeyFigures />
            <Palette />
            <Drawing v-if="page.state.sketch" v-show="tab !== '3D'" />
            <nav class="tabs" role="tablist">
              <button v-for="name in tabs" role="tab" :aria-selected="name === tab"
                @click="page.tab = name">
                {{ name }}<span v-if="name === 'Margins' && warnings" class="count"
                  title="Warnings">{{ warnings }}</span>
              </button>
              <span v-if="stale && (page.results || page.state.sketch && page.state.sketchIsStale)"
                class="stale-mark">{{ beamIsStale ? "stale: of an earlier text" : "strength: not solved yet" }}</span>
            </nav>
            <section class="panel" role="tabpanel">
              <div v-if="page.state.notes.length" class="notes">
                <button class="icon" aria-label="Close the notes"
                  @click="command('dismiss')"><q-icon name="close" /></button>
                <b>Notes of the import</b>
                <ul><li v-for="note in page.state.notes">{{ note }}</li></ul>
              </div>
              <component :is="TABS[tab]" />
            </section>
            <Working v-if="page.working" :key="page.working" />
          </template>
        </main>
        <Inspector />
        <TextPane v-show="page.showText" />
        <Dialogs />
        <div v-if="dropping" class="drop-target">Drop a STEP or DXF file, a spreadsheet or a
          case</div>
      </template>
    </div>`,
  setup: () => ({ TABS, beamIsStale, command, page, stale }),
  data: () => ({ dropping: false }),
  computed: {
    tabs: () => (page.state.sketch ? Object.keys(TABS) : ["Quantities", "Margins"]),
    tab: ({ tabs }) => (tabs.includes(page.tab) ? page.tab : tabs[0]),
    warnings: () => page.results?.warnings.length,
  },
  created() {
    page.fixed = JSON.parse(this.fixed);
  },
  mounted() {
    const hasFiles = (event) => event.dataTransfer.types.includes("Files");
    addEventListener("keydown", this.pressed);
    addEventListener("dragover", (event) => {
      if ((this.dropping = hasFiles(event))) event.preventDefault();
    });
    addEventListener("dragleave", (event) => (this.dropping &&= Boolean(event.relatedTarget)));
    const dropped = (event) => {
      this.dropping = false;
      if (!hasFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.dataTransfer.files.length) upload(event.dataTransfer.files[0]);
    };
    addEventListener("drop", dropped, { capture: true });
  },
  methods: {
    receive,
    pressed(event) {
      const key = event.key?.toLowerCase();
      if (key === "escape") page.working = page.pinned = null;
      if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
      if (key === "s") save();
      else if (event.target.matches("[data-unsent], [type=search]")) return;
      else if (key === "z") command(event.shiftKey ? "redo" : "undo");
      else if (key === "y") command("redo");
      else return;
      event.preventDefault();
    },
  },
};
