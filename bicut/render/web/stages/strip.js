// The row under the panels: one arc, its weight, and the slider over all its values.
import { make, setText } from "../dom.js";
import { NodeChooser } from "./node_chooser.js";

const KEY_PAUSE_MS = 350; // a run of key presses is one edit

export class Strip {
  /** @type {number | null} the tick that a drag has reached, until it is released */
  held = null;
  /** @type {{ by: number, released: boolean } | null} a drag in a panel, which may start before its slider has come */
  #pull = null;
  #timer = 0;
  #typed = false; // and not yet sent, so that no answer may overwrite it
  #shownLevers = "";
  /** @type {object | null | undefined} */
  #shownSlider;
  #levers = make("div", { class: "levers" });
  #scale = make("div", { class: "scale" });
  #arrow = make("span");
  #cursor = make("div", { class: "cursor" });
  #waiting = make("span", { class: "waiting" }, "Solving each weight…");

  /** @param {import("./board.js").Board} board */
  constructor(board) {
    this.board = board;
    const { live } = board.host;
    const chosen = () => /** @type {import("./stages.js").Arc} */ ([this.tail.node, this.head.node]);
    /** @param {string} weight */
    const weigh = (weight) => board.act({ do: "weigh", arc: chosen(), weight });
    const choose = () => {
      const [tail, head] = board.choices.arc ?? chosen();
      board.choose(this.tail.node === this.head.node ? [head, tail] : chosen());
    };
    this.tail = new NodeChooser("From", choose);
    this.head = new NodeChooser("To", choose);
    const commit = () => {
      if (!this.#typed) return;
      this.#typed = false;
      weigh(this.field.value);
    };
    this.field = make("input", { "aria-label": "Weight", size: 5, onblur: commit });
    this.field.addEventListener("keydown", ({ key }) => key === "Enter" && commit());
    this.field.addEventListener("input", () => {
      this.#typed = true;
      this.#fitField();
    });
    this.remove = make("button", { title: "Remove this arc (Delete)", onclick: () => weigh("0") }, "Remove");
    const draw = () => {
      board.tools.drawing = !board.tools.drawing;
      this.update();
    };
    const title = "Drag from a node to another to add an arc. With this on, or with Shift, x, y, z and w stay put.";
    this.draw = make("button", { title, onclick: draw }, "Draw arcs");
    for (const part of [this.tail.element, this.head.element, this.field]) part.disabled = !live;

    this.range = make("input", { type: "range", "aria-label": "Drag the weight", min: 0, step: 1 });
    this.range.addEventListener("input", () => this.hold(this.range.valueAsNumber));
    this.range.addEventListener("change", () => this.#releaseSoon());
    this.range.addEventListener("pointerup", () => setTimeout(() => this.release()));
    this.plot = make("div", { class: "plot" }, this.#waiting, this.#cursor);
    this.#listenToPlot();
    this.chart = make("div", { class: "chart" }, this.plot, this.range, this.#scale);
    const arc = make("div", { class: "arc" }, this.tail.element, this.#arrow, this.head.element, this.field);
    const edits = make("div", { class: "edits" }, ...(live ? [this.remove, this.draw] : []));
    this.element = make(
      "div",
      { class: "strip" },
      make("div", { class: "editing" }, arc, this.#levers, edits),
      this.chart,
    );
  }

  /** The tick of the arc's present weight, or −1. */
  get tick() {
    const { slider, choices } = this.board;
    return this.held ?? slider?.ticks.findIndex(({ weight }) => weight === choices.weight) ?? -1;
  }

  type() {
    this.field.focus();
    this.field.select();
  }

  /** @param {number} tick */
  hold(tick) {
    const last = (this.board.slider?.ticks.length ?? 0) - 1;
    clearTimeout(this.#timer);
    if (last < 0 || this.held === Math.max(0, Math.min(tick, last))) return;
    this.held = Math.max(0, Math.min(tick, last));
    this.board.update();
  }

  /** @param {number} way */
  step(way) {
    this.hold(this.tick + way);
    this.#releaseSoon();
  }

  /** @param {number} by ticks from the arc's weight before the drag */
  pull(by) {
    const { slider, choices } = this.board;
    this.#pull = { by, released: false };
    if (slider) this.hold(slider.ticks.findIndex(({ weight }) => weight === choices.weight) + by);
  }

  /** Go on with a drag that had to wait for the slider. */
  resume() {
    const { by = 0, released = false } = this.#pull ?? {};
    if (!this.#pull || !this.board.slider) return;
    this.pull(by);
    if (released) this.release();
  }

  release() {
    const { slider, choices } = this.board;
    if (!slider && this.#pull) this.#pull.released = true;
    if (!slider) return;
    const weight = slider.ticks[this.held ?? -1]?.weight;
    this.#drop();
    if (weight && weight !== choices.weight) this.board.slideTo(weight);
    else this.board.update();
  }

  cancel() {
    this.#drop();
    this.board.update();
  }

  update() {
    const { graph, choices, slider, levers, tools } = this.board;
    const { tick } = this;
    const [tail, head] = choices.arc ?? [-1, -1];
    this.element.hidden = !choices.arc;
    this.element.classList.toggle("solved", Boolean(slider));
    this.tail.show(graph?.labels ?? [], tail);
    this.head.show(graph?.labels ?? [], head);
    setText(this.#arrow, graph?.undirected ? "–" : "→");
    const weight = slider?.ticks[tick]?.weight ?? choices.weight;
    if (!this.#typed && !this.board.stale && this.field.value !== weight) this.field.value = weight;
    this.#fitField();
    this.remove.ariaDisabled = String(weight === "0");
    this.draw.ariaPressed = String(tools.drawing);
    if (JSON.stringify(levers) !== this.#shownLevers) this.#showLevers();
    for (const [at, button] of this.#levers.querySelectorAll("button").entries())
      button.ariaPressed = String(Boolean(choices.arc && this.board.isSameArc(levers[at].arc, choices.arc)));
    if (slider !== this.#shownSlider) this.#showScale();
    this.range.ariaDisabled = String(!slider);
    this.range.valueAsNumber = Math.max(tick, 0);
    this.range.ariaValueText = weight;
    this.#cursor.style.left = this.#along(tick);
  }

  #fitField() {
    this.field.style.width = `clamp(4.6em, ${this.field.value.length}ch + 1.3em, 11em)`;
  }

  #drop() {
    clearTimeout(this.#timer);
    this.held = this.#pull = null;
  }

  #releaseSoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.release(), KEY_PAUSE_MS);
  }

  /** @param {number} tick */
  #along(tick) {
    return `${(100 * tick) / Math.max((this.board.slider?.ticks.length ?? 0) - 1, 1)}%`;
  }

  #listenToPlot() {
    /** @param {PointerEvent} event */
    const follow = ({ clientX }) => {
      const { left, width } = this.plot.getBoundingClientRect();
      this.hold(Math.round(((clientX - left) / width) * Number(this.range.max)));
    };
    this.plot.addEventListener("pointerdown", (event) => {
      this.plot.setPointerCapture(event.pointerId);
      follow(event);
    });
    this.plot.addEventListener("pointermove", (event) => this.plot.hasPointerCapture(event.pointerId) && follow(event));
    this.plot.addEventListener("pointerup", () => this.release());
    this.plot.addEventListener("pointercancel", () => this.cancel());
  }

  #showLevers() {
    const { levers } = this.board;
    this.#shownLevers = JSON.stringify(levers);
    const buttons = levers.map(({ arc, name, note }) =>
      make("button", { title: `${name}. ${note}`, onclick: () => this.board.choose(arc) }, name),
    );
    this.#levers.replaceChildren(...(levers.length ? [make("span", {}, "Worth dragging"), ...buttons] : []));
  }

  /** Each turn is a button, and a few other ticks are named where there is room. */
  #showScale() {
    const { slider } = this.board;
    const ticks = slider?.ticks ?? [];
    this.#shownSlider = slider;
    this.range.max = String(Math.max(ticks.length - 1, 0));
    const turns = ticks.flatMap(({ turn }, at) => (turn ? [at] : []));
    const marks = ticks.flatMap(({ label, turn }, at) => {
      const style = `left: ${this.#along(at)}`;
      const go = () => {
        this.hold(at);
        this.release();
      };
      const words = `At ${label}, ${turn}`;
      if (turn) return [make("button", { style, title: words, "aria-label": words, onclick: go }, label)];
      const regular = at === ticks.length - 1 || (at % 4 === 0 && at < ticks.length - 2);
      return regular && turns.every((other) => Math.abs(other - at) > 1) ? [make("span", { style }, label)] : [];
    });
    this.#scale.replaceChildren(...marks);
  }
}
