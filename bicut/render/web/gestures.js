// Mouse, pen and touch on a stage, told by the ids of its scene. What a gesture means is for the client to say.
import { nodeNear, pickAt } from "./picking.js";

/**
 * @typedef {import("./story.js").Point} Point
 *
 * @typedef {object} Hit
 * @property {string} id such as "n3", "c1" or "n3-n5", or "" for the ground
 * @property {"node" | "arc" | "ground"} kind a group of nodes counts as a node
 * @property {string} label the text that was hit, if any: a name, a letter or a weight
 * @property {Point} point in the scene
 * @property {PointerEvent} event
 *
 * @typedef {object} Pull where a drag has got to
 * @property {string | undefined} node the node that it would land on
 * @property {Point} point in the scene
 * @property {number} dx from its start, in pixels of the screen
 * @property {number} dy
 * @property {boolean} inside whether it is still over the stage
 *
 * @typedef {object} Drag it ends with one of `drop` and `cancel`, unless it never moved and so was a tap
 * @property {(to: Pull) => void} [move]
 * @property {(to: Pull) => void} [drop]
 * @property {() => void} [cancel] on Escape, or a second finger
 *
 * @typedef {object} GestureClient
 * @property {(hit: Hit | null) => void} [hover] when the mouse or pen comes to something else, or leaves
 * @property {(hit: Hit) => Drag | null | undefined} [press] returns what a drag from here does, if anything
 * @property {(hit: Hit) => void} [tap]
 * @property {(hit: Hit) => void} [doubleTap] follows the second tap
 * @property {() => import("./picking.js").ArcEnds} [arcs] the graph, so that arcs in clouds can be picked
 */

const DOUBLE_TAP_MS = 400;
const SLOP = { fine: 5, coarse: 12 }; // pixels that a tap may slip
const LANDING = 22; // pixels from a node's rim within which a drag lands on it

/** @type {(a: MouseEvent, b: MouseEvent) => number} */
const pixelsBetween = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

export class Gestures {
  /** @type {{ hit: Hit, last: PointerEvent, moved: boolean, drag?: Drag | null, over: AbortController } | null} */
  #press = null;
  /** @type {PointerEvent | null} */
  #lastTap = null;
  /** @type {string | null} */
  #hovered = null;
  #pans = true;

  /**
   * @param {import("./stage.js").Stage} stage
   * @param {GestureClient} client
   * @param {{ pans?: boolean }} options
   */
  constructor(stage, client, { pans = true } = {}) {
    this.stage = stage;
    this.client = client;
    this.pans = pans;
    const { element } = stage;
    element.addEventListener("pointerdown", (event) => this.#down(event), { capture: true });
    element.addEventListener("pointermove", (event) => event.buttons || this.#hover(this.hitAt(event)));
    element.addEventListener("pointerleave", () => this.#hover(null));
    // Only the touch event can keep the page from scrolling, and it comes after the pointer's.
    element.addEventListener("touchstart", (event) => this.#press?.drag && event.cancelable && event.preventDefault(), {
      passive: false,
    });
  }

  /**
   * Whether a drag that the client leaves alone pans and pinches the picture. If not, a finger scrolls the page.
   * @param {boolean} pans
   */
  set pans(pans) {
    this.#pans = pans;
    for (const part of /** @type {NodeListOf<HTMLElement>} */ (this.stage.element.querySelectorAll("div, canvas")))
      part.style.touchAction = pans ? "none" : "manipulation";
  }

  get pans() {
    return this.#pans;
  }

  get dragging() {
    return Boolean(this.#press?.moved && this.#press.drag);
  }

  /**
   * @param {PointerEvent} event
   * @returns {Hit}
   */
  hitAt(event) {
    const point = this.stage.pointOf(event);
    const options = { coarse: event.pointerType === "touch", arcs: this.client.arcs?.() };
    const { id, label } = pickAt(this.stage, point, options);
    return { id, kind: !id ? "ground" : id.includes("-") ? "arc" : "node", label, point, event };
  }

  /** Give up the drag that is under way. */
  cancel() {
    const press = this.#release();
    if (press?.moved) press.drag?.cancel?.();
  }

  #release() {
    const press = this.#press;
    this.#press = null;
    press?.over.abort();
    return press;
  }

  /** @param {Hit | null} hit */
  #hover(hit) {
    const key = hit && `${hit.id} ${hit.label}`;
    if (key === this.#hovered) return;
    this.#hovered = key;
    this.client.hover?.(hit);
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (!this.#pans) event.stopPropagation();
    if (!event.isPrimary) return this.#pinch();
    this.cancel();
    if (event.button !== 0) return;
    const hit = this.hitAt(event);
    const [drag, over] = [this.client.press?.(hit), new AbortController()];
    this.#press = { hit, last: event, moved: false, drag, over };
    const options = { signal: over.signal, capture: true };
    addEventListener("pointermove", (next) => next.pointerId === event.pointerId && this.#move(next), options);
    addEventListener("pointerup", (next) => next.pointerId === event.pointerId && this.#up(next), options);
    addEventListener("pointercancel", () => this.cancel(), options);
    addEventListener("keydown", ({ key }) => key === "Escape" && this.cancel(), options);
    if (!drag) return;
    event.stopPropagation(); // or vis-network would pan
    this.stage.element.setPointerCapture(event.pointerId);
  }

  /** A second finger means a pinch, so vis-network must now hear of the first. */
  #pinch() {
    const press = this.#press;
    this.cancel();
    if (!press?.drag || !this.#pans) return;
    const { pointerId, pointerType, clientX, clientY } = press.last;
    const first = new PointerEvent("pointerdown", { pointerId, pointerType, clientX, clientY });
    this.stage.element.querySelector("canvas")?.dispatchEvent(first);
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const press = this.#press;
    if (!press) return;
    press.last = event;
    press.moved ||= pixelsBetween(event, press.hit.event) > SLOP[event.pointerType === "touch" ? "coarse" : "fine"];
    if (press.moved) press.drag?.move?.(this.#pull(press.hit, event));
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#release();
    if (!press) return;
    if (press.moved) return press.drag?.drop?.(this.#pull(press.hit, event));
    const last = this.#lastTap;
    this.#lastTap = event;
    this.client.tap?.(press.hit);
    if (last && event.timeStamp - last.timeStamp < DOUBLE_TAP_MS && pixelsBetween(event, last) < SLOP.coarse)
      this.client.doubleTap?.(press.hit);
  }

  /**
   * @param {Hit} from
   * @param {PointerEvent} event
   * @returns {Pull}
   */
  #pull(from, event) {
    const { clientX: x, clientY: y } = event;
    const { left, top, right, bottom } = this.stage.element.getBoundingClientRect();
    const [point, inside] = [this.stage.pointOf(event), left <= x && x <= right && top <= y && y <= bottom];
    const node = inside ? nodeNear(this.stage, point, LANDING) : undefined;
    return { node, point, dx: x - from.event.clientX, dy: y - from.event.clientY, inside };
  }
}
