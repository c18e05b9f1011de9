// The bar at the top: the file, undo and redo, and the downloads.

import { download, downloadCase, save } from "./files.js";
import { command, page } from "./store.js";

export default {
  template: `
    <header class="toolbar">
      <b class="brand">shaftcheck</b>
      <span class="file">{{ name }}</span>
      <span v-if="page.state.unsaved" class="unsaved">unsaved</span>
      <span class="busy" role="status"><template
        v-if="page.busy"><q-spinner /> {{ page.busy }}…</template></span>
      <button @click="page.dialog = { start: true }"><q-icon name="folder_open" />New</button>
      <button class="icon" aria-label="Undo" title="Undo (Ctrl-Z)" :disabled="!page.state.canUndo"
        @click="command('undo')"><q-icon name="undo" /></button>
      <button class="icon" aria-label="Redo" title="Redo (Ctrl-Y)" :disabled="!page.state.canRedo"
        @click="command('redo')"><q-icon name="redo" /></button>
      <button :class="{ primary: page.state.unsaved }"
        :title="page.state.file ? 'Save the file (Ctrl-S)' : 'Download the case (Ctrl-S)'"
        @click="save"><q-icon name="save" />Save</button>
      <span class="rule" />
      <button title="Download the calculation report" :disabled="!solvable"
        @click="download('report')"><q-icon name="download" />Report</button>
      <button title="Download the results as JSON" :disabled="!solvable"
        @click="download('json')"><q-icon name="download" />JSON</button>
      <button title="Download the case file" :disabled="page.state.blank"
        @click="downloadCase"><q-icon name="download" />Case</button>
      <span class="rule" />
      <button class="icon" aria-label="Show the text" title="Show or hide the text"
        :aria-pressed="page.showText" @click="page.showText = !page.showText"><q-icon
        name="notes" /></button>
    </header>`,
  setup: () => ({ command, download, downloadCase, page, save }),
  computed: {
    name: () => page.state.file ?? String(page.state.tables?.title ?? ""),
    title: ({ name }) => `${page.state.unsaved ? "• " : ""}${name ? `${name} – ` : ""}shaftcheck`,
    solvable: () => !(page.state.blank || page.state.faults.length || page.busy),
  },
  watch: { title: { handler: (title) => (document.title = title), immediate: true } },
};
