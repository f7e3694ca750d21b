// What lies under a pointer, by the ids of scene.py.
import { coordinatesOf, membersOf } from "./packing.js";

/**
 * @typedef {import("./story.js").Point} Point
 * @typedef {import("./stage.js").Stage} Stage
 * @typedef {{ tails: ArrayLike<number>, heads: ArrayLike<number>, undirected: boolean }} ArcEnds
 */

/** How far a pointer may miss, in pixels of the screen: a dot's middle, a node's rim, and a line of a cloud. */
const MISSES = { fine: { dot: 9, rim: 12, line: 4 }, coarse: { dot: 15, rim: 20, line: 8 } };

/**
 * The id of what is at a point, or "", and the text of the label there.
 * @param {Stage} stage
 * @param {Point} point
 * @param {{ coarse?: boolean, arcs?: ArcEnds }} options `coarse` for a finger; with `arcs`, those of clouds count too
 * @returns {{ id: string, label: string }}
 */
export function pickAt(stage, point, { coarse = false, arcs } = {}) {
  const miss = MISSES[coarse ? "coarse" : "fine"];
  const spot = stage.nodeAt(point);
  if (spot) return { id: spot.id, label: spot.label ?? "" };
  /** @type {(box: import("./story.js").Box, by: number) => boolean} */
  const holds = ([left, top, right, bottom], by) =>
    left <= point.x * by && point.x * by <= right && top <= point.y * by && point.y * by <= bottom;
  // A label may stand over a dot, which must not put the dot out of reach.
  const dot = nodeNear(stage, point, 3);
  const written = !dot && stage.written.find(({ of, box }) => of && holds(box, stage.spread));
  if (written) return { id: written.of ?? "", label: written.text };
  const id =
    dot ??
    nodeNear(stage, point, miss.dot, false) ??
    stage.arcAt(point)?.id ??
    nodeNear(stage, point, miss.rim) ??
    (arcs && lineNear(stage, point, miss.line, arcs)) ??
    stage.picture.panels.findLast((panel) => panel.id && holds(panel.box, 1))?.id;
  return { id: id ?? "", label: "" };
}

/**
 * The nearest node within `reach` pixels of the screen, be it a disc or a dot of a cloud.
 * @param {Stage} stage
 * @param {Point} point
 * @param {number} reach
 * @param {boolean} fromRim or else from its middle
 */
export function nodeNear({ picture, scale, spread }, { x, y }, reach, fromRim = true) {
  let [nearest, least] = [/** @type {string | undefined} */ (undefined), reach / scale];
  for (const spot of picture.spots) {
    const distance = Math.hypot(spot.x - x, spot.y - y) - (fromRim ? spot.r / spread : 0);
    if (spot.r && distance < least) [nearest, least] = [spot.id, distance];
  }
  const at = coordinatesOf(picture.places ?? "");
  let dot = -1;
  for (let node = 0; 2 * node < at.length; node++) {
    const distance = Math.hypot(at[2 * node] - x, at[2 * node + 1] - y);
    if (distance < least - 0.1) [dot, least] = [node, distance];
  }
  if (dot < 0) return nearest;
  const group = picture.groups.find(({ id, nodes = "" }) => !id.includes("-") && membersOf(nodes).includes(dot));
  return group?.id ?? `n${dot}`;
}

/**
 * @param {Stage} stage
 * @param {Point} point
 * @param {number} reach
 * @param {ArcEnds} arcs
 */
function lineNear({ picture, scale }, { x, y }, reach, { tails, heads, undirected }) {
  if (!picture.places || !picture.clouds.some((cloud) => cloud.kind === "lines")) return undefined;
  const at = coordinatesOf(picture.places);
  let [nearest, least] = [-1, reach / scale];
  for (let arc = 0; arc < tails.length; arc++) {
    const [fromX, fromY] = [at[2 * tails[arc]], at[2 * tails[arc] + 1]];
    const [dx, dy] = [at[2 * heads[arc]] - fromX, at[2 * heads[arc] + 1] - fromY];
    const along = ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy);
    // Opposite arcs share a line. Each has the half at its head.
    const distance = Math.hypot(fromX + along * dx - x, fromY + along * dy - y) - 1e-3 * along;
    if (along > 0 && along < 1 && distance < least) [nearest, least] = [arc, distance];
  }
  if (nearest < 0) return undefined;
  const ends = [tails[nearest], heads[nearest]];
  return `n${(undirected ? ends.sort((a, b) => a - b) : ends).join("-n")}`;
}
