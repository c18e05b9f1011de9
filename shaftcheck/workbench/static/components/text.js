// The case's text, in CodeMirror. Undo is the server's, and so is shared with the forms.

import * as CM from "nicegui-codemirror";
import { faultText, showFault } from "./outcome.js";
import { command, newGesture, page, samePath, startsWith } from "./store.js";

/** Typing after a pause of this many milliseconds is a new step to undo. */
const PAUSE = 1000;
/** CodeMirror's own colours, but for its red strings and brown comments: red is kept for faults. */
const COLOURS = CM.HighlightStyle.define(
  CM.defaultHighlightStyle.specs.map((spec) => ({
    ...spec,
    color: { "#a11": "#005f96", "#940": "#6b7785" }[spec.color] ?? spec.color,
  })),
);
const fromServer = CM.Annotation.define();
const setTints = CM.StateEffect.define();
/** The tinted lines, which move with the text until the server has read it again. */
const tints = CM.StateField.define({
  create: () => CM.Decoration.none,
  update: (old, { changes, effects }) =>
    effects.find((effect) => effect.is(setTints))?.value ?? old.map(changes),
  provide: (field) => CM.EditorView.decorations.from(field),
});

export default {
  template: `
    <aside class="text-pane" aria-label="The case's text">
      <div ref="editor" class="editor" />
      <ul v-if="page.state.faults.length" class="faults">
        <li v-for="fault in page.state.faults">
          <button @click="goTo(fault)"><b v-if="fault.line && fault.path.length">line
            {{ fault.line }}</b> {{ faultText(fault) }}</button>
        </li>
      </ul>
    </aside>`,
  setup: () => ({ faultText, page }),
  async mounted() {
    /** The text that the server is known to have had when the editor last agreed with it. */
    this.base = page.state.text;
    this.unanswered = 0;
    const language = new CM.Compartment();
    this.view = new CM.EditorView({
      parent: this.$refs.editor,
      doc: this.base,
      extensions: [
        CM.lineNumbers(),
        CM.EditorView.lineWrapping,
        CM.keymap.of(CM.defaultKeymap),
        CM.placeholder("Or type a case here."),
        CM.syntaxHighlighting(COLOURS),
        CM.EditorView.contentAttributes.of({ "aria-label": "The case's text" }),
        CM.EditorView.updateListener.of(this.updated),
        language.of([]),
        tints,
      ],
    });
    this.$watch(() => page.state, this.follow, { immediate: true });
    this.$watch(() => page.selected, this.mark);
    const toml = await CM.languages.find(({ name }) => name === "TOML").load();
    this.view.dispatch({ effects: language.reconfigure(toml) });
  },
  methods: {
    updated(update) {
      if (update.transactions.some((each) => each.annotation(fromServer))) return;
      if (update.docChanged) this.send();
      else if (update.selectionSet) this.selectUnderCaret();
    },
    /** Send the text when its turn comes. One command waits at a time, however fast the typing. */
    async send() {
      if (!(performance.now() - this.typedAt < PAUSE)) this.gesture = newGesture();
      this.typedAt = performance.now();
      if (this.waiting) return;
      this.waiting = ++this.unanswered;
      let base;
      const answer = await command("type", () => {
        [this.waiting, base, this.base] = [false, this.base, this.view.state.doc.toString()];
        return { base, text: this.base, gesture: this.gesture };
      });
      this.unanswered--;
      page.refused = Boolean(answer.refused);
      if (page.refused) this.base = base;
      this.follow();
    },
    /** Take the server's text, by the smallest change, unless it has yet to hear of some typing. */
    follow() {
      const [old, text] = [this.view.state.doc.toString(), page.state.text];
      if (this.unanswered || page.refused) return;
      this.base = text;
      if (text !== old) {
        const most = Math.min(old.length, text.length);
        let [from, kept] = [0, 0];
        while (from < most && old[from] === text[from]) from++;
        while (kept < most - from && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
        const changes = {
          from,
          to: old.length - kept,
          insert: text.slice(from, text.length - kept),
        };
        this.view.dispatch({ changes, annotations: fromServer.of(true) });
        this.reveal(from);
      }
      this.mark(false);
    },
    /** Tint the lines of the selected entry and of each fault, and scroll to a new selection. */
    mark(reveal) {
      const { doc } = this.view.state;
      const startOf = (line) => doc.line(Math.min(line, doc.lines)).from;
      const [, first, last] =
        page.state.lines.find(([path]) => samePath(path, page.selected)) ?? [];
      const selected = Array.from({ length: last - first + 1 || 0 }, (_, k) => [
        first + k,
        { class: "selected-line" },
      ]);
      const faulty = page.state.faults
        .filter(({ line }) => line)
        .map((fault) => [fault.line, { class: "faulty-line", title: faultText(fault) }]);
      const ranges = [...selected, ...faulty].map(([line, attributes]) =>
        CM.Decoration.line({ attributes }).range(startOf(line)),
      );
      this.view.dispatch({ effects: setTints.of(CM.Decoration.set(ranges, true)) });
      if (reveal && first && !this.view.hasFocus)
        this.reveal(CM.EditorSelection.range(startOf(last), startOf(first)));
    },
    reveal(position) {
      this.view.dispatch({ effects: CM.EditorView.scrollIntoView(position, { yMargin: 60 }) });
    },
    selectUnderCaret() {
      const { number } = this.view.state.doc.lineAt(this.view.state.selection.main.head);
      const [path] =
        page.state.lines.findLast(([, first, last]) => first <= number && number <= last) ?? [];
      if (path && !startsWith(page.selected, path)) page.selected = path;
    },
    goTo(fault) {
      showFault(fault);
      const { doc } = this.view.state;
      if (fault.line) this.reveal(doc.line(Math.min(fault.line, doc.lines)).from);
    },
  },
};
