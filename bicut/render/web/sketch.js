// A picture of a graph that is being edited. It changes with every move of the pointer, so it cannot wait for
// routes.py, and takes the first bend that is clear. labels.js finds the places of its names and weights.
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
  const weights = [];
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
    const style = arc.style ?? "plain";
    const { x, y } = pointOnCurve(curve, 0.5);
    const offsets = SKETCH_PLACES.map((t) => pointOnCurve(curve, t)).map((point) => [point.x - x, point.y - y]);
    const look = { colour: style === "plain" ? "ink" : style, bold: style === "cut", ring: style === "cut", fill: "paper" };
    if (arc.label) weights.push({ text: arc.label, x, y, offsets, size: 14, urgent: arc.selected || style === "cut", ...look });
    return { ...arc, style, bend, source: arc };
  });
  const names = spots.filter((spot) => spot.outside).map(({ outside, x, y, r, selected }) => {
    return { text: outside, x, y, dy: r + 2 + 9 * outside.split("\n").length, gap: r + 2, size: 15, colour: "ink", fill: "halo", urgent: selected };
  });
  const badges = spots.filter((spot) => spot.badge).map(({ badge, x, y, r }) => {
    return { text: badge, x, y, gap: r, size: 13, colour: "paper", fill: "accent", bold: true, urgent: true };
  });
  const tags = [...badges, ...names, ...weights].sort((a, b) => Boolean(b.urgent) - Boolean(a.urgent));
  const span = (axis, pick, margin) => pick(...spots.map((spot) => spot[axis] + margin));
  const margin = radius + (names.length ? 46 : 26);
  const box = spots.length
    ? [span("x", Math.min, -margin), span("y", Math.min, -margin), span("x", Math.max, margin), span("y", Math.max, margin)]
    : [-320, -190, 320, 190];
  return { box, spots, links, panels: [], areas: [], clouds: [], tags };
}

function sketchedSpot(node, r) {
  const text = [...String(node.label ?? "")];
  const size = Math.min(r - 1, Math.floor((2 * r - 5) / (0.58 * text.length)));
  const whole = text.join("");
  const below = size < 11;
  const outside = below && (whole.match(/\S.{0,15}(?=\s|$)|\S{1,28}/gu) ?? []).slice(0, 3).join("\n");
  const kind = node.badge ? "terminal" : "node";
  return { ...node, r, label: below ? "" : whole, outside, kind, size, badge: node.badge === whole ? "" : node.badge, source: node };
}

function isClear(tail, head, bend, spots) {
  if (!spots.length) return true;
  const points = samplesOf(curveOf(tail, head, bend));
  return spots.every((s) => s === tail || s === head || points.every((p) => distanceBetween(p, s) > s.r + 8));
}
