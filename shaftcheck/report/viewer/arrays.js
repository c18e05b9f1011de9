// The arrays that packing.py packs.

/** A packed table as one Float32Array, row after row. Whole numbers up to 2²⁴ stay exact. */
export async function unpack({ steps, lag, deflated }) {
  const packed = Uint8Array.from(atob(deflated), (character) => character.charCodeAt(0));
  const inflating = new Response(packed).body.pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(inflating).arrayBuffer());
  const size = planes.length / 4;
  const rows = size / steps.length;
  const counts = new Int32Array(size);
  const table = new Float32Array(size);
  for (let i = 0; i < size; i++) {
    let unsigned = 0;
    for (let byte = 0; byte < 4; byte++) unsigned |= planes[byte * size + i] << (8 * byte);
    counts[i] = ((unsigned >>> 1) ^ -(unsigned & 1)) + (i < lag ? 0 : counts[i - lag]);
    const column = Math.floor(i / rows);
    table[(i % rows) * steps.length + column] = counts[i] * steps[column];
  }
  return table;
}
