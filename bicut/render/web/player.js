// Steps through a story (payload.py) in the browser.
import { Controls } from "./controls.js";
import { make } from "./dom.js";
import { Explorer } from "./explorer.js";
import { Hunt } from "./game.js";
import { Glossary } from "./glossary.js";
import { StoryGraph } from "./graph.js";
import { listenForKeys } from "./keys.js";
import { Motion } from "./motion.js";
import { coordinatesOf, membersOf, pooledPicture } from "./packing.js";
import { PaneRow } from "./pane_row.js";
import { Panels } from "./panels.js";
import { mergingAt, poseAt } from "./poses.js";
import { Guess } from "./predict.js";
import { Progress } from "./progress.js";
import { Quiz } from "./quiz.js";
import { createStage } from "./stage.js";
import { Targets } from "./targets.js";
import { Trial } from "./trial.js";

// `host` hears what happens: onStep(step), onPick(name), onPickArc(tail, head), onCanvas(name) and
// onExport(request). It may leave any of them out. If its `ways` holds −1 or 1, a step past that end calls onLeave(way).
// onOpen(name) asks for another chapter. onUpdate() follows each redraw, and `presenterKeys` maps further keys of presenter mode to actions.
export async function createPlayer(parent, data, host) {
  const surface = make("div", { class: "surface", role: "img" });
  const picture = make("div", { class: "picture" }, surface);
  const root = make("div", { class: "bicut player", role: "group", tabindex: 0 }, picture);
  parent.append(root);
  return new Player(root, picture, await createStage(surface, data), host, new PaneRow(data));
}

class Player {
  index = 0;
  modes = { view: null, flow: false, predicting: false };
  playing = false;
  presenting = false;
  task = null; // a Guess, a Quiz, a Hunt or a Trial
  #speed = 1;
  #timer = 0;
  #stopListening;
  #shownOn;
  #unpacked = new WeakMap(); // for each ground, its graph and the lists of its pool
  #filmed;
  #leaving = 0;
  #answers = new Map(); // from a frame to the praise for its prediction, once that is revealed
  #trials = new WeakMap(); // from a frame to its latest Trial

  constructor(root, picture, stage, host, paneRow) {
    Object.assign(this, { root, stage, host, paneRow });
    root.player = this;
    this.glossary = new Glossary(root);
    this.motion = new Motion(stage);
    this.panels = new Panels(stage, (arcs) => this.explorer.lightArcs(arcs), this.glossary, this.motion);
    this.progress = new Progress(this);
    this.explorer = new Explorer(this);
    this.controls = new Controls(this);
    this.targets = new Targets(stage);
    const { code, quantities, legend, caption } = this.panels;
    picture.append(this.targets.element, paneRow.element, this.explorer.tip, this.explorer.drawer, this.panels.detail);
    this.side = make("div", { class: "side" }, this.panels.heading, this.progress.element, code, quantities, this.panels.chart.element);
    root.append(make("div", { class: "layout" }, this.explorer.bar, picture, legend, this.side, caption, this.controls.element), this.glossary.element);
    for (const surface of [stage.element, this.targets.element]) {
      for (const type of ["pointermove", "pointerup"]) surface.addEventListener(type, (event) => this.story && this.explorer.point(event));
      surface.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && this.explorer.point(null));
    }
    new ResizeObserver(() => this.story && this.#canvas !== this.#shownOn && this.refresh()).observe(root);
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
    this.paneRow.close();
  }

  get count() {
    return this.story.frames.length;
  }

  get #shown() {
    return this.story.grounds[this.frame.on];
  }

  // A try is shown as the frame of its outcome.
  get frame() {
    return this.task?.outcome?.frame ?? this.story.frames[this.index];
  }

  get #parts() {
    const ground = this.#shown;
    if (!this.#unpacked.has(ground)) this.#unpacked.set(ground, { graph: new StoryGraph(ground.graph), lists: new Map() });
    return this.#unpacked.get(ground);
  }

  get graph() {
    return this.#parts.graph;
  }

  get asking() {
    return this.task instanceof Guess || this.task instanceof Quiz || Boolean(this.task?.open);
  }

  get view() {
    // A close-up would give a guess away, and a flow may run anywhere.
    const whole = this.asking || (this.frame.flow && this.modes.flow);
    const views = this.frame.views.map((view) => (view === "close" && whole ? "nodes" : view));
    if (this.modes.view === "close" && whole && views.includes("nodes")) return "nodes";
    return views.includes(this.modes.view) ? this.modes.view : views[0];
  }

  get #canvas() {
    return this.root.clientWidth && this.root.clientWidth < 560 ? "narrow" : "wide";
  }

  load(story, { step = 1, formats = [] }) {
    const [{ graph }] = story.grounds;
    if (this.story && this.story.grounds[0].graph.arcs !== graph.arcs) this.modes.view = null;
    this.explorer.bar.hidden = graph.names.length <= 20;
    this.glossary.load(story.glossary);
    this.#leaving = 0;
    this.story = story;
    this.#answers.clear();
    this.root.ariaLabel = story.title;
    this.root.classList.toggle("with-code", story.pseudocode.length > 0);
    this.side.hidden = !story.pseudocode.length && !story.heading && !story.frames.some((frame) => frame.quantities.length || frame.game);
    this.panels.load(story);
    this.controls.load(story, formats);
    this.root.classList.toggle("with-argument", Boolean(story.frames[0].quiz) && story.pseudocode.length > 0);
    this.root.classList.toggle("course", Boolean(story.course));
    this.seek((this.progress.load(story) ?? step) - 1);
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
    else if (this.host.ways?.includes(change) && Date.now() - this.#leaving > 3000) {
      this.#leaving = Date.now(); // a second click while the next story loads must not skip it
      this.awaitStory();
      this.host.onLeave(change);
    }
  }

  // The next story may take a second to arrive. Any step ends the wait, so it cannot stick.
  awaitStory() {
    this.root.ariaBusy = "true";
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

  setView(view) {
    if (!this.frame.views.includes(view)) return;
    this.modes.view = view;
    this.refresh();
  }

  isPicked(node) {
    return this.task?.picked?.has(node);
  }

  // Nodes that were chosen from a list are guessed, or else shown.
  choose(nodes) {
    if (this.task?.toggle) return this.task.toggle(nodes), this.refresh();
    const [node] = nodes;
    this.explorer.close();
    this.#showInPlace();
    const at = coordinatesOf(this.stage.picture.places ?? "");
    if (at.length) this.stage.lookAt([at[2 * node] - 70, at[2 * node + 1] - 50, at[2 * node] + 70, at[2 * node + 1] + 50]);
    this.explorer.lightNodes(nodes, `n${node}`);
    this.host.onPick?.(this.graph.names[node]);
  }

  showCut() {
    this.#showInPlace();
    if (this.stage.picture.focus) this.stage.lookAt(this.stage.picture.focus);
    const cut = this.asking ? [] : this.members(this.frame.cut);
    if (cut.length) this.explorer.lightArcs(cut);
  }

  #showInPlace() {
    this.setView("nodes");
    this.stage.settle();
  }

  members(place) {
    return membersOf(this.#shown.pool[place]);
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
    const { view, flow } = this.modes;
    this.host.onExport({ format, step: this.index + 1, view, flow, dark: this.stage.theme === "dark" });
  }

  refresh() {
    const hadFocus = this.root.matches(":focus-within");
    const view = { line: this.frame.line, ...this.#taskView() };
    if (view.verdict?.right && !this.task?.helped) this.progress.solve();
    this.paneRow.show(this.frame.panes);
    this.stage.lit = null;
    this.stage.labels = this.graph.labels;
    this.stage.draw(view.picture);
    this.#film(view.picture);
    this.explorer.update();
    this.explorer.toCut.ariaDisabled = !this.frame.views.includes("nodes") || !this.#stored().nodes?.focus;
    this.#shownOn = this.#canvas;
    if (!this.frame.pictures[this.#canvas]) this.host.onCanvas?.(this.#canvas);
    this.stage.element.ariaLabel = `Picture: ${view.picture.legend.map((key) => key.text).join("; ") || "the graph"}`;
    this.panels.show(view, () => this.refresh());
    this.controls.update(view.title);
    const handler = (method) => this.task?.[method] && ((id) => (this.task[method](id), this.refresh()));
    const report = (id) => this.#report(id);
    const pickArc = handler("pickArc") ?? (this.host.onPickArc && ["nodes", "close"].includes(this.view) && report);
    this.targets.update(view.picture, handler("pickNode") ?? (this.host.onPick && report), pickArc, (link) => this.task || this.#isCut(link.id));
    if (hadFocus && !this.root.matches(":focus-within")) this.root.focus({ preventScroll: true });
    clearTimeout(this.#timer);
    // A longer sentence gets longer to be read.
    const wait = (1200 + 18 * (view.sentence.length + (view.why?.short.length ?? 0))) / this.#speed;
    if (this.playing) this.#timer = setTimeout(() => this.root.isConnected && this.#enter(this.index + 1), wait);
  }

  #enter(index) {
    this.index = Math.max(0, Math.min(this.count - 1, index));
    this.task = null;
    this.root.ariaBusy = null;
    const { frame } = this;
    this.explorer.close();
    if (frame.game) this.task = new Hunt(this);
    else if (frame.trial) this.task = this.#trialOf(frame);
    else if (frame.quiz && !this.#answers.has(frame)) this.task = new Quiz(this, (praise) => this.#reveal(praise));
    else if (frame.prediction && this.modes.predicting && !this.#answers.has(frame)) {
      this.task = new Guess(this, (praise) => this.#reveal(praise));
    }
    if (this.task || this.index === this.count - 1) this.playing = false;
    this.refresh();
    this.progress.visit();
    this.host.onStep?.(this.index + 1);
  }

  // The reader's own answer stays, to be read again. One that was only shown is asked anew.
  #trialOf(frame) {
    const last = this.#trials.get(frame);
    if (!last || last.open || last.helped) this.#trials.set(frame, new Trial(this, frame));
    return this.#trials.get(frame);
  }

  #reveal(praise) {
    if (this.task?.showMe) return this.task.showMe(), (this.playing = false), this.refresh();
    this.#answers.set(this.frame, praise);
    this.#enter(this.index);
  }

  // A motion plays when its picture first appears, and not when that is merely drawn again.
  #film(picture) {
    const earlier = this.story.frames[this.index - 1];
    const { motion } = this.frame;
    let film = picture.cues?.length && !this.task ? (t) => poseAt(picture, t) : null;
    if (["merge", "part"].includes(motion) && this.view === "nodes" && !this.task && earlier?.views.includes("nodes")) {
      const other = this.picture("", earlier);
      film = motion === "merge" ? (t) => mergingAt(other, picture, t) : (t) => mergingAt(picture, other, 1 - t);
    }
    const name = film && `${this.story.title} ${this.index} ${this.view} ${this.modes.flow}`;
    this.motion.load(film, (["merge", "part", "double"].includes(motion) ? 1.6 : 3.6) / this.#speed, name !== this.#filmed);
    this.#filmed = name;
  }

  #stored({ pictures } = this.frame) {
    return pictures[this.#canvas] ?? Object.values(pictures)[0];
  }

  // The frame in the current view. Its `kind` may be "flow" or "question".
  picture(kind, frame = this.frame) {
    const [{ pool }, { lists }] = [this.#shown, this.#parts];
    return pooledPicture(pool, this.#stored(frame)[kind ? `${this.view} ${kind}` : this.view], lists);
  }

  #taskView() {
    if (this.task instanceof Trial) return { ...this.#view(), ...this.task.view() };
    return this.task?.view() ?? this.#view();
  }

  #view() {
    const { title, sentence, flow } = this.frame;
    const quantities = this.frame.quantities.map((one) => ({ ...one, arcs: one.arcs === null ? [] : this.members(one.arcs) }));
    const proving = Boolean(flow && this.modes.flow);
    const why = { text: "Why is this cut minimum?", pressed: proving, run: () => (this.modes.flow = !proving) };
    const { chart } = this.frame;
    const praise = this.#answers.get(this.frame);
    return {
      title,
      quantities,
      verdict: praise && { right: true, text: praise },
      sentence: proving ? flow : sentence,
      why: proving ? null : this.frame.why,
      chart: chart && { ...chart, bars: chart.bars.map((bar) => ({ ...bar, arcs: this.members(bar.arcs) })) },
      picture: this.picture(proving && "flow"),
      actions: flow ? [why] : [],
    };
  }

  #click(point) {
    const id = this.explorer.idAt(point);
    const method = id.includes("-") ? "pickArc" : "pickNode";
    const merged = this.task?.toggle && method === "pickNode" && (this.view === "nodes" || this.stage.nodeAt(point)?.kind === "terminal");
    if (id.includes("c") && !merged) return this.explorer.open(id);
    if (!id) return this.explorer.close();
    if (!this.task?.[method]) return this.#report(id);
    this.task[method](id);
    this.refresh();
  }

  arcAction(arc) {
    const { names, tails, heads } = this.graph;
    if (!this.host.onPickArc || !this.members(this.frame.cut).includes(arc)) return undefined;
    return () => this.host.onPickArc(names[tails[arc]], names[heads[arc]]);
  }

  #isCut(id) {
    const cut = new Set(this.members(this.frame.cut));
    return this.graph.arcsOf(this.stage.picture, id).some((arc) => cut.has(arc));
  }

  #report(id) {
    if (id.includes("c")) return;
    const names = id.split("-").map((end) => this.graph.names[end.slice(1)]);
    if (names.length === 1) this.host.onPick?.(...names);
    else if (this.#isCut(id)) this.host.onPickArc?.(...names);
  }
}
