// An arc is the cubic that TikZ draws for `bend left`, as in routes.py.

export function curveOf(tail, head, bend) {
  const along = Math.atan2(head.y - tail.y, head.x - tail.x);
  const turn = (bend * Math.PI) / 180;
  const out = along - turn;
  const back = along + Math.PI + turn;
  const start = stepFrom(tail, out, tail.r);
  const end = stepFrom(head, back, head.r);
  const reach = 0.3915 * distanceBetween(start, end);
  return { back, points: [start, stepFrom(start, out, reach), stepFrom(end, back, reach), end] };
}

export function stepFrom(point, angle, length) {
  return { x: point.x + length * Math.cos(angle), y: point.y + length * Math.sin(angle) };
}

export function distanceBetween(a, b) {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function pointOnCurve({ points }, t) {
  const shares = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  const mix = (axis) => points.reduce((sum, point, i) => sum + shares[i] * point[axis], 0);
  return { x: mix("x"), y: mix("y") };
}

export function samplesOf(curve, count = 24) {
  return Array.from({ length: count + 1 }, (_, i) => pointOnCurve(curve, i / count));
}

// Each link of a picture with its curve and its middle.
export function tracedLinks({ spots, links }) {
  const byId = new Map(spots.map((spot) => [spot.id, spot]));
  return links.map((link) => {
    const curve = curveOf(byId.get(link.tail), byId.get(link.head), link.bend);
    return { link, curve, middle: pointOnCurve(curve, 0.5) };
  });
}
