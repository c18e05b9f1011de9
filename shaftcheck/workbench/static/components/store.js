// What the page knows, and how it talks to the server. The server's text is the only truth.

import { computed, nextTick, onUnmounted, ref, shallowReactive, shallowRef, watch } from "vue";

export const page = shallowReactive({
  /** From the server: what never changes, the text with all that is read from it, and results. */
  fixed: null,
  state: null,
  results: null,
  progress: null,
  /** The path of the entry or table in the form; [] is the case itself. */
  selected: [],
  tab: "Diagrams",
  showText: true,
  /** The name of the quantity whose working is open. */
  working: null,
  /** The cursor's position in metres: under the pointer, and where it was last clicked. */
  hovered: null,
  pinned: null,
  dialog: null,
  busy: "",
  /** Whether the text pane holds typing that the server has not taken. */
  refused: false,
});

/** Whether the results are those of an earlier text. */
export const stale = computed(() => isOld(page.results?.revision));
/** The same for the beam's results, which a slow solve gives first. */
export const beamIsStale = computed(() => isOld(page.results?.beamRevision));
const isOld = (revision) => page.refused || revision !== page.state.revision;

export const samePath = (a, b) => a.length === b.length && startsWith(a, b);
export const startsWith = (path, start) => start.every((step, k) => path[k] === step);
export const valueAt = (path) => path.reduce((node, step) => node?.[step], page.state.tables);
export const faultsUnder = (path) => page.state.faults.filter((f) => startsWith(f.path, path));
export const newGesture = () => Math.random().toString(36).slice(2);

/** Take what the server sends. A state may arrive twice, and out of order. */
export function receive(topic, json) {
  const data = JSON.parse(json);
  if (topic === "notice") notify(data);
  else if (topic === "state") adopt(data);
  else if (topic === "results") page.results = data && { ...data, beamRevision: data.revision };
  else if (topic === "progress") page.progress = data;
  else if (data) page.results = withPreview(page.results, data);
}

/** The last results with a later text's beam. What is kept is marked `late`, and stays stale. */
function withPreview(last, { revision, figures, reactions, diagrams }) {
  const { x, panels = [] } = last?.diagrams ?? {};
  const strength = panels.filter(({ topic }) => topic === "strength" && diagrams.x.length);
  const fresh = new Map(figures.map((figure) => [figure.label, figure]));
  const kept = (last?.figures ?? []).map((figure) => [figure.label, { ...figure, late: true }]);
  return {
    ...{ hand: [], warnings: [], ...last },
    beamRevision: revision,
    conclusion: "",
    tone: "",
    governing: null,
    reactions,
    figures: [...new Map([...kept, ...fresh]).values()],
    diagrams: {
      ...diagrams,
      panels: [...diagrams.panels, ...strength.map((panel) => ({ x, ...panel, late: true }))],
    },
  };
}

export function adopt(state) {
  if (!state || state.serial <= page.state?.serial) return;
  page.state = state;
  if (page.selected.length > 1 && state.tables && !valueAt(page.selected)) page.selected = [];
}

export function notify(message, refused = false) {
  const look = refused ? { color: "negative", timeout: 8000 } : { timeout: 3000 };
  Quasar.Notify.create({ message, position: "bottom-left", ...look });
}

/** Call a route. A refusal comes back as `{ refused }`, a list of sentences. */
export async function post(route, body) {
  try {
    const response = await fetch(`${window.path_prefix}/api/${route}`, { method: "POST", body });
    return await response.json();
  } catch {
    return { refused: ["The workbench does not answer. Is shaftcheck edit still running?"] };
  }
}

let queue = Promise.resolve();

/** Send a command after those before it. `given` may be a function, which is called only then. */
export function command(name, given = {}) {
  queue = queue.then(async () => {
    const sent = typeof given === "function" ? given() : given;
    const answer = await post(`do/${name}`, JSON.stringify(sent, wellFormed));
    answer.refused?.forEach((sentence) => notify(sentence, true));
    adopt(answer.state);
    if (answer.select) page.selected = answer.select.slice(0, answer.select.length > 2 ? 1 : 2);
    return answer;
  });
  return queue;
}

const wellFormed = (_, value) => value?.toWellFormed?.() ?? value;

/** Resolves once every command so far, and what is typed in the field in focus, is in the text. */
export function settled() {
  if (document.activeElement?.matches("[data-unsent]")) document.activeElement.blur();
  return queue;
}

export function select(path) {
  settled();
  page.selected = path;
}

/** Put the keyboard in the first field of the form. */
export async function enterForm() {
  await nextTick();
  document.querySelector(".form :is(input, select)")?.focus();
}

/**
 * A further view of the results, which is asked for only while its component is in sight. Of
 * several routes, each is asked once the one before has answered, and takes its place.
 */
export function useView(...routes) {
  const [data, shown] = [shallowRef(null), ref(null)];
  let timer;
  const ask = async () => {
    const { revision } = page.results;
    for (const route of routes) {
      const answer = await post(`view/${typeof route === "function" ? route() : route}`);
      if (revision !== page.results?.revision || !timer) return;
      if (!answer) {
        timer = setTimeout(ask, 200); // an edit that led to no result has overtaken it
        return;
      }
      data.value = answer.refused ? { missing: answer.refused.join(" ") } : answer;
      shown.value = revision;
    }
  };
  const follow = (revision) => {
    clearTimeout(timer);
    if (!revision) data.value = null;
    else timer = setTimeout(ask, data.value ? 40 : 0);
  };
  watch(() => page.results?.revision, follow, { immediate: true });
  onUnmounted(() => (timer = clearTimeout(timer)));
  return { data, revision: shown, behind: computed(() => isOld(shown.value)) };
}
