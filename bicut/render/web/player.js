// Steps through a story (payload.py) in the browser.
import { Controls } from "./controls.js";
import { make } from "./dom.js";
import { Hunt } from "./game.js";
import { listenForKeys } from "./keys.js";
import { Panels } from "./panels.js";
import { Guess } from "./predict.js";
import { createStage } from "./stage.js";
import { Targets } from "./targets.js";

// `host` hears what happens: onStep(step), onPick(name) and onExport(request). It may leave any of them out.
export async function createPlayer(parent, data, host) {
  const surface = make("div", { class: "surface", role: "img" });
  const picture = make("div", { class: "picture" }, surface);
  const root = make("div", { class: "bicut player", role: "group", tabindex: 0 }, picture);
  parent.append(root);
  return new Player(root, picture, await createStage(surface, data), host);
}

class Player {
  index = 0;
  modes = { arranged: false, flow: false, predicting: false };
  playing = false;
  presenting = false;
  task = null; // a Guess or a Hunt
  #speed = 1;
  #timer = 0;
  #stopListening;
  #answers = new Map(); // from a frame to the praise for its prediction, once that is revealed

  constructor(root, picture, stage, host) {
    Object.assign(this, { root, stage, host });
    root.player = this;
    this.panels = new Panels(stage);
    this.controls = new Controls(this);
    this.targets = new Targets(stage);
    const { code, quantities, legend, caption } = this.panels;
    picture.append(this.targets.element);
    this.side = make("div", { class: "side" }, code, quantities);
    root.append(make("div", { class: "layout" }, picture, legend, this.side, caption, this.controls.element));
    stage.element.addEventListener("pointermove", (event) => this.#point(event));
    stage.element.addEventListener("pointerleave", () => stage.light(null));
    stage.element.addEventListener("pointerdown", () => root.focus({ preventScroll: true }));
    stage.network.on("click", ({ pointer }) => this.#click(pointer.canvas));
    stage.network.on("doubleClick", () => stage.fit());
    stage.onTheme = () => this.story && queueMicrotask(() => this.refresh());
    root.addEventListener("fullscreenchange", () => this.present(root.matches(":fullscreen")));
    this.#stopListening = listenForKeys(this);
  }

  close() {
    this.#stopListening();
    this.stage.network.destroy();
  }

  get count() {
    return this.story.frames.length;
  }

  get frame() {
    return this.story.frames[this.index];
  }

  get asking() {
    return this.task instanceof Guess;
  }

  load(story, { step = 1, formats = [] }) {
    this.story = story;
    this.#answers.clear();
    this.root.ariaLabel = story.title;
    this.root.classList.toggle("with-code", story.pseudocode.length > 0);
    this.side.hidden = !story.pseudocode.length && !story.frames.some((frame) => frame.quantities.length || frame.game);
    this.panels.load(story);
    this.controls.load(story, formats);
    this.seek(step - 1);
  }

  seek(index) {
    this.playing = false;
    this.#enter(index);
  }

  // Going forward from a question reveals its answer, so that a clicker alone can drive a lecture.
  stepBy(change) {
    const index = this.index + change;
    if (change > 0 && this.asking) this.#reveal("");
    else if (index >= 0 && index < this.count) this.seek(index);
  }

  togglePlay() {
    this.playing = !this.playing;
    if (this.playing && this.asking) this.#reveal("");
    else if (this.playing && this.index === this.count - 1) this.#enter(0);
    else this.refresh();
  }

  setSpeed(speed) {
    this.#speed = speed;
    this.refresh();
  }

  toggle(mode) {
    this.modes[mode] = !this.modes[mode];
    if (mode !== "predicting") return this.refresh();
    this.#answers.clear();
    this.#enter(this.index);
  }

  present(on) {
    if (on === this.presenting) return;
    this.presenting = on;
    this.root.classList.toggle("presenting", on);
    this.stage.largestScale = on ? 4 : 1.35;
    // Where full screen is refused, the player still fills the window.
    if (on) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
    this.refresh();
    this.stage.fit();
  }

  requestExport(format) {
    const { arranged, flow } = this.modes;
    this.host.onExport({ format, step: this.index + 1, arranged, flow, dark: this.stage.theme === "dark" });
  }

  refresh() {
    const hadFocus = this.root.matches(":focus-within");
    const view = { line: this.frame.line, ...(this.task?.view() ?? this.#view()) };
    this.stage.lit = null;
    this.stage.draw(view.picture);
    this.stage.element.ariaLabel = `Picture: ${view.picture.legend.map((key) => key.text).join("; ") || "the graph"}`;
    this.panels.show(view, () => this.refresh());
    this.controls.update(view.title);
    const handler = (method) => this.task?.[method] && ((id) => (this.task[method](id), this.refresh()));
    const report = this.host.onPick && ((id) => this.host.onPick(view.picture.spots.find((spot) => spot.id === id).name));
    this.targets.update(view.picture, handler("pickNode") ?? report, handler("pickArc"));
    if (hadFocus && !this.root.matches(":focus-within")) this.root.focus({ preventScroll: true });
    clearTimeout(this.#timer);
    // A longer sentence gets longer to be read.
    const wait = (1200 + 18 * view.sentence.length) / this.#speed;
    if (this.playing) this.#timer = setTimeout(() => this.root.isConnected && this.#enter(this.index + 1), wait);
  }

  #enter(index) {
    this.index = Math.max(0, Math.min(this.count - 1, index));
    const { frame } = this;
    this.task = null;
    if (frame.game) this.task = new Hunt(frame, this.#picture("home"), this.stage.look.roles);
    else if (frame.prediction && this.modes.predicting && !this.#answers.has(frame)) {
      this.task = new Guess(frame.prediction, this.#picture("question"), (praise) => this.#reveal(praise));
    }
    if (this.task || this.index === this.count - 1) this.playing = false;
    this.refresh();
    this.host.onStep?.(this.index + 1);
  }

  #reveal(praise) {
    this.#answers.set(this.frame, praise);
    this.#enter(this.index);
  }

  #picture(name) {
    const { box, ...parts } = this.frame.pictures[name];
    const unpacked = Object.entries(parts).map(([part, places]) => [part, places.map((i) => this.story.pool[i])]);
    return { box, ...Object.fromEntries(unpacked) };
  }

  #view() {
    const { title, sentence, quantities, pictures, flow } = this.frame;
    const proving = Boolean(flow && this.modes.flow);
    const name = (this.modes.arranged && pictures.arranged ? "arranged" : "") + (proving ? "flow" : "");
    const why = { text: "Why is this cut minimum?", pressed: proving, run: () => (this.modes.flow = !proving) };
    const praise = this.#answers.get(this.frame);
    return {
      title,
      quantities,
      verdict: praise && { right: true, text: praise },
      sentence: proving ? flow : sentence,
      picture: this.#picture(name || "home"),
      actions: flow ? [why] : [],
    };
  }

  #click(point) {
    const link = this.task?.pickArc && this.stage.arcAt(point);
    if (!link) return;
    this.task.pickArc(link.id);
    this.refresh();
  }

  // Pointing at a node lights its arcs, with any weights that a crowded picture leaves out.
  #point(event) {
    const { stage } = this;
    const point = stage.pointOf(event);
    const spot = stage.nodeAt(point);
    const touches = (link) => link.tail === spot.id || link.head === spot.id;
    stage.element.title = spot?.name ?? "";
    stage.element.style.cursor = this.task?.pickArc && stage.arcAt(point) ? "pointer" : "";
    if (spot || stage.lit) stage.light(spot && stage.picture.links.filter(touches).map((link) => link.id));
  }
}
