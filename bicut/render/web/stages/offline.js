// Stages with no server: in the static site and in notebooks. Each lever's slider was solved beforehand.
import { make } from "../dom.js";
import { inflated } from "../packing.js";
import { createBoard } from "./board.js";
import { listenForBoardKeys } from "./keys.js";

/**
 * @typedef {object} Solved what render/stages/offline.py makes
 * @property {import("./stages.js").Batch} screen
 * @property {(import("./stages.js").Lever & { weight: string, slider: import("./stages.js").Slider })[]} levers
 */

/**
 * One weight can differ from the graph's at a time, so choosing another arc puts the last one back.
 * @param {HTMLElement} parent
 * @param {{ vis?: string, look: unknown, links?: Record<string, [page: string, address: string]> }} settings
 * @param {Solved} solved
 */
export async function createOfflineBoard(parent, settings, { screen, levers }) {
  const { links = {} } = settings;
  let [lever] = levers;
  function reset() {
    const { arc = null, weight = "", slider = null } = lever ?? {};
    Object.assign(board, { screen, levers, slider, stale: false });
    Object.assign(board.choices, { arc, weight, sliding: false, edited: false });
  }
  const board = await createBoard(parent, settings, {
    live: false,
    leads: Object.fromEntries(Object.entries(links).map(([name, [page]]) => [name, page])),
    act(action) {
      if (action.do === "open") location.assign(links[action.name][1]);
      if (action.do === "choose") lever = levers.find(({ arc }) => board.isSameArc(arc, action.arc)) ?? lever;
      if (action.do === "choose" || action.do === "reset") reset();
    },
  });
  reset();
  board.update();
  return board;
}

/** @param {{ look: unknown, packed: string }} settings */
export async function showStages(settings) {
  const main = /** @type {HTMLElement} */ (document.querySelector("main .stage"));
  document.body.classList.toggle("framed", window !== window.top);
  try {
    listenForBoardKeys(await createOfflineBoard(main, settings, await inflated(settings.packed)));
  } catch (error) {
    main.replaceChildren(make("p", { role: "alert" }, `The stages cannot be shown: ${error}`));
  }
}
