// Paints many marks at once. Thousands of lines are slow to paint, so their image is kept from step to step.
import { colourOf } from "./labels.js";
import { coordinatesOf } from "./packing.js";

/**
 * @typedef {import("./story.js").Cloud} Cloud
 * @typedef {import("./story.js").Pen} Pen
 * @typedef {{ cloud: Cloud, colour: string, image: HTMLCanvasElement, camera: DOMMatrix }} Snapshot
 */

const SLOW_NUMBERS = 6000; // four a line
const MOST_SNAPSHOTS = 6;

export class Clouds {
  /** @type {Snapshot[]} */
  #snapshots = [];
  #timer = 0;
  #settled = false;

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
  }

  /**
   * @param {Pen} pen
   * @param {Cloud} cloud
   */
  paint(pen, cloud) {
    const { ctx, spread = 1 } = pen;
    const colour = colourOf(pen, cloud.colour);
    ctx.save();
    ctx.scale(spread, spread);
    if (cloud.kind === "lines" && coordinatesOf(cloud.data).length > SLOW_NUMBERS) {
      const { image, camera } = this.#snapshot(ctx, cloud, colour, spread);
      ctx.setTransform(ctx.getTransform().multiply(camera.inverse()));
      ctx.drawImage(image, 0, 0);
    } else traceCloud(ctx, cloud, colour, spread);
    ctx.restore();
  }

  /**
   * While the camera moves, the last image is stretched. It is painted again once the camera rests.
   * @param {CanvasRenderingContext2D} ctx
   * @param {Cloud} cloud
   * @param {string} colour
   * @param {number} spread
   */
  #snapshot(ctx, cloud, colour, spread) {
    const camera = ctx.getTransform();
    const old = this.#snapshots.find((one) => one.cloud === cloud && one.colour === colour);
    const current = old && String(old.camera) === String(camera) && old.image.width === ctx.canvas.width;
    if (old && (current || !this.#settled)) {
      if (!current) this.#repaintAtRest();
      return old;
    }
    const { width, height } = ctx.canvas;
    const image = Object.assign(document.createElement("canvas"), { width, height });
    const own = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
    own.setTransform(camera);
    traceCloud(own, cloud, colour, spread);
    const fresh = { cloud, colour, image, camera };
    this.#snapshots = [fresh, ...this.#snapshots.filter((one) => one !== old)].slice(0, MOST_SNAPSHOTS);
    return fresh;
  }

  #repaintAtRest() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#settled = true;
      this.redraw();
      this.#settled = false;
    }, 120);
  }
}

/**
 * @param {CanvasRenderingContext2D} ctx
 * @param {Cloud} cloud
 * @param {string} colour
 * @param {number} spread
 */
function traceCloud(ctx, { kind, size, opacity, data }, colour, spread) {
  const at = coordinatesOf(data);
  // Lines of one pixel at most are painted many times faster than wider ones.
  const lineWidth = Math.min(size / spread, at.length > SLOW_NUMBERS ? 0.99 / ctx.getTransform().a : size);
  Object.assign(ctx, { fillStyle: colour, strokeStyle: colour, lineWidth });
  ctx.globalAlpha *= kind === "lines" ? Math.min(1, opacity * Math.sqrt(spread)) : opacity;
  ctx.setLineDash([]);
  for (let i = 0; i < at.length; i += kind === "dots" ? 2 : 4) {
    if (kind === "tiles") {
      ctx.fillRect(at[i], at[i + 1], at[i + 2] - at[i], at[i + 3] - at[i + 1]);
      continue;
    }
    ctx.beginPath();
    if (kind === "dots") {
      ctx.arc(at[i], at[i + 1], size / spread, 0, 2 * Math.PI);
      ctx.fill();
    } else {
      ctx.moveTo(at[i], at[i + 1]);
      ctx.lineTo(at[i + 2], at[i + 3]);
      ctx.stroke();
    }
  }
}
