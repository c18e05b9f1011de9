// The palette: a button for each table that repeats. Click one, or drag it onto the shaft.

import { command, enterForm, page } from "./store.js";

const IN_SIGHT = [
  "segment",
  "support",
  "force",
  "torque",
  "gear",
  "pulley",
  "disc",
  "shoulder",
  "groove",
  "keyseat",
  "hole",
];
export const PALETTE_TYPE = "application/x-shaftcheck-table";

/** What the page calls a table or its entry. */
export const nounOf = (key) => (key === "support" ? "bearing" : key.replaceAll("_", " "));

export default {
  template: `
    <div class="palette" role="toolbar" aria-label="Add to the case">
      <span>Add</span>
      <div>
        <button v-for="table in inSight" draggable="true" :title="table.about"
          :aria-label="'Add a ' + nounOf(table.key)"
          @click="add(table.key, !$event.detail)"
          @dragstart="$event.dataTransfer.setData(PALETTE_TYPE, table.key)">{{ nounOf(table.key) }}</button>
      </div>
      <select aria-label="Add something else" @keydown="unfold"
        @change="add($event.target.value); $event.target.value = ''">
        <option value="" selected hidden>more</option>
        <option v-for="table in tables" :value="table.key"
          :title="table.about">{{ nounOf(table.key) }}</option>
      </select>
    </div>`,
  setup: () => ({ PALETTE_TYPE, nounOf }),
  computed: {
    tables: () => page.fixed.form.fields.filter((field) => field.type === "entries"),
    inSight: ({ tables }) => IN_SIGHT.map((key) => tables.find((table) => table.key === key)),
  },
  methods: {
    async add(table, byKeyboard = false) {
      const to = page.pinned === null ? null : { x: page.pinned, reach: 0 };
      page.pinned = null;
      const { refused } = await command("add", { table: [table], to });
      if (byKeyboard && !refused) enterForm();
    },
    /** An arrow or a letter opens the list. On a closed list it would add an entry at once. */
    unfold(event) {
      const chooses = /^(Arrow.*|Page.*|Home|End|\w)$/.test(event.key);
      if (!chooses || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      event.target.showPicker?.();
    },
  },
};
