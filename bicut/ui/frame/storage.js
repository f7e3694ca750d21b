// Graphs in the browser's storage. A tab's own is in sessionStorage, which no other tab can write.
// localStorage outlives tabs and has one entry for each graph, so that different graphs never share a key.

/**
 * @typedef {object} Kept
 * @property {number} version
 * @property {number} time When it was last opened or changed.
 * @property {string} digest Names the graph, whatever the choices.
 * @property {string | null} graph The text of a share link, or null if the graph is too large.
 * @property {string} choices As JSON.
 * @property {string} title
 * @property {string} size In words.
 * @property {boolean} edited Whether this may be the only copy.
 * @property {string} lineage The same from one small edit to the next.
 * @property {string} visit The key under which the server remembers it.
 * @property {string | null} opening The digest of the file that the app was started with.
 */

export const KEPT_VERSION = 1;
const TAB_KEY = `bicut-tab-${KEPT_VERSION}`;
const GRAPH_PREFIX = `bicut-graph-${KEPT_VERSION}:`;
const MOST_UNEDITED = 5;

/**
 * Even naming a storage throws where it is blocked.
 * @template T
 * @param {() => T} action
 * @returns {T | undefined}
 */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} key
 * @returns {Kept | undefined}
 */
function read(storage, key) {
  const kept = attempt(() => JSON.parse(window[storage].getItem(key) ?? ""));
  const texts = ["digest", "choices", "title", "size", "lineage", "visit"];
  const whole =
    kept?.version === KEPT_VERSION &&
    texts.every((name) => typeof kept[name] === "string") &&
    (kept.graph === null || typeof kept.graph === "string") &&
    typeof kept.edited === "boolean" &&
    typeof kept.time === "number";
  return whole ? kept : undefined;
}

/**
 * @param {"localStorage" | "sessionStorage"} storage
 * @param {string} key
 * @param {Kept} kept
 */
function write(storage, key, kept) {
  try {
    window[storage].setItem(key, JSON.stringify(kept));
    return true;
  } catch {
    return false;
  }
}

export function tabGraph() {
  return read("sessionStorage", TAB_KEY);
}

/** @param {Kept} kept */
export function keepForTab(kept) {
  // If the new one does not fit, an outdated one must not come back in its place.
  attempt(() => sessionStorage.removeItem(TAB_KEY));
  write("sessionStorage", TAB_KEY, kept);
}

/** @param {string} digest */
export function storedGraph(digest) {
  return read("localStorage", GRAPH_PREFIX + digest);
}

/** The newest comes first. */
export function recentGraphs() {
  return (attempt(() => Object.keys(localStorage)) ?? [])
    .filter((key) => key.startsWith(GRAPH_PREFIX))
    .flatMap((key) => read("localStorage", key) ?? [])
    .sort((a, b) => b.time - a.time);
}

/** @param {Kept} kept */
export function forget(kept) {
  attempt(() => localStorage.removeItem(GRAPH_PREFIX + kept.digest));
}

/**
 * Returns whether it was stored. Only graphs that can be had again make room for it.
 * @param {Kept} kept
 */
export function keepForBrowser(kept) {
  const before = storedGraph(kept.digest);
  const entry = { ...kept, edited: kept.edited || Boolean(before?.edited) };
  const store = () => write("localStorage", GRAPH_PREFIX + kept.digest, entry);
  if (before && store()) return true;
  const spare = recentGraphs().filter((other) => !(other.edited && other.graph) && other.digest !== kept.digest);
  while (!store()) {
    const oldest = spare.pop();
    if (!oldest) return false;
    forget(oldest);
  }
  for (const old of spare.slice(MOST_UNEDITED - Number(!entry.edited))) forget(old);
  return true;
}
