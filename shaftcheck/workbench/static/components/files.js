// Files in and out: uploads, saving and downloads.

import { adopt, command, notify, page, post, settled } from "./store.js";

const DOWNLOADS = {
  report: { suffix: ".html", type: "text/html", busy: "Writing the report" },
  json: { suffix: ".json", type: "application/json", busy: "Writing the JSON" },
};

export async function upload(file, part = "") {
  page.dialog = null;
  const most = page.fixed.mostUploaded;
  const answer = await whileBusy(`Reading ${file.name}`, () =>
    file.size > most
      ? { refused: [`${file.name} is larger than the limit of ${most / 1e6} MB.`] }
      : post(`upload?${new URLSearchParams({ name: file.name, part })}`, file),
  );
  if (answer.parts) page.dialog = { parts: answer.parts, file };
  else if (answer.refused) page.dialog = { refused: answer.refused, file };
  else begin(answer);
}

/** Show a case that has just taken another's place. */
export function begin(answer) {
  adopt(answer.state);
  Object.assign(page, { selected: [], dialog: null, working: null, pinned: null, tab: "Diagrams" });
}

export async function save() {
  await settled();
  if (!page.state.file) await downloadCase();
  const answer = await command("save");
  if (page.state.file && !answer.refused) notify(`Saved ${page.state.file}`);
}

export async function downloadCase() {
  await settled();
  offer(page.state.text, ".toml", "application/toml");
}

export async function download(kind) {
  const { suffix, type, busy } = DOWNLOADS[kind];
  const answer = await whileBusy(busy, () => post(`download/${kind}`));
  if (answer.refused) answer.refused.forEach((sentence) => notify(sentence, true));
  else offer(answer.text, suffix, type);
}

async function whileBusy(words, work) {
  page.busy = words;
  await settled();
  const answer = await work();
  if (page.busy === words) page.busy = "";
  return answer;
}

/** Hand a text to the browser as a download, named after the case's file or its title. */
function offer(text, suffix, type) {
  const stem = page.state.file?.replace(/\.[^.]*$/, "") ?? String(page.state.tables?.title ?? "");
  const words = stem.match(/[\p{L}\p{N}_-]+/gu) ?? ["case"];
  const href = URL.createObjectURL(new Blob([text], { type }));
  const download = words.join("-").slice(0, 60) + suffix;
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
