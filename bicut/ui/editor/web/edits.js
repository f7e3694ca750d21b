// Edits to a graph {nodes: [{id, x, y}], arcs: [{tail, head, weight}], terminals, undirected}.
// Each returns a new graph, so that the history can keep the old one. A node's id is its name.

// An edit that cannot be made. Its message is for the user.
export class Refusal extends Error {}

export const arcKey = (arc) => JSON.stringify([arc.tail, arc.head]);

export const arcName = (graph, arc) => `${arc.tail} ${graph.undirected ? "–" : "→"} ${arc.head}`;

export const findNode = (graph, id) => graph.nodes.find((node) => node.id === id);

export function findArc(graph, tail, head) {
  const joins = (arc, from, to) => arc.tail === from && arc.head === to;
  return graph.arcs.find((arc) => joins(arc, tail, head) || (graph.undirected && joins(arc, head, tail)));
}

// The first of a, b, …, z, a2, b2, … that is free.
function freeName(graph) {
  for (let index = 0; ; index++) {
    const name = String.fromCharCode(97 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26) + 1);
    if (!findNode(graph, name)) return name;
  }
}

export function withNode(graph, { x, y }) {
  return { ...graph, nodes: [...graph.nodes, { id: freeName(graph), x: Math.round(x), y: Math.round(y) }] };
}

export function withArc(graph, tail, head) {
  if (findArc(graph, tail, head)) return graph;
  return { ...graph, arcs: [...graph.arcs, { tail, head, weight: "1" }] };
}

export function withMoved(graph, ids, dx, dy) {
  const move = (node) => ({ ...node, x: Math.round(node.x + dx), y: Math.round(node.y + dy) });
  return { ...graph, nodes: graph.nodes.map((node) => (ids.includes(node.id) ? move(node) : node)) };
}

export function withName(graph, old, typed) {
  const name = typed.toWellFormed().trim();
  if (name === old) return graph;
  if (!name) throw new Refusal("A node needs a name.");
  if (findNode(graph, name)) throw new Refusal(`There is already a node named “${name}”.`);
  const rename = (id) => (id === old ? name : id);
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, id: rename(node.id) })),
    arcs: graph.arcs.map((arc) => ({ ...arc, tail: rename(arc.tail), head: rename(arc.head) })),
    terminals: Object.fromEntries(Object.entries(graph.terminals).map(([role, id]) => [role, rename(id)])),
  };
}

// Weights stay text, so that they stay exact. They are checked here so that a slip is caught at once.
export function withWeight(graph, keys, typed) {
  const weight = typed.trim().toLowerCase().replace(/^(∞|infinity)$/, "inf");
  if (/^-[\d.]/.test(weight)) throw new Refusal("A weight cannot be negative.");
  if (!/^(inf|(\d+\.?\d*|\.\d+)(e[-+]?\d\d?)?|\d+\/0*[1-9]\d*)$/.test(weight)) {
    throw new Refusal(`“${typed}” is not a weight. Type a number such as 3, 0.5 or 1/3, or inf.`);
  }
  if (parseFloat(weight) === 0) throw new Refusal("A weight of 0 is no arc at all. Delete the arc instead.");
  return { ...graph, arcs: graph.arcs.map((arc) => (keys.includes(arcKey(arc)) ? { ...arc, weight } : arc)) };
}

// An arc that has an opposite trades places with it, so that no weight is lost.
export function withReversed(graph, keys) {
  const flip = (arc) => ({ ...arc, tail: arc.head, head: arc.tail });
  const chosen = (arc) => keys.includes(arcKey(arc)) || keys.includes(arcKey(flip(arc)));
  return { ...graph, arcs: graph.arcs.map((arc) => (chosen(arc) ? flip(arc) : arc)) };
}

export function withDeleted(graph, ids, keys) {
  const stays = (id) => !ids.includes(id);
  return {
    ...graph,
    nodes: graph.nodes.filter((node) => stays(node.id)),
    arcs: graph.arcs.filter((arc) => stays(arc.tail) && stays(arc.head) && !keys.includes(arcKey(arc))),
    terminals: Object.fromEntries(Object.entries(graph.terminals).filter(([, id]) => stays(id))),
  };
}
