// A picture as a gesture would leave it. It changes with each move of the pointer, so it cannot wait for the server.
import { curveOf, pointOnCurve } from "./curves.js";
import { coordinatesOf } from "./packing.js";

/**
 * @typedef {import("./story.js").Picture} Picture
 * @typedef {import("./story.js").Point} Point
 * @typedef {import("./story.js").Spot} Spot
 * @typedef {import("./story.js").Tag} Tag
 *
 * @typedef {object} Preview all by the ids of the scene
 * @property {Map<string, Point>} [moved] new places of nodes
 * @property {string[]} [selected] nodes and arcs
 * @property {string[]} [named] nodes and arcs whose labels show even if there was no room
 * @property {Map<string, string>} [weights] to write on arcs, before any other label
 * @property {{ tail: string, head?: string, point: Point, sign?: string }} [arrow] to a node, or else to the point,
 *   where a `sign` stands for a node to come
 * @property {{ text: string, point: Point }} [carried] a letter on its way to another node
 * @property {[Point, Point]} [band] opposite corners of a box that selects
 * @property {boolean} [undirected] of the arrows that this adds
 */

const PLACES_ON_ARC = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
const MOST_RAISED = 150; // of a larger selection, lines stay in their cloud and hidden labels stay hidden

/**
 * @param {Picture} picture
 * @param {Preview} preview
 * @param {string[] | null} labels of the nodes, for naming a dot
 * @returns {Picture}
 */
export function previewed(picture, preview, labels) {
  const { moved, selected = [], named = [], weights, arrow, carried, band, undirected } = preview;
  const draft = new Draft(moved?.size ? withNodesAt(picture, moved) : picture, undirected);
  const few = selected.length <= MOST_RAISED;
  const chosen = arrow?.head ? [arrow.head, ...selected] : selected;
  for (const id of chosen)
    Object.assign((id.includes("-") ? draft.link(id, few) : draft.spot(id)) ?? {}, { selected: true });
  for (const id of [...named, ...(few ? chosen : [])]) draft.reveal(id, labels?.[Number(id.slice(1))]);
  for (const [id, text] of weights ?? []) draft.weigh(id, text);
  if (arrow) draft.arrow(arrow);
  if (carried) {
    const look = { size: 15, colour: "paper", fill: "accent", bold: true, dy: -24 }; // clear of a finger
    draft.urgent.unshift({ ...carried.point, text: carried.text, ...look });
  }
  const result = draft.picture();
  if (!band) return result;
  const [xs, ys] = [band.map(({ x }) => x), band.map(({ y }) => y)];
  /** @type {import("./story.js").Box} */
  const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return { ...result, panels: [...result.panels, { box, fill: "accent", opacity: 0.1, stroke: "accent", width: 1 }] };
}

/**
 * Move nodes with their arcs and labels. Regions go, since they would cover the wrong nodes.
 * @param {Picture} picture
 * @param {Map<string, Point>} moved
 * @returns {Picture}
 */
export function withNodesAt(picture, moved) {
  const [before, after] = [new Draft(picture), new Draft(picture)];
  const places = coordinatesOf(picture.places ?? "").slice();
  /** @type {Map<number, Point>} */
  const byOldPlace = new Map();
  for (const [id, point] of moved) {
    Object.assign(after.spots.get(id) ?? {}, { x: point.x, y: point.y });
    const at = 2 * Number(id.slice(1));
    if (id[0] !== "n" || at >= places.length) continue;
    byOldPlace.set(placeKey(places[at], places[at + 1]), point);
    places.set([point.x, point.y], at);
  }
  // A cloud has no ids, but its dots and the ends of its lines are exactly at the nodes' places.
  const clouds = picture.clouds.map((cloud) => {
    const data = coordinatesOf(cloud.data).slice();
    for (let at = 0; at < data.length; at += 2) {
      const point = byOldPlace.get(placeKey(data[at], data[at + 1]));
      if (point) data.set([point.x, point.y], at);
    }
    return { ...cloud, data };
  });
  const tags = picture.tags.flatMap((tag) => {
    if (!tag.of) return [];
    if (!tag.of.split("-").some((id) => moved.has(id))) return [tag];
    const curves = [before.curve(tag.of), after.curve(tag.of)];
    const [from, to] = curves.map((curve) => curve && pointOnCurve(curve, tag.along ?? 0.5));
    const [start, end] = [from ?? before.spot(tag.of), to ?? moved.get(tag.of)];
    if (!start || !end) return [];
    const shifted = { ...tag, x: tag.x + end.x - start.x, y: tag.y + end.y - start.y };
    return [curves[1] ? { ...shifted, offsets: offsetsAlong(curves[1], shifted) } : shifted];
  });
  return { ...after.picture(), areas: [], clouds, tags, places };
}

/**
 * One number for a place in a cloud.
 * @type {(x: number, y: number) => number}
 */
export const placeKey = (x, y) => Math.round(16 * x) * 2 ** 20 + Math.round(16 * y);

/** @type {(curve: import("./curves.js").Curve, from: Point) => [number, number][]} */
const offsetsAlong = (curve, from) =>
  PLACES_ON_ARC.map((t) => pointOnCurve(curve, t)).map(({ x, y }) => [x - from.x, y - from.y]);

/** A copy of a picture to change. A dot or a line of a cloud becomes a shape of its own when it is asked for. */
export class Draft {
  /** @type {Tag[]} written first, so that others make way */
  urgent = [];

  /**
   * @param {Picture} base
   * @param {boolean} [undirected]
   */
  constructor(base, undirected) {
    this.base = base;
    this.undirected = undirected;
    this.spots = new Map(base.spots.map((spot) => [spot.id, { ...spot }]));
    this.links = new Map(base.links.map((link) => [link.id, { ...link }]));
    this.tags = base.tags;
    const dot = base.clouds.findLast((cloud) => cloud.kind === "dots");
    this.radius = dot ? Math.max(dot.size, 4) : (base.spots.find((spot) => spot.r)?.r ?? 19);
    this.dotted = Boolean(dot);
  }

  /** @returns {Picture} */
  picture() {
    const [spots, links] = [[...this.spots.values()], [...this.links.values()]];
    return { ...this.base, spots, links, tags: [...this.urgent, ...this.tags] };
  }

  /** @param {string} id */
  spot(id) {
    if (!this.spots.has(id) && id[0] === "n") {
      const at = 2 * Number(id.slice(1));
      const [x, y] = coordinatesOf(this.base.places ?? "").subarray(at, at + 2);
      if (Number.isFinite(y)) this.spots.set(id, { id, x, y, r: this.radius, fills: this.#coloursAt(x, y) });
    }
    return this.spots.get(id);
  }

  /**
   * The colours of a dot, which say what sets it is in.
   * @param {number} x
   * @param {number} y
   */
  #coloursAt(x, y) {
    const layers = this.base.clouds.filter(({ kind, data }) => {
      const at = kind === "dots" ? coordinatesOf(data) : [];
      return at.some((value, i) => i % 2 === 0 && value === x && at[i + 1] === y);
    });
    return layers.slice(-2).map(({ colour }) => colour);
  }

  /**
   * @param {string} id
   * @param {boolean} add whether to add it if there is none
   */
  link(id, add = true) {
    const [tail, head] = id.split("-");
    if (add && !this.links.has(id) && this.spot(tail) && this.spot(head)) {
      const opposite = this.links.get(`${head}-${tail}`);
      if (opposite && Math.abs(opposite.bend) < 8) opposite.bend = 10;
      const { undirected } = this;
      const [bend, scale] = [opposite?.bend ?? 0, this.dotted ? 0.72 : 1];
      this.links.set(id, { id, tail, head, bend, style: "plain", scale, undirected });
    }
    return this.links.get(id);
  }

  /** @param {string} id */
  curve(id) {
    const link = this.links.get(id);
    const [tail, head] = link ? [this.spots.get(link.tail), this.spots.get(link.head)] : [];
    return link && tail && head && curveOf(tail, head, link.bend);
  }

  /**
   * Show the label of a node or an arc, if there was no room for it.
   * @param {string} id
   * @param {string} [name] for a dot that has no label
   */
  reveal(id, name) {
    const spot = id.includes("-") ? undefined : this.spot(id);
    const own = [...this.urgent, ...this.tags].filter((tag) => tag.of === id);
    const spare = own.find((tag) => tag.spare);
    if (spare && !spot) return this.weigh(id, spare.text);
    const text = spare?.text ?? (own.length || spot?.label ? "" : name);
    if (!spot || !text) return;
    this.tags = this.tags.filter((tag) => tag !== spare);
    const [{ x, y, r }, size] = [spot, spare?.size ?? 12];
    this.urgent.push({ text, x, y, dy: r + size, gap: r + 3, size, colour: "ink", fill: "halo", of: id });
  }

  /**
   * @param {string} id
   * @param {string} text
   */
  weigh(id, text) {
    const curve = this.link(id) && this.curve(id);
    if (!curve) return;
    const old = [...this.urgent, ...this.tags].find((tag) => tag.of === id);
    if (old?.text === text && !old.spare) return;
    [this.urgent, this.tags] = [this.urgent, this.tags].map((tags) => tags.filter((tag) => tag !== old));
    const tag = { size: 13, colour: "ink", fill: "paper", ...pointOnCurve(curve, 0.5), ...old };
    /** @type {[number, number][]} */
    const offsets = [[tag.dx ?? 0, tag.dy ?? 0], ...offsetsAlong(curve, tag), [0, -16], [0, 16], [20, 0], [-20, 0]];
    this.urgent.push({ ...tag, text, of: id, w: undefined, spare: false, offsets });
  }

  /** @param {NonNullable<Preview["arrow"]>} arrow */
  arrow({ tail, head = "", point, sign }) {
    if (!head) this.spots.set("", { id: "", ...point, r: sign ? Math.max(this.radius, 9) : 0, label: sign, size: 15 });
    const link = head !== tail && this.link(`${tail}-${head}`);
    if (link) link.style = "flow";
  }
}
