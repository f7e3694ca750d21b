// The keyboard on Stages. A clicker's PageUp and PageDown move the weight.

/** @type {Record<string, number>} */
const WEIGHT_KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/**
 * @param {import("./board.js").Board} board
 * @param {AbortSignal} [signal]
 */
export function listenForBoardKeys(board, signal) {
  /** @param {KeyboardEvent} event */
  function listener(event) {
    const path = event.composedPath();
    const [target] = /** @type {Element[]} */ (path);
    const elsewhere = !path.includes(board.root) && target.closest?.("input, textarea, [role=dialog], [role=listbox]");
    if (!board.root.isConnected || event.defaultPrevented || event.altKey || elsewhere) return;
    const typing = target.matches?.("select, input:not([type=range])");
    if (typing && !event.key.startsWith("Page") && event.key !== "Escape") return;
    const command = commandFor(board, event);
    if (!command) return;
    event.preventDefault();
    command();
  }
  document.addEventListener("keydown", listener, { signal });
}

/**
 * @param {import("./board.js").Board} board
 * @param {KeyboardEvent} event
 * @returns {(() => void) | undefined}
 */
function commandFor(board, { key, ctrlKey, metaKey }) {
  const { strip, tools, choices, host, presenting } = board;
  if (ctrlKey || metaKey) return key === "z" && host.live ? () => tools.undo.click() : undefined;
  if (key in WEIGHT_KEYS) return () => strip.step(WEIGHT_KEYS[key]);
  if (/^[1-8]$/.test(key)) return () => board.panes[Number(key) - 1].title.click();
  return {
    f: () => board.present(!presenting),
    Escape: choices.large ? () => board.enlarge(null) : presenting ? () => board.present(false) : undefined,
    ...(host.live && { Delete: () => strip.remove.click() }),
    ...(presenting && { F5: () => {}, ...host.presenterKeys }), // F5 starts a talk, and would reload the page
  }[key.length === 1 ? key.toLowerCase() : key];
}
