// The deformed shaft in 3D, in the element that `shaftcheck view` writes into its page.

import { h, ref, watch } from "vue";
import { useView } from "./store.js";

export default {
  setup() {
    const element = ref(null);
    // The field or mode in sight is built first, and then all that the buttons offer.
    const inSight = () =>
      `offering?${new URLSearchParams({ of: element.value?.offering ?? "von_mises" })}`;
    const { data, behind } = useView(inSight, "viewer");
    const defined = import(`${window.path_prefix}/viewer.js`);
    watch(data, async () => {
      await defined;
      const { offerings, partial } = data.value ?? {};
      if (partial ? offerings.length : offerings) element.value?.show(data.value);
    });
    const lacking = () => data.value?.partial && !data.value.offerings.length;
    return () =>
      h("div", { class: ["viewer", { stale: behind.value || lacking() }] }, [
        h("link", { rel: "stylesheet", href: `${window.path_prefix}/viewer.css` }),
        h("shaft-viewer", { ref: element }),
        data.value && !data.value.offerings ? h("p", { class: "empty" }, data.value.missing) : null,
      ]);
  },
};
