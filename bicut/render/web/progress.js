// The reader's way through the Lesson, kept in the browser.
import { make } from "./dom.js";

/**
 * Steps go by their titles, which outlast their numbers.
 * @typedef {object} SavedProgress
 * @property {1} version
 * @property {Record<string, string[]>} solved by chapter
 * @property {string[]} done the chapters whose last question the reader has answered
 * @property {{ chapter: string, step: string }} [last]
 */

const PROGRESS_KEY = "bicut-lesson";
const PROGRESS_VERSION = 1;

/** @returns {SavedProgress | null} null for a later version's, which is left alone */
function savedProgress() {
  try {
    const saved = JSON.parse(localStorage.getItem(PROGRESS_KEY) ?? "{}");
    if (saved.version > PROGRESS_VERSION) return null;
    const lists = [saved.done, ...Object.values(saved.solved)];
    if (saved.version === PROGRESS_VERSION && lists.every(Array.isArray)) return saved;
  } catch {
    // There is none, it is damaged, or storage is switched off.
  }
  return { version: PROGRESS_VERSION, solved: {}, done: [] };
}

export class Progress {
  element = make("nav", { class: "progress", "aria-label": "Chapters", hidden: "" });
  /** @type {import("./story.js").Course | null} */
  #course = null;
  /** @type {{ title: string, trial?: unknown, game?: unknown }[]} */
  #frames = [];
  /** @type {SavedProgress["last"]} where the last visit ended, until the reader has moved on */
  #left = savedProgress()?.last;
  #resuming = false;

  /** @param {{ index: number, seek(index: number): void, awaitStory(): void, host: import("./player.js").Host }} player */
  constructor(player) {
    this.player = player;
  }

  /**
   * Returns the step to open on, if the reader asked to go on where they had left off.
   * @param {{ course: import("./story.js").Course | null, frames: { title: string }[] }} story
   */
  load({ course, frames }) {
    this.#course = course;
    this.#frames = frames;
    this.element.hidden = !course;
    return this.#resuming && course?.chapter === this.#left?.chapter ? this.#leftAt() + 1 : undefined;
  }

  visit() {
    if (!this.#course) return;
    const { chapter, titles } = this.#course;
    const atStart = !this.player.index && chapter === Object.keys(titles)[0];
    if (!atStart) [this.#left, this.#resuming] = [undefined, false];
    this.#change((saved) => {
      if (!atStart) saved.last = { chapter, step: this.#frames[this.player.index].title };
    });
  }

  solve() {
    if (!this.#course) return;
    const { chapter } = this.#course;
    const { index } = this.player;
    this.#change((saved) => {
      saved.solved[chapter] = [...new Set([...(saved.solved[chapter] ?? []), this.#frames[index].title])];
      if (index === this.#frames.length - 1 && !saved.done.includes(chapter)) saved.done.push(chapter);
    });
  }

  /** @param {string} chapter */
  #open(chapter) {
    if (chapter !== this.#course?.chapter) this.player.awaitStory();
    this.player.host.onOpen?.(chapter);
  }

  #leftAt() {
    const found = this.#frames.findIndex(({ title }) => title === this.#left?.step);
    return Math.max(found, 0);
  }

  /**
   * Reads first, since another tab may have got further.
   * @param {(saved: SavedProgress) => void} edit
   */
  #change(edit) {
    const saved = savedProgress();
    try {
      if (saved) edit(saved);
      if (saved) localStorage.setItem(PROGRESS_KEY, JSON.stringify(saved));
    } catch {
      // The Lesson works without storage.
    }
    this.#show(saved);
  }

  /** @param {SavedProgress | null} saved */
  #show(saved) {
    const { chapter, titles, core } = /** @type {import("./story.js").Course} */ (this.#course);
    const chapters = Object.entries(titles).map(([name, title], at) => {
      const done = saved?.done.includes(name);
      const text = `${at + 1}. ${title}${done ? " (done)" : ""}`;
      const marks = { "aria-label": text, title: text, "aria-current": name === chapter ? "true" : undefined };
      const look = [done ? "done" : "", at < core ? "" : "optional"].join(" ");
      return make("button", { ...marks, class: look, onclick: () => this.#open(name) }, String(at + 1));
    });
    const asked = this.#frames.filter(({ trial, game }) => trial || game);
    const solved = asked.filter(({ title }) => saved?.solved[chapter]?.includes(title));
    const left = this.#left;
    const resume = () => {
      this.#resuming = true;
      if (left?.chapter === chapter) this.player.seek(this.#leftAt());
      else if (left) this.#open(left.chapter);
    };
    const last =
      left && left.chapter in titles
        ? make("button", { class: "primary resume", onclick: resume }, `Go on with “${titles[left.chapter]}”`)
        : make("small", {}, `${solved.length} of ${asked.length} solved here`);
    this.element.style.setProperty("--core", String(core));
    this.element.replaceChildren(...chapters, last);
  }
}
