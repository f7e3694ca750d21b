// Plays a picture's motion, and lets the reader replay it or scrub through it. It never holds up a step.
import { make } from "./dom.js";

/** @typedef {(t: number) => import("./story.js").Picture} Film */

export class Motion {
  /** @type {Film | null} */
  #film = null;
  #seconds = 1;
  #request = 0;

  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
    const oninput = () => this.#show(this.scrub.valueAsNumber);
    this.scrub = make("input", { type: "range", min: 0, max: 1, step: 0.01, "aria-label": "Motion", oninput });
    const replay = make("button", { title: "Play this motion again (R)", onclick: () => this.play() }, "Replay");
    this.element = make("div", { class: "motion", hidden: "" }, replay, this.scrub);
  }

  get playing() {
    return this.#request !== 0;
  }

  /**
   * @param {Film | null} film
   * @param {number} seconds
   * @param {boolean} start whether to play it now, unless the reader has asked for less motion
   */
  load(film, seconds, start) {
    this.#film = film;
    this.#seconds = seconds;
    this.element.hidden = !film;
    if (film && start && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.play();
    else this.#show(1);
  }

  play() {
    const began = performance.now();
    const tick = () => {
      const t = Math.min(1, (performance.now() - began) / 1000 / this.#seconds);
      this.#show(t);
      if (t < 1 && this.#film) this.#request = requestAnimationFrame(tick);
    };
    tick();
  }

  /** @param {number} t */
  #show(t) {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.scrub.valueAsNumber = t;
    this.stage.pose(this.#film && t < 1 ? this.#film(t) : null);
  }
}
