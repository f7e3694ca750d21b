// The one way to write the page's address. Safari allows 100 changes of history in 10 seconds, or in 30 in older
// versions. Past that it throws at Streamlit too, whose next change of page then leaves the app blank.

/**
 * @typedef {object} AddressChange
 * @property {Record<string, string | number | null>} [query] A null removes the parameter.
 * @property {string} [hash]
 *
 * @typedef {object} AddressWriter
 * @property {(AddressChange & {path: string}) | null} waiting
 * @property {number} paidUntil When the changes so far will have been paid for, at one in each interval.
 * @property {number} [timer]
 */

// At most 60 changes in any 30 seconds, of which a reader's first 20 are not delayed.
const ADDRESS_BURST = 20;
const ADDRESS_INTERVAL = 750;

/** Each component has a copy of this script, and the allowance is the tab's. */
function addressWriter() {
  const tab = /** @type {Window & {bicutAddress?: AddressWriter}} */ (window);
  tab.bicutAddress ??= { waiting: null, paidUntil: 0 };
  if (tab.bicutAddress.waiting?.path !== location.pathname) tab.bicutAddress.waiting = null;
  return tab.bicutAddress;
}

/** Returns the address with the changes that still wait. Read this, and not `location`. */
export function currentAddress() {
  const url = new URL(location.href);
  const { query = {}, hash = url.hash } = addressWriter().waiting ?? {};
  for (const [name, value] of Object.entries(query)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, String(value));
  }
  url.hash = hash;
  return url;
}

/**
 * Changes the address now or soon, with no new entry in the history. A change of page drops what still waits.
 * @param {AddressChange} change
 */
export function changeAddress(change) {
  if (location.protocol === "about:") return; // a notebook's frame has no address of its own
  const writer = addressWriter();
  const query = { ...writer.waiting?.query, ...change.query };
  writer.waiting = { ...writer.waiting, ...change, query, path: location.pathname };
  writeAddress();
}

function writeAddress() {
  const writer = addressWriter();
  const url = currentAddress();
  const now = performance.now();
  const wait = writer.paidUntil - now - (ADDRESS_BURST - 1) * ADDRESS_INTERVAL;
  clearTimeout(writer.timer);
  if (url.href === location.href) writer.waiting = null;
  else if (wait > 0) writer.timer = setTimeout(writeAddress, wait);
  else {
    writer.paidUntil = Math.max(writer.paidUntil, now) + ADDRESS_INTERVAL;
    try {
      history.replaceState(history.state, "", url);
      writer.waiting = null;
    } catch {
      // A sandboxed frame always refuses. The change waits for the next one, and currentAddress has it.
    }
  }
}
