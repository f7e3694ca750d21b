// Predict, then reveal: the student picks a set before the frame shows it.
import { lightOn } from "./lighting.js";
import { coordinatesOf } from "./packing.js";

const isSubset = (a, b) => [...a].every((node) => b.has(node));
const areNested = (a, b) => isSubset(a, b) || isSubset(b, a);

export class Guess {
  #verdict = "";

  // `player` has the graph, the frame, and its pictures and sets.
  constructor(player, reveal) {
    const { prediction, doubled, gone } = player.frame;
    const set = (place) => new Set(player.members(place));
    const sets = Object.fromEntries(["answer", "inside", "outside"].map((name) => [name, set(prediction[name])]));
    const lists = Object.fromEntries(["nestedWith", "crossesOneOf", "together"].map((name) => [name, prediction[name].map(set)]));
    Object.assign(this, { player, reveal, picked: new Set(), doubled: set(doubled), gone: set(gone) });
    this.prediction = { ...prediction, ...sets, ...lists };
  }

  pickNode(id) {
    this.toggle(this.player.graph.nodesOf(this.player.stage.picture, id));
  }

  toggle(nodes) {
    const merged = this.prediction.together.filter((group) => nodes.some((node) => group.has(node)));
    const remove = nodes.every((node) => this.picked.has(node));
    for (const node of [...nodes, ...merged.flatMap((group) => [...group])]) this.picked[remove ? "delete" : "add"](node);
    this.#verdict = "";
  }

  invert() {
    this.picked = new Set([...this.player.graph.names.keys()].filter((node) => !this.picked.has(node)));
    this.#verdict = "";
  }

  check() {
    const { label, answer } = this.prediction;
    this.#verdict = this.#fault();
    if (this.#verdict) return;
    const same = isSubset(answer, this.picked) && isSubset(this.picked, answer);
    const tie = `Right: {${this.#names(this.picked)}} is as cheap as the algorithm's ${label}.`;
    this.reveal(same ? "Right." : tie);
  }

  view() {
    const { question, label, shade } = this.prediction;
    const { graph } = this.player;
    const picture = this.player.picture("question");
    const cut = this.#verdict ? this.#cut(this.picked) : [];
    const paid = lightOn(picture, graph, cut).ids;
    const spots = picture.spots.map((spot) => {
      const pressed = spot.r > 0 && graph.nodesOf(picture, spot.id).every((node) => this.picked.has(node));
      return { ...spot, pressed, halos: pressed ? [shade] : [] };
    });
    // In Sets an arrow stands for arcs that the guess does not pay for, too.
    const links = picture.links.map((link) => (picture.places && paid.has(link.id) ? { ...link, style: "cut" } : link));
    const clouds = [...picture.clouds];
    if (picture.places && picture.spots.length < graph.names.length) {
      const at = coordinatesOf(picture.places);
      const data = Float32Array.from([...this.picked].flatMap((node) => [at[2 * node], at[2 * node + 1]]));
      clouds.push({ kind: "dots", colour: shade.colour, size: 4, opacity: 1, data });
    }
    const red = links.some((link) => link.style === "cut");
    const keys = [{ text: `your ${label}`, shade }, ...(red ? [{ text: "what it pays for", style: "cut" }] : [])];
    const size = { label: `Nodes in your ${label}`, value: this.picked.size.toLocaleString("en") };
    const cost = { label: `Your ${label} costs`, value: this.#cost(this.picked).text, arcs: cut };
    return {
      title: `Predict ${label}`,
      verdict: this.#verdict && { right: false, text: "Not yet." },
      sentence: this.#verdict || question,
      picture: { ...picture, spots, links, clouds, legend: [...picture.legend, ...keys] },
      quantities: this.#verdict ? [size, cost] : [size],
      actions: [
        { text: "Check", primary: true, run: () => this.check() },
        { text: "Reveal", run: () => this.reveal("") },
        ...(graph.names.length > 8 ? [{ text: "Invert", run: () => this.invert() }] : []),
      ],
    };
  }

  #cut(nodes) {
    const entering = this.prediction.counts === "entering";
    const crosses = (inner, outer) => nodes.has(inner) && !nodes.has(outer);
    return this.player.graph.arcsWhere((tail, head, arc) => !this.gone.has(arc) && (entering ? crosses(head, tail) : crosses(tail, head)));
  }

  #cost(nodes) {
    return this.player.graph.total(this.#cut(nodes), this.doubled);
  }

  #names(nodes) {
    return this.player.graph.listed([...nodes].sort((a, b) => a - b));
  }

  // Why the guess is wrong, or "" if it is right.
  #fault() {
    const { label, answer, inside, outside, smallest, nestedWith, crossesOneOf } = this.prediction;
    const { picked } = this;
    const names = (ids) => this.#names(ids);
    const [mine, least] = [this.#cost(picked), this.#cost(answer)];
    const costs = `Your set costs ${mine.text}`;
    const missing = [...inside].filter((id) => !picked.has(id));
    const extra = [...outside].filter((id) => picked.has(id));
    const same = nestedWith.find((ids) => ids.size === picked.size && areNested(ids, picked));
    const crossed = nestedWith.find((ids) => !areNested(ids, picked));
    if (!picked.size) return `Click the nodes that you expect in ${label}, then check.`;
    if (missing.length) return `${costs}, but ${label} must contain ${names(missing)}.`;
    if (extra.length) return `${costs}, but ${label} must leave out ${names(extra)}.`;
    if (same) return `${costs}, but it is in the chain already.`;
    if (crossed) return `${costs}, but it crosses {${names(crossed)}}: neither contains the other.`;
    if (crossesOneOf.length && crossesOneOf.every((ids) => areNested(ids, picked))) {
      return `${costs}, but it crosses no set of the chain.`;
    }
    if (mine.top * least.bottom > least.top * mine.bottom) {
      return `${costs}, and the cheapest costs ${least.text}. Change it and check again.`;
    }
    if (smallest && !isSubset(picked, answer)) {
      return `${costs}, which is the minimum. But ${label} is the smallest such set, and yours has nodes to spare.`;
    }
    return "";
  }
}
