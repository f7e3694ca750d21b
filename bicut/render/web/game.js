// Find the bicut: the student removes arcs until two nodes cannot reach each other.
import { costFrom, costText, totalCost } from "./costs.js";

export class Hunt {
  #removed = new Set();
  #watched = null;
  #shown = false;
  open = true; // until there is a bicut
  helped = false;

  constructor(player) {
    const { frame, stage } = player;
    Object.assign(this, { player, frame, game: frame.game, roles: stage.look.roles });
  }

  get picture() {
    return this.player.picture();
  }

  #names(ids) {
    return this.player.graph.listed(ids.map((id) => Number(id.slice(1))));
  }

  pickNode(id) {
    this.#watched = this.#watched === id ? null : id;
  }

  pickArc(id) {
    if (!this.#removed.delete(id)) this.#removed.add(id);
    this.#shown = false;
  }

  view() {
    const { game, picture, roles } = this;
    const reachers = this.#reachers();
    const ids = [...reachers.keys()].sort((a, b) => (b === this.#watched) - (a === this.#watched));
    const blocked = ids.flatMap((s) => ids.filter((t) => !reachers.get(s).includes(t)).map((t) => [s, t]));
    const pair = blocked.find(([s, t]) => !reachers.get(t).includes(s));
    this.open = !pair;
    const watched = pair ?? [this.#watched ?? blocked[0]?.[0]].filter(Boolean);
    const shades = [roles.REACHES_S, roles.REACHES_T];
    const name = (id) => this.#names([id]);
    const spots = picture.spots.map((spot) => ({
      ...spot,
      kind: watched.includes(spot.id) ? "terminal" : "node",
      pressed: spot.id === this.#watched,
      halos: shades.filter((_, i) => reachers.get(watched[i])?.includes(spot.id)),
    }));
    const links = picture.links.map((link) => {
      const pressed = this.#removed.has(link.id);
      return { ...link, pressed, style: pressed ? "cut" : "plain" };
    });
    const legend = watched.map((id, i) => ({ text: `can reach ${name(id)}`, shade: shades[i] }));
    const cost = totalCost(game.arcs.filter((arc) => this.#removed.has(arc.id)));
    return {
      ...(pair ? this.#won(pair.map(name), cost) : { sentence: this.#hint(watched[0], reachers) }),
      title: this.frame.title,
      why: this.frame.why,
      picture: { ...picture, spots, links, legend: [...legend, { text: "removed", style: "cut" }] },
      quantities: [
        { label: "You have removed", value: this.#text(cost), arcs: game.arcs.flatMap((arc, at) => (this.#removed.has(arc.id) ? [at] : [])), strong: true },
        { label: "Pairs u, v with no path u → v", value: String(blocked.length) },
        { label: "The algorithm", value: pair || game.told ? this.#text(costFrom(game.algorithm)) : "?" },
        { label: "The optimum", value: pair ? this.#text(costFrom(game.optimum)) : "?" },
      ],
      actions: [
        { text: "Start again", run: () => this.#set([], false) },
        { text: "Show me", run: () => this.showMe() },
      ],
    };
  }

  showMe() {
    this.helped = true;
    this.#set(this.game.solution, true);
  }

  #set(ids, shown) {
    [this.#removed, this.#shown, this.#watched] = [new Set(ids), shown, null];
  }

  #text(cost) {
    return costText(cost, this.game.scale);
  }

  // For each node, the nodes that can still reach it.
  #reachers() {
    const arcs = this.game.arcs.filter((arc) => !this.#removed.has(arc.id));
    return new Map(
      this.picture.spots.map(({ id }) => {
        const found = new Set([id]);
        for (const node of found) for (const arc of arcs) if (arc.head === node) found.add(arc.tail);
        return [id, [...found]];
      }),
    );
  }

  #hint(watched, reachers) {
    if (!watched) return this.#removed.size ? "Every node still reaches every other. Remove more arcs." : this.frame.sentence;
    if (!this.#removed.size && !this.#watched) return this.frame.sentence;
    const name = this.#names([watched]);
    const cutOff = [...reachers.keys()].filter((id) => !reachers.get(watched).includes(id));
    if (!cutOff.length) return `Every node still reaches ${name}.`;
    const them = cutOff.length > 1 ? "each of them" : "it";
    return `${this.#names(cutOff)} cannot reach ${name}, but ${name} still reaches ${them}. A bicut blocks both ways.`;
  }

  #won([s, t], cost) {
    const [algorithm, optimum] = [this.game.algorithm, this.game.optimum].map(costFrom);
    const against = cost < algorithm ? "beats" : cost > algorithm ? "loses to" : "ties with";
    const gap = cost > optimum ? `The optimum is ${this.#text(optimum)}: put arcs back and try others.` : "No bicut is cheaper.";
    const text = this.#shown ? "An optimum." : cost > optimum ? "A bicut." : "Optimal!";
    const comparison = `That costs ${this.#text(cost)}, which ${against} the algorithm's ${this.#text(algorithm)}.`;
    return { verdict: { right: true, text }, sentence: `${s} and ${t} cannot reach each other. ${comparison} ${gap}` };
  }
}
