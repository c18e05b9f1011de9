// The labels of the drawing, in a row above the shaft and a row below it.

import { nounOf } from "./palette.js";
import { room, scale } from "./scale.js";

const ruler = document.createElement("canvas").getContext("2d");

/** The width of a text in pixels, in the page's type. */
export function widthOf(text, size = "11px") {
  ruler.font = `${size} system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

/**
 * Label the parts above or below the shaft: in full if there is room, or by name, or not at all.
 */
export function labelRow(parts, onTop) {
  const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
  const y = onTop ? -scale.value.radius - 41 : scale.value.radius + 33;
  const label = (part, full) => {
    const name = shortened(part.item.name || nounOf(part.path[0]), 16);
    const loads = part.item.symbol === "wheel" ? part.item.facts.slice(-1) : part.item.facts;
    const facts = full
      ? (part.reaction?.value ?? shortened(onTop ? loads.join(", ") : "", 30))
      : "";
    return {
      x: part.x,
      y,
      name,
      facts,
      width: Math.max(widthOf(name, "600 12px"), widthOf(facts, "600 11px")) + 9,
    };
  };
  const rows = [true, false].map((full) => parts.map((part) => label(part, full)));
  const row = rows.find((labels) => labels.reduce((sum, each) => sum + each.width, 0) < room.width);
  if (!row) return;
  spread(row, room.width);
  parts.forEach((part, k) => {
    const { shown, facts } = (part.label = row[k]);
    const [from, knee, to] = onTop
      ? [part.top, y + 19, y + (facts ? 15 : 3)]
      : [part.bottom, y - 15, y - 10];
    const upright = onTop ? Math.min(from, knee) : Math.max(from, knee);
    part.leader = `M${part.x} ${from}V${upright}L${shown} ${to}`;
  });
}

/** Move labels apart along their row, each as little as may be. Sets the `shown` x of each. */
function spread(labels, width) {
  const groups = [];
  for (const label of labels.toSorted((a, b) => a.x - b.x)) {
    let group = { labels: [label], width: label.width, sum: label.x - label.width / 2 };
    const place = (g) => Math.max(Math.min(g.sum / g.labels.length, width - g.width), 0);
    while (groups.length && place(groups.at(-1)) + groups.at(-1).width > place(group)) {
      const last = groups.pop();
      const sum = last.sum + group.sum - last.width * group.labels.length;
      group = { labels: [...last.labels, ...group.labels], width: last.width + group.width, sum };
    }
    groups.push(Object.assign(group, { start: place(group) }));
  }
  for (let { labels: row, start } of groups) {
    for (const label of row) label.shown = (start += label.width) - label.width / 2;
  }
}
