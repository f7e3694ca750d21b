// A picture part of the way through its motion. motion.py explains the cues.
import { curveOf, pointOnCurve } from "./curves.js";
import { coordinatesOf } from "./packing.js";

/** @typedef {import("./story.js").Picture} Picture */

/** @type {(t: number, start: number, end: number) => number} */
const shareOf = (t, start, end) => Math.max(0, Math.min(1, (t - start) / (end - start || 1)));

/**
 * @param {Picture} picture
 * @param {number} t from 0 to 1
 * @returns {Picture}
 */
export function poseAt(picture, t) {
  const spots = new Map(picture.spots.map((spot) => [spot.id, { ...spot }]));
  const links = new Map(picture.links.map((link) => [link.id, { ...link }]));
  /** @type {Map<string, Partial<import("./story.js").Tag>>} */
  const changes = new Map();
  const tokens = [];
  let regions = 1;
  // Of two cues for one thing, the one that ends sooner is the one in force.
  for (const { target = "", effect, start = 0, end, value = "" } of [...(picture.cues ?? [])].sort(
    (a, b) => b.end - a.end,
  )) {
    const [link, spot, share, active] = [
      links.get(target),
      spots.get(target),
      shareOf(t, start, end),
      start <= t && t < end,
    ];
    const [tail, head] = [spots.get(link?.tail ?? ""), spots.get(link?.head ?? "")];
    if (effect === "wait") regions = shareOf(t, end, 1);
    if (effect === "reach" && spot && active)
      spot.halos = [...(spot.halos ?? []), { colour: value, text: "", opacity: 1 }];
    if (!link || !tail || !head) continue;
    if (effect === "split") link.doubled = share;
    if (effect === "style" && active) link.style = value;
    if (effect === "say" && active) changes.set(target, { text: value, w: undefined, gap: 8 });
    if ((effect === "run" || effect === "back") && active) {
      const point = pointOnCurve(curveOf(tail, head, link.bend), effect === "run" ? share : 1 - share);
      tokens.push({ id: "", ...point, r: 7 * (link.scale ?? 1), fills: [value] });
    }
    if (effect === "fall") {
      const returning = shareOf(t, 0.94, 1);
      const [from, to] = [tail, head].map((one) => ({
        ...one,
        id: `${target} ${one.id}`,
        alpha: 0,
        halos: [],
        y: one.y + (returning ? 0 : 70 * share ** 2),
      }));
      spots.set(from.id, from).set(to.id, to);
      Object.assign(link, { tail: from.id, head: to.id, alpha: returning || 1 - share });
      changes.set(target, { alpha: link.alpha });
    }
  }
  return {
    ...picture,
    spots: [...spots.values(), ...tokens],
    links: [...links.values()],
    areas: picture.areas.map((area) => ({ ...area, alpha: regions })),
    tags: picture.tags.map((tag) => ({
      ...tag,
      ...(tag.of || !picture.areas.length ? changes.get(tag.of ?? "") : { alpha: regions }),
    })),
  };
}

/**
 * The nodes of `apart` on their way to where `merged` has them.
 * @param {Picture} apart
 * @param {Picture} merged
 * @param {number} t from 0 to 1
 * @returns {Picture}
 */
export function mergingAt(apart, merged, t) {
  if (t > 0.9) return merged;
  const raw = shareOf(t, 0.12, 0.88);
  const share = raw * raw * (3 - 2 * raw);
  const [from, to] = [apart, merged].map(({ places = "" }) => coordinatesOf(places));
  const at = from.map((start, i) => start + (to[i] - start) * share);
  const spots = apart.spots.map((spot) => {
    const node = Number(spot.id.slice(1));
    return { ...spot, x: at[2 * node], y: at[2 * node + 1] };
  });
  const byId = new Map(spots.map((spot) => [spot.id, spot]));
  const links = apart.links.filter(({ tail, head }) => {
    const [one, other] = [byId.get(tail), byId.get(head)];
    return one && other && Math.hypot(one.x - other.x, one.y - other.y) > one.r + other.r + 12;
  });
  const fading = 1 - shareOf(t, 0, 0.12);
  const dots = apart.clouds.findLast((cloud) => cloud.kind === "dots");
  return {
    ...apart,
    spots,
    links,
    clouds: fading ? apart.clouds : dots ? [{ ...dots, colour: "thin", data: at }] : [],
    areas: apart.areas.map((area) => ({ ...area, alpha: fading })),
    tags: fading ? apart.tags.map((tag) => ({ ...tag, alpha: fading })) : [],
  };
}
