// The fields of a form. Each shows what the text has at its path, and sends what is entered.

import { faultText } from "./outcome.js";
import { command, faultsUnder, page, samePath, valueAt } from "./store.js";

const isTable = (value) => value?.constructor === Object;
const textOf = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value ?? ""));

/** A box for text. What is being typed stays until it is sent, whatever else changes meanwhile. */
export const Entry = {
  props: ["value", "send"],
  template: `<input :value="draft ?? text" :data-unsent="draft === null ? null : ''"
    spellcheck="false" autocomplete="off"
    @input="draft = $event.target.value" @change="sent" @blur="draft === text && (draft = null)"
      @keydown.esc="draft = null"
    @keydown.up="stepped($event, 1)" @keydown.down="stepped($event, -1)" />`,
  data: () => ({ draft: null }),
  computed: { text: ({ value }) => textOf(value ?? "") },
  methods: {
    async sent({ target: { value } }) {
      await this.send(value);
      if (this.draft === value) this.draft = null;
    },
    /** Count the last digit of a plain number up or down, or with Shift the one before it. */
    stepped(event, sense) {
      const [, number, decimals = "", unit] =
        event.target.value.match(/^(-?\d+(?:\.(\d+))?)(\s*\p{L}\D*|)$/u) ?? [];
      if (!number || this.$attrs.list) return;
      event.preventDefault();
      const step = sense * 10 ** (event.shiftKey - decimals.length);
      this.draft = (Number(number) + step).toFixed(decimals.length) + unit;
      this.sent({ target: { value: this.draft } });
    },
  },
};

export const Faults = {
  props: ["faults"],
  template: `<p v-for="fault in faults" class="fault">{{ faultText({ ...fault, entry: "" }) }}</p>`,
  setup: () => ({ faultText }),
};

/** One key. A load may be a pair of values, and a list has a box for each and one to spare. */
const Field = {
  components: { Entry, Faults },
  props: ["field", "path"],
  template: `
    <div class="field" :class="{ faulty: faults.length }" :data-field="path.join('.')">
      <label :for="id"
        :title="field.help">{{ field.unknown ? field.key : field.key.replaceAll("_", " ") }}</label>
      <select v-if="field.type === 'choice'" :id="id" :class="{ unset: value === undefined }"
        :aria-invalid="faults.length > 0"
        @change="send(field.choices[$event.target.selectedIndex - 1] ?? null)">
        <option :selected="value === undefined">{{ blank ? blank + " (default)" : "–" }}</option>
        <option v-for="choice in field.choices"
          :selected="String(choice) === String(value)">{{ choice }}</option>
        <option v-if="value !== undefined && !field.choices.map(String).includes(String(value))"
          selected disabled>{{ value }}</option>
      </select>
      <div v-else-if="field.type === 'list'" class="several">
        <Entry v-for="(each, k) in [...listed, '']" :id="k ? null : id" :value="each"
          :placeholder="k ? 'another' : blank"
          :aria-invalid="faults.length > 0"
            :send="(typed) => send([...listed, ''].with(k, typed))" />
      </div>
      <div v-else-if="parts" class="several">
        <label v-for="(part, k) in parts"><small>{{ part }}</small>
          <Entry :id="k ? null : id" :value="pair[part]" :placeholder="blank"
            :aria-invalid="faults.length > 0" :send="(typed) => send({ ...pair, [part]: typed })" />
        </label>
      </div>
      <Entry v-else :id="id" :value="value"
        :placeholder="field.required ? blank || 'required' : blank"
        :list="field.listed && id + '-list'" :aria-invalid="faults.length > 0" :send="send" />
      <datalist v-if="field.listed" :id="id + '-list'"><option v-for="name in field.listed"
        :value="name" /></datalist>
      <button v-if="field.pairs" class="icon" :aria-label="'Steady or fluctuating ' + field.key"
        title="One value, min and max, or mean and alternating" @click="nextForm"><q-icon
        name="waves" /></button>
      <button v-if="field.unknown" class="icon" :aria-label="'Remove ' + field.key"
        @click="command('remove', { path })"><q-icon name="delete_outline" /></button>
      <Faults :faults="faults" />
    </div>`,
  setup: () => ({ command }),
  data: () => ({ chosen: null }),
  computed: {
    id: ({ path }) => `field-${path.join("-")}`,
    value: ({ path }) => valueAt(path),
    faults: ({ path }) => faultsUnder(path),
    blank: ({ field }) => field.blank?.[page.state.units] ?? "",
    listed: ({ value }) => [value ?? []].flat(),
    /** The two parts of a fluctuating load, or of a limit; null for one value. */
    parts({ field, value, chosen }) {
      const written =
        isTable(value) && field.pairs?.find((pair) => pair.some((part) => part in value));
      return field.parts ?? chosen ?? (written || null);
    },
    pair({ value, parts }) {
      if (!isTable(value))
        return value === undefined
          ? {}
          : { [parts[0]]: value, ...(parts[0] === "min" && !this.field.parts && { max: value }) };
      return Object.fromEntries(
        parts.filter((part) => part in value).map((part) => [part, value[part]]),
      );
    },
  },
  methods: {
    send(value) {
      return command("set", { path: this.path, value });
    },
    /**
     * Go on to the next way to write a load. The text changes only back to one value, or as one is
     * typed.
     */
    nextForm() {
      const { pairs } = this.field;
      this.chosen = pairs[pairs.findIndex((pair) => pair[0] === this.parts?.[0]) + 1] ?? null;
      if (!this.chosen && isTable(this.value)) this.send(this.value.max ?? this.value.mean ?? "");
    },
  },
};

/** [hand] or [limits]: a field for each quantity that is named, and a box to name another. */
export const ByQuantity = {
  components: { Entry, Field },
  props: ["field", "path"],
  template: `
    <div class="by-quantity">
      <p
        class="aside">{{ path[0] === "hand" ? "Your own results, to be judged. Click any number to add one." : "Bounds on any quantity." }}
        The Quantities tab has the names.</p>
      <Field v-for="name in names" :key="name" :path="[...path, name]"
        :field="{ key: name, parts: field.parts, unknown: true }" />
      <Entry value="" placeholder="name of a quantity" aria-label="Name of a quantity"
        :send="(name) => (added = name.trim())" />
    </div>`,
  data: () => ({ added: "" }),
  computed: {
    written: ({ path }) => (isTable(valueAt(path)) ? Object.keys(valueAt(path)) : []),
    names: ({ written, added }) =>
      added && !written.includes(added) ? [...written, added] : written,
  },
  watch: {
    written(names) {
      if (names.includes(this.added)) this.added = "";
    },
  },
};

/** The fields of a table: first those that are usual, given or faulty, and the rest on request. */
export const Fields = {
  name: "Fields",
  components: { Faults, Field },
  props: ["fields", "path"],
  template: `
    <template v-for="field in shown" :key="field.key">
      <details v-if="field.fields" class="nested" :open="inUse(field)"
        :data-table="[...path, field.key].join('.')">
        <summary :title="field.about">{{ field.key.replaceAll("_", " ") }}</summary>
        <Faults :faults="own([...path, field.key])" />
        <Fields v-if="field.type === 'table'" :fields="field.fields" :path="[...path, field.key]" />
        <template v-else>
          <div v-for="(_, k) in entries(field)" class="nested-entry">
            <Faults :faults="own([...path, field.key, k])" />
            <Fields :fields="field.fields" :path="[...path, field.key, k]" />
            <button @click="command('remove', { path: [...path, field.key, k] })">Remove</button>
          </div>
          <button @click="command('add', { table: [...path, field.key] })">Add</button>
        </template>
      </details>
      <Field v-else :field="field" :path="[...path, field.key]" />
    </template>
    <button v-if="unfolded || shown.length < all.length" class="more" :aria-expanded="unfolded"
      @click="unfolded = !unfolded">
      {{ unfolded ? "Fewer keys" : all.length - shown.length + " more" + (all.length - shown.length > 1 ? " keys" : " key") }}
    </button>`,
  setup: () => ({ command }),
  data: () => ({ unfolded: false }),
  computed: {
    all({ fields, path }) {
      const known = path.length ? fields : page.fixed.form.fields;
      const given = isTable(valueAt(path)) ? Object.keys(valueAt(path)) : [];
      const unknown = given.filter((key) => !known.some((field) => field.key === key));
      return [...fields, ...unknown.map((key) => ({ key, unknown: true }))];
    },
    shown({ all, unfolded }) {
      return all.filter((field) => unfolded || field.usual || this.inUse(field));
    },
  },
  methods: {
    inUse({ key, required }) {
      const path = [...this.path, key];
      return (
        (required && valueAt(this.path) !== undefined) ||
        valueAt(path) !== undefined ||
        faultsUnder(path).length > 0
      );
    },
    entries({ key }) {
      const entries = valueAt([...this.path, key]);
      return Array.isArray(entries) ? entries : [];
    },
    own: (path) => page.state.faults.filter((fault) => samePath(fault.path, path)),
  },
};
