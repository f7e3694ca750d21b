// Symbols that explain themselves on pointing or tapping. glossary.py has the words.
import { make, setText } from "./dom.js";

export class Glossary {
  element = make("div", { class: "gloss", role: "tooltip", hidden: "" });
  /** @type {[term: string, pattern: string, meaning: string][]} */
  #entries = [];
  #pattern = /$^/g;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    for (const type of ["pointerover", "click"]) root.addEventListener(type, ({ target }) => this.#explain(target));
    root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.hide());
  }

  /** @param {[string, string, string][]} entries */
  load(entries) {
    this.#entries = entries.toSorted(([a], [b]) => b.length - a.length);
    this.#pattern = new RegExp(this.#entries.map(([, pattern]) => `(${pattern})`).join("|") || "$^", "g");
  }

  /** @param {string} text */
  #found(text) {
    return [...text.matchAll(this.#pattern)].map((match) => {
      const [term, , meaning] = this.#entries[match.findIndex((group, at) => at > 0 && group !== undefined) - 1];
      return { start: match.index, word: match[0], term, meaning };
    });
  }

  /**
   * A text as nodes, with each term marked.
   * @param {string} text
   */
  marked(text) {
    let done = 0;
    const parts = this.#found(text).flatMap(({ start, word, term, meaning }) => {
      const before = text.slice(done, start);
      done = start + word.length;
      return [before, make("span", { class: "term", "data-meaning": `${term}: ${meaning}` }, word)];
    });
    return [...parts, text.slice(done)];
  }

  /**
   * The terms of a text as a list, for those who do not point.
   * @param {string} text
   */
  listed(text) {
    const meanings = new Map(this.#found(text).map(({ term, meaning }) => [term, meaning]));
    return [...meanings].map(([term, meaning]) => make("li", {}, make("b", {}, term), ` ${meaning}`));
  }

  hide() {
    this.element.hidden = true;
  }

  /** @param {EventTarget | null} target */
  #explain(target) {
    const meaning = target instanceof HTMLElement && target.dataset.meaning;
    if (!meaning) return this.hide();
    setText(this.element, meaning);
    this.element.hidden = false;
    const [word, frame] = [target.getBoundingClientRect(), this.root.getBoundingClientRect()];
    const x = Math.max(4, Math.min(word.left - frame.left - 20, frame.width - this.element.offsetWidth - 6));
    const above = word.top - frame.top - this.element.offsetHeight - 6;
    this.element.style.translate = `${x}px ${above > 0 ? above : word.bottom - frame.top + 6}px`;
  }
}
