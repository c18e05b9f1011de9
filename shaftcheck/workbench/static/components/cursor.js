// The cursor that reads the diagrams. It stands on a sample, so what it reads is not interpolated.

import { computed, shallowRef } from "vue";
import { scale } from "./scale.js";
import { page } from "./store.js";

/** A named place within this many pixels takes the cursor. */
const PULL = 6;

/** The cursor's position, the samples there (two at a jump), and the places that it is on. */
export const cursorAt = computed(() => {
  const [wanted, diagrams] = [page.hovered ?? page.pinned, page.results?.diagrams];
  if (wanted === null || !diagrams?.x.length || page.tab !== "Diagrams") return null;
  const nearest = (xs, to) =>
    xs.reduce((a, b) => (Math.abs(b - to) < Math.abs(a - to) ? b : a), Infinity);
  const place = nearest(
    diagrams.places.map(({ at }) => at),
    wanted,
  );
  const x = nearest(
    diagrams.x,
    Math.abs(place - wanted) * scale.value.along < PULL ? place : wanted,
  );
  const samples = diagrams.x.flatMap((each, k) => (each === x ? [k] : []));
  return {
    x,
    samples,
    places: diagrams.places.filter(({ at }) => at === x).map(({ name }) => name),
  };
});

/**
 * For each line, its named quantities at the places. They are fetched once the cursor needs them.
 */
export const atPlaces = shallowRef(null);

/**
 * What a line reads at the cursor by both routes, with the quantity's name if it has one there.
 * Of two sides or several places it is the worst: the greatest in size, or the least safety factor.
 */
export function reading(line, { samples, places }, isSafety) {
  const named = atPlaces.value?.[line.name]?.filter(({ place }) => places.includes(place));
  const sampled = samples.map((k) => ({ values: [line.fe[k], line.handbook[k]] }));
  const severity = ({ values: [fe] }) => (isSafety ? -(fe ?? Infinity) : Math.abs(fe));
  return (named?.length ? named : sampled).reduce((a, b) => (severity(b) > severity(a) ? b : a));
}
