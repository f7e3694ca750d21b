// Looking into a picture: pointing at a shape, listing what it stands for, and finding a node by name.
import { make, setText } from "./dom.js";
import { lightOn } from "./lighting.js";
import { pickAt } from "./picking.js";

/**
 * @typedef {import("./story.js").Point} Point
 * @typedef {{ text: string, value?: string, pressed?: boolean, run?: () => void }} Row
 * @typedef {object} Owner
 * @property {import("./stage.js").Stage} stage
 * @property {import("./graph.js").StoryGraph} graph
 * @property {(node: number) => boolean | undefined} isPicked undefined unless a set is being guessed
 * @property {(nodes: number[]) => void} choose
 * @property {() => void} showCut
 * @property {(arc: number) => (() => void) | undefined} arcAction what a click on a listed arc does
 */

const MOST_ROWS = 200;
const plural = (/** @type {number} */ count, /** @type {string} */ noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export class Explorer {
  tip = make("div", { class: "tip", hidden: "" });
  search = make("input", { type: "search", placeholder: "Find a node", "aria-label": "Find a node" });
  #heading = make("b");
  #rows = make("ul", { tabindex: 0 });
  #pointed = "";
  /** @type {number | undefined} */
  #bestMatch;
  /** @type {(() => void) | null} */
  #fill = null;

  /** @param {Owner} owner */
  constructor(owner) {
    this.owner = owner;
    const { stage } = owner;
    /** @type {(text: string, name: string, onclick: () => void) => HTMLElement} */
    const button = (text, name, onclick) => make("button", { "aria-label": name, title: name, onclick }, text);
    this.toCut = button("To the cut", "To the cut", () => owner.showCut());
    this.bar = make(
      "div",
      { class: "finder" },
      this.search,
      this.toCut,
      button("−", "Zoom out", () => stage.zoomBy(1 / 1.6)),
      button("+", "Zoom in", () => stage.zoomBy(1.6)),
      button("Fit", "Fit", () => stage.fit()),
    );
    const top = make(
      "header",
      {},
      this.#heading,
      button("×", "Close the list", () => this.close()),
    );
    this.drawer = make("div", { class: "drawer", role: "group", "aria-label": "List", hidden: "" }, top, this.#rows);
    this.search.addEventListener("input", () => this.#find());
    this.search.addEventListener("keydown", ({ key }) => {
      if (key === "Enter" && this.#bestMatch !== undefined) owner.choose([this.#bestMatch]);
    });
  }

  /** @param {Point} point */
  idAt(point) {
    return pickAt(this.owner.stage, point).id;
  }

  /**
   * Light what is under the pointer, and give its name or its weight in full.
   * @param {MouseEvent | null} event
   */
  point(event) {
    const { stage } = this.owner;
    const id = event && !event.buttons ? this.idAt(stage.pointOf(event)) : "";
    if (id !== this.#pointed) {
      this.#pointed = id;
      setText(this.tip, id && this.#lightAndDescribe(id));
      if (!id) stage.light(null);
    }
    this.tip.hidden = !id;
    stage.element.style.cursor = id.includes("c") ? "pointer" : "";
    if (!event || !id) return;
    const { left, top, width } = stage.element.getBoundingClientRect();
    const x = Math.max(0, Math.min(event.clientX - left + 12, width - this.tip.offsetWidth));
    const y = event.clientY - top;
    this.tip.style.translate = `${x}px ${y > 70 ? y - this.tip.offsetHeight - 14 : y + 22}px`;
  }

  /** @param {string} id */
  #lightAndDescribe(id) {
    const { stage, graph } = this.owner;
    if (id.includes("-")) {
      const arcs = graph.arcsOf(stage.picture, id);
      this.lightArcs(arcs, id);
      if (arcs.length === 1) return `${this.#arcName(arcs[0])}: ${graph.inFull(arcs[0])}`;
      return `${plural(arcs.length, "arc")} of weight ${graph.total(arcs).text}`;
    }
    const nodes = graph.nodesOf(stage.picture, id);
    this.lightNodes(nodes, id);
    return id[0] === "n" ? graph.names[nodes[0]] : `${plural(nodes.length, "node")}. Click for the list.`;
  }

  /**
   * @param {number[]} arcs
   * @param {string[]} also other ids to light
   */
  lightArcs(arcs, ...also) {
    const { stage, graph } = this.owner;
    const { ids, picture } = lightOn(stage.picture, graph, arcs);
    stage.light([...ids, ...also], picture);
  }

  /**
   * @param {number[]} nodes
   * @param {string} id
   */
  lightNodes(nodes, id) {
    const held = new Set(nodes);
    this.lightArcs(
      this.owner.graph.arcsWhere((tail, head) => held.has(tail) !== held.has(head)),
      id,
    );
  }

  /** @param {number} arc */
  #arcName(arc) {
    const { names, tails, heads, undirected } = this.owner.graph;
    return `${names[tails[arc]]} ${undirected ? "–" : "→"} ${names[heads[arc]]}`;
  }

  /**
   * List the nodes of a box, or the arcs of an arrow or a block.
   * @param {string} id
   */
  open(id) {
    const { stage, graph } = this.owner;
    if (!id.includes("-")) {
      const title = stage.picture.groups.find((group) => group.id === id)?.title;
      const nodes = graph.nodesOf(stage.picture, id);
      this.#listNodes(`${plural(nodes.length, "node")}${title ? `: ${title}` : ""}`, nodes);
      return;
    }
    const size = (/** @type {number} */ arc) => Number(graph.total([arc]).text.replace("∞", "Infinity"));
    const sized = graph.arcsOf(stage.picture, id).map((arc) => ({ arc, size: size(arc) }));
    const arcs = sized.sort((a, b) => b.size - a.size).map(({ arc }) => arc);
    const rows = arcs.slice(0, MOST_ROWS).map((arc) => {
      return { text: this.#arcName(arc), value: graph.inFull(arc), run: this.owner.arcAction(arc) };
    });
    const heading = `${plural(arcs.length, "arc")} of weight ${graph.total(arcs).text}`;
    this.#list(heading, () => [...rows, ...moreRow(arcs.length, "lighter ones")]);
  }

  #find() {
    const wanted = this.search.value.trim().toLowerCase();
    this.#bestMatch = undefined;
    if (!wanted) return this.close();
    const names = this.owner.graph.names.map((name) => name.toLowerCase());
    const nodes = [...names.keys()].filter((node) => names[node].includes(wanted));
    nodes.sort((a, b) => names[a].indexOf(wanted) - names[b].indexOf(wanted) || names[a].length - names[b].length);
    this.#bestMatch = nodes[0];
    this.#listNodes(nodes.length ? `${plural(nodes.length, "node")} found` : "No node has that name", nodes);
  }

  /**
   * @param {string} heading
   * @param {number[]} nodes
   */
  #listNodes(heading, nodes) {
    const { owner } = this;
    this.#list(heading, () => {
      const all = { text: "All of these", run: () => owner.choose(nodes) };
      const rows = nodes.slice(0, MOST_ROWS).map((node) => {
        return { text: owner.graph.names[node], pressed: owner.isPicked(node), run: () => owner.choose([node]) };
      });
      const guessing = nodes.length > 1 && owner.isPicked(0) !== undefined;
      return [...(guessing ? [all] : []), ...rows, ...moreRow(nodes.length, "more: search for one")];
    });
  }

  /**
   * @param {string} heading
   * @param {() => Row[]} rows
   */
  #list(heading, rows) {
    setText(this.#heading, heading);
    this.#fill = () => {
      const focused = [...this.#rows.children].findIndex((row) => row.matches(":focus-within"));
      const items = rows().map(({ text, value, pressed, run }) => {
        const label = run ? make("button", { "aria-pressed": pressed, onclick: run }, text) : make("span", {}, text);
        return make("li", {}, label, ...(value ? [make("b", {}, value)] : []));
      });
      this.#rows.replaceChildren(...items);
      items[focused]?.querySelector("button")?.focus();
    };
    this.#fill();
    this.drawer.hidden = false;
  }

  /** After a change of the picture, or of the guess. */
  update() {
    this.#pointed = "";
    this.tip.hidden = true;
    this.#fill?.();
  }

  close() {
    this.#fill = null;
    this.drawer.hidden = true;
  }
}

/**
 * @param {number} count
 * @param {string} words
 * @returns {Row[]}
 */
function moreRow(count, words) {
  return count > MOST_ROWS ? [{ text: `and ${(count - MOST_ROWS).toLocaleString("en")} ${words}` }] : [];
}
