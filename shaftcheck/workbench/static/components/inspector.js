// The pane of forms: the one of what is selected, and a list of everything else to select.

import { ByQuantity, Faults, Fields } from "./field.js";
import { nounOf } from "./palette.js";
import { command, enterForm, faultsUnder, page, samePath, select, valueAt } from "./store.js";

const hasForm = (field) => Boolean(field.fields || field.parts);

export default {
  components: { ByQuantity, Faults, Fields },
  template: `
    <aside class="inspector" aria-label="Forms">
      <section v-if="page.state.tables" :key="path.join()" class="form">
        <header>
          <h2>{{ title }}</h2>
          <button v-if="path.length && valueAt(path) !== undefined" class="icon"
            :aria-label="'Remove ' + title" title="Remove" @click="remove"><q-icon
            name="delete_outline" /></button>
        </header>
        <p v-if="table.about" class="aside">{{ table.about }}</p>
        <Faults :faults="faults" />
        <ByQuantity v-if="table.parts" :field="table" :path="path" />
        <Fields v-else-if="fields" :fields="fields" :path="path" />
      </section>
      <p v-else class="empty">The forms return once the text is valid TOML.</p>
      <nav aria-label="Tables and entries">
        <div v-for="group in groups">
          <span>{{ group.title }}</span>
          <div>
            <button v-for="each in group.entries" :aria-pressed="samePath(each.path, path)"
              :data-select="each.path.join('.')"
              :class="{ faulty: each.path.length && faultsUnder(each.path).length, unset: valueAt(each.path) === undefined }"
                @click="select(each.path), $event.detail || enterForm()"
              >{{ each.name }}</button>
          </div>
        </div>
      </nav>
    </aside>`,
  setup: () => ({ enterForm, faultsUnder, page, samePath, select, valueAt }),
  computed: {
    /** What is selected. A key of the top level is in the form of the case itself. */
    path: () =>
      page.fixed.form.fields.some((f) => f.key === page.selected[0] && hasForm(f))
        ? page.selected
        : [],
    table: ({ path }) =>
      page.fixed.form.fields.find((field) => field.key === path[0]) ?? page.fixed.form,
    fields({ table, path }) {
      if (!path.length)
        return table.fields
          .filter((field) => !hasForm(field))
          .map((field) => ({ ...field, usual: field.key !== "format" }));
      return table.type === "entries" && path.length === 1 ? null : table.fields;
    },
    title: ({ path }) =>
      path.length ? `${nounOf(path[0])} ${path.length > 1 ? nameOf(path) : ""}`.trim() : "case",
    /** The faults of this entry as a whole, and of its table as a whole. */
    faults: ({ path }) =>
      page.state.faults.filter(
        (fault) => samePath(fault.path, path) || samePath(fault.path, path.slice(0, 1)),
      ),
    groups() {
      const { fields } = page.fixed.form;
      const lone = fields.filter((field) => hasForm(field) && field.type !== "entries");
      const repeated = fields.filter(
        ({ type, key }) => type === "entries" && Array.isArray(valueAt([key])),
      );
      return [
        ...repeated.map(({ key }) => ({
          title: nounOf(key),
          entries: valueAt([key]).map((_, k) => ({ path: [key, k], name: nameOf([key, k]) })),
        })),
        {
          title: "tables",
          entries: [
            { path: [], name: "case" },
            ...lone.map(({ key }) => ({ path: [key], name: key })),
          ],
        },
      ];
    },
  },
  watch: {
    title() {
      this.$el.scrollTop = 0;
    },
  },
  methods: {
    async remove() {
      const { path } = this;
      select([]);
      await command("remove", { path });
    },
  },
};

const nameOf = (path) => String(valueAt([...path, "name"]) ?? path[1] + 1);
