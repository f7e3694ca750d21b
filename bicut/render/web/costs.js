// Exact costs: a BigInt count of 1/scale, or Infinity. JavaScript compares the two correctly.

export function costFrom(text) {
  return text === null ? Infinity : BigInt(text);
}

export function totalCost(arcs) {
  return arcs.some((arc) => arc.weight === null) ? Infinity : arcs.reduce((sum, arc) => sum + BigInt(arc.weight), 0n);
}

export function costText(cost, scale) {
  if (cost === Infinity) return "∞";
  const unit = BigInt(scale);
  if (cost % unit === 0n) return String(cost / unit);
  const digits = scale.length + 15;
  return String(Number(Number(`${(cost * 10n ** BigInt(digits)) / unit}e-${digits}`).toPrecision(7)));
}

// The names of some spots, for a sentence.
export function namesText(picture, ids) {
  const names = picture.spots.filter((spot) => ids.includes(spot.id)).map((spot) => spot.label);
  return names.length > 8 ? `${names.slice(0, 6).join(", ")} and ${names.length - 6} more` : names.join(", ");
}
