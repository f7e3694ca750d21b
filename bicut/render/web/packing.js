// Sets and coordinates travel as Base64, which keeps a story of 30,000 arcs small.

const STEPS_IN_A_PIXEL = 16; // as in scene.py
/** @type {Map<string, Float32Array>} */
const unpackedCoordinates = new Map();

/** @param {string} text */
export function bytesOf(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < letters.length; at++) bytes[at] = letters.charCodeAt(at);
  return bytes;
}

/**
 * The places of the bits that are set.
 * @param {string} text
 */
export function membersOf(text) {
  /** @type {number[]} */
  const members = [];
  bytesOf(text).forEach((byte, at) => {
    for (let bit = 0; byte >> bit; bit++) if ((byte >> bit) & 1) members.push(8 * at + bit);
  });
  return members;
}

/** @param {string | Float32Array} data */
export function coordinatesOf(data) {
  if (typeof data !== "string") return data;
  let found = unpackedCoordinates.get(data);
  if (!found) {
    if (unpackedCoordinates.size > 400) unpackedCoordinates.clear();
    found = new Float32Array(new Int16Array(bytesOf(data).buffer)).map((steps) => steps / STEPS_IN_A_PIXEL);
    unpackedCoordinates.set(data, found);
  }
  return found;
}

/**
 * A picture from the places of its parts in a pool. With `lists`, pictures that share a list get the same array.
 * @param {any[]} pool
 * @param {Record<string, any>} stored
 * @param {Map<number, unknown[]>} lists
 */
export function pooledPicture(pool, { box, focus, places, ...parts }, lists = new Map()) {
  const shapes = Object.entries(parts).map(([part, place]) => {
    const list = lists.get(place) ?? pool[place].map((/** @type {number} */ at) => pool[at]);
    lists.set(place, list);
    return [part, list];
  });
  return /** @type {import("./story.js").Picture} */ ({
    box,
    focus,
    places: pool[places],
    ...Object.fromEntries(shapes),
  });
}

/** @param {string} packed Base64 of gzipped JSON */
export function inflated(packed) {
  return new Response(new Blob([bytesOf(packed)]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
