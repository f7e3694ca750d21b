// Traces a picture (scene.py) on a canvas, as svg.py and tikz.py do in their formats.
import { stepFrom, tracedLinks } from "./curves.js";

const DIMMED = 0.16;

// `pen` holds the context, the look, the theme's name and colours, and the font.
export function paintPicture(pen, picture, lit) {
  const traced = tracedLinks(picture);
  const isLit = ({ link }) => lit?.has(link.id);
  const unlit = traced.filter((item) => !isLit(item) && !item.link.latent);
  const shown = [[unlit, lit ? DIMMED : 1, false], [traced.filter(isLit), 1, true]];
  for (const panel of picture.panels) faded(pen, panel.alpha, () => paintPanel(pen, panel));
  for (const area of picture.areas) faded(pen, area.alpha, () => paintArea(pen, area));
  for (const spot of picture.spots) paintHalos(pen, spot);
  for (const [items, alpha, glow] of shown) {
    faded(pen, alpha, () => {
      for (const { link, curve } of items) paintLink(pen, link, curve, glow);
      for (const { link, middle } of items) if (glow || !link.quiet) paintWeight(pen, link, middle, glow);
    });
  }
  for (const spot of picture.spots) if (spot.r) paintSpot(pen, spot);
  for (const tag of picture.tags) faded(pen, tag.alpha, () => paintTag(pen, tag));
}

function faded({ ctx }, alpha, paint) {
  ctx.save();
  ctx.globalAlpha *= alpha ?? 1;
  paint();
  ctx.restore();
}

function strokePath({ ctx }, colour, width, dash = []) {
  Object.assign(ctx, { strokeStyle: colour, lineWidth: width, lineJoin: "round" });
  ctx.setLineDash(dash);
  ctx.stroke();
}

function fillPath(pen, colour, alpha = 1) {
  pen.ctx.fillStyle = colour;
  faded(pen, alpha, () => pen.ctx.fill("evenodd"));
}

function discPath({ ctx }, x, y, r) {
  ctx.beginPath();
  ctx.arc(x, y, r, 0, 2 * Math.PI);
}

// `pill` is a colour to set the text on; `halo` clears a margin round the letters instead.
function paintText(pen, text, { x, y }, { size, colour, bold, pill, ring, halo, pad = 7 }) {
  const { ctx } = pen;
  Object.assign(ctx, { font: `${bold ? 700 : 500} ${size}px ${pen.font}`, textAlign: "center" });
  if (pill) {
    const height = size + pad;
    const width = Math.max(height, ctx.measureText(text).width + 2 * pad - 2);
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
    fillPath(pen, pill);
    if (ring) strokePath(pen, colour, 1);
  }
  if (halo) {
    Object.assign(ctx, { strokeStyle: pen.colours.paper, lineWidth: 4, lineJoin: "round" });
    ctx.setLineDash([]);
    ctx.strokeText(text, x, y + 0.33 * size);
  }
  ctx.fillStyle = colour;
  ctx.fillText(text, x, y + 0.33 * size);
}

function paintPanel(pen, { box: [left, top, right, bottom], shade }) {
  pen.ctx.beginPath();
  pen.ctx.roundRect(left, top, right - left, bottom - top, 8);
  fillPath(pen, shade?.colour ?? pen.colours.muted, shade ? 0.14 : 0.07);
  if (shade) strokePath(pen, shade.colour, 1);
}

export function paintArea(pen, { rings, shade }) {
  pen.ctx.beginPath();
  for (const ring of rings) {
    ring.forEach(([x, y], i) => (i ? pen.ctx.lineTo(x, y) : pen.ctx.moveTo(x, y)));
    pen.ctx.closePath();
  }
  fillPath(pen, shade.colour, shade.opacity);
  strokePath(pen, shade.colour, 2.2, shade.dash);
}

function paintHalos(pen, { x, y, r, halos = [] }) {
  halos.forEach((shade, i) => {
    discPath(pen, x, y, r + 8 + 5 * i);
    fillPath(pen, shade.colour, 0.28);
    strokePath(pen, shade.colour, 2.2, shade.dash);
  });
}

export function paintLink(pen, link, { points: [start, first, second, end], back }, glow) {
  const { ctx } = pen;
  const stroke = pen.look.strokes[link.style];
  const colour = glow && stroke.faint ? pen.colours.ink : stroke[pen.theme];
  const width = link.doubled ? stroke.width + 3.6 : stroke.width;
  const length = 8 + 1.6 * width;
  const heads = link.undirected ? 0 : stroke.heads;
  const stop = stepFrom(end, back, heads ? 0.7 * length : 0);
  ctx.beginPath();
  ctx.moveTo(start.x, start.y);
  ctx.bezierCurveTo(first.x, first.y, second.x, second.y, stop.x, stop.y);
  if (glow) strokePath(pen, pen.colours.glow, width + 8);
  if (link.selected) faded(pen, 0.35, () => strokePath(pen, pen.colours.accent, width + 9));
  strokePath(pen, colour, width, stroke.dash);
  if (link.doubled) strokePath(pen, pen.colours.paper, 2);
  for (let i = 0; i < heads; i++) {
    const tip = stepFrom(end, back, 0.7 * length * i);
    ctx.beginPath();
    for (const [turn, part] of [[0, 0], [0.38, 1.08], [0, 0.78], [-0.38, 1.08]]) {
      const corner = stepFrom(tip, back + turn, part * length);
      ctx.lineTo(corner.x, corner.y);
    }
    fillPath(pen, colour);
  }
}

function paintWeight(pen, link, middle, glow) {
  if (!link.label) return;
  const stroke = pen.look.strokes[link.style];
  const { ink, muted, paper } = pen.colours;
  const colour = link.style === "plain" || (glow && stroke.faint) ? ink : stroke.faint ? muted : stroke[pen.theme];
  const size = pen.look.sizes.weight - (stroke.faint && !glow ? 2 : 0);
  const bold = glow || stroke.width > 2;
  paintText(pen, link.label, middle, { size, colour, bold, pill: paper, ring: stroke.ringed, pad: stroke.ringed ? 5 : 4 });
}

function paintSpot(pen, spot) {
  const { x, y, r, kind } = spot;
  const { ink, paper, panel, muted, accent } = pen.colours;
  if (spot.selected) {
    discPath(pen, x, y, r + 6);
    fillPath(pen, accent, 0.4);
  }
  discPath(pen, x, y, r);
  fillPath(pen, { terminal: ink, fold: panel }[kind] ?? paper, kind === "merged" ? 0.6 : 1);
  if (kind !== "merged") strokePath(pen, spot.selected ? accent : kind === "fold" ? muted : ink, 1.8);
  if (kind === "fold") {
    discPath(pen, x, y, r - 3.5);
    strokePath(pen, muted, 1);
  }
  const colour = kind === "terminal" && !spot.below ? paper : ink;
  const place = { x, y: spot.below ? y + r + 10 : y };
  paintText(pen, spot.label, place, { size: spot.size, colour, halo: spot.below, bold: kind === "terminal" });
  if (spot.badge) {
    const corner = stepFrom(spot, ((spot.badge_angle ?? 45) * -Math.PI) / 180, 1.2 * r);
    paintText(pen, spot.badge, corner, { size: pen.look.sizes.badge, colour: paper, bold: true, pill: accent, pad: 6 });
  }
}

function paintTag(pen, tag) {
  const colour = tag.shade?.text ?? pen.colours.ink;
  const pill = tag.backed ? pen.colours.paper : tag.shade?.colour;
  paintText(pen, tag.text, tag, { size: pen.look.sizes.tag, colour, pill, bold: Boolean(pill), pad: tag.backed ? 4 : 7 });
}
