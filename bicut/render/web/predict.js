// Predict, then reveal: the student picks a set before the frame shows it.
import { costText, namesText, totalCost } from "./costs.js";

const isSubset = (a, b) => a.every((id) => b.includes(id));
const areNested = (a, b) => isSubset(a, b) || isSubset(b, a);

export class Guess {
  #verdict = "";

  constructor(prediction, picture, reveal) {
    Object.assign(this, { prediction, picture, reveal, picked: [] });
  }

  pickNode(id) {
    const group = this.prediction.together.find((ids) => ids.includes(id)) ?? [id];
    const others = this.picked.filter((other) => !group.includes(other));
    this.picked = this.picked.includes(id) ? others : [...others, ...group];
    this.#verdict = "";
  }

  check() {
    const { label, answer } = this.prediction;
    this.#verdict = this.#fault();
    if (this.#verdict) return;
    const same = isSubset(answer, this.picked) && isSubset(this.picked, answer);
    const tie = `Right: {${namesText(this.picture, this.picked)}} is as cheap as the algorithm's ${label}.`;
    this.reveal(same ? "Right." : tie);
  }

  view() {
    const { question, label, shade } = this.prediction;
    const cut = this.#verdict ? this.#cut(this.picked).map((arc) => arc.id) : [];
    const spots = this.picture.spots.map((spot) => {
      const pressed = this.picked.includes(spot.id);
      return { ...spot, pressed, halos: pressed ? [shade] : [] };
    });
    const links = this.picture.links.map((link) => (cut.includes(link.id) ? { ...link, style: "cut" } : link));
    const keys = [{ text: `your ${label}`, shade }, ...(cut.length ? [{ text: "what it pays for", style: "cut" }] : [])];
    return {
      title: `Predict ${label}`,
      verdict: this.#verdict && { right: false, text: "Not yet." },
      sentence: this.#verdict || question,
      picture: { ...this.picture, spots, links, legend: [...this.picture.legend, ...keys] },
      quantities: this.#verdict ? [{ label: `Your ${label} costs`, value: this.#costText(this.picked), links: cut }] : [],
      actions: [
        { text: "Check", primary: true, run: () => this.check() },
        { text: "Reveal", run: () => this.reveal("") },
      ],
    };
  }

  #cut(ids) {
    const [inner, outer] = this.prediction.counts === "entering" ? ["head", "tail"] : ["tail", "head"];
    return this.prediction.arcs.filter((arc) => ids.includes(arc[inner]) && !ids.includes(arc[outer]));
  }

  #costText(ids) {
    return costText(totalCost(this.#cut(ids)), this.prediction.scale);
  }

  // Why the guess is wrong, or "" if it is right.
  #fault() {
    const { label, answer, inside, outside, smallest, nestedWith, crossesOneOf } = this.prediction;
    const { picked } = this;
    const names = (ids) => namesText(this.picture, ids);
    const costs = `Your set costs ${this.#costText(picked)}`;
    const missing = inside.filter((id) => !picked.includes(id));
    const extra = outside.filter((id) => picked.includes(id));
    const same = nestedWith.find((ids) => ids.length === picked.length && areNested(ids, picked));
    const crossed = nestedWith.find((ids) => !areNested(ids, picked));
    if (!picked.length) return `Click the nodes that you expect in ${label}, then check.`;
    if (missing.length) return `${costs}, but ${label} must contain ${names(missing)}.`;
    if (extra.length) return `${costs}, but ${label} must leave out ${names(extra)}.`;
    if (same) return `${costs}, but it is in the chain already.`;
    if (crossed) return `${costs}, but it crosses {${names(crossed)}}: neither contains the other.`;
    if (crossesOneOf.length && crossesOneOf.every((ids) => areNested(ids, picked))) {
      return `${costs}, but it crosses no set of the chain.`;
    }
    if (totalCost(this.#cut(picked)) > totalCost(this.#cut(answer))) {
      return `${costs}, and the cheapest costs ${this.#costText(answer)}. Change it and check again.`;
    }
    if (smallest && !isSubset(picked, answer)) {
      return `${costs}, which is the minimum. But ${label} is the smallest such set, and yours has nodes to spare.`;
    }
    return "";
  }
}
