// A story's graph with its exact weights. Nodes and arcs go by their place in its lists.
import { costText } from "./costs.js";
import { bytesOf, membersOf } from "./packing.js";

/** @typedef {import("./story.js").Picture} Picture */

/** @type {(a: bigint, b: bigint) => bigint} */
const commonDivisor = (a, b) => (b ? commonDivisor(b, a % b) : a);

export class StoryGraph {
  /** @type {WeakMap<object, string[]>} */
  #owners = new WeakMap();

  /** @param {import("./story.js").PackedGraph} packed */
  constructor({ names, labels, arcs, weights, undirected }) {
    const table = new Uint32Array(bytesOf(arcs).buffer);
    /** @param {number} at */
    const column = (at) => Uint32Array.from({ length: table.length / 3 }, (_, arc) => table[3 * arc + at]);
    this.names = names;
    this.labels = names.map((name, node) => labels[node] ?? name);
    this.undirected = undirected;
    this.tails = column(0);
    this.heads = column(1);
    this.kinds = column(2);
    this.weights = weights;
  }

  /**
   * The exact weight of some arcs, as a count of 1/scale, and as text.
   * @param {Iterable<number>} arcs
   * @param {Set<number>} [doubled]
   */
  total(arcs, doubled) {
    let [top, bottom] = [0n, 1n];
    for (const arc of arcs) {
      const weight = this.weights[this.kinds[arc]];
      if (weight === "inf") return { top: 1n, bottom: 0n, text: "∞" };
      const [over, under = 1n] = weight.split("/").map(BigInt);
      const growth = bottom % under ? under / commonDivisor(bottom, under) : 1n;
      bottom *= growth;
      top = top * growth + over * (bottom / under) * (doubled?.has(arc) ? 2n : 1n);
    }
    return { top, bottom, text: costText(top, String(bottom)) };
  }

  /**
   * One arc's weight with all its digits.
   * @param {number} arc
   */
  inFull(arc) {
    const [over, under] = this.weights[this.kinds[arc]].split("/");
    if (!under) return over === "inf" ? "∞" : over;
    const places = 4 * under.length;
    const scaled = BigInt(over) * 10n ** BigInt(places);
    if (scaled % BigInt(under)) return `${over}/${under}`;
    const digits = String(scaled / BigInt(under)).padStart(places + 1, "0");
    return `${digits.slice(0, -places)}.${digits.slice(-places).replace(/0+$/, "")}`;
  }

  /** @param {(tail: number, head: number, arc: number) => boolean} test */
  arcsWhere(test) {
    const found = [];
    for (let arc = 0; arc < this.tails.length; arc++) if (test(this.tails[arc], this.heads[arc], arc)) found.push(arc);
    return found;
  }

  /**
   * For each node, the id of the group that stands for it in a picture, or else its own.
   * @param {Picture} picture
   */
  owners({ groups }) {
    const known = this.#owners.get(groups);
    if (known) return known;
    const owners = this.names.map((_, node) => `n${node}`);
    for (const { id, nodes } of groups) for (const node of membersOf(nodes)) owners[node] = id;
    this.#owners.set(groups, owners);
    return owners;
  }

  /**
   * The nodes that an id such as "n3" or "c1" stands for.
   * @param {Picture} picture
   * @param {string} id
   */
  nodesOf(picture, id) {
    const group = picture.groups.find((one) => one.id === id);
    return group ? membersOf(group.nodes) : [Number(id.slice(1))];
  }

  /**
   * The arcs that an id such as "n3-c1" stands for.
   * @param {Picture} picture
   * @param {string} id
   */
  arcsOf(picture, id) {
    const listed = picture.groups.find((one) => one.id === id)?.arcs;
    if (listed) return membersOf(listed);
    const [tails, heads] = id.split("-").map((end) => new Set(this.nodesOf(picture, end)));
    return this.arcsWhere((tail, head) => tails.has(tail) && heads.has(head));
  }

  /**
   * Some nodes' names, for a sentence.
   * @param {number[]} nodes
   */
  listed(nodes) {
    const names = nodes.slice(0, nodes.length > 8 ? 6 : 8).map((node) => this.labels[node]);
    return names.join(", ") + (nodes.length > 8 ? ` and ${(nodes.length - 6).toLocaleString("en")} more` : "");
  }
}
