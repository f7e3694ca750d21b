// A list of the graph's nodes. It holds only the chosen one until it is used, since a graph may have thousands.
import { make } from "../dom.js";

export class NodeChooser {
  /** @type {string[]} */
  #labels = [];
  #node = -1;

  /**
   * @param {string} name
   * @param {() => void} onchange
   */
  constructor(name, onchange) {
    const fill = () => this.#fill();
    this.element = make("select", { "aria-label": name, onchange, onfocus: fill, onpointerdown: fill });
  }

  get node() {
    return Number(this.element.value);
  }

  /**
   * @param {string[]} labels
   * @param {number} node
   */
  show(labels, node) {
    const same = labels.length === this.#labels.length && labels.every((label, at) => label === this.#labels[at]);
    if (same && node === this.#node && node === this.node) return;
    [this.#labels, this.#node] = [labels, node];
    this.element.replaceChildren(new Option(labels[node] ?? "", String(node)));
    if (labels.length <= 100 || this.element.matches(":focus")) this.#fill();
  }

  #fill() {
    if (this.element.length >= this.#labels.length) return;
    this.element.replaceChildren(...this.#labels.map((label, at) => new Option(label, String(at))));
    this.element.value = String(this.#node);
  }
}
