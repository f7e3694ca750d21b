// The eight panels with their controls. It shows what its host has had solved, and solves nothing itself.
import { make, setText } from "../dom.js";
import { StoryGraph } from "../graph.js";
import { membersOf, pooledPicture } from "../packing.js";
import { PaneView } from "./pane.js";
import { Strip } from "./strip.js";
import { Tools } from "./tools.js";
import { listenToPane } from "./touch.js";

/**
 * @typedef {import("./stages.js").Action} Action
 * @typedef {import("./stages.js").Arc} Arc
 * @typedef {import("./stages.js").Batch} Batch
 */

const PANE_NAMES = ["X′", "Y′", "Z′", "W′", "𝒞", "α", "Candidates", "Bicut"];
/** These leave the numbers on the screen true. */
const HARMLESS_ACTIONS = ["choose", "enlarge", "export", "open", "keep"];

/**
 * @param {HTMLElement} parent
 * @param {{ vis?: string, look: unknown }} settings
 * @param {import("./stages.js").BoardHost} host
 */
export async function createBoard(parent, settings, host) {
  const board = new Board(host);
  parent.append(board.root);
  for (const pane of board.panes) listenToPane(pane, await pane.start(settings));
  return board;
}

export class Board {
  /** @type {import("./stages.js").Choices} */
  choices = { arc: null, weight: "", sliding: false };
  /** @type {Batch | null} */
  screen = null;
  /** @type {import("./stages.js").Slider | null} */
  slider = null;
  /** @type {import("./stages.js").Lever[]} */
  levers = [];
  /** @type {import("./stages.js").State | undefined} */
  state;
  /** @type {StoryGraph | undefined} */
  graph;
  presenting = false;
  /** Whether an edit is on its way, so that the numbers are no longer current. */
  stale = false;
  /** @type {WeakMap<object, StoryGraph>} */
  #graphs = new WeakMap();
  /** @type {WeakMap<object, import("../story.js").Picture>} */
  #pictures = new WeakMap();
  #line = make("span", { role: "status" });
  #problem = make("span", { role: "alert" });

  /** @param {import("./stages.js").BoardHost} host */
  constructor(host) {
    this.host = host;
    /** @type {PaneView[]} */
    this.panes = PANE_NAMES.map((name) => new PaneView(this, name));
    this.tools = new Tools(this);
    this.strip = new Strip(this);
    /** @type {(text: string, action: Action) => HTMLButtonElement} */
    const offer = (text, action) => make("button", { class: "offer", onclick: () => this.act(action) }, text);
    this.offers = {
      follow: offer("Show that tuple", { do: "follow", on: true }),
      fail: offer("Make Step 1 fail", { do: "break" }),
      core: offer("Keep the largest strong component", { do: "core" }),
    };
    const line = make("div", { class: "line" }, this.#problem, this.#line, ...Object.values(this.offers));
    const panes = this.panes.map((pane) => pane.element);
    const attributes = {
      class: `bicut stages${host.live ? " live" : ""}`,
      role: "group",
      "aria-label": "Stages",
      tabindex: 0,
    };
    const layout = make("div", { class: "layout" }, this.tools.element, line, ...panes, this.strip.element);
    this.root = Object.assign(make("div", attributes, layout), { board: this });
    this.root.addEventListener("click", (event) => isIdle(event.target) && event.stopPropagation(), true);
  }

  get weightLabel() {
    return this.slider?.ticks[this.strip.tick]?.label ?? this.choices.weight;
  }

  /**
   * @param {Arc} one
   * @param {Arc} other
   */
  isSameArc(one, other) {
    return (
      String(one) === String(other) || (Boolean(this.graph?.undirected) && String(one.toReversed()) === String(other))
    );
  }

  /** @param {Action} action */
  act(action) {
    this.strip.release(); // a weight that keys have just set comes first
    this.choices.problem = "";
    if (!HARMLESS_ACTIONS.includes(action.do)) this.stale = true;
    this.host.act(action);
    this.update();
  }

  /**
   * The slider has this state already, so nothing goes stale.
   * @param {string} weight
   */
  slideTo(weight) {
    const { arc } = this.choices;
    Object.assign(this.choices, { weight, sliding: true, edited: true, canUndo: true, problem: "" });
    if (arc) this.host.act({ do: "weigh", arc, weight });
    this.update();
  }

  /** @param {Arc} arc */
  choose(arc) {
    if (this.choices.arc && this.isSameArc(arc, this.choices.arc)) return;
    this.strip.release();
    this.#keepWhatIsShown();
    this.slider = null;
    Object.assign(this.choices, { arc, weight: this.#weightOf(arc), sliding: false });
    this.act({ do: "choose", arc });
  }

  /** @param {string | null} name */
  enlarge(name) {
    this.choices.large = name;
    this.act({ do: "enlarge", name });
    this.panes.find((pane) => pane.name === name)?.title.focus({ preventScroll: true });
  }

  /** @param {string} problem */
  warn(problem) {
    this.choices.problem = problem;
    this.update();
  }

  /** @param {import("./pane.js").Pointed | null} pointed */
  point(pointed) {
    for (const pane of this.panes) pane.light(pointed);
  }

  /** @param {boolean} on */
  present(on) {
    if (on === this.presenting) return;
    const frame = this.host.frame?.() ?? this.root;
    this.presenting = on;
    for (const element of [frame, this.root]) element.toggleAttribute("data-presenting", on);
    frame.onfullscreenchange = () => this.present(frame.matches(":fullscreen"));
    // Where full screen is refused, the board still fills the window.
    if (on) frame.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.root.focus({ preventScroll: true });
    this.update();
  }

  update() {
    const { choices, host, strip } = this;
    const [batch, state] = this.#current();
    if (!batch || !state) return;
    if (!this.#graphs.has(batch)) this.#graphs.set(batch, new StoryGraph(batch.graph));
    this.graph = this.#graphs.get(batch);
    this.state = state;
    const waiting = this.stale && strip.held === null;
    this.root.ariaBusy = String(waiting);
    this.root.classList.toggle("enlarged", Boolean(choices.large));
    this.root.classList.toggle("dragging", strip.held !== null);
    setText(this.#problem, choices.problem ?? "");
    setText(this.#line, state.line);
    this.#line.hidden = Boolean(choices.problem);
    const offering = host.live && !choices.problem;
    this.offers.follow.hidden = !(offering && state.anotherWins && !choices.follow);
    this.offers.fail.hidden = !(offering && state.stepOneOptimal && state.tuple.length);
    this.offers.core.hidden = !(offering && state.apart && choices.hasCore);
    for (const [at, pane] of state.panes.entries()) {
      const { picture, arcs } = pane;
      if (picture && !this.#pictures.has(picture)) this.#pictures.set(picture, pooledPicture(batch.pool, picture));
      this.panes[at].show(pane, (picture && this.#pictures.get(picture)) ?? null, membersOf(String(batch.pool[arcs])));
    }
    this.tools.update();
    strip.update();
    host.onUpdate?.();
  }

  /** @returns {[Batch | null, import("./stages.js").State | undefined]} */
  #current() {
    const { slider, screen, choices, strip } = this;
    const slid = (strip.held !== null || choices.sliding) && slider?.states[strip.tick];
    return slid ? [slider, slid] : [screen, screen?.states[0]];
  }

  /**
   * A removed arc is still in the pictures' graph, with its old weight.
   * @param {Arc} arc
   */
  #weightOf(arc) {
    const changed = this.choices.changes?.find(([other]) => this.isSameArc(arc, other));
    const [at] = this.graph?.arcsWhere((tail, head) => tail === arc[0] && head === arc[1]) ?? [];
    return changed?.[2] ?? (at === undefined ? "0" : (this.graph?.inFull(at) ?? ""));
  }

  /** The screen may be older than a weight that was just dragged. */
  #keepWhatIsShown() {
    const [batch, state] = this.#current();
    if (batch && state) this.screen = { ...batch, states: [state] };
  }
}

/** @param {EventTarget | null} target */
function isIdle(target) {
  return target instanceof HTMLButtonElement && target.ariaDisabled === "true";
}
