// A quantity's working, with a field for the user's own value and the verdict on it.

import { Entry } from "./field.js";
import { VERDICT_TONES } from "./margins.js";
import { faultText } from "./outcome.js";
import { command, faultsUnder, page, stale, useView } from "./store.js";

export default {
  components: { Entry },
  template: `
    <section class="working-sheet" aria-label="Working">
      <header>
        <label>Your value for <b>{{ page.working }}</b>
          <Entry :value="typed" :placeholder="data?.unit" :aria-invalid="faults.length > 0"
            :send="send" />
        </label>
        <small v-if="stated && stale">not judged yet</small>
        <b v-else-if="verdict" class="mark"
          :class="VERDICT_TONES[verdict.verdict]">{{ verdict.verdict }}</b>
        <button class="icon" aria-label="Close the working" @click="page.working = null"><q-icon
          name="close" /></button>
        <p v-for="fault in faults" class="fault">{{ faultText(fault) }}</p>
        <p v-if="verdict && !faults.length" class="hint" :class="{ stale }">
          Yours is {{ verdict.yours }}, and the result {{ verdict.value }}<template
            v-if="verdict.gap"> ({{ verdict.gap }})</template>. {{ verdict.hint }}
        </p>
      </header>
      <p v-if="data?.missing" class="empty">{{ data.missing }}</p>
      <div v-else-if="data" class="sheet" :class="{ stale: behind }" v-html="data.html" />
      <p v-else-if="page.state.faults.length" class="empty">The working follows once the fault is
        mended.</p>
      <p v-else class="empty"><q-spinner /></p>
    </section>`,
  setup: () => ({
    ...useView(`working?${new URLSearchParams({ of: page.working })}`),
    VERDICT_TONES,
    faultText,
    page,
    stale,
  }),
  data: () => ({ name: page.working }),
  computed: {
    /** The key under which the text has this hand value, in whatever letter case. */
    key: ({ name }) =>
      Object.keys(page.state.tables?.hand ?? {}).find(
        (key) => key.toLowerCase() === name.toLowerCase(),
      ) ?? name,
    stated: ({ key }) => page.state.tables?.hand?.[key],
    typed: ({ stated }) => stated?.value ?? stated,
    faults: ({ key }) => faultsUnder(["hand", key]),
    verdict: ({ name, stated }) => stated && page.results?.hand.find((each) => each.name === name),
  },
  mounted() {
    this.opener = document.activeElement;
    // On a touch screen the field would bring up a keyboard, over the working.
    if (matchMedia("(pointer: fine)").matches) this.$el.querySelector("input").focus();
  },
  beforeUnmount() {
    if (this.$el.contains(document.activeElement)) this.opener?.focus();
  },
  methods: {
    send(value) {
      const kept = value && this.stated?.tolerance ? { ...this.stated, value } : value;
      return command("set", { path: ["hand", this.key], value: kept });
    },
  },
};
