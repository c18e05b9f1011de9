// The quantities beside their cross-checks: the chief ones, or any that are searched for.

import { page, useView } from "./store.js";

const MOST_ROWS = 150;

export default {
  template: `
    <div v-if="data?.rows" class="prose" :class="{ stale: behind }">
      <input v-model="search" type="search" aria-label="Find a quantity"
        :placeholder="'Find among ' + data.rows.length + ' quantities: reaction, kt, safety goodman …'" />
      <table>
        <tr><th>Quantity</th><th class="n">Result</th><th class="n">Second route</th><th
          class="n">Gap</th><th>By</th></tr>
        <tr v-for="row in found.slice(0, MOST_ROWS)">
          <td>{{ row.name }}</td>
          <td class="n"><button class="number" :data-quantity="row.name"
            @click="page.working = row.name">{{ row.value }}</button></td>
          <td class="n"><button v-if="row.second" class="number by-handbook"
            @click="page.working = row.name">{{ row.second }}</button></td>
          <td class="n">{{ row.gap }}</td><td class="aside" :class="row.tone">{{ row.by }}</td>
        </tr>
      </table>
      <p v-if="found.length > MOST_ROWS" class="aside">{{ found.length - MOST_ROWS }} more are
        found. Add a word to the search.</p>
    </div>`,
  setup: () => ({ ...useView("quantities"), MOST_ROWS, page }),
  data: () => ({ search: "" }),
  computed: {
    found({ data, search }) {
      const words = search.toLowerCase().split(/\s+/).filter(Boolean);
      if (!words.length)
        return data.rows.length > MOST_ROWS ? data.rows.slice(0, data.chief) : data.rows;
      return data.rows.filter(({ name }) =>
        words.every((word) => name.toLowerCase().includes(word)),
      );
    },
  },
};
