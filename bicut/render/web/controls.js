// The bar under the picture.
import { iconOf, make, setText } from "./dom.js";

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M10.2 2.3l1.4 1.4L7.3 8l4.3 4.3-1.4 1.4L4.5 8z",
  forward: "M5.8 2.3L4.4 3.7 8.7 8l-4.3 4.3 1.4 1.4L11.5 8z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
};
const VIEWS = {
  close: ["Close-up", "The few nodes in which the sets differ (C)"],
  nodes: ["Nodes", "Every node in its place (N)"],
  matrix: ["Matrix", "Rows and columns, ordered by the sets (M)"],
  sets: ["Sets", "One box a cell, and the totals between them (S)"],
};
const SPEEDS = [0.5, 1, 2, 4];

export class Controls {
  constructor(player) {
    this.player = player;
    const button = (icon, name, keys, onclick) => {
      return make("button", { class: "icon", "aria-label": name, title: `${name} (${keys})`, onclick }, iconOf(ICONS[icon]));
    };
    const toggle = (text, title, onclick) => make("button", { title, onclick }, text);
    this.first = button("first", "First step", "Home", () => player.seek(0));
    this.back = button("back", "Back", "← or PageUp", () => player.stepBy(-1));
    this.play = button("play", "Play", "Space", () => player.togglePlay());
    this.forward = button("forward", "Forward", "→ or PageDown", () => player.stepBy(1));
    this.forward.classList.add("primary");
    const oninput = () => player.seek(this.scrub.valueAsNumber - 1);
    this.scrub = make("input", { class: "scrub", type: "range", min: 1, "aria-label": "Step", oninput });
    this.counter = make("span", { class: "counter" });
    const speeds = SPEEDS.map((speed) => new Option(`${speed}×`, speed, false, speed === 1));
    const onchange = () => player.setSpeed(Number(this.speed.value));
    this.speed = make("select", { "aria-label": "Speed", title: "Speed", onchange }, ...speeds);
    const parts = [this.first, this.back, this.play, this.forward, this.scrub, this.counter, this.speed];
    this.transport = make("div", { class: "transport" }, ...parts);

    this.views = Object.entries(VIEWS).map(([view, words]) => [view, toggle(...words, () => player.setView(view))]);
    const views = make("div", { class: "views", role: "group", "aria-label": "Picture" }, ...this.views.map(([, one]) => one));
    this.predict = toggle("Predict", "Guess each set before it is shown (P)", () => player.toggle("predicting"));
    this.present = toggle("Present", "Full screen (F)", () => player.present(!player.presenting));
    this.formats = make("div", { class: "menu", hidden: "" });
    this.export = toggle("Export", "Save this step or all of them", () => this.#openMenu(this.formats.hidden));
    this.exporter = make("div", { class: "exporter" }, this.export, this.formats);
    this.exporter.addEventListener("focusout", (e) => this.exporter.contains(e.relatedTarget) || this.#openMenu(false));
    this.exporter.addEventListener("keydown", (e) => e.key === "Escape" && this.#openMenu(false));
    // Safari gives a pressed button no focus, which would close the menu before the click.
    this.formats.addEventListener("mousedown", (event) => event.preventDefault());
    const tools = make("div", { class: "tools" }, views, this.predict, this.exporter, this.present);
    this.element = make("div", { class: "controls" }, this.transport, tools);
  }

  load({ frames }, formats) {
    this.scrub.max = frames.length;
    this.transport.hidden = frames.length < 2 && !this.player.host.ways?.length;
    this.predict.hidden = !frames.some((frame) => frame.prediction);
    const [[, close], [, nodes]] = this.views;
    if (frames.some((frame) => frame.views.includes("close"))) nodes.before(close);
    else close.remove();
    this.exporter.hidden = !formats.length;
    const choose = (format) => {
      this.#openMenu(false);
      setText(this.export, "Building…");
      this.player.requestExport(format);
    };
    this.formats.replaceChildren(...formats.map((text) => make("button", { onclick: () => choose(text) }, text)));
  }

  update(title) {
    const { index, count, playing, modes, presenting, frame } = this.player;
    this.scrub.value = index + 1;
    this.scrub.ariaValueText = `Step ${index + 1} of ${count}: ${title}`;
    setText(this.counter, `${index + 1} / ${count}`);
    this.counter.style.minWidth = `${2 * String(count).length + 2}ch`;
    // Not `disabled`, which would drop the focus and with it the keys.
    const ways = this.player.host.ways ?? [];
    this.first.ariaDisabled = index === 0;
    this.back.ariaDisabled = index === 0 && !ways.includes(-1);
    this.forward.ariaDisabled = index === count - 1 && !this.player.asking && !ways.includes(1);
    for (const [view, button] of this.views) {
      Object.assign(button, { ariaDisabled: Boolean(frame.panes) || !frame.views.includes(view), ariaPressed: view === this.player.view });
    }
    this.play.ariaLabel = playing ? "Pause" : "Play";
    this.play.querySelector("path").setAttribute("d", playing ? ICONS.pause : ICONS.play);
    this.predict.ariaPressed = modes.predicting;
    this.present.ariaPressed = presenting;
    this.player.host.onUpdate?.();
  }

  exported() {
    setText(this.export, "Export");
  }

  #openMenu(open) {
    if (!open && this.formats.matches(":focus-within")) this.export.focus();
    this.formats.hidden = !open;
    this.export.ariaExpanded = open;
  }
}
