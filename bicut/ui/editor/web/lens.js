// Between a graph's positions and the pixels of its picture. The server scales and stretches a graph to its canvas,
// and then parts the nodes that touch, so the map between the two is fitted, by least squares.

/** @typedef {import("../../../render/web/story.js").Point} Point */

/** @type {(points: Point[]) => Point} */
const middleOf = (points) =>
  points.reduce((sum, { x, y }) => ({ x: sum.x + x / points.length, y: sum.y + y / points.length }), { x: 0, y: 0 });

/**
 * @param {Point[]} positions
 * @param {Point[]} places of the same nodes, in the picture
 */
export function fittedLens(positions, places) {
  const [centre, middle] = [middleOf(positions), middleOf(places)];
  const rows = positions.map(({ x, y }, at) => [
    x - centre.x,
    y - centre.y,
    places[at].x - middle.x,
    places[at].y - middle.y,
  ]);
  /** @type {(i: number, j: number) => number} */
  const sum = (i, j) => rows.reduce((total, row) => total + row[i] * row[j], 0);
  // Nodes in a line say nothing of the other direction, so two light rows ask for the same scale and turn there.
  const size = sum(0, 0) + sum(1, 1);
  const [cos, sin] = size ? [(sum(0, 2) + sum(1, 3)) / size, (sum(0, 3) - sum(1, 2)) / size] : [1, 0];
  const light = 0.03 * Math.sqrt(size) || 1;
  rows.push([light, 0, light * cos, light * sin], [0, light, -light * sin, light * cos]);
  const [xx, xy, yy] = [sum(0, 0), sum(0, 1), sum(1, 1)];
  const [[a, b], [c, d]] = [2, 3].map((axis) =>
    [yy * sum(0, axis) - xy * sum(1, axis), xx * sum(1, axis) - xy * sum(0, axis)].map(
      (top) => top / (xx * yy - xy * xy),
    ),
  );
  const area = a * d - b * c;
  /** @type {(pixels: Point) => Point} */
  const shift = ({ x, y }) => ({ x: (d * x - b * y) / area, y: (a * y - c * x) / area });
  return {
    /** The change of position that moves a node by some pixels. */
    shift,
    /**
     * Where a position is in the picture. Of a node that was drawn, give where it was and where it was drawn.
     * @type {(position: Point, was?: Point, drawn?: Point) => Point}
     */
    place({ x, y }, was = centre, drawn = middle) {
      const [dx, dy] = [x - was.x, y - was.y];
      return { x: drawn.x + a * dx + b * dy, y: drawn.y + c * dx + d * dy };
    },
    /** @type {(place: Point) => Point} */
    position({ x, y }) {
      const away = shift({ x: x - middle.x, y: y - middle.y });
      return { x: centre.x + away.x, y: centre.y + away.y };
    },
  };
}
