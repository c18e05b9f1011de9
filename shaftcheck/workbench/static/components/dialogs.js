// The questions that stop the work: how to begin, which part to import, and which version to keep.

import { upload } from "./files.js";
import Start from "./start.js";
import { command, page } from "./store.js";

export default {
  components: { Start },
  template: `
    <dialog ref="dialog" @cancel.prevent="page.dialog = null"
      @close="open && $refs.dialog.showModal()" @click.self="page.dialog = null">
      <div v-if="conflict" class="question">
        <h2>{{ page.state.file }} has changed on disk</h2>
        <p>You have unsaved edits too. These lines differ:</p>
        <pre class="differences"><div v-for="line in conflict"
          :class="line[0] === '+' ? 'theirs' : 'ours'"><small>{{ line[0] === "+" ? "on disk" : "here" }}</small>{{ line.slice(1) }}</div></pre>
        <footer>
          <button @click="command('resolve', { take_file: true })">Load the file</button>
          <button @click="command('resolve', { take_file: false })">Keep my edits</button>
        </footer>
        <p class="aside">After loading, Undo brings your edits back. If you keep them, Save will
          replace the file.</p>
      </div>
      <div v-else-if="asked" class="question">
        <button class="icon close" aria-label="Close" @click="page.dialog = null"><q-icon
          name="close" /></button>
        <template v-if="asked.start">
          <h2>Begin anew</h2>
          <p class="aside">This takes the place of the case on the page. Undo brings it
            back{{ page.state.file ? ", and the file changes only when you save" : "" }}.</p>
          <Start />
        </template>
        <template v-else-if="asked.parts">
          <h2>Which part of {{ asked.file.name }} is the shaft?</h2>
          <button v-for="[number, words] in asked.parts" class="part"
            @click="upload(asked.file, number)"><b>{{ number }}</b>{{ words }}</button>
        </template>
        <template v-else>
          <h2>{{ asked.file.name }} cannot be opened</h2>
          <p v-for="sentence in asked.refused" class="fault">{{ sentence }}</p>
        </template>
      </div>
    </dialog>`,
  setup: () => ({ command, page, upload }),
  computed: {
    asked: () => page.dialog,
    conflict: () => page.state.conflict,
    open: ({ asked, conflict }) => Boolean(asked || conflict),
  },
  mounted() {
    const show = (open) => this.$refs.dialog[open ? "showModal" : "close"]();
    this.$watch("open", show, { immediate: true, flush: "post" });
  },
};
