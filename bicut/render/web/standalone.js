// The player with no server: in an exported file, a notebook or a static site. html.py writes its settings.
import { changeAddress } from "./address.js";
import { make } from "./dom.js";
import { inflated } from "./packing.js";
import { createPlayer } from "./player.js";

/**
 * @typedef {{ name: string, title: string, packed?: string, script?: string }} Part
 * @typedef {{ look: unknown, parts: Part[], step: number, view: string | null, predict: boolean }} Settings
 */

/** @param {Part} part */
async function storyOf(part) {
  // A page opened from disk may not fetch, but it may load a script.
  part.packed ??= await new Promise((resolve, reject) => {
    const script = make("script", { src: part.script });
    script.onload = () => resolve(script.dataset.story ?? "");
    script.onerror = () => reject(new Error(`${part.script} is missing`));
    document.head.append(script);
  });
  return inflated(part.packed ?? "");
}

/** @param {Settings} settings */
export async function showStandalone(settings) {
  const { parts } = settings;
  const main = /** @type {HTMLElement} */ (document.querySelector("main .stage"));
  const list = /** @type {HTMLSelectElement | null} */ (document.querySelector("select.parts"));
  const framed = window !== window.top;
  document.body.classList.toggle("framed", framed);
  let [at, address, requests] = [-1, "", 0];

  /** @type {import("./player.js").Host} */
  const host = {
    onLeave: (way) => open(at + way, way < 0 ? Number.POSITIVE_INFINITY : 1),
    onOpen: (chapter) =>
      open(
        Math.max(
          0,
          parts.findIndex(({ name }) => name === chapter),
        ),
        1,
      ),
    onStep(step) {
      address = `#${parts.length > 1 ? `part=${parts[at].name}&` : ""}step=${step}`;
      changeAddress({ hash: address });
    },
  };
  const player = await createPlayer(main, settings, host);
  Object.assign(player.modes, { view: settings.view, predicting: settings.predict });

  /**
   * @param {number} place
   * @param {number} step
   */
  async function open(place, step) {
    const request = ++requests;
    try {
      const story = await storyOf(parts[place]);
      if (request !== requests) return;
      at = place;
      host.ways = [-1, 1].filter((way) => parts[at + way]);
      if (list) list.selectedIndex = at;
      player.load(story, { step });
    } catch (error) {
      main.replaceChildren(make("p", { role: "alert" }, `This story cannot be shown: ${error}`));
    }
  }

  function followAddress() {
    if (address && location.hash === address) return;
    const asked = new URLSearchParams(location.hash.slice(1));
    const place = parts.findIndex(({ name }) => name === asked.get("part"));
    return open(Math.max(place, 0), Number.parseInt(asked.get("step") ?? "", 10) || settings.step);
  }

  list?.addEventListener("change", () => open(list.selectedIndex, 1).then(() => player.root.focus()));
  addEventListener("hashchange", followAddress);
  await followAddress();
  if (!framed) player.root.focus({ preventScroll: true });
}
