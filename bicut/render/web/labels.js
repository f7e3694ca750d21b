// Writes a picture's tags. One that would touch an earlier one moves aside, or is left out.

/**
 * @typedef {import("./story.js").Box} Box
 * @typedef {import("./story.js").Pen} Pen
 * @typedef {import("./story.js").Tag} Tag
 */

/**
 * @param {Pen} pen
 * @param {string} name a colour as scene.py writes it
 */
export function colourOf({ look, colours, theme }, name) {
  return look.strokes[name]?.[theme] ?? colours[name] ?? name;
}

/**
 * Returns what was written, and where.
 * @param {Pen} pen
 * @param {Pick<import("./story.js").Picture, "tags" | "spots">} picture
 * @param {Set<string> | null} lit
 */
export function paintTags(pen, { tags, spots }, lit) {
  /** @param {Tag} tag */
  const turn = ({ of = "", spare }) => {
    const weighs = of.includes("-");
    if (lit?.has(of)) return weighs ? 2 : 0;
    if (spare) return (pen.spread ?? 1) > 1.1 ? 4 : -1;
    return lit && weighs ? 3 : 1;
  };
  /** @type {import("./story.js").Written[]} */
  const written = [];
  for (const tag of tags.filter((one) => turn(one) >= 0).sort((a, b) => turn(a) - turn(b))) {
    pen.ctx.font = `${tag.bold ? 700 : 400} ${tag.size}px ${pen.look.font}`;
    const lines = tag.text.split("\n");
    const pad = tag.fill && tag.fill !== "halo" ? 8 : 2;
    const w = tag.w ?? Math.max(...lines.map((line) => pen.ctx.measureText(line).width)) + pad;
    const h = tag.h ?? lines.length * pen.look.lineHeight * tag.size + pad / 4;
    const roaming = tag.spare || tag.gap !== undefined || tag.offsets;
    const box = offsetsOf(tag, w, h)
      .map(
        ([dx, dy]) =>
          /** @type {Box} */ ([tag.x + dx - w / 2, tag.y + dy - h / 2, tag.x + dx + w / 2, tag.y + dy + h / 2]),
      )
      .find(
        (one) =>
          !written.some((other) => boxesMeet(one, other.box)) &&
          !(roaming && spots.some((spot) => spot.id && spot.alpha !== 0 && covers(one, spot))),
      );
    if (!box) continue;
    written.push({ text: tag.text, of: tag.of, box });
    pen.ctx.save();
    pen.ctx.globalAlpha *= (tag.alpha ?? 1) * (turn(tag) === 3 ? 0.25 : 1);
    writeTag(pen, tag, lines, box);
    pen.ctx.restore();
  }
  return written;
}

/**
 * @param {Tag} tag
 * @param {number} w
 * @param {number} h
 * @returns {[number, number][]}
 */
function offsetsOf({ dx = 0, dy = 0, offsets, gap, spare }, w, h) {
  if (offsets) return offsets;
  if (gap === undefined && !spare) return [[dx, dy]];
  const reach = gap ?? Math.max(6, Math.abs(dy) - h / 2, Math.abs(dx) - w / 2);
  const sides = [
    [0, 1],
    [0, -1],
    [1, 0],
    [-1, 0],
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ];
  /** @type {[number, number][]} */
  const round = sides.map(([x, y]) => {
    const away = x && y ? 0.72 * reach : reach;
    return [x * (w / 2 + away), y * (h / 2 + away)];
  });
  return [[dx, dy], ...round];
}

/** @type {(a: Box, b: Box) => boolean} */
const boxesMeet = (a, b) => a[0] < b[2] - 0.5 && b[0] < a[2] - 0.5 && a[1] < b[3] - 0.5 && b[1] < a[3] - 0.5;

/**
 * @param {Box} box
 * @param {import("./story.js").Spot} spot
 */
function covers([left, top, right, bottom], { x, y, r }) {
  return Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0)) < r - 0.5;
}

/**
 * @param {Pen} pen
 * @param {Tag} tag
 * @param {string[]} lines
 * @param {Box} box
 */
function writeTag(pen, tag, lines, [left, top, right, bottom]) {
  const { ctx } = pen;
  const [x, y, colour] = [(left + right) / 2, (top + bottom) / 2, colourOf(pen, tag.colour)];
  Object.assign(ctx, { textAlign: "center", lineJoin: "round", lineWidth: 1 });
  ctx.setLineDash([]);
  if (tag.fill && tag.fill !== "halo") {
    Object.assign(ctx, { fillStyle: colourOf(pen, tag.fill), strokeStyle: colour });
    ctx.beginPath();
    ctx.roundRect(left, top, right - left, bottom - top, Math.min((bottom - top) / 2, 11));
    ctx.fill();
    if (tag.ring) ctx.stroke();
  }
  Object.assign(ctx, { fillStyle: colour, strokeStyle: pen.colours.paper, lineWidth: 3.5 });
  lines.forEach((line, at) => {
    const baseline = y + ((at - (lines.length - 1) / 2) * pen.look.lineHeight + 0.34) * tag.size;
    // The limit on the width holds a line in its box, whatever font the machine has.
    if (tag.fill === "halo") ctx.strokeText(line, x, baseline, right - left);
    ctx.fillText(line, x, baseline, right - left);
  });
}

/**
 * @param {Pen} pen
 * @param {Tag[]} tags
 */
export function paintLeaders({ ctx, colours }, tags) {
  Object.assign(ctx, { strokeStyle: colours.muted, lineWidth: 1 });
  ctx.setLineDash([]);
  ctx.beginPath();
  for (const { x, y, dx = 0, dy = 0, leader, spare, alpha = 1 } of tags) {
    if (!leader || spare || alpha < 1) continue;
    ctx.moveTo(x, y);
    ctx.lineTo(x + dx, y + dy);
  }
  ctx.stroke();
}
