// Stores the graph that the server sends, and tells a new session which one to start with.
import { changeAddress, currentAddress } from "../../render/web/address.js";
import { forget, KEPT_VERSION, keepForBrowser, keepForTab, recentGraphs, storedGraph, tabGraph } from "./storage.js";

/**
 * @typedef {import("./storage.js").Kept} Kept
 * @typedef {object} KeeperComponent
 * @property {ShadowRoot} parentElement
 * @property {{question?: string, opening?: string | null, kept?: Omit<Kept, "version" | "time">}} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

const CONNECTION = "data-test-connection-state";
const TOO_LARGE =
  "This graph is too large to keep in the browser, so it is lost when the app restarts. " +
  "You can download it on the Graph page, under File.";
const REFUSED =
  "This browser's storage is blocked or full, so your graph may be lost when you close the tab or the app " +
  "restarts. Download it on the Graph page, or make room under Recent graphs.";

class Keeper {
  current = tabGraph();
  /** @type {string | null} The fragment's link, until the server has taken it. */
  link = null;
  /** @type {Set<string>} */
  said = new Set();
  message = document.createElement("div");

  /** @param {KeeperComponent} component */
  constructor(component) {
    this.component = component;
    addEventListener("hashchange", (event) => this.takeLink(event.newURL) && this.answer());
    // After a restart Streamlit reconnects but runs nothing, and the next click would be spent on starting a session.
    new MutationObserver(() => {
      if (document.querySelector(`[${CONNECTION}=CONNECTED]`)) this.answer();
    }).observe(document.body, { subtree: true, attributeFilter: [CONNECTION] });
    // Another tab that edits the same graph removes its entry, though this tab still shows it.
    for (const name of ["storage", "pagehide"]) {
      addEventListener(name, () => {
        if (this.current?.edited && this.current.graph && !storedGraph(this.current.digest)) {
          keepForBrowser(this.current);
        }
      });
    }
  }

  /** @param {KeeperComponent} component */
  update(component) {
    this.component = component;
    if (this.message.parentNode !== component.parentElement) component.parentElement.append(this.message);
    if (component.data.kept) {
      this.link = null;
      this.keep({ ...component.data.kept, version: KEPT_VERSION, time: Date.now() });
    }
    if (this.takeLink(currentAddress().href) || component.data.question) this.answer();
  }

  /**
   * The link leaves the address, or a refresh would undo the edits made since.
   * @param {string} address
   */
  takeLink(address) {
    const link = new URLSearchParams(new URL(address).hash.slice(1)).get("share");
    if (link === null) return false;
    this.link = link;
    changeAddress({ hash: "" });
    return true;
  }

  answer() {
    const { question, opening } = this.component.data;
    this.component.setTriggerValue("answer", { link: this.link, ...(question ? this.starting(opening) : {}) });
  }

  /**
   * A file given to `bicut app` yields only to work that was done while the app ran with it.
   * @param {string | null | undefined} opening
   */
  starting(opening) {
    const key = new URLSearchParams(location.search).get("g");
    const recent = recentGraphs();
    const own = this.current ?? recent.find((kept) => kept.visit === key);
    if (own) return { own: true, kept: !opening || own.opening === opening ? own : null };
    const kept = recent.find(
      (other) => !opening || other.digest === opening || (other.opening === opening && other.edited),
    );
    return { own: false, kept };
  }

  /** @param {Kept} kept */
  keep(kept) {
    const before = this.current;
    if (before?.digest === kept.digest && before.choices === kept.choices) {
      if (before.visit === kept.visit) return;
      kept.time = before.time;
    }
    this.current = kept;
    keepForTab(kept);
    const stored = keepForBrowser(kept);
    if (!kept.graph) this.sayOnce(`large ${kept.lineage}`, TOO_LARGE);
    else if (!stored) this.sayOnce("refused", REFUSED);
    else {
      this.message.replaceChildren();
      if (before?.lineage === kept.lineage && before.digest !== kept.digest) forget(before);
    }
  }

  /**
   * @param {string} occasion
   * @param {string} words
   */
  sayOnce(occasion, words) {
    if (this.said.has(occasion)) return;
    this.said.add(occasion);
    const note = Object.assign(document.createElement("div"), { className: "not-kept", role: "alert" });
    const close = Object.assign(document.createElement("button"), { textContent: "OK" });
    close.onclick = () => note.remove();
    note.append(words, close);
    this.message.replaceChildren(note);
  }
}

/**
 * Streamlit mounts the component anew on each page, and one keeper serves them all.
 * @param {KeeperComponent} component
 */
export default function (component) {
  const tab = /** @type {Window & {bicutKeeper?: Keeper}} */ (window);
  tab.bicutKeeper ??= new Keeper(component);
  tab.bicutKeeper.update(component);
}
