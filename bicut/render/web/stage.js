// The canvas. vis-network gives the surface, the camera and its gestures; paint.js draws on it.
import { Clouds } from "./clouds.js";
import { distanceBetween, samplesOf, tracedLinks } from "./curves.js";
import { paintPicture } from "./paint.js";
import { previewed } from "./previews.js";
import { loadVis } from "./vis_loader.js";
import { spreadAt, spreadOut, withDotNames } from "./zoom.js";

const GLIDE_MS = 550;
const FADE_MS = 180;
const BLANK = { box: [-320, -190, 320, 190], spots: [], links: [], panels: [], areas: [], clouds: [], tags: [], groups: [] };

export async function createStage(element, { vis, look }) {
  await loadVis(vis, element);
  return new Stage(element, look);
}

class Stage {
  picture = BLANK;
  lit = null;
  largestScale = 1.35;
  onTheme = () => {};
  written = []; // the labels on the screen
  labels = null; // of a story's nodes; with these, zooming makes room for more
  #clouds = new Clouds(() => this.redraw());
  #litPicture = null;
  posed = null; // a moment of the picture's motion
  #preview = null;
  #fitScale = 1;
  #before = null;
  #started = 0;

  constructor(element, look) {
    this.element = element;
    this.look = look;
    this.network = new window.vis.Network(element, {}, {
      autoResize: false,
      physics: false,
      interaction: { dragNodes: false, selectable: false, keyboard: false },
    });
    element.querySelector(".vis-network").removeAttribute("tabindex");
    this.network.on("beforeDrawing", (ctx) => this.#paint(ctx));
    // The wheel scrolls the page; with Ctrl, which a pinch also sends, it zooms.
    element.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true });
    new ResizeObserver(() => element.clientWidth && this.fit()).observe(element);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.redraw());
    document.fonts.ready.then(() => this.redraw());
    this.#readTheme();
  }

  pen(ctx) {
    return { ctx, look: this.look, theme: this.theme, colours: this.colours, clouds: this.#clouds, spread: this.spread };
  }

  get scale() {
    return this.network.getScale();
  }

  get spread() {
    return this.labels && !this.#before?.reframed ? spreadAt(this.scale / this.#fitScale) : 1;
  }

  #paint(ctx) {
    const pen = this.pen(ctx);
    let picture = this.posed || (this.lit && !this.moving && this.#litPicture) || this.#now();
    if (this.#preview) picture = previewed(picture, this.#preview, this.labels);
    if (this.labels && (pen.spread > 1.1 || this.lit)) {
      const { clientWidth: x, clientHeight: y } = this.element;
      const [near, far] = [{ x: 0, y: 0 }, { x, y }].map((corner) => this.network.DOMtoCanvas(corner));
      picture = withDotNames(picture, this.labels, [near.x, near.y, far.x, far.y]);
    }
    ctx.save();
    ctx.scale(1 / pen.spread, 1 / pen.spread);
    this.written = paintPicture(pen, spreadOut(picture, pen.spread), this.lit);
    ctx.restore();
  }

  // Draws a picture of a story. Nodes that have a new place glide to it, and regions fade in.
  draw(picture) {
    const before = this.#now();
    const still = this.picture === BLANK || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const reframed = String(picture.box) !== String(before.box) || this.picture === BLANK;
    const old = new Map(before.spots.map((spot) => [spot.id, spot]));
    const moves = reframed || picture.spots.some((s) => old.has(s.id) && distanceBetween(s, old.get(s.id)) > 0);
    this.picture = picture;
    this.posed = null;
    // A step that moves nothing in a large picture is shown at once.
    if (!moves && picture.clouds.length) return (this.#before = null), this.redraw();
    const mine = (this.#before = still ? null : { ...before, moves, reframed });
    this.#started = performance.now();
    const tick = () => {
      if (this.#before !== mine) return;
      if (this.#progress() === 1) this.#before = null;
      if (reframed) this.#frame(this.#now().box);
      this.redraw();
      if (this.#before) requestAnimationFrame(tick);
    };
    tick();
  }

  // Shows a moment of the picture's motion in its place, or with null the picture again.
  pose(picture) {
    if (!picture && !this.posed) return;
    this.posed = picture;
    if (picture && this.#before) this.settle();
    this.redraw();
  }

  // Shows a selection or a gesture (previews.js) over this picture and the next ones, until it is called with null.
  preview(preview) {
    this.#preview = preview;
    this.redraw();
  }

  settle() {
    this.#before = null;
    this.fit();
  }

  get moving() {
    return this.#before !== null;
  }

  light(ids, picture) {
    this.#litPicture = picture;
    this.lit = ids ? new Set(ids) : null;
    this.redraw();
  }

  redraw() {
    this.#readTheme();
    if (this.element.clientWidth) this.network.redraw();
  }

  fit() {
    this.network.setSize("100%", "100%");
    this.#frame(this.picture.box);
    this.redraw();
  }

  lookAt([left, top, right, bottom]) {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min(8 * this.#fitScale, clientWidth / (right - left), clientHeight / (bottom - top));
    this.network.moveTo({ position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale: Math.max(scale, this.#fitScale) });
    this.redraw();
  }

  zoomBy(factor) {
    if (this.scale * factor <= this.#fitScale) return this.fit();
    this.network.moveTo({ scale: this.scale * factor });
    this.redraw();
  }

  pointOf({ clientX, clientY }) {
    const { left, top } = this.element.getBoundingClientRect();
    return this.network.DOMtoCanvas({ x: clientX - left, y: clientY - top });
  }

  nodeAt(point) {
    return this.picture.spots.findLast((s) => s.r && distanceBetween(s, point) <= (s.r + 3) / this.spread);
  }

  arcAt(point) {
    let [nearest, least] = [undefined, 10 / this.spread];
    for (const { link, curve, middle } of tracedLinks(this.picture)) {
      const count = Math.ceil(distanceBetween(curve.points[0], curve.points[3]) / 6) + 1;
      const onLine = Math.min(...samplesOf(curve, count).map((p) => distanceBetween(p, point)));
      const distance = Math.min(onLine, distanceBetween(middle, point) - 6 / this.spread);
      if (distance < least) [nearest, least] = [link, distance];
    }
    return nearest;
  }

  #frame([left, top, right, bottom]) {
    const { clientWidth, clientHeight } = this.element;
    const scale = Math.min(this.largestScale, clientWidth / (right - left), clientHeight / (bottom - top));
    if (scale > 0) this.#fitScale = scale;
    if (scale > 0) this.network.moveTo({ position: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale });
  }

  #progress() {
    return this.#before ? Math.min(1, (performance.now() - this.#started) / (this.#before.moves ? GLIDE_MS : FADE_MS)) : 1;
  }

  #now() {
    const t = this.#progress();
    return t === 1 ? this.picture : between(this.#before, this.picture, t);
  }

  #readTheme() {
    const style = getComputedStyle(this.element);
    const paper = style.getPropertyValue("--st-background-color").trim();
    const dark = paper ? isDark(paper) : matchMedia("(prefers-color-scheme: dark)").matches;
    const theme = dark ? "dark" : "light";
    if (theme === this.theme && (!paper || paper === this.colours.paper)) return;
    this.theme = theme;
    this.colours = { ...this.look.themes[theme], ...(paper && { paper }) };
    const root = this.element.closest(".bicut") ?? this.element;
    for (const [name, colour] of Object.entries(this.colours)) root.style.setProperty(`--${name}`, colour);
    root.style.colorScheme = theme;
    this.onTheme();
  }
}

function isDark(colour) {
  const ctx = document.createElement("canvas").getContext("2d");
  ctx.fillStyle = colour;
  ctx.fillRect(0, 0, 1, 1);
  const [red, green, blue] = ctx.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128;
}

// While nodes move no region is drawn, since it would cover the wrong ones.
function between(before, after, t) {
  const part = before.moves ? Math.min(1, t / 0.8) : 1;
  const eased = part * part * (3 - 2 * part);
  const alpha = before.moves ? Math.max(0, (t - 0.8) / 0.2) : t;
  const mix = (from, to) => from + (to - from) * eased;
  const glided = (name, numbers) => {
    const old = new Map(before[name].map((item) => [item.id, item]));
    return after[name].map((item) => {
      const from = old.get(item.id) ?? item;
      return { ...item, ...Object.fromEntries(numbers.map((key) => [key, mix(from[key], item[key])])) };
    });
  };
  const fadedIn = (name) => after[name].map((item) => (!before.moves && (before[name].includes(item) || name !== "areas") ? item : { ...item, alpha }));
  return {
    ...after,
    box: after.box.map((edge, i) => mix(before.box[i], edge)),
    spots: glided("spots", ["x", "y"]),
    links: glided("links", ["bend"]),
    panels: fadedIn("panels"),
    areas: fadedIn("areas"),
    tags: fadedIn("tags"),
  };
}
