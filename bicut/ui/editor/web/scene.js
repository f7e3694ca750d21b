// The player's picture of the graph (picture.py), and how its ids and pixels stand to the graph's names and positions.
// The server draws each edit. Until it has, the last picture is patched, so that nothing waits for it.
import { coordinatesOf } from "../../../render/web/packing.js";
import { Draft, placeKey, withNodesAt } from "../../../render/web/previews.js";
import { fittedLens } from "./lens.js";

/**
 * @typedef {import("../../../render/web/story.js").Picture} Picture
 * @typedef {import("../../../render/web/story.js").Point} Point
 * @typedef {Point & { id: string }} GraphNode its id is its name
 * @typedef {{ tail: string, head: string, weight: string }} GraphArc
 * @typedef {{ nodes: GraphNode[], arcs: GraphArc[], undirected?: boolean }} Graph
 * @typedef {{ picture: Picture, labels: string[], canvas: string, pinned: boolean, shrunk: number }} Sent
 */

/** @type {(a: Point, b: Point) => boolean} */
const samePoint = (a, b) => a.x === b.x && a.y === b.y;

/** A picture as the server drew it. */
export class Scene {
  /**
   * @param {Sent} sent
   * @param {Graph} graph the one that it shows
   */
  constructor(sent, graph) {
    this.sent = sent;
    this.graph = graph;
    const at = coordinatesOf(sent.picture.places ?? "");
    this.places = graph.nodes.map((_, index) => ({ x: at[2 * index], y: at[2 * index + 1] }));
    this.indices = new Map(graph.nodes.map(({ id }, index) => [id, index]));
    this.lens = fittedLens(graph.nodes, this.places);
  }

  /**
   * Whether most nodes are in both pictures, at the same places. If so, the camera can stay.
   * @param {Scene} other
   */
  agreesWith(other) {
    const kept = keptNodes(this.graph, other.graph);
    /** @type {(scene: Scene, name: string) => Point} */
    const place = (scene, name) => scene.places[scene.indices.get(name) ?? 0];
    const still = kept.every(({ id }) => {
      const [here, there] = [place(this, id), place(other, id)];
      return Math.hypot(here.x - there.x, here.y - there.y) < 1;
    });
    return still && isEditOf(this.graph, other.graph);
  }
}

/** @type {(one: Graph, other: Graph) => GraphNode[]} */
function keptNodes(one, other) {
  const known = new Map(other.nodes.map((node) => [node.id, node]));
  return one.nodes.filter((node) => samePoint(node, known.get(node.id) ?? { x: NaN, y: NaN }));
}

/** @type {(one: Graph, other: Graph) => boolean} */
export function isEditOf(one, other) {
  const count = Math.max(one.nodes.length, other.nodes.length);
  return count - keptNodes(one, other).length <= Math.max(2, count / 2);
}

/** A graph shown on a scene that may be of an earlier one. A node keeps its id, and a new one takes the next. */
export class Shown {
  /** @type {Map<string, number>} */
  #indices = new Map();
  /** @type {Map<string, Point>} */
  #places = new Map();

  /**
   * @param {Scene} scene
   * @param {Graph} graph
   */
  constructor(scene, graph) {
    this.scene = scene;
    this.graph = graph;
    this.labels = [...scene.sent.labels];
    const [drawn, present] = [scene.graph.nodes, new Set(graph.nodes.map(({ id }) => id))];
    for (const node of graph.nodes) {
      const renamed = () => drawn.findIndex((old) => samePoint(old, node) && !present.has(old.id));
      let index = scene.indices.get(node.id) ?? renamed();
      if (index < 0) index = this.labels.length;
      else present.add(drawn[index].id);
      if (drawn[index]?.id !== node.id) this.labels[index] = node.id;
      this.#indices.set(node.id, index);
      this.#places.set(node.id, scene.lens.place(node, drawn[index], scene.places[index]));
    }
    /** @type {Map<string, string>} */
    this.names = new Map(graph.nodes.map(({ id }) => [this.nodeId(id), id]));
    /** @type {Map<string, GraphArc>} */
    this.arcs = new Map(graph.arcs.map((arc) => [this.arcId(arc), arc]));
    const [tails, heads] = /** @type {const} */ (["tail", "head"]).map((end) =>
      graph.arcs.map((arc) => this.#indices.get(arc[end]) ?? 0),
    );
    this.ends = { tails, heads, undirected: Boolean(graph.undirected) };
    this.picture = graph === scene.graph ? scene.sent.picture : this.#patched();
  }

  /** @param {string} name */
  nodeId(name) {
    return `n${this.#indices.get(name)}`;
  }

  /** @param {{ tail: string, head: string }} arc */
  arcId({ tail, head }) {
    return linkId(this.#indices.get(tail), this.#indices.get(head), this.graph);
  }

  /** @param {string} name */
  placeOf(name) {
    return this.#places.get(name) ?? { x: 0, y: 0 };
  }

  /** @param {GraphArc} arc */
  weightOf(arc) {
    const id = this.arcId(arc);
    return this.picture.tags.find((tag) => tag.of === id)?.text ?? shortWeight(arc.weight);
  }

  #patched() {
    const { sent, graph: drawn, indices } = this.scene;
    const nodes = this.graph.nodes.map((node) => {
      const [index, place] = [this.#indices.get(node.id) ?? 0, this.placeOf(node.id)];
      return { node, index, place, id: `n${index}`, old: drawn.nodes.at(index) };
    });
    const moved = new Map(
      nodes.flatMap(({ node, id, place, old }) => (!old || samePoint(old, node) ? [] : [[id, place]])),
    );
    const base = moved.size ? withNodesAt(sent.picture, moved) : sent.picture;
    const places = new Float32Array(2 * this.labels.length).fill(NaN);
    for (const { index, place } of nodes) places.set([place.x, place.y], 2 * index);
    const stays = (id = "") => !id || this.names.has(id) || this.arcs.has(id);
    const whole = nodes.filter(({ old }) => old).length === drawn.nodes.length;
    const draft = new Draft(base, this.graph.undirected);
    for (const shapes of [draft.spots, draft.links]) for (const id of shapes.keys()) if (!stays(id)) shapes.delete(id);
    draft.tags = base.tags.filter((tag) => (tag.of ? stays(tag.of) : whole));
    draft.base = { ...base, places, areas: whole ? base.areas : [], clouds: this.#cloudsLeft(base.clouds) };
    draft.base.box = nodes.reduce(
      ([left, top, right, bottom], { place: { x, y }, old, id }) =>
        old && !moved.has(id)
          ? [left, top, right, bottom]
          : [Math.min(left, x - 40), Math.min(top, y - 40), Math.max(right, x + 40), Math.max(bottom, y + 40)],
      base.box,
    );

    for (const { node, id, old } of nodes) {
      const spot = old?.id !== node.id && draft.spot(id);
      if (!spot) continue;
      const inside = spot.r >= 12 && node.id.length <= 2;
      Object.assign(spot, { label: inside ? node.id : "", size: spot.r - 1 });
      draft.tags = draft.tags.filter((tag) => tag.of !== id);
      draft.reveal(id, node.id);
    }
    const weights = new Map(
      drawn.arcs.map((arc) => [linkId(indices.get(arc.tail), indices.get(arc.head), drawn), arc.weight]),
    );
    for (const [id, { weight }] of this.arcs) if (weights.get(id) !== weight) draft.weigh(id, shortWeight(weight));
    return draft.picture();
  }

  /** @param {Picture["clouds"]} clouds */
  #cloudsLeft(clouds) {
    /** @param {string} name */
    const keyOf = (name) => placeKey(this.placeOf(name).x, this.placeOf(name).y);
    const left = new Set(this.graph.nodes.map(({ id }) => String(keyOf(id))));
    for (const { tail, head } of clouds.length ? this.graph.arcs : []) {
      left.add(`${keyOf(tail)},${keyOf(head)}`).add(`${keyOf(head)},${keyOf(tail)}`); // a line may run either way
    }
    return clouds.map((cloud) => {
      const [all, width] = [coordinatesOf(cloud.data), cloud.kind === "dots" ? 2 : 4];
      const data = [];
      for (let at = 0; at < all.length; at += width) {
        const ends = (width === 2 ? [at] : [at, at + 2]).map((end) => placeKey(all[end], all[end + 1]));
        if (left.has(String(ends))) data.push(...all.subarray(at, at + width));
      }
      return { ...cloud, data: Float32Array.from(data) };
    });
  }
}

/** @type {(tail: number | undefined, head: number | undefined, graph: Graph) => string} */
const linkId = (tail = -1, head = -1, { undirected }) =>
  undirected && head < tail ? `n${head}-n${tail}` : `n${tail}-n${head}`;

/** @param {string} text */
function shortWeight(text) {
  if (text === "inf") return "∞";
  const [top, bottom = 1] = text.split("/").map(Number);
  return text.length <= 7 ? text : `≈${Number((top / bottom).toPrecision(4))}`;
}
