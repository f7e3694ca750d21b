// One of the eight panels: its heading, its picture, and its words when it is enlarged.
import { make, setText } from "../dom.js";
import { lightOn } from "../lighting.js";
import { membersOf } from "../packing.js";
import { createStage } from "../stage.js";

/**
 * @typedef {import("../story.js").Picture} Picture
 * @typedef {Pick<import("./board.js").Board, "choices" | "graph" | "weightLabel" | "enlarge" | "point" | "act">
 *   & { host: { leads: Record<string, string> } }} Owner
 * @typedef {{ nodes?: number[], arcs?: number[], id?: string, from?: object }} Pointed
 */

/** @type {Picture} */
const NO_PICTURE = {
  box: [0, 0, 272, 222],
  panels: [],
  areas: [],
  clouds: [],
  links: [],
  spots: [],
  tags: [],
  groups: [],
};

/** @template {Owner} [Holder=import("./board.js").Board] */
export class PaneView {
  surface = make("div", { class: "pane-surface" });
  /** @type {import("../previews.js").Preview} what a gesture shows here */
  gesture = {};
  /** @type {number[]} the arcs that the value counts */
  arcs = [];
  picture = NO_PICTURE;
  /** @type {import("../previews.js").Preview} */
  #pointed = {};
  #painted = ""; // the preview that is on the canvas
  #note = make("span", { class: "note" });
  #was = make("s");
  #value = make("b");
  #sentence = make("span");

  /**
   * @param {Holder} board
   * @param {string} name
   */
  constructor(board, name) {
    this.board = board;
    this.name = name;
    const toggle = () => board.enlarge(board.choices.large === name ? null : name);
    this.title = make("button", { class: "name", title: "Enlarge", onclick: toggle }, name);
    const [light, dim] = [() => board.point({ arcs: this.arcs }), () => board.point(null)];
    const lights = { onpointerenter: light, onfocus: light, onpointerleave: dim, onblur: dim };
    this.quantity = make("button", { class: "value", ...lights }, this.#was, this.#value);
    const page = board.host.leads[name];
    const lead = make("button", { onclick: () => board.act({ do: "open", name }) }, `Its step in ${page}`);
    const back = make("button", { onclick: toggle }, "All eight");
    this.element = make(
      "div",
      { class: "pane", role: "figure", "aria-label": name },
      make("div", { class: "pane-heading" }, this.title, this.#note, this.quantity),
      this.surface,
      make("div", { class: "pane-words" }, this.#sentence, ...(page ? [lead] : []), back),
    );
  }

  /** @param {{ vis?: string, look: unknown }} settings */
  async start(settings) {
    this.stage = await createStage(this.surface, settings);
    this.stage.largestScale = 4;
    return this.stage;
  }

  /**
   * @param {import("./stages.js").PaneState} state
   * @param {Picture | null} picture
   * @param {number[]} arcs
   */
  show({ note, value, was, changed, sentence }, picture, arcs) {
    const large = this.board.choices.large === this.name;
    setText(this.#note, note);
    setText(this.#was, was);
    setText(this.#value, value);
    setText(this.#sentence, sentence);
    this.#note.title = note;
    this.quantity.hidden = !value;
    this.quantity.ariaLabel = `${this.name} costs ${value}${was && `, and it was ${was}`}`;
    this.title.ariaExpanded = String(large);
    this.element.classList.toggle("changed", changed);
    this.element.classList.toggle("large", large);
    this.arcs = arcs;
    const [before, next] = [this.picture, picture ?? NO_PICTURE];
    this.picture = next;
    if (this.stage && next !== before) {
      this.#painted = "";
      this.stage.picture = next; // at once: a fade would lag behind a drag
      if (String(next.box) !== String(before.box) || before === NO_PICTURE) this.stage.fit();
    }
    this.light(null);
  }

  /** @param {Pointed | null} pointed */
  light(pointed) {
    const { graph } = this.board;
    const { picture, stage } = this;
    if (!stage || !graph) return;
    const owners = graph.owners(picture);
    const held = [...new Set((pointed?.nodes ?? []).flatMap((node) => [owners[node], `n${node}`]))];
    const spots = held.filter((id) => picture.spots.some((spot) => spot.id === id));
    const boxes = held.filter((id) => picture.panels.some((panel) => panel.id === id));
    const lit = pointed?.arcs ? lightOn(picture, graph, pointed.arcs) : { ids: new Set(boxes), picture };
    const [only, other] = pointed?.arcs ?? [];
    for (const { id, arcs } of other === undefined ? picture.groups : [])
      if (arcs && membersOf(arcs).includes(only)) lit.ids.add(id); // a bar, or a cost, that pays for it
    if (pointed?.from === this && pointed.id) lit.ids.add(pointed.id);
    this.#pointed = { selected: spots, named: spots };
    // Lighting dims the other arcs, which a node in a graph has no need of.
    const ids = pointed?.arcs || boxes.length ? lit.ids : null;
    if (ids || stage.lit) stage.light(ids, lit.picture);
    this.preview(this.gesture);
  }

  /** @param {import("../previews.js").Preview} gesture */
  preview(gesture) {
    this.gesture = gesture;
    const preview = this.#preview();
    const key = JSON.stringify([preview, [...preview.weights]]);
    if (key !== this.#painted) this.stage?.preview(preview);
    this.#painted = key;
  }

  /** @param {import("./stages.js").Arc | null} arc */
  #linkOf(arc) {
    const ways = arc && this.picture.places ? [arc, ...(this.board.graph?.undirected ? [arc.toReversed()] : [])] : [];
    return this.picture.links.find(({ id }) => ways.some(([tail, head]) => id === `n${tail}-n${head}`));
  }

  /** The chosen arc's weight is written here, since one picture serves for many of its values. */
  #preview() {
    const { choices, weightLabel, graph } = this.board;
    const chosen = this.#linkOf(choices.arc);
    const weights = new Map(chosen ? [[chosen.id, (chosen.doubled ? "2×" : "") + weightLabel]] : []);
    for (const [arc, old, now] of this.name === "Bicut" ? (choices.changes ?? []) : []) {
      const link = this.#linkOf(arc);
      const text = link === chosen ? weightLabel : now;
      if (link && text !== old) weights.set(link.id, `${old}→${text}`);
    }
    const selected = [...(this.#pointed.selected ?? []), ...(chosen ? [chosen.id] : [])];
    return { ...this.#pointed, selected, weights, undirected: graph?.undirected, ...this.gesture };
  }
}
