// Something to try. Each setting of the knobs was solved beforehand, so this only looks the outcome up.
import { make, setText } from "./dom.js";

/** @typedef {import("./story.js").Knob} Knob */

export class Trial {
  /** Whether the answer was shown, and so does not count as the reader's. */
  helped = false;
  #tried = false;
  #field = make("span", { class: "knobs" });
  /** @type {(() => void)[]} each brings a control up to date */
  #updates = [];

  /**
   * @param {{ graph: import("./graph.js").StoryGraph, stage: import("./stage.js").Stage, refresh(): void }} player
   * @param {{ title: string, sentence: string, trial: import("./story.js").Trial }} question
   */
  constructor(player, question) {
    this.player = player;
    this.question = question;
    const { knobs } = question.trial;
    this.setting = knobs.map(({ start }) => start);
    this.#field.append(...knobs.map((knob, at) => this.#control(knob, at)));
    if (knobs.some(({ kind }) => kind === "switch")) this.pickNode = (/** @type {string} */ id) => this.#flip(id);
  }

  get outcome() {
    return this.question.trial.outcomes[String(this.setting)];
  }

  get open() {
    return !this.outcome?.right;
  }

  showMe() {
    this.setting = [...this.question.trial.answer];
    this.helped = this.#tried = true;
  }

  view() {
    for (const update of this.#updates) update();
    const { title, sentence } = this.question;
    const outcome = this.#tried ? this.outcome : undefined;
    const praise = this.helped ? "The answer." : "Right.";
    return {
      title,
      sentence,
      why: null,
      reply: outcome?.reply,
      verdict: outcome && { right: outcome.right, text: outcome.right ? praise : "Not yet." },
      field: this.#field,
      actions: [{ text: "Show me", run: () => this.showMe() }],
    };
  }

  /** @param {string} id */
  #flip(id) {
    const { graph, stage } = this.player;
    const names = graph.nodesOf(stage.picture, id).map((node) => graph.names[node]);
    this.question.trial.knobs.forEach(({ kind, label }, at) => {
      if (kind === "switch" && names.includes(label)) this.#set(at, this.setting[at] ? 0 : 1);
    });
  }

  /**
   * @param {number} at
   * @param {number} value
   */
  #set(at, value) {
    this.setting[at] = value;
    this.#tried = true;
  }

  /**
   * @param {Knob} knob
   * @param {number} at
   */
  #control({ kind, label, options }, at) {
    const turn = (/** @type {number} */ value) => {
      this.#set(at, value);
      this.player.refresh();
    };
    /** @type {(text: string, value: number, next: () => number) => HTMLElement} */
    const button = (text, value, next) => {
      const element = make("button", { onclick: () => turn(next()) }, text);
      this.#updates.push(() => element.setAttribute("aria-pressed", String(this.setting[at] === value)));
      return element;
    };
    if (kind === "switch") return button(label, 1, () => (this.setting[at] ? 0 : 1));
    if (kind === "choice") {
      const buttons = options.map((text, value) => button(text, value, () => value));
      const named = label ? { role: "group", "aria-label": label } : {};
      return make("span", { class: "choice", ...named }, ...(label ? [make("b", {}, label)] : []), ...buttons);
    }
    const slider = make("input", { type: "range", min: 0, max: options.length - 1, "aria-label": label });
    const value = make("b", { style: `min-width:${Math.max(...options.map((text) => text.length))}ch` });
    slider.addEventListener("input", () => turn(slider.valueAsNumber));
    this.#updates.push(() => {
      const place = this.setting[at] ?? 0;
      Object.assign(slider, { value: place, ariaValueText: options[place] });
      setText(value, options[place]);
    });
    return make("label", { class: "dial" }, make("b", {}, label), slider, value);
  }
}
