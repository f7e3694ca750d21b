// Traces a picture (scene.py) on a canvas, as svg.py and tikz.py do in their formats.
import { stepFrom, tracedLinks } from "./curves.js";
import { colourOf, paintLeaders, paintTags } from "./labels.js";

const DIMMED = 0.16;

// `pen` holds the context, the look, the theme's name and colours, and the painter of clouds.
// Returns the labels that it wrote.
export function paintPicture(pen, picture, lit) {
  const traced = tracedLinks(picture);
  const isLit = ({ link }) => lit?.has(link.id);
  const shown = [[traced.filter((item) => !isLit(item)), lit ? DIMMED : 1, false], [traced.filter(isLit), 1, true]];
  for (const panel of picture.panels) faded(pen, panel.alpha, () => paintPanel(pen, panel, lit?.has(panel.id)));
  for (const area of picture.areas) faded(pen, area.alpha, () => paintArea(pen, area));
  for (const cloud of picture.clouds) {
    faded(pen, lit && cloud.kind === "lines" && cloud.colour !== "glow" ? 0.35 : 1, () => pen.clouds.paint(pen, cloud));
  }
  for (const spot of picture.spots) paintHalos(pen, spot);
  for (const [items, alpha, glow] of shown) {
    for (const { link, curve } of items) faded(pen, alpha * (link.alpha ?? 1), () => paintLink(pen, link, curve, glow));
  }
  paintLeaders(pen, picture.tags);
  for (const spot of picture.spots) if (spot.r) faded(pen, spot.alpha, () => paintSpot(pen, spot));
  return paintTags(pen, picture, lit);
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

export function paintPanel(pen, { box: [left, top, right, bottom], fill, opacity, stroke, width, dash, corner }, glow) {
  pen.ctx.beginPath();
  pen.ctx.roundRect(left, top, right - left, bottom - top, corner ?? 0);
  if (fill) fillPath(pen, colourOf(pen, fill), opacity);
  if (glow) fillPath(pen, pen.colours.glow, 0.45);
  if (glow) strokePath(pen, pen.colours.glow, 6);
  if (stroke) strokePath(pen, colourOf(pen, stroke), width, dash);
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
  const scale = link.scale ?? 1;
  const width = scale * (stroke.width + 3.6 * (link.doubled ?? 0));
  const length = 8 * scale + 1.6 * width;
  const heads = link.undirected ? 0 : stroke.heads;
  const stop = stepFrom(end, back, heads ? 0.7 * length : 0);
  ctx.beginPath();
  ctx.moveTo(start.x, start.y);
  ctx.bezierCurveTo(first.x, first.y, second.x, second.y, stop.x, stop.y);
  if (glow) strokePath(pen, pen.colours.glow, width + 8 * scale);
  if (link.selected) faded(pen, 0.35, () => strokePath(pen, pen.colours.accent, width + 9));
  strokePath(pen, colour, width, stroke.dash);
  if (link.doubled) strokePath(pen, pen.colours.paper, 2 * scale * link.doubled);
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

function paintSpot(pen, spot) {
  const { x, y, r, kind, fills = [] } = spot;
  const { ink, paper, accent } = pen.colours;
  if (spot.selected) {
    discPath(pen, x, y, r + 6);
    fillPath(pen, accent, 0.4);
  }
  discPath(pen, x, y, r);
  fillPath(pen, fills.length ? colourOf(pen, fills[0]) : kind === "terminal" ? ink : paper);
  strokePath(pen, spot.selected ? accent : ink, Math.min(1.8, r / 5));
  for (const fill of fills.slice(1)) {
    discPath(pen, x, y, 0.6 * r);
    fillPath(pen, colourOf(pen, fill));
  }
  if (!spot.label) return;
  const fillStyle = fills.length ? "#FFFFFF" : kind === "terminal" ? paper : ink;
  Object.assign(pen.ctx, { font: `${kind === "terminal" ? 700 : 400} ${spot.size}px ${pen.look.font}`, textAlign: "center", fillStyle });
  pen.ctx.fillText(spot.label, x, y + 0.34 * spot.size, 2 * r - 2);
}
