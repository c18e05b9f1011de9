// The ways to begin: a file, a bare shaft or an example.

import { begin, upload } from "./files.js";
import { command, page } from "./store.js";

const UNITS = { metric: "mm", us: "inches" };

export default {
  template: `
    <div class="start">
      <div class="ways">
        <label class="way">
          <q-icon name="upload_file" />
          <b>Open or drop a file</b>
          <span>STEP, DXF, a spreadsheet, a ROSS rotor or a case</span>
          <input type="file" class="unseen" @change="chosen" />
        </label>
        <button v-for="(words, units) in UNITS" class="way" @click="start({ units })">
          <q-icon name="add_box" />
          <b>A plain shaft in {{ words }}</b>
          <span>One steel segment, to add bearings and loads to</span>
        </button>
      </div>
      <h2>Or take an example</h2>
      <div class="examples">
        <button v-for="[name, title] in page.fixed.examples"
          @click="start({ example: name })"><b>{{ name }}</b><span>{{ title }}</span></button>
      </div>
    </div>`,
  setup: () => ({ UNITS, page }),
  methods: {
    async start(from) {
      begin(await command("start", from));
    },
    chosen({ target }) {
      if (target.files.length) upload(target.files[0]);
      target.value = "";
    },
  },
};
