// Lighting some arcs in any picture: whichever shapes stand for them, or new ones where none does.
import { coordinatesOf } from "./packing.js";

/** @typedef {import("./story.js").Picture} Picture */

const MOST_ARROWS = 200;

/**
 * @param {Picture} picture
 * @param {import("./graph.js").StoryGraph} graph
 * @param {number[]} arcs
 * @returns {{ ids: Set<string>, picture: Picture }}
 */
export function lightOn(picture, graph, arcs) {
  const owners = graph.owners(picture);
  const shapes = new Set([...picture.links, ...picture.panels].map((shape) => shape.id));
  /** @type {Map<string, number[]>} */
  const lit = new Map();
  const undrawn = [];
  for (const arc of arcs) {
    const [tail, head] = [graph.tails[arc], graph.heads[arc]];
    const [from, to] = [owners[tail], owners[head]];
    const id = [`n${tail}-n${head}`, `${from}-${to}`, from === to ? from : ""].find((one) => shapes.has(one));
    if (id) lit.get(id)?.push(arc) ?? lit.set(id, [arc]);
    else if (from !== to && !(graph.undirected && (shapes.has(`${to}-${from}`) || tail > head))) undrawn.push(arc);
  }
  // An arrow that stands for more than what is lit says how much of it is.
  const tags = picture.tags.map((tag) => {
    const part = tag.of?.includes("-") && tag.of.includes("c") && lit.get(tag.of);
    const whole = part && tag.of ? graph.arcsOf(picture, tag.of) : [];
    if (!part || part.length === whole.length) return tag;
    return { ...tag, text: `${graph.total(part).text} of ${graph.total(whole).text}`, w: undefined, gap: 8 };
  });
  const result = { ids: new Set(lit.keys()), picture: { ...picture, tags } };
  if (picture.places && undrawn.length) drawInto(result, graph, undrawn, coordinatesOf(picture.places));
  return result;
}

/**
 * @param {{ ids: Set<string>, picture: Picture }} result
 * @param {import("./graph.js").StoryGraph} graph
 * @param {number[]} arcs
 * @param {Float32Array} places
 */
function drawInto({ ids, picture }, graph, arcs, places) {
  /** @param {number} node */
  const at = (node) => [places[2 * node], places[2 * node + 1]];
  if (arcs.length > MOST_ARROWS) {
    const data = Float32Array.from(arcs.flatMap((arc) => [...at(graph.tails[arc]), ...at(graph.heads[arc])]));
    picture.clouds = [...picture.clouds, { kind: "lines", colour: "glow", size: 1, opacity: 1, data }];
    return;
  }
  const owners = graph.owners(picture);
  const spots = new Map(picture.spots.map((spot) => [spot.id, spot]));
  picture.links = [...picture.links];
  for (const arc of arcs) {
    const [tail, head] = [graph.tails[arc], graph.heads[arc]].map((node) => {
      const [id, [x, y]] = [owners[node], at(node)];
      const spot = spots.get(id) ?? { id, x, y, r: 3 };
      spots.set(id, spot);
      return spot;
    });
    const id = `${tail.id}-${head.id}`;
    ids.add(id).add(tail.id).add(head.id);
    const { undirected } = graph;
    picture.links.push({ id, tail: tail.id, head: head.id, bend: 0, style: "plain", scale: 0.6, undirected });
    const [x, y, text] = [(tail.x + head.x) / 2, (tail.y + head.y) / 2, graph.total([arc]).text];
    if (arcs.length <= 30)
      picture.tags.push({ text, x, y, size: 12, colour: "ink", fill: "paper", of: id, spare: true });
  }
  picture.spots = [...spots.values()];
}
