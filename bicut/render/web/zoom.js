// Zooming in moves things apart faster than it enlarges them, which makes room for more labels.
import { coordinatesOf } from "./packing.js";

/**
 * @typedef {import("./story.js").Picture} Picture
 * @typedef {import("./story.js").Box} Box
 */

const MOST_NAMES = 500;

/** @param {number} zoom 1 where the picture just fits */
export function spreadAt(zoom) {
  return zoom > 1.01 ? zoom ** 0.7 : 1;
}

/**
 * @param {Picture} picture
 * @param {number} by
 * @returns {Picture}
 */
export function spreadOut(picture, by) {
  if (by === 1) return picture;
  /** @type {<Shape extends {x: number, y: number}>(shape: Shape) => Shape} */
  const moved = (shape) => ({ ...shape, x: shape.x * by, y: shape.y * by });
  return {
    ...picture,
    spots: picture.spots.map(moved),
    tags: picture.tags.map(moved),
    panels: picture.panels.map((panel) => ({ ...panel, box: /** @type {Box} */ (panel.box.map((edge) => edge * by)) })),
    areas: picture.areas.map((area) => ({
      ...area,
      rings: area.rings.map((ring) => ring.map(([x, y]) => /** @type {[number, number]} */ ([x * by, y * by]))),
    })),
  };
}

/**
 * Add a spare name for each dot in sight that has none.
 * @param {Picture} picture
 * @param {string[]} labels
 * @param {Box} sight
 * @returns {Picture}
 */
export function withDotNames(picture, labels, [left, top, right, bottom]) {
  const dots = picture.clouds.findLast((cloud) => cloud.kind === "dots");
  if (!dots || !picture.places) return picture;
  const at = coordinatesOf(picture.places);
  const named = new Set(picture.tags.map((tag) => tag.of));
  const merged = new Set(
    picture.spots.filter(({ id }) => id[0] === "c").map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`),
  );
  const tags = labels.flatMap((text, node) => {
    const [x, y, of] = [at[2 * node], at[2 * node + 1], `n${node}`];
    if (x < left || x > right || y < top || y > bottom || named.has(of)) return [];
    if (merged.has(`${Math.round(x)} ${Math.round(y)}`)) return [];
    return [{ text, x, y, dy: 15, gap: 8, size: 11, colour: "ink", fill: "halo", of, spare: true }];
  });
  return tags.length > MOST_NAMES ? picture : { ...picture, tags: [...picture.tags, ...tags] };
}
