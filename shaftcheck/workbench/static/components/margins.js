// The margins: hand values, limits, the most critical sections, warnings and assumptions.

import { page, useView } from "./store.js";

export const VERDICT_TONES = { right: "good", approximate: "doubt", wrong: "bad" };

export default {
  template: `
    <div v-if="page.results" class="prose" :class="{ stale: behind }">
      <p :class="page.results.tone"><b>{{ page.results.conclusion }}</b></p>
      <template v-if="page.results.hand.length">
        <h2>Your values</h2>
        <table><tr v-for="each in page.results.hand">
          <td class="narrow"><b class="mark"
            :class="VERDICT_TONES[each.verdict]">{{ each.verdict }}</b></td>
          <td>{{ each.name }}: yours {{ each.yours }}, result <button class="number"
            @click="page.working = each.name">{{ each.value }}</button>
            <p class="aside">{{ each.hint }}</p></td>
        </tr></table>
      </template>
      <template v-if="data?.limits?.length">
        <h2>Limits <small>with their utilisation</small></h2>
        <table><tr v-for="limit in data.limits">
          <td class="narrow"><span class="bar" :class="limit.met ? 'good' : 'bad'"><i
            :style="{ width: 100 * limit.utilisation + '%' }" /></span></td>
          <td class="n narrow" :class="{ bad: !limit.met }">{{ limit.share }}</td>
          <td><button class="number words" :data-quantity="limit.name"
            @click="page.working = limit.name">{{ limit.text }}</button></td>
        </tr></table>
      </template>
      <template v-if="data?.sections?.rows.length">
        <h2>Safety factors <small>the governing section first</small></h2>
        <table>
          <tr><th>Section</th><th class="n">At</th><th v-for="criterion in data.sections.criteria"
            class="n">{{ criterion }}</th></tr>
          <tr v-for="row in data.sections.rows">
            <td>{{ row.label }} <small v-if="row.unrated" class="doubt">Kt is
              unknown</small></td><td class="n">{{ row.at }}</td>
            <td v-for="factor in row.factors" class="n" :class="{ bad: factor.low }">
              <button v-if="factor.name" class="number" :data-quantity="factor.name"
                @click="page.working = factor.name">{{ factor.value }}</button>
              <template v-else>{{ factor.value }}</template>
            </td>
          </tr>
        </table>
      </template>
      <template v-for="(lines, title) in lists">
        <h2 v-if="lines?.length">{{ title }}</h2>
        <ul><li v-for="line in lines">{{ line }}</li></ul>
      </template>
    </div>`,
  setup: () => ({ ...useView("margins"), VERDICT_TONES, page }),
  computed: {
    lists: ({ data }) => ({
      Warnings: page.results.warnings,
      "Left out": data?.omitted,
      Assumptions: data?.assumptions,
    }),
  },
};
