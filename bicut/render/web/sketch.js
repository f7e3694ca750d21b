// A picture of a graph that is being edited. It changes with every move of the pointer, so it cannot wait for
// routes.py, and takes the first bend and the first place for a weight that are clear.
import { curveOf, distanceBetween, pointOnCurve, samplesOf } from "./curves.js";

const SKETCH_BENDS = [0, 12, -12, 20, -20, 30, -30];
const SKETCH_PLACES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];
const MOST_ROUTED = 150;

export function sketchOf({ nodes, arcs, radius = 19 }) {
  const spots = nodes.map((node) => sketchedSpot(node, radius));
  const byId = new Map(spots.map((spot) => [spot.id, spot]));
  const pair = (tail, head) => JSON.stringify([tail, head]);
  const present = new Set(arcs.map((arc) => pair(arc.tail, arc.head)));
  const obstacles = arcs.length <= MOST_ROUTED ? spots : [];
  const bends = new Map();
  const labels = [];
  const links = arcs.map((arc) => {
    const [tail, head] = [byId.get(arc.tail), byId.get(arc.head)];
    if (!bends.has(pair(arc.tail, arc.head))) {
      const angle = (Math.atan2(42, distanceBetween(tail, head)) * 180) / Math.PI;
      const apart = present.has(pair(arc.head, arc.tail)) ? Math.min(20, Math.max(8, angle)) : 0;
      const clear = (bend) => isClear(tail, head, bend + apart, obstacles) && isClear(tail, head, bend - apart, obstacles);
      const bend = SKETCH_BENDS.find(clear) ?? 0;
      bends.set(pair(arc.tail, arc.head), bend + apart).set(pair(arc.head, arc.tail), apart - bend);
    }
    const bend = bends.get(pair(arc.tail, arc.head));
    const curve = curveOf(tail, head, bend);
    const free = (t) => labels.every((label) => distanceBetween(label, pointOnCurve(curve, t)) > 28);
    const at = SKETCH_PLACES.find(free) ?? 0.5;
    if (obstacles.length) labels.push(pointOnCurve(curve, at));
    return { ...arc, style: arc.style ?? "plain", bend, at, source: arc };
  });
  const span = (axis, pick, margin) => pick(...spots.map((spot) => spot[axis] + margin));
  const margin = radius + 26;
  const box = spots.length
    ? [span("x", Math.min, -margin), span("y", Math.min, -margin), span("x", Math.max, margin), span("y", Math.max, margin)]
    : [-320, -190, 320, 190];
  return { box, spots, links, panels: [], areas: [], tags: [] };
}

function sketchedSpot(node, r) {
  const text = [...String(node.label ?? "")];
  const size = Math.min(r - 1, Math.floor((2 * r - 5) / (0.58 * text.length)));
  const label = text.length > 16 ? `${text.slice(0, 15).join("")}…` : text.join("");
  const below = size < 11;
  const kind = node.badge ? "terminal" : "node";
  return { ...node, r, label, below, kind, size: below ? 13 : size, badge: node.badge === label ? "" : node.badge, source: node };
}

function isClear(tail, head, bend, spots) {
  if (!spots.length) return true;
  const points = samplesOf(curveOf(tail, head, bend));
  return spots.every((s) => s === tail || s === head || points.every((p) => distanceBetween(p, s) > s.r + 8));
}
