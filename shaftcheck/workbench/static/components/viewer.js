// The deformed shaft in 3D, in the element that `shaftcheck view` writes into its page.

import { h, ref, watch } from "vue";
import { useView } from "./store.js";

export default {
  setup() {
    const [{ data, behind }, element] = [useView("viewer"), ref(null)];
    const defined = import(`${window.path_prefix}/viewer.js`);
    watch(data, async () => {
      await defined;
      if (data.value?.subjects) element.value?.show(data.value);
    });
    return () =>
      h("div", { class: ["viewer", { stale: behind.value }] }, [
        h("link", { rel: "stylesheet", href: `${window.path_prefix}/viewer.css` }),
        h("shaft-viewer", { ref: element }),
        data.value && !data.value.subjects ? h("p", { class: "empty" }, data.value.missing) : null,
      ]);
  },
};
