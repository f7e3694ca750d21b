// The app serves vis-network as a file of its own. A saved page has it built in.
import { make } from "./dom.js";

const VIS_RETRY_MS = 2000;
const VIS_MISSING = "The picture has not arrived from the server. Trying again…";

/** @typedef {Window & { vis?: unknown, bicutVisRequest?: Promise<void> }} VisTab */

/**
 * Components outlive a lost connection, so a request that fails is made again.
 * @param {string} url
 * @param {HTMLElement} surface whose component gives way to a notice meanwhile
 */
export async function loadVis(url, surface) {
  const tab = /** @type {VisTab} */ (window);
  const notice = make("p", { class: "missing", role: "status" }, VIS_MISSING);
  while (!tab.vis) {
    tab.bicutVisRequest ??= requestVis(url, tab);
    await tab.bicutVisRequest;
    if (tab.vis) break;
    if (!notice.parentNode) surface.closest(".bicut")?.before(notice);
    await new Promise((resolve) => setTimeout(resolve, VIS_RETRY_MS));
  }
  notice.remove();
}

/**
 * One request serves all the components that wait.
 * @param {string} url
 * @param {VisTab} tab
 */
async function requestVis(url, tab) {
  const script = make("script", { src: url });
  await new Promise((resolve) => {
    script.onload = script.onerror = resolve;
    document.head.append(script);
  });
  script.remove();
  tab.bicutVisRequest = undefined;
}
